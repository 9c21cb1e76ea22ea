import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const KERNEL_TESTS = ["elementwise", "lanes", "random"].map((name) => `test/array/${name}.test.ts`);

const project = (name: string, include: string[], env = {}) => ({
  test: {
    name,
    include,
    // Poisoned allocations make any element that a function fails to write show up as NaN.
    env: { OCTAVO_POISON: "1", ...env },
    // The tests run the built package, which Node loads as it does for users.
    server: { deps: { external: [/\/dist\//, /\.mjs$/] } },
    setupFiles: "test/support/coverage.ts",
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

export default defineConfig({
  test: {
    projects: [
      project("octavo", ["test/**/*.test.ts"]),
      // The kernels again, on the narrower loops that older processors take.
      project("16-byte vectors", KERNEL_TESTS, { OCTAVO_VECTOR_BYTES: "16" }),
      project("32-byte vectors", KERNEL_TESTS, { OCTAVO_VECTOR_BYTES: "32" }),
    ],
    globalSetup: "test/support/temporary-root.ts",
    reporters: ["default", "./test/support/totals.ts"],
    maxWorkers: availableParallelism(),
  },
});
