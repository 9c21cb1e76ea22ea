// Bundles src/ into dist/. A few large files import several times faster than hundreds of small ones.
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { root, SetupError } from "./project.mjs";
import { writeReference } from "./reference.mjs";

/** Entry points whose functions are wrapped by `publish`. */
const PUBLISHED = {
  index: "src/index.ts",
  io: "src/io/index.ts",
  plot: "src/plot/index.ts",
  stream: "src/stream/index.ts",
  algae: "src/algae/index.ts",
};
const PLAIN = { async: "src/async/index.ts", "pool-thread": "src/async/thread.ts", cli: "src/cli/main.ts" };

/** Second names, which share the function of the first. */
const ALIASES = { nullspace: "null", syl: "sylvester", classOf: "class", evaluate: "eval" };

const OPTIONS = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  outdir: "dist",
  logLevel: "warning",
};

const present = (entries) => Object.entries(entries).filter(([, file]) => existsSync(join(root, file)));

/** The names that each published entry point exports, by its absolute path. */
async function exportedNames() {
  const entryPoints = Object.fromEntries(present(PUBLISHED));
  const { metafile } = await build({ ...OPTIONS, entryPoints, splitting: true, write: false, metafile: true });
  const entries = Object.values(metafile.outputs).filter(({ entryPoint }) =>
    Object.values(PUBLISHED).includes(entryPoint),
  );
  return new Map(entries.map(({ entryPoint, exports }) => [join(root, entryPoint), exports]));
}

const isClassName = (name) => /^[A-Z]/.test(name);

function publishingModule(file, names) {
  const isAlias = (name) => Object.hasOwn(ALIASES, name) && names.includes(ALIASES[name]);
  const own = names.filter((name) => !isAlias(name));
  return [
    `import * as plain from ${JSON.stringify(`plain:${file}`)};`,
    `import { publish } from ${JSON.stringify(join(root, "src/core/publish.ts"))};`,
    ...own.map(
      (name) => `const $${name} = ${isClassName(name) ? `plain.${name}` : `publish("${name}", plain.${name})`};`,
    ),
    `export { ${names.map((name) => `$${isAlias(name) ? ALIASES[name] : name} as ${name}`).join(", ")} };`,
  ].join("\n");
}

/** The promising twin of each function of `octavo`. */
function promisingModule(names) {
  const functions = names.filter((name) => !isClassName(name));
  return [
    `import { defaultFunctions } from "./pool.js";`,
    `const { ${functions.map((name) => `${name}: $${name}`).join(", ")} } = defaultFunctions();`,
    `export { ${functions.map((name) => `$${name} as ${name}`).join(", ")} };`,
  ].join("\n");
}

/** Replaces each published entry point by a module that exports its functions wrapped, and fills in `octavo/async`. */
const publishing = (namesByFile) => ({
  name: "publishing",
  setup(plugin) {
    plugin.onResolve({ filter: /^plain:/ }, ({ path }) => ({ path: path.slice("plain:".length), suffix: "?plain" }));
    plugin.onLoad({ filter: /src\/async\/functions\.ts$/ }, () => ({
      contents: promisingModule(namesByFile.get(join(root, PUBLISHED.index))),
      loader: "ts",
    }));
    plugin.onLoad({ filter: /index\.ts$/ }, ({ path, suffix }) => {
      if (!namesByFile.has(path)) return undefined;
      const contents = suffix ? readFileSync(path, "utf8") : publishingModule(path, namesByFile.get(path));
      return { contents, loader: "ts", resolveDir: dirname(path) };
    });
  },
});

export async function bundle() {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  try {
    const entryPoints = Object.fromEntries(present({ ...PUBLISHED, ...PLAIN }));
    await build({ ...OPTIONS, entryPoints, splitting: true, plugins: [publishing(await exportedNames())] });
  } catch (error) {
    throw error.errors ? new SetupError("Bundling failed.") : error;
  }
  chmodSync(join(root, "dist/cli.js"), 0o755);
  writeReference();
}
