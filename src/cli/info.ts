// `octavo info` and `octavo --version`.
import { readFileSync } from "node:fs";
import { info } from "../core/runtime.js";
import { parseFlags } from "./flags.js";
import { UsageError } from "./messages.js";

const version = (): string => JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;

export function printVersion(): void {
  console.log(version());
}

export function printInfo(args: string[]): void {
  const [{ json }, rest] = parseFlags(args, { json: "switch" } as const);
  if (rest.length > 0) throw new UsageError(`info takes no arguments; try octavo help ${rest[0]}`);
  const facts = info();
  const rows = Object.entries({
    Octavo: version(),
    Node: `${process.versions.node} on ${process.platform} ${process.arch}`,
    "Back end": facts.backend,
    ...facts.libraries,
    "BLAS kernel": facts.blasKernel,
    "Vector target": facts.vectorTarget,
    Threads: facts.threads,
    "Largest array": `${facts.limits.maxArrayBytes / 2 ** 30} GiB`,
  });
  const table = rows.map(([name, value]) => name.padEnd(16) + value).join("\n");
  console.log(json ? JSON.stringify({ version: version(), ...facts }) : table);
}
