import { failure } from "../../core/errors.js";
import type { Vector } from "./arrays.js";
import { badValue, toVector } from "./convert.js";
import type { Value } from "./entities.js";
import { asComplex } from "./scalars.js";

/** A value as the labels of `count` elements, rows or columns. NULL stands for none. */
export function toLabels(name: string, value: Value, count: number): Vector | null {
  if (value === null) return null;
  const labels = toVector(name, value);
  if (labels.ne !== count) throw badValue(name, `${count} labels`, labels, "SHAPE");
  return labels;
}

function sameLabels(a: Vector, b: Vector): boolean {
  if (a === b) return true;
  if (a.ne !== b.ne) return false;
  for (let k = 0; k < a.ne; k++) {
    const x = a.at(k);
    const y = b.at(k);
    if (x === y) continue;
    if (typeof x === "string" || typeof y === "string") return false;
    const z = asComplex(x);
    const w = asComplex(y);
    if (z.re !== w.re || z.im !== w.im) return false;
  }
  return true;
}

/** The labels of a dimension that two operands share. If both have labels, they must be equal. */
export function matchLabels(a: Vector | null, b: Vector | null): Vector | null {
  if (a && b && !sameLabels(a, b)) throw failure("ARGUMENT", "the labels do not match");
  return a ?? b;
}
