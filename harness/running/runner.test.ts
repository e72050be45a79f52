import { range } from "d3-array";
import { afterEach, expect, test, vi } from "vitest";
import { studyFrom } from "../../experiments/studies/load.ts";
import { planOne } from "../trials/plan.ts";
import { runTasks } from "./runner.ts";

afterEach(() => vi.restoreAllMocks());

test.each([
  [20, 50],
  [500, 250],
])("in a run of %i trials, a solver is warmed up for %i ms, once", async (instances, ms) => {
  // Only the solver moves this clock, by 10 ms a call.
  let calls = 0;
  vi.spyOn(performance, "now").mockImplementation(() => 10 * calls);
  const run = (_formula, _options, { counters }) => {
    counters.call = ++calls;
    return { models: 8n };
  };
  const solvers = [{ solver: { name: "steady", task: "count", metrics: ["call"], run } }];
  const study = await studyFrom({ name: "warm", generator: "uniform", parameters: { n: 3, m: 0 }, instances, solvers });
  const kept = [];
  await runTasks("warm", planOne(study, [{ seed: 1 }]).tasks, ".", { jobs: 1, heap: 100 }, (finished) =>
    kept.push(...finished.map(({ trial }) => trial.metrics.call)),
  );
  expect(kept).toEqual(range(instances).map((i) => ms / 10 + 1 + i));
});
