// Literals by name, as they are typed and printed: A, -A, and "two words".
import { InputError, unknownName } from "./errors.ts";
import type { Clause, Formula } from "./formula.ts";

const TOKEN = /([-~!¬\u2212+]?)(?:"([^"]*)"|([^\s,|∨]+))/g;

export function nameOfLiteral(literal: number, names: Formula["names"]): string {
  const name = names?.[Math.abs(literal)];
  if (name === undefined) return String(literal);
  const needsQuotes = /^[-~!¬+]|^\d+$|[\s,|∨]/.test(name);
  return (literal < 0 ? "-" : "") + (needsQuotes ? `"${name}"` : name);
}

function variableNamed(name: string, { names = {} }: Formula): number {
  const all = Object.entries(names);
  const found = all.filter(([, own]) => own === name).map(([variable]) => Number(variable));
  if (found.length > 1) throw new InputError(`"${name}" names the variables ${found.join(" and ")}; give one's number`);
  if (found.length === 1) return found[0];
  if (all.length === 0) throw new InputError(`"${name}" is no number, and the file gives its variables no names`);
  throw unknownName(
    "variable",
    name,
    all.map(([, own]) => own),
  );
}

/** A number is always a variable's number, unless it is quoted. */
export function readNamedClause(text: string, formula: Formula): Clause {
  const [, sign, whole] = /^\s*([-~!¬]?)(.*?)\s*$/s.exec(text) as RegExpExecArray;
  const isOneName =
    /[\s,]/.test(whole) && /[^-\d\s,]/.test(whole) && Object.values(formula.names ?? {}).includes(whole);
  const tokens = [...(isOneName ? `${sign}"${whole}"` : text.replace(/(^|[\s,])0\s*$/, "")).matchAll(TOKEN)];
  return tokens.map(([, negation, quoted, word]) => {
    const variable = /^\d+$/.test(word ?? "") ? Number(word) : variableNamed(quoted ?? word, formula);
    if (variable < 1 || variable > formula.variables)
      throw new InputError(`it is not a clause over the variables 1 to ${formula.variables}`);
    return negation === "" || negation === "+" ? variable : -variable;
  });
}

/** Of the variables in order, with x1, x2 and so on for those that have none. */
export function variableNames({ variables, names = {} }: Formula): string[] {
  return Array.from({ length: variables }, (_, i) => names[i + 1] ?? `x${i + 1}`);
}
