// Derives the declarations of octavo/async from those of octavo, by wrapping each return type in a Promise.
// A mapped type could not do it: it would lose the overloads and the generic results.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "oxc-parser";
import { edited } from "./edits.mjs";
import { root } from "./project.mjs";

const types = join(root, "dist/types");

/** `calc.compile` returns at once, and it is its formula that promises. */
const PROMISING_FORMULA = 'import("../async/formulas.js").PromisingFormula';

/** The function signatures among some statements, those in namespaces included. */
function* signatures(statements) {
  for (const statement of statements) {
    const node = statement.declaration ?? statement;
    if (node.type === "TSDeclareFunction") yield node;
    if (node.type === "TSModuleDeclaration") yield* signatures(node.body.body);
  }
}

/** Writes NAME.promised.d.ts beside NAME.d.ts, and likewise for each module that it re-exports. */
function writeTwin(file, done) {
  if (done.has(file)) return;
  done.add(file);
  const text = readFileSync(file, "utf8");
  const { body } = parseSync(file, text).program;
  const edits = [];
  for (const { returnType } of signatures(body)) {
    const { type, start, end } = returnType.typeAnnotation;
    const result = type === "TSTypePredicate" ? "boolean" : text.slice(start, end);
    edits.push({ start, end, text: result === "Formula" ? PROMISING_FORMULA : `Promise<${result}>` });
  }
  const exported = body.flatMap((node) =>
    node.type === "ExportNamedDeclaration" && !node.source ? node.specifiers : [],
  );
  const isPassedOn = (node) =>
    node.specifiers.some(({ local }) => exported.some((name) => name.local.name === local.name));
  for (const node of body) {
    if (!node.source || (node.type === "ImportDeclaration" && !isPassedOn(node))) continue;
    const { value, start, end } = node.source;
    writeTwin(join(dirname(file), value.replace(/\.js$/, ".d.ts")), done);
    edits.push({ start, end, text: JSON.stringify(value.replace(/\.js$/, ".promised.js")) });
  }
  writeFileSync(file.replace(/\.d\.ts$/, ".promised.d.ts"), edited(text, edits));
}

export function writeAsyncTypes() {
  writeTwin(join(types, "index.d.ts"), new Set());
  writeFileSync(join(types, "async/functions.d.ts"), 'export * from "../index.promised.js";\n');
}
