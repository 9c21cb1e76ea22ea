import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_DIGITS, encodeText, Integer, Table, textVector, type Value } from "../values/index.js";
import type { Host } from "./host/host.js";
import { foldersIn } from "./host/search-paths.js";

export const DEFAULT_WIDTH = 80;

const HELP = 'Type info() for the list of functions, info("name") for one of them, and exit() to leave.';

/** The variables that every interpreter starts with, other than the standard functions. */
export function initialVariables(host: Host): Record<string, Value> {
  const searchPath = host.variable("ALGAE_SRC_PATH") ?? "~/algae:/usr/local/lib/algae";
  const folder = host.has("files") ? encodeText(dirname(dirname(fileURLToPath(import.meta.url)))) : "";
  return {
    $beep: new Integer(0),
    $digits: new Integer(DEFAULT_DIGITS),
    $directories: Table.of({ html: folder, info: folder, lib: folder }),
    $features: textVector([]),
    $pid: new Integer(process.pid),
    $program: "algae",
    $programs: Table.of({ gnuplot: "gnuplot", html: "", info: "", xhtml: "" }),
    $prompt: textVector(["> ", "  "]),
    $read: new Integer(0),
    $src_path: textVector(foldersIn(searchPath)),
    $term_width: new Integer(DEFAULT_WIDTH),
    help: HELP,
  };
}
