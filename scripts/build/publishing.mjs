// Writes the modules that stand in for the entry points: each function wrapped by `publish`, its code not yet loaded.
import { join, relative } from "node:path";
import { moduleAt } from "./modules.mjs";
import { root } from "./project.mjs";

/** Second names, which share the function of the first. */
const ALIASES = { nullspace: "null", syl: "sylvester", classOf: "class", evaluate: "eval" };

const isClassName = (name) => /^[A-Z]/.test(name);

const pathsOf = (path, value) => [
  path,
  ...Object.entries(value).flatMap(([form, member]) => pathsOf(`${path}.${form}`, member)),
];

/** It lists each name once, in a string: declaring each would take a third of the time to import. */
function publishingModule(file, exports) {
  const isAlias = ({ name }) => Object.hasOwn(ALIASES, name) && exports.some((other) => other.name === ALIASES[name]);
  const classes = exports.map(({ name }) => name).filter(isClassName);
  const functions = exports.filter((member) => !isAlias(member) && !isClassName(member.name));
  const sourceOf = (name) => JSON.stringify(join(root, moduleAt(file).exports().get(name)().module.file));
  const publishArea = (area) => {
    const paths = functions.filter((member) => member.area === area).flatMap(({ name, value }) => pathsOf(name, value));
    return `publish(entry, () => require("./${area}-area.cjs"), "${paths.join(" ")}".split(" "));`;
  };
  return [
    `import { publish } from ${JSON.stringify(join(root, "src/core/publish.ts"))};`,
    ...classes.map((name) => `import { ${name} } from ${sourceOf(name)};`),
    `const entry = { __proto__: null, ${classes.join(", ")} };`,
    ...[...new Set(functions.map(({ area }) => area))].map(publishArea),
    ...exports.filter(isAlias).map(({ name }) => `entry.${name} = entry.${ALIASES[name]};`),
    "export default entry;",
  ].join("\n");
}

/** The promising twin of each function of `octavo`. */
function promisingModule(exports) {
  const functions = exports.map(({ name }) => name).filter((name) => !isClassName(name));
  return [
    `import { defaultFunctions } from "./pool.js";`,
    `const { ${functions.map((name) => `${name}: $${name}`).join(", ")} } = defaultFunctions();`,
    `export { ${functions.map((name) => `$${name} as ${name}`).join(", ")} };`,
  ].join("\n");
}

/**
 * An esbuild plugin that replaces each published entry point, and fills in `octavo/async`.
 *
 * @param entries By source file, each entry point's `name` and its `exports`, which have a `name`, `value` and `area`.
 */
export const publishing = (entries) => ({
  name: "publishing",
  setup(plugin) {
    plugin.onResolve({ filter: /-area\.cjs$/ }, ({ path }) => ({ path, external: true }));
    plugin.onResolve({ filter: /^plain:/ }, ({ path }) => {
      const file = path.slice("plain:".length);
      return { path: join(root, file), suffix: entries.has(file) ? "?plain" : "" };
    });
    // A published entry point has its members only at run time, so the library's own modules must require it too.
    plugin.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir }) => {
      const file = relative(root, join(resolveDir, path)).replace(/\.js$/, ".ts");
      return entries.has(file) ? { path: `./${entries.get(file).name}.cjs`, external: true } : undefined;
    });
    plugin.onLoad({ filter: /src\/async\/functions\.ts$/ }, () => ({
      contents: promisingModule(entries.get("src/index.ts").exports),
      loader: "ts",
    }));
    plugin.onLoad({ filter: /index\.ts$/ }, ({ path, suffix }) => {
      const file = relative(root, path);
      if (suffix || !entries.has(file)) return undefined;
      return { contents: publishingModule(file, entries.get(file).exports), loader: "js" };
    });
  },
});
