// Finds the declarations behind names in the TypeScript source, without the compiler.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "oxc-parser";
import { root } from "./project.mjs";

const modules = new Map();

/** The statements that declare each name. Overloads and a namespace of forms share one. */
export function declarationsIn(statements) {
  const byName = new Map();
  for (const statement of statements) {
    const declaration = statement.declaration ?? statement;
    for (const node of declaration.declarations ?? [declaration]) {
      const name = node.id?.name;
      if (name) byName.set(name, [...(byName.get(name) ?? []), { node, statement }]);
    }
  }
  return byName;
}

class Module {
  constructor(file) {
    this.file = file;
    this.text = readFileSync(join(root, file), "utf8");
    const { program, comments } = parseSync(file, this.text);
    this.statements = program.body;
    this.comments = comments;
    this.declarations = declarationsIn(program.body);
  }

  #target({ source }) {
    return source.value.startsWith(".")
      ? moduleAt(join(dirname(this.file), source.value.replace(/\.js$/, this.file.endsWith(".d.ts") ? ".d.ts" : ".ts")))
      : undefined;
  }

  textOf({ start, end }) {
    return this.text.slice(start, end);
  }

  /** The doc comment just above a node, without its stars. */
  commentOn(node) {
    const comment = this.comments.findLast(({ end, value }) => end <= node.start && value.startsWith("*"));
    if (!comment || !/^(\s|\/\/.*\n)*$/.test(this.text.slice(comment.end, node.start))) return "";
    return comment.value.replace(/^ *\* ?/gm, "").trim();
  }

  /** The module and declarations that a name in this module stands for, unless it is global or from a package. */
  lookUp(name) {
    if (this.declarations.has(name)) return { module: this, name, declarations: this.declarations.get(name) };
    for (const statement of this.statements.filter(({ type }) => type === "ImportDeclaration")) {
      const specifier = statement.specifiers.find(({ local, imported }) => imported && local.name === name);
      if (specifier) return this.#target(statement)?.exports().get(specifier.imported.name)?.();
    }
    return undefined;
  }

  /** For each exported name, a function that looks it up. */
  exports() {
    this.exported ??= new Map(this.statements.flatMap((statement) => this.#exportsOf(statement)));
    return this.exported;
  }

  /** The names that it, and the modules that it exports whole, export as types only. */
  typeExports() {
    const own = this.statements.flatMap(({ exportKind, specifiers = [] }) =>
      specifiers.filter((each) => each.exported && [exportKind, each.exportKind].includes("type")),
    );
    return [...own.map(({ exported }) => exported.name), ...this.exportedWhole().flatMap((each) => each.typeExports())];
  }

  /** The modules of its `export * from` lines. */
  exportedWhole() {
    return this.statements.filter(({ type }) => type === "ExportAllDeclaration").map((each) => this.#target(each));
  }

  #exportsOf(statement) {
    if (statement.type === "ExportAllDeclaration") return [...(this.#target(statement)?.exports() ?? [])];
    if (statement.type !== "ExportNamedDeclaration") return [];
    const find = (name) => (statement.source ? this.#target(statement)?.exports().get(name)?.() : this.lookUp(name));
    return [
      ...[...declarationsIn([statement]).keys()].map((name) => [name, () => find(name)]),
      ...statement.specifiers.map(({ local, exported }) => [exported.name, () => find(local.name)]),
    ];
  }
}

/** @param file A path from the project's root. */
export function moduleAt(file) {
  if (!modules.has(file)) modules.set(file, new Module(file));
  return modules.get(file);
}
