// Bundles src/ into dist/. Importing an entry point loads little: each area's code follows at its first call.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { facadeOf, toCommonJs } from "./commonjs.mjs";
import { root, SetupError } from "./project.mjs";
import { publishing } from "./publishing.mjs";
import { writeReference } from "./reference.mjs";

const indexOf = (folder) => `src/${folder}/index.ts`;

/** Entry points whose functions are wrapped by `publish`, with the folders whose exports they gather. */
const PUBLISHED = {
  index: { file: "src/index.ts", areas: ["core", "array", "fft", "linalg", "special", "poly", "signal", "timeseries"] },
  ...Object.fromEntries(
    ["io", "plot", "stream", "algae"].map((name) => [name, { file: indexOf(name), areas: [name] }]),
  ),
};
const PLAIN = { async: indexOf("async") };
const PROGRAMS = {
  cli: "src/cli/main.ts",
  "pool-thread": "src/async/thread.ts",
  "drawing-thread": "src/plot/render/thread.ts",
};

const dist = join(root, "dist");

/** Writes CommonJS files, and returns the names that each exports. */
async function writeChunks(entryPoints, plugins = []) {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    plugins,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    packages: "external",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  for (const { path, text } of outputFiles) writeFileSync(path, toCommonJs(path, text));
  return new Map(Object.entries(metafile.outputs).map(([path, { exports }]) => [basename(path, ".cjs"), exports]));
}

/** The values that each published entry point exports, by area. Only running the code shows a function's forms. */
async function exportedValues() {
  const entries = Object.entries(PUBLISHED);
  const folders = entries.flatMap(([, { areas }]) => areas);
  await writeChunks({
    ...Object.fromEntries(folders.map((folder) => [`${folder}-area`, indexOf(folder)])),
    ...Object.fromEntries(entries.map(([name, { file }]) => [name, file])),
  });
  const load = (name) => createRequire(import.meta.url)(join(dist, `${name}.cjs`));
  return new Map(
    entries.map(([entry, { file, areas }]) => {
      const areaOf = (name) => areas.find((area) => name in load(`${area}-area`)) ?? areas[0];
      const exports = Object.entries(load(entry)).map(([name, value]) => ({ name, value, area: areaOf(name) }));
      return [file, { name: entry, exports }];
    }),
  );
}

async function writePackage() {
  const modules = {
    ...Object.fromEntries(Object.entries(PUBLISHED).map(([name, { file }]) => [name, file])),
    ...PLAIN,
  };
  const areas = Object.values(PUBLISHED).flatMap(({ areas }) =>
    areas.map((area) => [`${area}-area`, `plain:${indexOf(area)}`]),
  );
  const published = await exportedValues();
  const plain = await writeChunks({ ...modules, ...PROGRAMS, ...Object.fromEntries(areas) }, [publishing(published)]);
  for (const [entry, file] of Object.entries(modules)) {
    const names = published.get(file)?.exports.map(({ name }) => name) ?? plain.get(entry);
    writeFileSync(join(dist, `${entry}.js`), facadeOf(`${entry}.cjs`, names));
  }
}

export async function bundle() {
  try {
    await writePackage();
  } catch (error) {
    throw error.errors ? new SetupError("Bundling failed.") : error;
  }
  chmodSync(join(dist, "cli.cjs"), 0o755);
  writeReference();
}
