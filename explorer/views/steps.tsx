// One algorithm on one formula.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { PAPERS_SMALL } from "../../solvers/counting/cdp.ts";
import type { Reply } from "../messages.ts";
import { type Helper, startHelper } from "../page-data.ts";
import type { Change, State } from "../state.ts";
import { NumberField } from "./controls.tsx";
import { OrderingEditor } from "./ordering.tsx";
import { Player } from "./player.tsx";
import { Source } from "./source.tsx";

const ALGORITHMS: Record<string, string> = {
  cdp: "CDP: count the models",
  dpp: "The Davis-Putnam procedure",
  dp: "DP-backtracking",
  backjumping: "Backjumping",
  dr: "Directional resolution",
  bdr: "Bounded directional resolution",
  "bdr-dp": "Bounded resolution, then DP",
  fal: "#FAL: falsifying strings",
};

function Options({ state, change }: { state: State; change: Change }): VNode {
  const box = (name: "small" | "heuristic", on: number, text: string): VNode => (
    <label class="inline">
      <input
        type="checkbox"
        checked={state[name] > 0}
        onChange={() => change({ [name]: state[name] > 0 ? 0 : on, step: 0 })}
      />{" "}
      {text}
    </label>
  );
  return (
    <>
      {state.solver === "cdp" && box("small", PAPERS_SMALL, `Inclusion-exclusion under ${PAPERS_SMALL} clauses`)}
      {["dp", "backjumping", "bdr-dp"].includes(state.solver) && box("heuristic", 1, "2-literal clause heuristic")}
      {state.solver.startsWith("bdr") && (
        <NumberField label="Bound" value={state.bound} min={0} max={40} set={(bound) => change({ bound, step: 0 })} />
      )}
    </>
  );
}

export function Steps({ state, change }: { state: State; change: Change }): VNode {
  const { text, solver, order, small, bound, heuristic } = state;
  const [reply, setReply] = useState<Reply>();
  const [isBusy, setBusy] = useState(true);
  const helper = useRef<Helper | undefined>(undefined);
  useEffect(() => {
    const own = startHelper((heard) => {
      setReply(heard);
      setBusy(heard.kind === "steps");
    });
    // One table for the whole formula, as in the paper's examples.
    const options = { small, bound, heuristic: heuristic > 0, components: false };
    own.ask({ kind: "trace", text, solver, order, options });
    helper.current = own;
    setBusy(true);
    return own.stop;
  }, [text, solver, order, small, bound, heuristic]);
  const stop = (): void => {
    helper.current?.stop();
    setBusy(false);
  };
  const trace = reply && "trace" in reply ? reply.trace : undefined;
  const ending = reply?.kind === "solved" && !isBusy ? reply.result : isBusy ? "The solver is running." : "Stopped.";
  return (
    <div class="columns">
      <div class="stage" aria-busy={isBusy}>
        {reply?.kind === "refused" && <p id="sentence">The formula cannot be run as it stands.</p>}
        {trace && trace.moments.length > 0 && (
          <Player trace={trace} wanted={state.step} solver={solver} goTo={(step) => change({ step })} />
        )}
        {trace?.limit && (
          <p id="limit" role="status">
            {trace.limit} {ending}
          </p>
        )}
        <button type="button" class={isBusy ? "late" : undefined} hidden={!isBusy} onClick={stop}>
          Stop
        </button>
      </div>
      <div class="side">
        <label>
          Algorithm
          <select value={solver} onChange={(event) => change({ solver: event.currentTarget.value, step: 0 })}>
            {Object.entries(ALGORITHMS).map(([name, title]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
        </label>
        <Options {...{ state, change }} />
        {trace && trace.ordering.length > 0 && <OrderingEditor trace={trace} set={(order) => change({ order })} />}
        <Source {...{ state, change }} refusal={reply?.kind === "refused" ? reply : undefined} />
        <p class="keys">Keys: ← and → step, Home and End jump, and the space bar plays.</p>
      </div>
    </div>
  );
}
