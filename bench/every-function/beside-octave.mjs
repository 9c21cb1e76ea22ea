// Times every function on a million elements, or a matrix of order 500, beside Octave.
// Fails if a call is more than twice as slow as Octave's, or an export is missing from every-function/calls.mjs.
// Needs Debian's octave and octave-signal.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import * as o from "octavo";
import { inputMakers } from "../engines.mjs";
import { cell, leastSeconds, normOf } from "../measure.mjs";
import { calls, inputs, untimed } from "./calls.mjs";
import { Octave } from "./octave.mjs";

const BUDGET = 0.04;
const LEAST_CAP = 1;
const TYPES = { double: "x", single: "single(x)", complex: "complex(x, flipud(x))" };
const RANDOM = /^((sp)?randn?|randi|randperm|arch_rnd|arma_rnd|condest)\(/;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { type: { type: "string", default: "double" }, fresh: { type: "boolean" } },
});
if (!(flags.type in TYPES)) throw new Error(`--type is one of ${Object.keys(TYPES).join(", ")}`);

function spellings(text) {
  const [ours, theirs = ours.replace(/^(\w+)\.\w+/, "$1")] = text.split(" | ");
  return { ours, theirs };
}

const namesIn = (text) => text.replace(/"[^"]*"/g, "").match(/(?<![.\w])[A-Za-z_]\w*/g) ?? [];

/** The inputs that a call needs, each after those that it needs in turn. */
const inputsOf = (text) =>
  namesIn(text).flatMap((name) => (Object.hasOwn(inputs, name) ? [...inputsOf(inputs[name]), name] : []));

const scope = { ...o, ...inputMakers(o) };
/** Compiles a call with the exports and inputs in scope. Two exports, `null` and `var`, are reserved words. */
function compile(text) {
  const source = text.replace(/\b(null|var)\(/g, "scope.$1(");
  const names = new Set(namesIn(source).filter((name) => Object.hasOwn(scope, name)));
  return new Function("scope", `const { ${[...names]} } = scope; return () => ${source};`)(scope);
}
scope.T = compile(`(x) => ${TYPES[flags.type]}`)();

function timeOctavo(call, budget = BUDGET) {
  for (const name of inputsOf(call)) scope[name] ??= compile(spellings(inputs[name]).ours)();
  const seconds = leastSeconds(compile(call), budget);
  const outputs = Array.isArray(globalThis.kept) ? globalThis.kept : [globalThis.kept];
  const values = typeof outputs[0] === "number" ? [outputs[0]] : (outputs[0]?.data ?? outputs[0]?.values);
  return { seconds, outputs: outputs.length, norm: values?.reduce ? normOf(values) : undefined };
}

const cacheFile = new URL(`../../build/octave-times-${flags.type}.json`, import.meta.url);
mkdirSync(new URL(".", cacheFile), { recursive: true });
const cache = existsSync(cacheFile) ? JSON.parse(readFileSync(cacheFile, "utf8")) : {};
const octave = new Octave();

async function timeOctave(call, { seconds, outputs }) {
  const definitions = [
    ["T", `@(x) ${TYPES[flags.type]}`],
    ...inputsOf(call).map((name) => [name, spellings(inputs[name]).theirs]),
  ];
  const key = JSON.stringify([call, outputs, definitions]);
  if (flags.fresh || !cache[key] || (cache[key].capped && cache[key].seconds < seconds)) {
    const cap = Math.max(LEAST_CAP, 1.5 * seconds);
    cache[key] = await octave.time({ definitions, call, outputs, budget: BUDGET, cap });
    writeFileSync(cacheFile, JSON.stringify(cache));
  }
  return cache[key];
}

const problems = [];
const ratios = [];

async function report(text) {
  const { ours, theirs } = spellings(text);
  let own;
  try {
    own = timeOctavo(ours);
    const peer = await timeOctave(theirs, own);
    // A call can meet a spell of page faults or compilation, so one that trails is given a longer look.
    if (own.seconds > 1.25 * peer.seconds) own = timeOctavo(ours, 10 * BUDGET);
    const ratio = peer.seconds / own.seconds;
    const differs = Math.abs(own.norm - (peer.norm ?? NaN)) > 1e-3 * peer.norm && !RANDOM.test(ours);
    const bound = peer.capped ? ">" : "";
    const cells = cell(1000 * own.seconds) + cell(1000 * peer.seconds, bound) + cell(ratio, bound);
    console.log(`${ours.slice(0, 44).padEnd(44)}${cells}${ratio < 0.5 ? "  slow" : ""}${differs ? "  differs" : ""}`);
    ratios.push(ratio);
    if (ratio < 0.5) problems.push(`${ours} is more than twice as slow as in Octave`);
  } catch (error) {
    const refusal = `${own ? "Octave" : "Octavo"}: ${error.message.slice(0, 90)}`;
    console.log(`${ours.slice(0, 44).padEnd(44)}${cell(own && 1000 * own.seconds)}  ${refusal}`);
    if (!own && flags.type === "double") problems.push(`${ours} failed`);
  }
}

const table = Object.entries(calls).flatMap(([group, texts]) => texts.map((text) => ({ group, text })));
const covered = new Set([
  ...table.map(({ text }) => namesIn(text)[0]),
  ...Object.values(untimed).flatMap((names) => names.split(/\s+/)),
]);
problems.push(...Object.keys(o).flatMap((name) => (covered.has(name) ? [] : `${name} has no call in the table`)));

o.onWarning(() => {});
console.log(`${"milliseconds a call".padEnd(44)}    octavo    octave  speed-up`);
const chosen = new RegExp(positionals[0] ?? "");
for (const { group, text } of table) if (chosen.test(`${group} ${text}`)) await report(text);
octave.close();
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log([`geometric mean ${mean.toFixed(2)} over ${ratios.length} calls`, ...problems].join("\n"));
process.exitCode = problems.length ? 1 : 0;
