import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many tests wait for real Go, whose build cache may be empty.
  test: {
    maxWorkers: "100%",
    include: ["test/**/*.test.ts"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxConcurrency: 3,
  },
});
