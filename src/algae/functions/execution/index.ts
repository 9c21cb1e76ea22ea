export { evaluate as eval, evaluate, exception, exec, exit, file, line, strip } from "./evaluation.js";
export { get_path, search_path } from "./paths.js";
export { autosrc, provide, require, source, sources, src } from "./sourcing.js";
export { builtin, cd, getenv, system } from "./system.js";
