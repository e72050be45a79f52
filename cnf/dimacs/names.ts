// The names of variables: "c NUMBER NAME", as feature-model tools write it, or "c names A B C". Ordinary comments can
// start in the same ways, so the lines are judged together. docs/dimacs.md states the rules.
import type { Formula } from "../formula.ts";

type Names = Record<number, string>;

const NUMBERED = /^c\s+([1-9]\d*)\$?\s+(\S.*?)\s*$/i;
/** As in "c 20 variables". */
const COUNTED = /^(variables?|vars|clauses?|literals?|solutions?|models?|nodes?|vertices|edges?|colou?rs?)(?![\w-])/;
const PROSE = /^(are|is|of|the|in|for|and|follow|below)$/;

interface Numbered {
  variable: number;
  name: string;
  isOneWord: boolean;
}

/** A name goes to a terminal, which must not take it for a command. */
function printable(text: string): string {
  return text.replace(/\s+/g, " ").replace(/\p{Cc}/gu, "\ufffd");
}

export class NameReader {
  private readonly numbered: Numbered[] = [];
  private readonly listed: string[] = [];

  read(comment: string): void {
    const [, variable, text] = NUMBERED.exec(comment) ?? [];
    if (variable && !COUNTED.test(text)) {
      const quoted = /^"([^"]+)"$/.exec(text)?.[1];
      this.numbered.push({
        variable: Number(variable),
        name: printable(quoted ?? text),
        isOneWord: quoted !== undefined || !/\s/.test(text),
      });
    }
    const words = /^c\s+names\s+(\S.*)/i.exec(comment)?.[1].trim().split(/\s+/) ?? [];
    if (!words.some((word) => PROSE.test(word))) for (const word of words) this.listed.push(printable(word));
  }

  namesFor(variables: number): Names | undefined {
    if (this.listed.length > 0 && this.listed.length <= variables)
      return Object.fromEntries(this.listed.map((name, i) => [i + 1, name]));
    const lines = this.numbered.filter(({ variable }) => variable <= variables);
    // Of two lines for one variable, the name is the one that is in step with its neighbours, and then the single word.
    const ranks = new Map(
      lines.map((line, i) => {
        const steps = [-1, 1].filter((step) => lines[i + step]?.variable === line.variable + step).length;
        return [line, steps + 1.5 * Number(line.isOneWord)];
      }),
    );
    const best = new Map<number, Numbered>();
    for (const [line, rank] of ranks)
      if (rank > (ranks.get(best.get(line.variable) as Numbered) ?? -1)) best.set(line.variable, line);
    const isWhole = best.size === variables && (variables > 1 || best.get(1)?.isOneWord === true);
    const kept = [...best.values()].filter(({ isOneWord }) => isWhole || isOneWord);
    const isList = kept.length > 1 && (kept.some(({ variable }) => variable === 1) || 2 * kept.length >= variables);
    return isWhole || isList ? Object.fromEntries(kept.map(({ variable, name }) => [variable, name])) : undefined;
  }
}

/** The comments that give a formula's names, without their "c ". */
export function nameLines({ names = {} }: Pick<Formula, "names">): string[] {
  return Object.entries(names).map(
    ([variable, name]) => `${variable} ${/\s/.test(name) && !name.includes('"') ? `"${name}"` : name}`,
  );
}
