// Where the formula comes from: an example, a generator, the keyboard or a file.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { generators } from "../../generators/index.ts";
import { EXAMPLES } from "../examples.ts";
import { MOST_CHARACTERS, type Reply } from "../messages.ts";
import { type Helper, startHelper } from "../page-data.ts";
import { type Change, LONGEST_LINKED, type State } from "../state.ts";
import { NumberField } from "./controls.tsx";

const SIZES: Record<string, string> = {
  uniform: "n=6 m=12",
  "literal-probability": "n=6 m=8 p1=0.2 p2=0.2",
  chain: "subtheories=3 clauses=8",
  pigeonhole: "holes=2",
  parity: "n=3",
  ladder: "n=8",
};
const LINE_HEIGHT = 1.5;

function Drawing({ state, change, use }: { state: State; change: Change; use(text: string): void }): VNode {
  const [generator, setGenerator] = useState("uniform");
  const [given, setGiven] = useState(SIZES.uniform);
  const [fault, setFault] = useState("");
  const [helper, setHelper] = useState<Helper>();
  const draw = (): void => {
    const parameters = Object.fromEntries(given.split(/[\s,]+/).flatMap((pair) => (pair ? [pair.split("=")] : [])));
    const own = startHelper((reply) => {
      own.stop();
      setHelper(undefined);
      setFault(reply.kind === "refused" ? reply.message : "");
      if (reply.kind === "generated") use(reply.text);
    });
    own.ask({ kind: "generate", generator, parameters, seed: state.seed });
    setHelper(own);
  };
  const stop = (): void => {
    helper?.stop();
    setHelper(undefined);
  };
  const choose = (name: string): void => {
    const needed = Object.entries(generators.find((one) => one.name === name)?.parameters ?? {}).filter(
      ([, option]) => option.default === undefined,
    );
    setGenerator(name);
    setGiven(SIZES[name] ?? needed.map(([key]) => `${key}=`).join(" "));
  };
  return (
    <details>
      <summary>Draw from a generator</summary>
      <label>
        Generator
        <select value={generator} onChange={(event) => choose(event.currentTarget.value)}>
          {generators.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Parameters <input value={given} onInput={(event) => setGiven(event.currentTarget.value)} />
      </label>
      <NumberField label="Seed" value={state.seed} min={0} max={1e15 - 1} set={(seed) => change({ seed })} />
      <button type="button" onClick={helper ? stop : draw}>
        {helper ? "Stop drawing" : "Draw"}
      </button>
      <p class="fault" role="alert">
        {fault}
      </p>
    </details>
  );
}

async function textOf(file: File): Promise<string> {
  if (file.size > MOST_CHARACTERS)
    throw new Error(`${file.name} is larger than the ${MOST_CHARACTERS / 1000} kB that this page takes`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    throw new Error(`${file.name} is compressed; dplab explore FILE reads that`);
  return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes);
}

export function Source({
  state,
  change,
  refusal,
}: {
  state: State;
  change: Change;
  refusal?: Reply & { kind: "refused" };
}): VNode {
  const [fault, setFault] = useState("");
  const use = (text: string): void => {
    setFault("");
    change({ text, order: "input", step: 0 });
  };
  const open = (file?: File): void => {
    if (file) textOf(file).then(use, (error: Error) => setFault(error.message));
  };
  useEffect(() => {
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      open(event.dataTransfer?.files[0]);
    };
  });
  const chosen = EXAMPLES.findIndex(
    ({ text, solver, order = "input" }) => text === state.text && solver === state.solver && order === state.order,
  );
  const choose = ({ text, solver, order = "input" }: (typeof EXAMPLES)[0]): void =>
    change({ text, solver, order, step: 0 });
  const line = refusal?.line;
  return (
    <>
      <label>
        Example
        <select value={chosen} onChange={(event) => choose(EXAMPLES[Number(event.currentTarget.value)])}>
          <option value={-1} disabled>
            Your own
          </option>
          {EXAMPLES.map(({ title }, i) => (
            <option key={title} value={i}>
              {title}
            </option>
          ))}
        </select>
      </label>
      <label>
        Formula, in DIMACS or as (A | B) & (~A | C)
        <textarea
          value={state.text}
          rows={8}
          wrap="off"
          spellcheck={false}
          maxLength={MOST_CHARACTERS}
          aria-invalid={refusal !== undefined}
          style={{ lineHeight: LINE_HEIGHT, backgroundPositionY: `${LINE_HEIGHT * ((line ?? 0) - 1)}em` }}
          onInput={(event) => use(event.currentTarget.value)}
        />
      </label>
      <p class="fault" role="alert">
        {fault || (refusal && `${line ? `Line ${line}: ` : ""}${refusal.message}`)}
      </p>
      {state.text.length > LONGEST_LINKED && <p>This formula is too long to go into a link.</p>}
      <label>
        Or drop a file, or choose one <input type="file" onChange={(event) => open(event.currentTarget.files?.[0])} />
      </label>
      <Drawing {...{ state, change, use }} />
    </>
  );
}
