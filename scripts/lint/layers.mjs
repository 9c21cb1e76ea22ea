// The import order of docs/architecture.md.
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { filesUnder, root } from "../build/project.mjs";

/** A folder may import from its own row and those above. "index.ts" is the entry point `octavo`. */
const LAYERS = [
  ["native"],
  ["core"],
  ["array"],
  ["plot"],
  ["fft", "linalg", "special"],
  ["poly", "statistics"],
  ["solvers"],
  ["signal", "timeseries"],
  ["formula"],
  ["index.ts"],
  ["io", "stream"],
  ["algae", "async"],
  ["cli"],
];

const layerOf = (file) =>
  LAYERS.findIndex((row) => row.includes(relative("src", file).split("/")[0].replace(/\.js$/, ".ts")));

/** A line for each import that goes against the order. */
export function layerViolations() {
  return filesUnder("src", /\.ts$/).flatMap((file) => {
    if (layerOf(file) < 0) return [`${file} is in no layer`];
    const targets = [...readFileSync(join(root, file), "utf8").matchAll(/(?:from |import\(?\s?)"(\.[^"]*)"/g)];
    return targets
      .filter(([, path]) => layerOf(join(dirname(file), path)) > layerOf(file))
      .map(([, path]) => `${file} imports ${path} from a later layer`);
  });
}
