// Runs one of the papers' solvers, and keeps its moments for the page.
import { parseDimacs } from "../cnf/dimacs/reader.ts";
import { InputError, named } from "../cnf/errors.ts";
import { variableNames } from "../cnf/named-literals.ts";
import { readValues, type Values } from "../cnf/options.ts";
import { alongOrdering, readOrdering } from "../cnf/structure/orderings.ts";
import { orderedArcs } from "../cnf/structure/widths.ts";
import { isDimacs, parseWritten } from "../cnf/written.ts";
import { randomFor } from "../generators/random.ts";
import { answerOf, solvers } from "../solvers/index.ts";
import { type Answer, type Context, LimitReached } from "../solvers/solver.ts";
import { narrator } from "../solvers/tracing/narrator.ts";
import { counted, Notation } from "../solvers/tracing/notation.ts";
import { DRAWN, type Reply, type Trace, type TraceRequest } from "./messages.ts";

const LONGEST_NAME = 12;

function shortened(name: string): string {
  return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME / 2 - 1)}…${name.slice(-LONGEST_NAME / 2)}` : name;
}

function conclusion({ models, satisfiable, model }: Answer, names: string[]): string {
  if (models !== undefined) return `The formula has ${counted(models, "model")}.`;
  if (satisfiable === undefined) return "No empty clause has turned up within the bound, so the answer stays unknown.";
  if (!model) return "The formula is unsatisfiable.";
  const say = new Notation(names);
  return names.length > 0
    ? `A model: ${model.map((literal) => say.literal(literal)).join(", ")}.`
    : "The formula is satisfiable.";
}

/** `onLimit` gets the steps so far, if there are too many to draw. */
export function runTrace(
  { text, solver: name, order, options: given }: TraceRequest,
  onLimit: (reply: Reply) => void,
): Reply {
  const formula = isDimacs(text) ? parseDimacs(text, { name: "formula" }) : parseWritten(text, "formula");
  if (formula.dnf) throw new InputError("the explorer takes a CNF, and this is a DNF");
  const solver = named("solver", solvers, name);
  const isSmall = formula.variables <= DRAWN.variables && formula.clauses.length <= DRAWN.clauses;
  const ordering = "ordering" in solver.options && formula.variables > 0 ? readOrdering(formula, order) : [];
  const names = isSmall ? variableNames(formula).map(shortened) : [];
  const arcs =
    isSmall && ordering.length > 0 ? orderedArcs(formula.variables, alongOrdering(formula.clauses, ordering)) : [];
  const graph = { names: isSmall ? ordering.map((x) => names[x - 1]) : [], arcs };
  const trace: Trace = { moments: [], names, ordering: isSmall ? ordering : [], graph };
  const own = Object.fromEntries(Object.entries(given).filter(([option]) => option in solver.options));
  const options = { ...readValues(name, solver.options, own), ordering: () => ordering } as unknown as Values;
  const run = (listener?: Context["listener"]): string => {
    const context: Context = { limits: {}, counters: {}, random: randomFor("explorer"), listener };
    const sentence = conclusion(answerOf(solver, formula, options, context), names);
    if (listener) trace.moments.push({ sentence, depth: 0, tally: trace.moments.at(-1)?.tally ?? {} });
    return [
      sentence,
      ...Object.entries(context.counters).map(([key, value]) => `${key.replaceAll("_", " ")}: ${value}.`),
    ].join(" ");
  };

  const full = new RangeError();
  const listener = narrator(new Notation(names), (moment) => {
    if (trace.moments.push(moment) === DRAWN.steps) throw full;
  });
  try {
    if (isSmall) return { kind: "solved", trace, result: run(listener) };
  } catch (error) {
    if (error !== full && !(error instanceof LimitReached)) throw error;
  }
  trace.limit = isSmall
    ? `Only the first ${trace.moments.length} steps are drawn.`
    : `Steps are drawn for up to ${DRAWN.variables} variables and ${DRAWN.clauses} clauses.`;
  onLimit({ kind: "steps", trace });
  // With nobody listening, the solver runs at full speed, and CDP in the kernel.
  try {
    return { kind: "solved", trace, result: run() };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { kind: "solved", trace, result: "The solver has stopped at its limit on stored clauses." };
  }
}
