// Rearranging the ordering.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { ORDERINGS } from "../../cnf/structure/orderings.ts";
import type { Trace } from "../messages.ts";

export function OrderingEditor({ trace: { ordering, names }, set }: { trace: Trace; set(order: string): void }): VNode {
  const [picked, pick] = useState(1);
  const place = ordering.indexOf(picked);
  const moveTo = (to: number): void => set(String(ordering.toSpliced(place, 1).toSpliced(to, 0, picked)));
  return (
    <fieldset>
      <legend>Ordering: pick a variable, and move it</legend>
      <div class="row">
        {ordering.map((x) => (
          <button key={x} type="button" aria-pressed={x === picked} onClick={() => pick(x)}>
            {names[x - 1]}
          </button>
        ))}
      </div>
      <div class="row">
        <button type="button" disabled={place <= 0} onClick={() => moveTo(place - 1)}>
          Earlier
        </button>
        <button type="button" disabled={place < 0 || place === ordering.length - 1} onClick={() => moveTo(place + 1)}>
          Later
        </button>
        <button type="button" onClick={() => set(String(ordering.toReversed()))}>
          Reverse
        </button>
        <select aria-label="Order by a heuristic" value="" onChange={(event) => set(event.currentTarget.value)}>
          <option value="" disabled>
            By rule
          </option>
          {ORDERINGS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
    </fieldset>
  );
}
