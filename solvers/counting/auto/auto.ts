// The default counter, which joins the papers' ideas: CDP's unit and splitting rules, De Ita et al.'s connected
// components, and branching along an ordering of low induced width, after Dechter and Rish. Counted components are
// cached. Where there is no structure to use, the CDP kernel takes over.
import { type Formula, powerOfTwo, properClauses } from "../../../cnf/formula.ts";
import { integer } from "../../../cnf/options.ts";
import { minFill } from "../../../cnf/structure/orderings.ts";
import { WAITING_CLAUSE_LIMIT } from "../../rules.ts";
import { NONE, Propagator } from "../../search/propagator.ts";
import { type Context, checkRoom, defineSolver, type Solver } from "../../solver.ts";
import { PAPERS_SMALL } from "../cdp.ts";
import { fitsKernel, kernelCdp } from "../kernel/kernel.ts";
import { includeExclude } from "../lozinskii.ts";
import { ComponentCache } from "./cache.ts";
import { type Component, Residual } from "./components.ts";
import { dissectionRanks } from "./dissection.ts";

/** Up to this many variables, the kernel is done sooner than the structure could be found or used. */
const FEW_VARIABLES = 50;
/** The same for a component. It is lower because there the structure is already known. */
const FEW_IN_COMPONENT = 24;
/** An ordering wider than this, or than a third of the variables, is no better than counting occurrences. */
const USEFUL_WIDTH = 64;

/** Whether the clauses are long and many enough to connect much of the interaction graph. */
function isDense(variables: number, clauses: number, pairs: number): boolean {
  return fitsKernel(variables, clauses) && 4 * pairs >= variables ** 2 && pairs >= 16 * clauses;
}

/** A count that needs the counts of other components, and yields each of those to get it. */
type Counting = Generator<Component, bigint, bigint>;

class ComponentSearch {
  private readonly residual: Residual;
  private ranks?: Int32Array;
  private held: number = 0;

  constructor(
    private readonly state: Propagator,
    private readonly cache: ComponentCache,
    private readonly context: Context,
  ) {
    this.residual = new Residual(state);
  }

  /** Runs the recursion on a stack of generators, so that its depth has no limit. */
  run(): bigint {
    const { variables, clauses } = this.state;
    const stack = [
      this.product({ variables: Array.from({ length: variables }, (_, i) => i + 1), clauses: [...clauses.keys()] }),
    ];
    let models = 0n;
    while (stack.length > 0) {
      const step = stack[stack.length - 1].next(models);
      if (step.done) {
        models = step.value;
        stack.pop();
      } else {
        stack.push(this.count(step.value));
      }
    }
    return models;
  }

  /** The models of what propagation has left of a component. */
  private *product(whole: Component): Counting {
    const { parts, unconstrained } = this.residual.split(whole);
    let factors = [powerOfTwo(unconstrained)];
    // Small parts first: one without models saves counting the rest.
    for (const part of parts.sort((a, b) => a.variables.length - b.variables.length)) {
      const models = yield part;
      if (models === 0n) return 0n;
      factors.push(models);
    }
    // In pairs, since multiplying a million factors into one growing number would be quadratic.
    while (factors.length > 1)
      factors = factors.flatMap((factor, i, all) => (i % 2 === 0 ? [factor * (all[i + 1] ?? 1n)] : []));
    return factors[0];
  }

  private *count(component: Component): Counting {
    const { counters } = this.context;
    counters.calls++;
    const key = this.residual.key(component);
    let models = this.cache.get(key);
    if (models !== undefined) {
      counters.cache_hits++;
      return models;
    }
    models = this.countOutright(component) ?? (yield* this.branch(component));
    this.cache.set(key, models);
    return models;
  }

  private countOutright(component: Component): bigint | undefined {
    const [n, m] = [component.variables.length, component.clauses.length];
    if (!fitsKernel(n, m))
      return m < PAPERS_SMALL ? includeExclude(this.residual.formulaOf(component).clauses, n, {}) : undefined;
    const dense = isDense(
      n,
      m,
      component.clauses.reduce((pairs, c) => pairs + this.residual.lengthOf(c) ** 2, 0),
    );
    if (!dense && n > FEW_IN_COMPONENT) return undefined;
    const inner = { calls: 0 };
    // On short clauses the kernel's memo, which works when nothing is handed over, beats inclusion-exclusion.
    const models = kernelCdp(this.residual.formulaOf(component), dense ? PAPERS_SMALL : 0, inner);
    this.context.counters.calls += inner.calls - 1;
    return models;
  }

  private *branch(component: Component): Counting {
    const { state } = this;
    checkRoom(this.held, this.context.limits, WAITING_CLAUSE_LIMIT);
    this.held += component.clauses.length;
    this.ranks ??= this.rankVariables();
    const x = this.residual.branchVariable(component, this.ranks);
    const size = state.size;
    let models = 0n;
    for (const literal of [2 * x, 2 * x + 1]) {
      state.assign(literal);
      if (state.propagate() === NONE) models += yield* this.product(component);
      state.undo(size);
    }
    this.held -= component.clauses.length;
    return models;
  }

  /** Called before the first branch, when only the formula's own unit clauses have been propagated. */
  private rankVariables(): Int32Array {
    const { variables } = this.state;
    const formula = { variables, clauses: this.state.remaining() };
    const ordering = minFill(formula, Math.min(USEFUL_WIDTH, variables / 3));
    return ordering ? dissectionRanks(formula, ordering) : new Int32Array(variables + 1);
  }
}

function suitsKernel({ variables, clauses }: Formula): boolean {
  if (!fitsKernel(variables, clauses.length)) return false;
  return (
    variables <= FEW_VARIABLES ||
    isDense(
      variables,
      clauses.length,
      clauses.reduce((pairs, { length }) => pairs + length ** 2, 0),
    )
  );
}

export const auto: Solver = defineSolver({
  name: "auto",
  version: 1,
  summary: "unit propagation, cached components, a low-width ordering, and the CDP kernel",
  task: "count",
  options: { cache: integer("megabytes for the cache of components", 0, 2000, 256) },
  metrics: ["calls", "cache_hits"],
  run(formula, { cache }, context) {
    const { counters } = context;
    counters.calls = 1;
    counters.cache_hits = 0;
    if (suitsKernel(formula)) {
      const inner = { calls: 0 };
      const models = kernelCdp(formula, PAPERS_SMALL, inner);
      counters.calls = inner.calls;
      return { models };
    }
    const state = new Propagator(formula.variables, properClauses(formula.clauses));
    return {
      models: state.start() ? new ComponentSearch(state, new ComponentCache(cache * 2 ** 20), context).run() : 0n,
    };
  },
});
