// Turns esbuild's chunks into CommonJS, which it cannot split by itself. Only `require` loads code in the middle of a
// call, and requiring an ES module can fail while another part of the program is importing it.
import { parseSync } from "oxc-parser";
import { edited } from "./edits.mjs";

const PROLOGUE = '"use strict";\n';
const OWN_URL = 'require("node:url").pathToFileURL(__filename).href';

function requireStatement({ specifiers, source }) {
  const load = `require(${source.raw})`;
  if (specifiers.length === 0) return `${load};`;
  if (specifiers[0].type === "ImportNamespaceSpecifier") return `const ${specifiers[0].local.name} = ${load};`;
  const bindings = specifiers.map(({ type, imported, local }) => {
    if (type !== "ImportSpecifier") throw new Error(`Import from ${source.raw} by name, with braces.`);
    return imported.name === local.name ? local.name : `${imported.name}: ${local.name}`;
  });
  return `const { ${bindings.join(", ")} } = ${load};`;
}

function exportsStatement({ specifiers }) {
  if (specifiers.length === 1 && specifiers[0].exported.name === "default")
    return `module.exports = ${specifiers[0].local.name};`;
  const members = specifiers.map(({ local, exported }) =>
    exported.name === local.name ? local.name : `${exported.name}: ${local.name}`,
  );
  return `module.exports = { ${members.join(", ")} };`;
}

/** Exports are copied once, so a module must not export a variable that it assigns later. */
export function toCommonJs(path, text) {
  const { program, module } = parseSync(path, text, { sourceType: "module" });
  const converters = { ImportDeclaration: requireStatement, ExportNamedDeclaration: exportsStatement };
  const edits = [
    ...program.body.filter(({ type }) => type in converters).map((node) => [node, converters[node.type](node)]),
    ...module.importMetas.map((node) => [node, `({ url: ${OWN_URL} })`]),
    ...module.dynamicImports
      .map((node) => [node, text.slice(node.moduleRequest.start, node.moduleRequest.end)])
      .filter(([, request]) => request.startsWith('"./'))
      .map(([node, request]) => [node, `Promise.resolve(${request}).then(require)`]),
  ].map(([{ start, end }, code]) => ({ start, end, text: code }));
  return edited(text, edits).replace(/^(#!.*\n)?/, `$1${PROLOGUE}`);
}

/** Exported names that no variable may have. */
const RESERVED = new Set(["class", "eval", "null", "var"]);

/** An ES module that exports the `names` of a CommonJS file beside it. */
export function facadeOf(file, names) {
  const [plain, reserved] = [false, true].map((is) => names.filter((name) => RESERVED.has(name) === is));
  return [
    'import { createRequire } from "node:module";',
    `const $ = createRequire(import.meta.url)("./${file}");`,
    `export const { ${plain.join(", ")} } = $;`,
    ...reserved.map((name) => `const $${name} = $.${name};\nexport { $${name} as ${name} };`),
    "",
  ].join("\n");
}
