// Reads 100 MB of CSV beside numpy.loadtxt.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { randn, rdivide, round, times } from "octavo";
import { writeCsv } from "octavo/io";
import { inFreshProcess, median, reportAtMost } from "./measure.mjs";

const TABLES = {
  "17 digits": () => randn(510_000, 10),
  "3 decimals": () => rdivide(round(times(randn(1_370_000, 10), 30_000)), 1000),
};

const LOADTXT = `import sys, time, numpy
start = time.perf_counter(); numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1); print(time.perf_counter() - start)`;

const folder = mkdtempSync(join(tmpdir(), "octavo-bench-"));
try {
  const path = join(folder, "table.csv");
  for (const [kind, make] of Object.entries(TABLES)) {
    await writeCsv(path, make(), { names: [..."abcdefghij"] });
    const runs = [1, 2, 3].map(() =>
      inFreshProcess(`
        import { readCsv } from "octavo/io";
        await readCsv(Buffer.from("1"));
        const [start, before] = [performance.now(), process.memoryUsage.rss()];
        const { values } = await readCsv(${JSON.stringify(path)});
        const peak = 1024 * (await import("node:fs")).readFileSync("/proc/self/status", "utf8").match(/VmHWM:\\s*(\\d+)/)[1];
        console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, growth: (peak - before) / values.data.byteLength }))`),
    );
    const numpy = median(
      [1, 2, 3].map(() => Number(execFileSync(process.env.PYTHON ?? "/usr/bin/python3", ["-c", LOADTXT, path]))),
    );
    const name = `readCsv, ${(statSync(path).size / 1e6).toFixed(0)} MB of ${kind}`;
    reportAtMost(`${name}, against loadtxt`, median(runs.map((run) => run.seconds)), "s", numpy);
    reportAtMost(`${name}, memory over result`, median(runs.map((run) => run.growth)), "x", 3);
  }
} finally {
  rmSync(folder, { recursive: true });
}
