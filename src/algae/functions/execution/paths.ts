import { readdirSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { failure } from "../../../core/errors.js";
import type { Host } from "../../language/host/host.js";
import { foldersIn } from "../../language/host/search-paths.js";
import { describe, encodeText, type TextInput, textVector, toText, toTexts, type Vector } from "../../values/index.js";
import { currentSession, sessionFunction } from "../in-session.js";

export function kindOfPath(host: Host, name: string): "file" | "directory" | undefined {
  const path = host.pathOf(name);
  try {
    return statSync(path).isDirectory() ? "directory" : "file";
  } catch {
    return undefined;
  }
}

const withHome = (host: Host, name: string): string =>
  name.replace(/^~(?=\/|$)/, (tilde) => host.variable("HOME") ?? tilde);

/** The first file that a directory, the name and a suffix make. */
export function findFile(
  host: Host,
  name: string,
  suffixes: readonly string[],
  directories: readonly string[],
): string {
  const stems =
    /^(\.{1,2}|~)\//.test(name) || isAbsolute(name) ? [name] : directories.map((directory) => `${directory}/${name}`);
  const candidates = stems.flatMap((stem) => suffixes.map((suffix) => withHome(host, stem) + suffix));
  const found = candidates.find((candidate) => kindOfPath(host, candidate) === "file");
  if (found === undefined) throw failure("IO", `cannot find ${describe(name)}`);
  return found;
}

function patternOf(wildcards: string): RegExp {
  const translate = (piece: string): string => {
    if (piece.length > 2 && piece[0] === "[")
      return `[${piece.slice(1, -1).replace(/^!/, "^").replace(/[\\[]/g, "\\$&")}]`;
    return piece[0] === "*" ? ".*" : piece === "?" ? "." : `\\${piece}`;
  };
  try {
    return new RegExp(
      `^${wildcards[0] === "." ? "" : "(?!\\.)"}${wildcards.replace(/\[[^\]]+\]|\*+|[^\w]/g, translate)}$`,
      "s",
    );
  } catch (cause) {
    throw failure("ARGUMENT", `${describe(wildcards)} is not a valid pattern`, { cause });
  }
}

/** The files that match a name with `*`, `?` and `[...]`, in byte order. */
export function expandWildcards(host: Host, name: string): string[] {
  let stems = [""];
  for (const part of withHome(host, name).split("/")) {
    const pattern = /[*?[]/.test(part) ? patternOf(part) : undefined;
    const matchesIn = (stem: string): string[] =>
      !pattern
        ? [part]
        : kindOfPath(host, `${stem}.`) === "directory"
          ? readdirSync(host.pathOf(stem))
              .map(encodeText)
              .filter((entry) => pattern.test(entry))
          : [];
    stems = stems.flatMap((stem) => matchesIn(stem).map((entry) => `${stem}${entry}/`));
  }
  return stems
    .map((stem) => stem.slice(0, -1))
    .filter((file) => kindOfPath(host, file) === "file")
    .sort();
}

/**
 * The directories in an environment variable, which colons separate; or those in `def` if there is no such variable.
 *
 * @see {@link search_path}, {@link src}
 * @example
 * get_path("NO_SUCH_VARIABLE", "lib:.").toArray(); // => ["lib", "."]
 */
export const get_path: (env?: string | null, def?: TextInput | null) => Vector<"character"> = sessionFunction(
  "get_path",
  0,
  (env, def) => {
    const lists = (env === null ? null : currentSession().host.variable(toText("env", env))) ?? def;
    return textVector(lists === null ? [] : toTexts("def", lists).flatMap(foldersIn));
  },
);

/**
 * Looks in each directory of `path` for a file named `fn` with one of the suffixes, and gives its name. A name that
 * starts with "/", "./", "../" or "~/" is looked for only there. Finding none is an error.
 *
 * @param suffixes The endings to try. By default there is none.
 * @param path The directories. By default, the current one.
 * @see {@link get_path}, {@link src}
 * @example
 * const name = tmp_file();
 * search_path(name, [".A", ""], ".") === name; // => true
 */
export const search_path: (fn: string, suffixes?: TextInput | null, path?: TextInput | null) => string =
  sessionFunction("search_path", 1, (fn, suffixes, path) =>
    findFile(
      currentSession().host,
      toText("fn", fn),
      toTexts("suffixes", suffixes ?? ""),
      toTexts("path", path ?? "."),
    ),
  );
