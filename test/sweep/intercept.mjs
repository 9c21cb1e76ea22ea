// Stands between the library and its addon. It takes effect only before the library's first native call.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** Has the library call `wrap(path, f)` in place of each native function f, whose path is as "maps.sqrt.float64". */
export function interceptAddon(wrap) {
  const addon = createRequire(import.meta.url)("node-gyp-build")(fileURLToPath(new URL("../..", import.meta.url)));
  const wrapAll = (member, path) =>
    typeof member === "function"
      ? wrap(path.join("."), member)
      : Object.fromEntries(Object.entries(member).map(([name, inner]) => [name, wrapAll(inner, [...path, name])]));
  const { open } = addon;
  addon.open = (makeError) => wrapAll(open(makeError), []);
}
