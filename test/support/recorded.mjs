import { readFileSync } from "node:fs";

/** The groups whose cases are calls. Algae's are programs. */
export const GROUPS = [
  "array",
  "fft",
  "linalg",
  "sparse",
  "special",
  "filter-design",
  "filter-analysis",
  "signal",
  "spectra",
  "timeseries",
  "everyday",
  "signal-more",
];

export function recordedCases(group) {
  const text = readFileSync(new URL(`../conformance/cases/${group}.jsonl`, import.meta.url), "utf8");
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
