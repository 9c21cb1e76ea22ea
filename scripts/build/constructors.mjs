// tsc strips an @internal constructor from the declarations, which would leave its class with a public, empty one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseSync } from "oxc-parser";
import { edited } from "./edits.mjs";
import { filesUnder, root } from "./project.mjs";

const INTERNAL_CONSTRUCTOR = /@internal.*\n *constructor\(/;

const hasConstructor = ({ body }) => body.body.some(({ kind }) => kind === "constructor");

const classesIn = (file, text) =>
  parseSync(file, text)
    .program.body.map((statement) => statement.declaration ?? statement)
    .filter(({ type }) => type === "ClassDeclaration");

export function protectConstructors() {
  for (const file of filesUnder("src", /\.ts$/)) {
    const source = readFileSync(join(root, file), "utf8");
    if (!INTERNAL_CONSTRUCTOR.test(source)) continue;
    const constructed = classesIn(file, source)
      .filter(hasConstructor)
      .map(({ id }) => id.name);
    const path = join(root, file.replace(/^src/, "dist/types").replace(/\.ts$/, ".d.ts"));
    const declarations = readFileSync(path, "utf8");
    const edits = classesIn(path, declarations)
      .filter((node) => constructed.includes(node.id.name) && !hasConstructor(node))
      .map(({ body: { end } }) => ({ start: end - 1, end: end - 1, text: "    protected constructor();\n" }));
    writeFileSync(path, edited(declarations, edits));
  }
}
