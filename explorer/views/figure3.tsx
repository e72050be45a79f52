// Birnbaum and Lozinskii's Figure 3, computed here: the same instances and the same kernel as `dplab exp figure3`.
import { max, median, range } from "d3-array";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { curveSvg } from "../../plots/pictures/curve.ts";
import { DATA, startHelper } from "../page-data.ts";
import type { Change, State } from "../state.ts";
import { NumberField, Picture } from "./controls.tsx";

const LIMITS = { n: [5, 80], instances: [1, 1000] } as const;
const MOST_WORKERS = 8;
const REDRAW_MS = 150;

/** Instance 0 of every ratio comes first, and so on, so that the whole curve is there at once and then settles. */
function startRun({ n, seed, instances }: State, calls: number[][], end: (fault?: string) => void): () => void {
  const { ratios } = DATA;
  const total = instances * ratios.length;
  let [next, done] = [0, 0];
  const helpers = range(Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1)).map(() => {
    let cell = 0;
    const ask = (): void => {
      if (next === total) return;
      cell = next % ratios.length;
      helper.ask({
        kind: "calls",
        n,
        m: Math.round(ratios[cell] * n),
        seed,
        index: Math.floor(next++ / ratios.length),
      });
    };
    const helper = startHelper((reply) => {
      if (reply.kind === "refused") end(reply.message);
      if (reply.kind !== "calls") return;
      calls[cell].push(reply.calls);
      if (++done === total) end();
      ask();
    });
    ask();
    return helper;
  });
  return () => {
    for (const helper of helpers) helper.stop();
  };
}

export function Figure3({ state: given, change }: { state: State; change: Change }): VNode {
  const within = (key: keyof typeof LIMITS): number => Math.max(LIMITS[key][0], Math.min(LIMITS[key][1], given[key]));
  const state = { ...given, n: within("n"), instances: within("instances") };
  const { n, seed, instances } = state;
  const [calls, setCalls] = useState<number[][]>([]);
  const [isRunning, setRunning] = useState(false);
  const [fault, setFault] = useState("");
  useEffect(() => {
    setRunning(false);
    setCalls([]);
  }, [n, seed, instances]);
  useEffect(() => {
    if (!isRunning) return undefined;
    const found = DATA.ratios.map((): number[] => []);
    const timer = setInterval(() => setCalls([...found]), REDRAW_MS);
    const stop = startRun(state, found, (message = "") => {
      setCalls([...found]);
      setFault(message);
      setRunning(false);
    });
    return () => {
      clearInterval(timer);
      stop();
    };
  }, [isRunning]);
  const points = DATA.ratios.map((ratio, i) => ({
    ratio,
    median: median(calls[i] ?? []),
    greatest: max(calls[i] ?? []),
    published: DATA.published.find((point) => point.n === n && point.ratio === ratio)?.calls,
  }));
  const field = (key: keyof typeof LIMITS, label: string): VNode => (
    <NumberField
      label={label}
      value={state[key]}
      min={LIMITS[key][0]}
      max={LIMITS[key][1]}
      set={(value) => change({ [key]: value })}
    />
  );
  return (
    <div class="columns">
      <div class="stage">
        <div class="row">
          <button type="button" class="main" onClick={() => setRunning(!isRunning)}>
            {isRunning ? "Stop" : "Run"}
          </button>
          <span id="progress">
            {fault || `${calls.flat().length} of ${instances * DATA.ratios.length} formulas counted`}
          </span>
        </div>
        <p id="sentence">How many calls does CDP need to count the models of a random 3-CNF?</p>
        <Picture
          svg={curveSvg(points, n)}
          name={`figure3-n${n}.svg`}
          caption="The paper has points for 20, 40 and 50 variables. Try 50, and see which curve they follow."
        />
      </div>
      <div class="side">
        {field("n", "Variables")}
        {field("instances", "Instances at each ratio")}
        <NumberField label="Seed" value={seed} min={0} max={1e15 - 1} set={(seed) => change({ seed })} />
        <details>
          <summary>The numbers</summary>
          <table>
            <thead>
              <tr>
                <th>m/n</th>
                <th>median</th>
                <th>published</th>
              </tr>
            </thead>
            <tbody>
              {points.map(({ ratio, median, published }) => (
                <tr key={ratio}>
                  <td>{ratio}</td>
                  <td>{median}</td>
                  <td>{published}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </details>
      </div>
    </div>
  );
}
