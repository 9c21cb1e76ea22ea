// Times the calls of scipy-calls.mjs at three sizes, beside the fastest of the installed SciPys.
// Fails if a call takes more than 1.5 times as long as theirs.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { findPythons, octavoInputs, peerEnvironment, scipyInputs } from "../engines.mjs";
import { cell } from "../measure.mjs";
import { calls, inputs, SIZES } from "./scipy-calls.mjs";

const MOST_RATIO = 1.5;
/** Each time is the least of three batches that take this long, so that it includes the collector's work. */
const BATCH_SECONDS = 0.02;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "string" }, fresh: { type: "boolean" } },
});
const pythons = findPythons();
const chosen = calls.filter(({ ours }) => new RegExp(positionals[0] ?? "").test(ours));

const octavoProgram = (size, texts) => `
import * as o from "octavo";
const { null: _, var: __, ...functions } = o;
Object.assign(globalThis, functions, ${JSON.stringify(size)});
${octavoInputs}
onWarning(() => {});
${inputs.map(({ ours }) => `const ${ours};`).join("\n")}
function time(f) {
  const batch = (count) => { const start = performance.now(); for (let i = 0; i < count; i++) globalThis.kept = f(); return (performance.now() - start) / 1e3; };
  let count = 1;
  while (batch(count) < ${BATCH_SECONDS}) count *= 2;
  console.log(Math.min(batch(count), batch(count), batch(count)) / count);
}
${texts.map((text) => `try { time(() => ${text}); } catch (error) { console.log(error.message); }`).join("\n")}`;

const scipyProgram = (size, texts) => `${scipyInputs}
import warnings, scipy.integrate as ig
warnings.simplefilter("ignore")
random = np.random.default_rng(1)
N, M, n = ${size.N}, ${size.M}, ${size.n}
${inputs.map(({ theirs }) => theirs).join("\n")}
for call in ${JSON.stringify(texts)}:
    timer, count = timeit.Timer(call, globals=globals()), 1
    while (first := timer.timeit(count)) < ${BATCH_SECONDS}: count *= 2
    print(min([first] + timer.repeat(2 if first < 0.2 else 0, count)) / count)`;

function secondsFrom(command, args, input) {
  const { stdout, stderr, status } = spawnSync(command, args, { input, encoding: "utf8", env: peerEnvironment });
  if (status !== 0) throw new Error(`${command}: ${stderr}`);
  return stdout.trim().split("\n").map(Number);
}

const cacheFile = new URL("../../build/scipy-times.json", import.meta.url);
mkdirSync(new URL(".", cacheFile), { recursive: true });
const cache = existsSync(cacheFile) ? JSON.parse(readFileSync(cacheFile, "utf8")) : {};

function peerSeconds(size) {
  const keyOf = (text) => JSON.stringify([text, size, [...pythons.keys()]]);
  const missing = chosen.map(({ theirs }) => theirs).filter((text) => flags.fresh || !cache[keyOf(text)]);
  const runs =
    missing.length > 0
      ? [...pythons.values()].map((python) => secondsFrom(python, ["-"], scipyProgram(size, missing)))
      : [];
  for (const [k, text] of missing.entries()) cache[keyOf(text)] = Math.min(...runs.map((run) => run[k]));
  writeFileSync(cacheFile, JSON.stringify(cache));
  return chosen.map(({ theirs }) => cache[keyOf(theirs)]);
}

for (const [name, size] of Object.entries(SIZES).filter(([name]) => name === (flags.size ?? name))) {
  const theirs = peerSeconds(size);
  const texts = chosen.map(({ ours }) => ours);
  const ours = secondsFrom(process.execPath, ["--input-type=module"], octavoProgram(size, texts));
  console.log(`${`${size.N} elements, order ${size.n}: microseconds`.padEnd(44)}    octavo     scipy  speed-up`);
  const ratios = texts.map((text, k) => {
    const ratio = theirs[k] / ours[k];
    const verdict = ratio >= 1 / MOST_RATIO ? "" : "  slow";
    console.log(`${text.padEnd(44)}${cell(1e6 * ours[k])}${cell(1e6 * theirs[k])}${cell(ratio)}${verdict}`);
    return ratio;
  });
  const slow = ratios.filter((ratio) => !(ratio >= 1 / MOST_RATIO)).length;
  const timed = ratios.filter(Number.isFinite);
  const mean = Math.exp(timed.reduce((sum, ratio) => sum + Math.log(ratio), 0) / timed.length);
  console.log(`${name}: geometric mean ${mean.toFixed(2)} over ${timed.length} calls, of which ${slow} are slow\n`);
  if (slow > 0) process.exitCode = 1;
}
