// A study's file as text: YAML or JSON, and the slips that make either say something else than it seems to.
import { isPair, isScalar, parseDocument, visit } from "yaml";
import { InputError } from "../../cnf/errors.ts";
import { readText } from "../../harness/files/io.ts";

const TEXT_FIELDS = ["command", "name", "title", "label", "paper", "text", "source", "files", "version", "writes"];

/** As around a study that was pasted from Markdown. Its line stays, so that the others keep their numbers. */
const FENCE = /^(?:```|~~~)+[ \t]*\w*[ \t]*$/gm;

/** YAML would read the argument 3.10 as the number 3.1, and 007 as 7. In these fields, what was typed stands. */
export function parseYaml(source: string): unknown {
  // JSON is YAML too.
  const document = parseDocument(source.replace(FENCE, ""));
  if (document.errors.length > 0) throw new InputError(document.errors[0].message.split("\n")[0].replace(/:$/, ""));
  visit(document, {
    // A field at the top that is left empty is not given.
    Pair: (_, { value }, path) =>
      path.length === 2 && isScalar(value) && value.value === null ? visit.REMOVE : undefined,
    Scalar(key, node, path) {
      const pair = path.findLast(isPair);
      const isText = key !== "key" && TEXT_FIELDS.includes(String(pair?.key));
      if (isText && node.source && !(node.value === null && key === "value")) node.value = node.source;
    },
  });
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message);
  }
}

export function readSource(file: string, warn: (warning: string) => void): string {
  return readText(file, (text) => {
    const line = text.split(/\r\n?|\n/).find((line) => /\P{ASCII}/u.test(line.replace(/(^|\s)#.*/, "")));
    if (line === undefined) return;
    const sample = JSON.stringify(line.trim().slice(0, 60));
    warn(`${file} is not in UTF-8, so it is read as Windows-1252: ${sample}. If that is garbled, save it as UTF-8`);
  });
}

/** Quoted text and comments, where anything may stand. */
const FREE_TEXT = /"(?:[^"\\\n]|\\.)*"|(?<!\w)'[^'\n]*'|(?<!\S)#.*/g;
const SLIPS: [RegExp, string][] = [
  [/(?<=^|[\s,{}[\]"])(\/\/|\/\*\s)/, "a comment in a study starts with #, in JSON too"],
  [
    /(?<=^ *|[:,{[-] *)(?! )[\p{Zs}\u200b]|(?! )[\p{Zs}\u200b](?= *(?:$|[,}\]]))/u,
    "it has a no-break or other special space, as text from a web page may; type a plain one",
  ],
];

/** For a study that has been refused: a slip that is the likely cause, though the parser sees only its effects. */
export function slipIn(source: string): string | undefined {
  for (const [i, line] of source.split("\n").entries()) {
    const slip = SLIPS.find(([pattern]) => pattern.test(line.replace(FREE_TEXT, '""')));
    if (slip) return `line ${i + 1}: ${slip[1]}`;
  }
  return undefined;
}
