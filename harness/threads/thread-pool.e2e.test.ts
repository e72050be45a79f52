import { expect, test } from "vitest";
import { dplab } from "../testing.ts";

test.each(["cdp", "auto"])("count --solver %s has the same counters on any number of threads", async (solver) => {
  const { stdout: input } = await dplab("generate literal-probability --n 90 --m 85 --p1 0.07 --p2 0.07");
  const counted = async (jobs) => {
    const { seconds: _, ...rest } = JSON.parse(
      (await dplab(`count - --json --solver ${solver} --jobs ${jobs}`, { input })).stdout,
    );
    return rest;
  };
  const alone = await counted(1);
  expect([alone.status, alone.calls > 1000]).toEqual(["ok", true]);
  expect(await counted(3)).toEqual(alone);
});

test("a count that times out on several threads ends, with the calls so far", async () => {
  const { stdout: input } = await dplab("generate literal-probability --n 70 --m 400 --p1 0.1 --p2 0.1");
  const { code, stdout } = await dplab("count - --json --solver cdp --jobs 2 --timeout 1", { input });
  expect([code, JSON.parse(stdout).status, JSON.parse(stdout).calls > 0]).toEqual([0, "timeout", true]);
});
