// The long sweep. Usage: node test/sweep/run.mjs [REGEX on paths] [--addon] [--count N] [--seed N] [--patience SECONDS]
import { parseArgs } from "node:util";
import { sweep, sweepAddon } from "./sweep.mjs";

const numeric = (value) => ({ type: "string", default: String(value) });
const options = { addon: { type: "boolean" }, count: numeric(1000), seed: numeric(1), patience: numeric(10) };
const { values, positionals } = parseArgs({ allowPositionals: true, options });

let faults = 0;
const calls = await (values.addon ? sweepAddon : sweep)({
  only: positionals[0],
  count: Number(values.count),
  seed: Number(values.seed),
  patienceSeconds: Number(values.patience),
  onFault(text) {
    faults++;
    console.log(text);
  },
});
console.log(`${calls} calls, ${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
