// Copies into dist/ the one build of h5wasm that we use. The package holds three, and is over three times as large.
import { copyFileSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./project.mjs";

const FILES = ["dist/esm/hdf5_hl.js", "dist/esm/hdf5_util.js", "LICENSE.txt"];

export function copyHdf5Library(dist) {
  mkdirSync(join(dist, "hdf5"));
  for (const file of FILES) copyFileSync(join(root, "node_modules/h5wasm", file), join(dist, "hdf5", basename(file)));
}
