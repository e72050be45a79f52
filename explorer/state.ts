// Everything that the page shows follows from this, and this is kept in the URL's fragment.
import { useEffect, useState } from "preact/hooks";
import { TRACEABLE } from "../solvers/tracing/steps.ts";
import { EXAMPLES } from "./examples.ts";
import { MOST_CHARACTERS } from "./messages.ts";
import { DATA } from "./page-data.ts";

export interface State {
  view: string;
  solver: string;
  text: string;
  order: string;
  step: number;
  small: number;
  bound: number;
  heuristic: number;
  n: number;
  seed: number;
  instances: number;
}

export type Change = (changes: Partial<State>) => void;

export const LONGEST_LINKED: number = 20_000;
/** Safari refuses more than 100 changes of the URL in ten seconds. */
const LINK_DELAY_MS = 150;

const DEFAULTS: State = {
  view: "steps",
  solver: "cdp",
  text: DATA.text ?? EXAMPLES[0].text,
  order: "input",
  step: 0,
  small: 0,
  bound: 3,
  heuristic: 0,
  n: 40,
  seed: 1,
  instances: 200,
};

/** A value of the wrong kind gives way to the default, which the controls then show. */
function stateOf(fragment: string): State {
  const given = new URLSearchParams(fragment.slice(1));
  const entries = Object.entries(DEFAULTS).map(([key, fallback]) => {
    const text = given.get(key);
    if (text === null || text.length > MOST_CHARACTERS) return [key, fallback];
    if (typeof fallback === "string") return [key, key !== "solver" || TRACEABLE.includes(text) ? text : fallback];
    return [key, /^\d{1,15}$/.test(text) ? Number(text) : fallback];
  });
  return Object.fromEntries(entries);
}

function fragmentOf(state: State): string {
  const changed = Object.entries(state).filter(
    ([key, value]) => value !== DEFAULTS[key as keyof State] && String(value).length <= LONGEST_LINKED,
  );
  return `#${new URLSearchParams(changed.map(([key, value]) => [key, String(value)]))}`;
}

export function useLinkedState(): [State, Change] {
  const [state, setState] = useState(() => stateOf(location.hash));
  // By the time of the event, the timer below may have written over the address that was asked for.
  useEffect(() => addEventListener("hashchange", ({ newURL }) => setState(stateOf(new URL(newURL).hash))), []);
  useEffect(() => {
    const timer = setTimeout(
      () => history.replaceState(null, "", location.href.split("#")[0] + fragmentOf(state)),
      LINK_DELAY_MS,
    );
    return () => clearTimeout(timer);
  }, [state]);
  return [state, (changes) => setState((before) => ({ ...before, ...changes }))];
}
