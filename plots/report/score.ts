// The report's scorecard. Each count leads to the list of what it counts.
import { type Child, tag } from "../markup.ts";
import { scorecard } from "../scorecard.ts";
import { blocksOf } from "../tables/parts.ts";
import { claimHtml, gridHtml, linkTo } from "./experiment.ts";
import type { Section } from "./types.ts";

/** The scorecard's columns after the first. */
const NUMBERS = ["agrees", "close", "differs", "undecided", "explained"];
const CLAIMS = ["holds", "fails", "undecided"];

const RULES = `A number agrees if the 99% interval of measured ÷ published holds 1. Otherwise it is close if the ratio lies
within 0.8 to 1.25, and differs if not. It is undecided with fewer than 20 instances, if trials that hit a limit could
change the verdict, or if the interval holds 1 but is too wide to say anything. It is explained if it comes right under a
reading that was found after the fact; its verdict stays. Each printed number counts once, and published CPU times get no
verdict. A claim is a sentence of a paper that data can test.`;

function numbersIn(sections: readonly Section[], kind: string): Child[] {
  return sections.flatMap(({ findings, cells }) =>
    cells
      .filter(({ verdict, isExplained }) => (kind === "explained" ? isExplained : verdict === kind))
      .map(({ name, measured, published }) => [
        linkTo(findings, findings.name, "/tables"),
        ` ${name}: ${measured} against ${published}`,
      ]),
  );
}

function claimsIn(sections: readonly Section[], kind: string): Child[] {
  return sections.flatMap(({ findings }) =>
    findings.claims.filter(({ verdict }) => verdict === kind).map((claim) => [linkTo(findings), " ", claimHtml(claim)]),
  );
}

export function scoreHtml(sections: readonly Section[]): Child {
  const lists: Child[] = [];
  const tables = scorecard(sections.map(({ findings }) => findings)).map((table, isComputed) =>
    gridHtml(table.caption, blocksOf(table), (text, row, column) => {
      if (column === 0 || text === "0") return text;
      const [paper] = table.rows[row];
      const own = sections.filter(({ findings }) => findings.paper === paper);
      const counted = own.filter(({ findings }) =>
        isComputed ? findings.computed : findings.scored && !findings.computed,
      );
      const [kind, id] = [[...NUMBERS, ...CLAIMS][column - 1], `list-${lists.length}`];
      const isNumber = column <= NUMBERS.length;
      const items = (isNumber ? numbersIn(counted, kind) : claimsIn(own, kind)).map((item) => tag("li", {}, item));
      lists.push(
        tag(
          "div",
          { class: "list", id, tabindex: 0 },
          tag("b", {}, `${paper}, ${isNumber ? "numbers" : "claims"}: ${kind}`),
          tag("ol", {}, items),
        ),
      );
      return tag("a", { href: `#${id}` }, text);
    }),
  );
  const rules = tag("details", {}, tag("summary", {}, "How verdicts are given"), tag("p", {}, RULES));
  return tag("section", { id: "scorecard" }, tag("h2", {}, "Scorecard"), tables, lists, rules);
}
