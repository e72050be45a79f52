// What is true of the engine, the components and the cache whenever a branch has been propagated and split. Tests put
// `checkInvariants` into the search's `audit`; nothing else loads this file.
import { type Clause, code, literalOf, renamed, variablesOf } from "../../../cnf/formula.ts";
import { components as connectedParts } from "../../../cnf/structure/graph.ts";
import { type Engine, LITERALS, SIZE } from "../../search/cdcl/engine.ts";
import { NONE } from "../../search/propagator.ts";
import { MEMBERS, VARIABLE_COUNT } from "./components.ts";
import type { BranchState } from "./search.ts";

function demand(holds: boolean, invariant: string): void {
  if (!holds) throw new Error(`broken invariant: ${invariant}`);
}

function checkEngine({ value, trail, size, level, levelOf, reason, arena }: Engine, clauses: readonly Clause[]): void {
  const place = new Map(Array.from(trail.subarray(0, size), (literal, i) => [literal, i]));
  demand(
    place.size === size && value.filter((truth) => truth !== 0).length === 2 * size,
    "the trail is what is assigned",
  );
  let latest = 0;
  for (const [literal, i] of place) {
    const x = literal >> 1;
    demand(value[literal] === 1 && value[literal ^ 1] === -1, "a literal on the trail is true, and its opposite false");
    demand(
      levelOf[x] === latest + Number(reason[x] === NONE),
      "the level rises by one at each decision, and only there",
    );
    latest = levelOf[x];
    if (reason[x] === NONE) continue;
    const own = arena.subarray(reason[x] + LITERALS, reason[x] + LITERALS + arena[reason[x] + SIZE]);
    const wereFalse = own.every((other) => other === literal || (place.get(other ^ 1) ?? i) < i);
    demand(own.includes(literal) && wereFalse, "a reason's other literals were false before the one that it implies");
  }
  demand(latest === level, "the engine is at the level of its latest decision");
  for (const clause of clauses) {
    const truths = clause.map((literal) => value[code(literal)]);
    demand(truths.includes(1) || truths.filter((truth) => truth === 0).length >= 2, "no clause is false or a unit");
  }
}

/** The parts are worked out again from the clauses, in the plainest way. */
function checkSplit({ clauses, engine: { value, variables }, components, component, parts }: BranchState): void {
  const { stack, frequency, leftOver, leftOverSize } = components;
  const members = [...stack.subarray(component + MEMBERS, component + MEMBERS + stack[component + VARIABLE_COUNT])];
  const left = clauses
    .map((clause) => clause.map(code))
    .filter((clause) => clause.every((literal) => value[literal] <= 0))
    .map((clause) => clause.filter((literal) => value[literal] === 0).map(literalOf))
    .filter((clause) => clause.some((literal) => members.includes(Math.abs(literal))));
  const found: Clause[][] = [];
  for (let part = parts; part < components.top; part = components.after(part)) {
    const { formula, variables: own } = components.formulaOf(part);
    found.push(renamed(formula.clauses, (x) => own[x - 1]));
    demand(
      String(own) === String(variablesOf(found[found.length - 1])),
      "a part's variables rise, and are those of its clauses",
    );
  }
  const written = (all: Clause[][]): string => String(all.map((part) => part.map(String).sort().join(";")).sort());
  demand(written(found) === written(connectedParts(variables, left)), "the parts are the components of what is left");
  const occurrences = (x: number): number => left.filter((clause) => clause.includes(x) || clause.includes(-x)).length;
  demand(
    members.every((x) => frequency[x] === occurrences(x)),
    "a frequency counts the clauses that are left",
  );
  const downToTwo = clauses
    .filter(({ length }) => length > 2)
    .map((clause) => clause.map(code))
    .filter((clause) => clause.every((literal) => value[literal] <= 0))
    .map((clause) => clause.filter((literal) => value[literal] === 0))
    .filter(({ length }) => length === 2)
    .flat();
  const free = members.flatMap((x) => (value[2 * x] === 0 ? [2 * x, 2 * x + 1] : []));
  demand(
    free.every((literal) => components.tight[literal] === downToTwo.filter((other) => other === literal).length),
    "a free literal's tight clauses are the long ones that are down to it and one more",
  );
  const others = members.filter((x) => occurrences(x) === 0);
  demand(String(leftOver.subarray(0, leftOverSize)) === String(others), "every other variable is left over");
}

export function checkInvariants(state: BranchState): void {
  checkEngine(state.engine, state.clauses);
  checkSplit(state);
  demand(
    state.cache.isInOrder(),
    "the cache's entries lie in the order of their making, each in its bucket, newest first",
  );
}
