// A hidden variable that the shown ones define can be shown too, and the count stays. The search may then branch on it, and
// so cut the formula where the decomposition says (Soos and Meel, "Engineering an efficient probabilistic exact model
// counter", 2025). The test is Padoa's: no two models agree on the shown variables and differ on this one.
import { renamed } from "../../../../cnf/formula.ts";
import { Cdcl } from "../../../search/cdcl/cdcl.ts";
import { Engine } from "../../../search/cdcl/engine.ts";
import type { Problem } from "../problem.ts";

/** Ticks for one variable and for all. */
const [TICKS_EACH, TICKS_IN_ALL] = [2e5, 5e6];

/** The same clauses with more variables shown, or undefined if none can be. The problem must be preprocessed. */
export function withDefinedShown(problem: Problem): Problem | undefined {
  const { variables: n, clauses, shown } = problem;
  const hidden = [...shown.keys()].filter((x) => x > 0 && !shown[x]);
  if (hidden.length === 0) return undefined;
  const twin = new Int32Array(n + 1).map((_, x) => x);
  for (const [i, x] of hidden.entries()) twin[x] = n + i + 1;
  const withHidden = clauses.filter((clause) => clause.some((literal) => !shown[Math.abs(literal)]));
  const engine = new Engine(n + hidden.length);
  engine.load([...clauses, ...renamed(withHidden, (x) => twin[x])]);
  const solver = new Cdcl(engine);
  const defined: number[] = [];
  const differs = new Uint8Array(n + 1);
  for (const x of hidden) {
    if (engine.ticks > TICKS_IN_ALL) break;
    if (differs[x]) continue;
    const apart = [2 * x, 2 * twin[x] + 1];
    const found = solver.solve(apart, engine.ticks + TICKS_EACH);
    if (found) {
      engine.ticks += engine.variables;
      for (const y of hidden) differs[y] |= solver.phase[y] ^ solver.phase[twin[y]];
    } else if (found === false) {
      defined.push(x);
      // The two copies are alike, so the twins are equal, which makes the next proofs short.
      if (apart.every((literal) => engine.value[literal] === 0))
        for (const clause of [apart, apart.map((literal) => literal ^ 1)]) engine.add(clause, 2, 0);
    }
  }
  if (defined.length === 0) return undefined;
  const copy = problem.compacted();
  for (const x of defined) copy.shown[x] = 1;
  return copy;
}
