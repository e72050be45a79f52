import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { papers } from "../experiments/index.ts";
import { resultFolders } from "../harness/storing/run-record.ts";
import { dplab, eventually, inBrowser, lacks, launch, ROOT, scratch } from "../harness/testing.ts";

test.skipIf(lacks("chromium", "--version"))(
  "the report works offline in a browser, at desktop and phone width",
  async () => {
    const cwd = scratch();
    await dplab("report --out report.html", { cwd });
    const { page, check } = await inBrowser(join(cwd, "report.html"));
    expect(await page.locator("#findings a").count()).toBe(papers.flatMap(({ findings }) => findings).length);
    expect(await page.locator(".experiment svg").count()).toBe(resultFolders(join(ROOT, "results/reference")).length);
    expect(await page.evaluate("document.body.scrollHeight / innerHeight")).toBeLessThan(6);
    const lengths = await page.$$eval("#scorecard td a", (links) =>
      links.map((link) => [Number(link.textContent), document.querySelectorAll(`${link.hash} li`).length]),
    );
    expect(lengths.length).toBeGreaterThan(10);
    expect(lengths.filter(([count, listed]) => count !== listed)).toEqual([]);
    await page.locator("#scorecard td a").first().click();
    await page.locator(".list:target a").first().click();
    const section = page.locator("#x-table1");
    await section.locator("td.agrees").first().waitFor();
    expect(await section.locator("code").innerText()).toBe("dplab exp table1 --full --seed 1");
    await check();

    await section.locator("svg").scrollIntoViewIfNeeded();
    // A scroll hides the tooltip, and its event comes with the next frame.
    await page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    await section
      .locator('path[aria-label^="n = 40; clauses m = 200"][aria-label*="published"]')
      .last()
      .hover({ force: true });
    expect(await page.locator("#tip").innerText()).toMatch(/m = 200: dplab \d+.*published \d+/);
    await page.evaluate("scrollBy(0, 100)");
    await page.locator("#tip").waitFor({ state: "hidden" });
    const [download] = await Promise.all([page.waitForEvent("download"), section.getByText("Download CSV").click()]);
    expect(readFileSync(await download.path())).toEqual(
      readFileSync(join(ROOT, "results/reference/table1/summary.csv")),
    );

    const [explorer] = await Promise.all([page.context().waitForEvent("page"), page.locator("#explore").click()]);
    await explorer.getByRole("button", { name: "Last" }).click();
    await explorer.getByText("The formula has 9 models.").waitFor();
    await explorer.close();

    await page.setViewportSize({ width: 375, height: 700 });
    await eventually(async () => expect(await section.locator(".panels svg:visible").count()).toBe(3));
    await check();
  },
);

test("a study's report has no papers, a small run's claims no findings, and HTML never goes under another ending", async () => {
  const cwd = scratch();
  const read = async (out) => {
    await dplab(`report ${out}`, { cwd });
    return readFileSync(join(cwd, out, "report.html"), "utf8").replace(/<script.*/s, "");
  };
  await dplab(["exp", join(ROOT, "examples/ideas/my-rule.yaml"), "--where", "n=20,m=20", "--out", "own"], { cwd });
  expect(await read("own")).not.toContain("a replication");
  await dplab("exp table8 --where n=20 --instances 3 --out few", { cwd });
  expect(await read("few")).not.toContain("where the paper says median");
  expect(await dplab("report few --out x.pdf", { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("is HTML"),
  });
  expect(existsSync(join(cwd, "x.pdf"))).toBe(false);
});

test.skipIf(lacks("pdftotext", "-v"))("figure.pdf has its text as text, no bitmap, and no title", async () => {
  const cwd = scratch();
  await dplab("exp table3 --where n=20 --instances 3", { cwd });
  const said = async (program, ...args) => (await launch(program, args, { cwd: join(cwd, "results/table3") })).stdout;
  const text = await said("pdftotext", "figure.pdf", "-");
  expect([text.includes("measured ÷ published"), text.includes("Table 3")]).toEqual([true, false]);
  expect((await said("pdfimages", "-list", "figure.pdf")).trim().split("\n")).toHaveLength(2);
});
