import { defineConfig } from "vitest/config";

const END_TO_END = "**/*.e2e.test.ts";
const shared = { testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: "100%" };

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: "quick", include: ["**/*.test.ts"], exclude: [END_TO_END, "**/node_modules"] } },
      { test: { ...shared, name: "e2e", include: [END_TO_END] } },
    ],
  },
});
