// Stepping through a trace.
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { Trace } from "../messages.ts";
import { sceneOf } from "../scenes.ts";
import { Picture } from "./controls.tsx";

const PLAY_MS = 900;

export function Player({
  trace,
  wanted,
  solver,
  goTo,
}: {
  trace: Trace;
  wanted: number;
  solver: string;
  goTo(step: number): void;
}): VNode {
  const last = trace.moments.length - 1;
  const step = Math.min(wanted, last);
  const [playing, setPlaying] = useState(false);
  const go = (to: number): void => {
    setPlaying(false);
    goTo(Math.max(0, Math.min(last, to)));
  };
  const toggle = (): void => {
    if (step === last) goTo(0);
    setPlaying(!playing);
  };
  useEffect(() => {
    if (step === last) setPlaying(false);
    const timer = playing ? setTimeout(() => goTo(step + 1), PLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, step, last]);
  const moves = { Home: 0, ArrowLeft: step - 1, PageUp: step - 1, ArrowRight: step + 1, PageDown: step + 1, End: last };
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      if (target.matches("input, textarea, select") || event.altKey || event.ctrlKey || event.metaKey) return;
      if (Object.hasOwn(moves, event.key)) go(moves[event.key as keyof typeof moves]);
      else if (event.key === " " && !target.matches("button, summary")) toggle();
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  const { sentence, tally, left } = trace.moments[step];
  const { svg, key } = sceneOf(trace, step);
  const button = (name: string, to: number): VNode => (
    <button type="button" onClick={() => go(to)}>
      {name}
    </button>
  );
  return (
    <>
      <div class="row">
        {button("First", 0)}
        {button("Back", step - 1)}
        <button type="button" class="main" onClick={toggle}>
          {playing ? "Pause" : "Play"}
        </button>
        {button("Next", step + 1)}
        {button("Last", last)}
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={step}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      </div>
      <p id="sentence" aria-live="polite">
        {sentence}
      </p>
      <dl id="tally">
        {[["step", `${step + 1} of ${last + 1}`], ...Object.entries(tally)].map(([name, value]) => (
          <div key={name}>
            <dt>{name === "models" ? "models so far" : String(name).replace("_", " ")}</dt>
            <dd>{String(value)}</dd>
          </div>
        ))}
      </dl>
      {svg ? <Picture svg={svg} name={`${solver}-step-${step + 1}.svg`} caption={key} /> : <p>{key}</p>}
      {left && <p id="left">Formula left: {left}</p>}
    </>
  );
}
