// All solving happens here, so that the page can always end it.
import { formatDimacs } from "../cnf/dimacs/writer.ts";
import { InputError } from "../cnf/errors.ts";
import { literalsIn } from "../cnf/formula.ts";
import { readValue, readValues } from "../cnf/options.ts";
import { instanceOf, readParameters, SEED } from "../generators/index.ts";
import { cdp } from "../solvers/counting/cdp.ts";
import { MOST_CHARACTERS, type Reply, type Request } from "./messages.ts";
import { runTrace } from "./trace.ts";

const reply = (message: Reply): void => postMessage(message);

function answer(request: Request): Reply {
  if (request.kind === "trace") return runTrace(request, reply);
  const seed = readValue("the seed", SEED, request.seed) as number;
  if (request.kind === "generate") {
    const formula = instanceOf(request.generator, readParameters(request.generator, request.parameters), seed, 0);
    const text = literalsIn(formula.clauses) < MOST_CHARACTERS ? formatDimacs(formula) : undefined;
    if (!text || text.length > MOST_CHARACTERS) throw new InputError("that formula is too large for this page");
    return { kind: "generated", text };
  }
  const { n, m, index } = request;
  const counters = { calls: 0 };
  const formula = instanceOf("uniform", readParameters("uniform", { n, m }), seed, index);
  cdp.run(formula, readValues("cdp", cdp.options, { small: 0 }), { limits: {}, counters, random: () => 0 });
  return { kind: "calls", calls: counters.calls };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  try {
    reply(answer(data));
  } catch (error) {
    const [, line, message] = /^(?:formula(?::(\d+))?: )?(.*)/s.exec((error as Error).message) ?? [];
    reply({ kind: "refused", message, line: line ? Number(line) : undefined });
  }
});
