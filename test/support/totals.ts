import type { Reporter, TestModule } from "vitest/node";

/** Ends a run with one plain line of totals. A file that fails to load counts as a failure. */
export default class Totals implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]) {
    const count = (state) => modules.flatMap(({ children }) => [...children.allTests(state)]).length;
    const brokenFiles = modules.filter((module) => module.errors().length > 0);
    const failed = count("failed") + brokenFiles.length + unhandledErrors.length;
    const skipped = count("skipped") > 0 ? `, ${count("skipped")} skipped` : "";
    process.stdout.write(`${count("passed")} passed, ${failed} failed${skipped}\n`);
  }
}
