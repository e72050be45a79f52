import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { dplab, lacks, ROOT, scratch } from "../../harness/testing.ts";
import { experiments } from "../index.ts";

test.skipIf(lacks("chromium", "--version"))(
  "the report works offline in a browser, at desktop and phone width",
  async ({ onTestFinished }) => {
    const cwd = scratch();
    await dplab("report --out report.html", { cwd });
    const url = pathToFileURL(join(cwd, "report.html")).href;
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ offline: true });
    const [complaints, requests] = [[], []];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(url);

    expect(await page.locator("#scorecard tbody tr").count()).toBe(5);
    expect(await page.locator("section svg").count()).toBe(experiments.length);
    const section = page.locator("#x-table1");
    expect(await section.locator("code").innerText()).toBe("dplab exp table1 --full --seed 1");
    await section.locator("svg").scrollIntoViewIfNeeded();
    // A scroll hides the tooltip, and its event comes with the next frame.
    await page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    await section.locator('path[aria-label^="n = 50; clauses m = 200"]').last().hover({ force: true });
    expect(await page.locator("#tip").innerText()).toMatch(/m = 200: dplab \d+.*published \d+/);
    await page.evaluate("scrollBy(0, 100)");
    await page.locator("#tip").waitFor({ state: "hidden" });
    const [download] = await Promise.all([page.waitForEvent("download"), section.getByText("Download CSV").click()]);
    expect(readFileSync(await download.path())).toEqual(
      readFileSync(join(ROOT, "results/reference/table1/summary.csv")),
    );

    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(375);
    expect({ complaints, requests }).toEqual({ complaints: [], requests: [url] });
  },
);
