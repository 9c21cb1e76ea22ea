export { type BinaryOptions, fread, fwrite } from "./binary.js";
export { read, readnum } from "./reading.js";
export { close, digits, fprintf, message, print, printf, sprintf, tmp_file } from "./writing.js";
