// Bundles src/ into dist/. Importing an entry point loads little: each area's code follows at its first call.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "rolldown";
import { catalogueOf, traitsByPath } from "./catalogue.mjs";
import { writeCharts } from "./charts.mjs";
import { asyncEntry, chunkOf, facadeOf, publishedEntry, requiredFacadeOf, typesFacadeOf } from "./entries.mjs";
import { copyHdf5Library } from "./hdf5.mjs";
import { writePageScript } from "./page.mjs";
import { root, SetupError } from "./project.mjs";
import { ENTRY_POINTS, extractTopics } from "./reference.mjs";

const PROGRAMS = {
  cli: "src/cli/main.ts",
  "pool-thread": "src/async/thread.ts",
  "hdf5-thread": "src/io/mat/hdf5/thread.ts",
  "drawing-thread": "src/plot/render/thread.ts",
};

const dist = join(root, "dist");
const write = (file, text) => writeFileSync(join(dist, file), text);
const fileOf = (entry) => (entry === "octavo" ? "index" : entry);

const entryFiles = new Map(Object.entries(ENTRY_POINTS).map(([entry, file]) => [file, `./${fileOf(entry)}.cjs`]));

/** Packages stay outside, and the library's own modules that import an entry point get it as users do. */
const externals = {
  name: "externals",
  resolveId(id, importer) {
    if (!importer) return null;
    if (!id.startsWith(".")) return { id, external: true };
    const entry = entryFiles.get(relative(root, join(dirname(importer), id)).replace(/\.js$/, ".ts"));
    return entry ? { id: entry, external: true } : null;
  },
};

/** The coverage tool maps a chunk rightly only if it has one source. */
const FOR_COVERAGE = {
  sourcemap: true,
  codeSplitting: {
    groups: [
      { name: (id) => chunkOf(relative(root, id)), debugName: "sources", includeDependenciesRecursively: false },
    ],
  },
};

/** The chunks are CommonJS, because only `require` can load code in the middle of a call. */
async function writeChunks(modules) {
  try {
    await build({
      cwd: root,
      input: { ...PROGRAMS, ...Object.fromEntries(modules.map((file) => [chunkOf(file), file])) },
      plugins: [externals],
      makeAbsoluteExternalsRelative: false,
      platform: "node",
      preserveEntrySignatures: "allow-extension",
      transform: { target: "node20.19" },
      output: {
        dir: dist,
        format: "cjs",
        strict: true,
        // Jest's default set-up has no import().
        dynamicImportInCjs: false,
        comments: false,
        ...(process.env.OCTAVO_SOURCE_MAPS && FOR_COVERAGE),
        entryFileNames: "[name].cjs",
        chunkFileNames: "chunk-[hash].cjs",
      },
    });
  } catch (error) {
    throw error.errors ? new SetupError(error.message) : error;
  }
}

export async function bundle() {
  const topics = new Map(Object.keys(ENTRY_POINTS).map((entry) => [entry, extractTopics(entry)]));
  const catalogues = new Map([...topics].map(([entry, own]) => [entry, catalogueOf(entry, own)]));
  const octavo = catalogues.get("octavo");
  const modules = [...catalogues.values()].flatMap(({ classes, functions }) => [...classes, ...functions]);

  rmSync(dist, { recursive: true, force: true });
  mkdirSync(join(dist, "reference"), { recursive: true });
  await writeChunks([
    ...new Set(["src/core/publish.ts", "src/core/revive.ts", ...modules.map(({ module }) => module)]),
  ]);
  chmodSync(join(dist, "cli.cjs"), 0o755);
  copyHdf5Library(dist);

  for (const [entry, catalogue] of catalogues) {
    const { text, names } = entry === "async" ? asyncEntry(catalogue, octavo) : publishedEntry(catalogue);
    write(`${fileOf(entry)}.cjs`, text);
    write(`${fileOf(entry)}.js`, facadeOf(`${fileOf(entry)}.cjs`, names));
    write(`${fileOf(entry)}.required.cjs`, requiredFacadeOf(`${fileOf(entry)}.cjs`));
    write(`${fileOf(entry)}.d.ts`, typesFacadeOf(ENTRY_POINTS[entry]));
    write(`reference/${entry}.json`, JSON.stringify(topics.get(entry)));
  }
  mkdirSync(join(dist, "types"));
  write("types/package.json", '{ "type": "commonjs" }\n');
  await writeCharts();
  await writePageScript(dist);
  write("catalogue.json", JSON.stringify(traitsByPath(octavo)));
}
