// Reads a function's name and points as JSON, and prints the real and imaginary part of each value.
import { readFileSync } from "node:fs";
import * as octavo from "octavo";

const { name, picks, points } = JSON.parse(readFileSync(0, "utf8"));

function valueAt(point) {
  if (!picks) return octavo[name](...point);
  const [pick, ...args] = point;
  const result = octavo[name](...args);
  return picks === "output" ? result[pick] : result.data[pick];
}

octavo.onWarning(() => {});
const lines = points.map(valueAt).map((y) => (typeof y === "number" ? `${y} 0` : `${y.re} ${y.im}`));
console.log(lines.join("\n"));
