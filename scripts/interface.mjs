// Keeps test/interface/snapshot: the public declarations, and every type that they mention.
// Usage: node scripts/interface.mjs [--check]    After an intended change, run it and commit the result.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { moduleAt } from "./build/modules.mjs";
import { main, root, SetupError } from "./build/project.mjs";

const FOLDER = join(root, "test/interface/snapshot");

const withoutComments = (text) => text.replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "").replace(/^export |\bdeclare /g, "");

/** The names that a declaration refers to. */
function* namesIn(node) {
  if (typeof node !== "object" || node === null) return;
  const name = (
    node.typeName ??
    node.exprName ??
    node.superClass ??
    (node.type === "TSInterfaceHeritage" && node.expression)
  )?.name;
  if (name) yield name;
  for (const child of Object.values(node)) yield* namesIn(child);
}

/** What an entry point declares beyond the declarations in `seen`, in an order that does not depend on its files. */
function snapshotOf(file, values, seen) {
  const exported = moduleAt(file).exports();
  const texts = [];
  function visit(found) {
    // The promising twins follow from the functions of `octavo`.
    if (!found || seen.has(found.declarations) || found.module.file.endsWith(".promised.d.ts")) return;
    seen.add(found.declarations);
    const { module, name, declarations } = found;
    texts.push([name, declarations.map(({ statement }) => withoutComments(module.textOf(statement))).join("\n")]);
    for (const used of namesIn(declarations.map(({ node }) => node))) visit(module.lookUp(used));
  }
  for (const find of exported.values()) visit(find());
  const sorted = texts
    .map(([name, text]) => `${name}\0${text}`)
    .sort()
    .map((entry) => entry.split("\0")[1]);
  return `${[...[...exported.keys()].sort().map((name) => `export ${name in values ? "" : "type "}${name}`), "", ...sorted].join("\n")}\n`;
}

await main(async () => {
  const seen = new Set();
  const entries = Object.entries(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports);
  mkdirSync(FOLDER, { recursive: true });
  for (const [subpath, target] of entries.filter(([, target]) => target.require)) {
    const path = join(FOLDER, `${subpath.slice(2) || "index"}.txt`);
    const snapshot = snapshotOf(join(target.require.types), await import(`octavo${subpath.slice(1)}`), seen);
    if (!process.argv.includes("--check")) writeFileSync(path, snapshot);
    else if (!existsSync(path) || readFileSync(path, "utf8") !== snapshot) {
      throw new SetupError(
        `The declarations of octavo${subpath.slice(1)} changed. If that is intended, run \`npm run interface\`.`,
      );
    }
  }
});
