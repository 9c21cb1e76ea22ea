// The text of each entry point: its classes, and its functions wrapped by `publish` with their code not yet loaded.

/** These areas keep, pick or store elements in their own dtypes. The others only compute with their arguments. */
const OWN_DTYPE_RULES = /^src\/(core|array|formula|io|plot|algae)\//;

/** Exported names that no variable may have. */
const RESERVED = new Set(["class", "eval", "null", "var"]);

/** The name of the chunk that exports a module: fft-area for src/fft/index.ts. */
export const chunkOf = (file) =>
  file
    .replace(/^src\/|\.ts$/g, "")
    .replace(/\/index$/, "-area")
    .replaceAll("/", "-");

const load = (file) => `require("./${chunkOf(file)}.cjs")`;
const exportLine = ({ name, module }) => `exports.${name} = ${load(module)}.${name};`;
const namesOf = ({ classes, functions, aliases }) => [
  ...[...classes, ...functions].map(({ name }) => name),
  ...aliases.map(([alias]) => alias),
];
const script = (lines) => `${['"use strict";', ...lines].join("\n")}\n`;

export function publishedEntry(catalogue) {
  const { classes, functions, aliases } = catalogue;
  const publishLine = (area) => {
    const forms = functions.filter(({ module }) => module === area).flatMap((each) => each.forms);
    const counts = forms.map(({ path, mostArguments }) => `"${path}": ${mostArguments}`);
    return `publish(exports, () => ${load(area)}, { ${counts.join(", ")} }, ${!OWN_DTYPE_RULES.test(area)});`;
  };
  const lines = [
    `const { findReviverWith, publish } = ${load("src/core/publish.ts")};`,
    `findReviverWith(() => ${load("src/core/revive.ts")});`,
    ...classes.map(exportLine),
    ...[...new Set(functions.map(({ module }) => module))].map(publishLine),
    ...aliases.map(([alias, name]) => `exports.${alias} = exports.${name};`),
  ];
  return { text: script(lines), names: namesOf(catalogue) };
}

/** Its own exports, and the promising twin of each function of `octavo`. */
export function asyncEntry(catalogue, octavo) {
  const twins = namesOf({ ...octavo, classes: [] });
  const lines = [
    ...[...catalogue.classes, ...catalogue.functions].map(exportLine),
    "const pool = exports.createPool();",
    `for (const name of ${JSON.stringify(twins)}) exports[name] = pool[name];`,
  ];
  return { text: script(lines), names: [...namesOf(catalogue), ...twins] };
}

const NOT_INSTALLED = `octavo cannot be inlined into a bundle, since it loads its addon and its threads from its own \
folder. Tell the bundler to leave "octavo" external, and install octavo where the bundle runs.`;

/**
 * Lines that load `file` of dist/ as `$`. They find the package by its name, and in a way that no bundler follows. So
 * a bundle that inlines them still uses the installed package, and has one copy of the classes.
 */
const loading = (file, ownPath) => [
  `const $load = $modules.createRequire(${ownPath});`,
  "let $manifest;",
  "try {",
  '  $manifest = $load.resolve("octavo/package.json");',
  "} catch (cause) {",
  `  throw Object.assign(new Error(${JSON.stringify(NOT_INSTALLED)}, { cause }), { code: "ERR_OCTAVO_NATIVE" });`,
  "}",
  `const $ = $load($manifest.replace(/package\\.json$/, "dist/${file}"));`,
];

/** What `import` gets: an ES module that exports the `names` of a CommonJS file. */
export function facadeOf(file, names) {
  const reserved = names.filter((name) => RESERVED.has(name));
  return [
    'import $modules from "node:module";',
    // A bundle in CommonJS has no import.meta.
    ...loading(file, "import.meta.url ?? __filename"),
    `export const { ${names.filter((name) => !RESERVED.has(name)).join(", ")} } = $;`,
    ...reserved.map((name) => `const $${name} = $.${name};\nexport { $${name} as ${name} };`),
    "",
  ].join("\n");
}

/** What `require` gets. In a bundle that is an ES module there is no __filename, and the program's path serves. */
export const requiredFacadeOf = (file) =>
  script([
    'const $modules = process.getBuiltinModule && typeof __filename !== "string"',
    '  ? process.getBuiltinModule("node:module")',
    '  : require("node:module");',
    ...loading(file, 'typeof __filename === "string" ? __filename : process.argv[1]'),
    "module.exports = $;",
  ]);

/** The declarations are CommonJS, so that both kinds of module see the same classes. This passes them on to `import`. */
export const typesFacadeOf = (source) => `export * from "./${source.replace(/^src/, "types").replace(/ts$/, "js")}";\n`;
