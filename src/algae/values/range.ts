// The operator `a:b:step`.
import * as cx from "../../core/complex.js";
import { failure } from "../../core/errors.js";
import { allocate } from "../../core/ndarray.js";
import { Vector } from "./arrays.js";
import { badValue, toNumeric, toScalar } from "./convert.js";
import type { Value } from "./entities.js";
import { asComplex, type NumericScalar, type NumericType, realPart, typeOfScalar, widerType } from "./scalars.js";

/** Element k, counting from 0, is `first + k * step`. */
export interface Progression {
  readonly type: NumericType;
  readonly first: cx.Complex;
  readonly step: cx.Complex;
  readonly count: number;
}

export function progression(from: Value, to: Value, by: Value): Progression {
  const operands = [from, to, by].map((x) => toScalar("an operand of :", toNumeric("an operand of :", x)));
  const [a, b, step] = operands as NumericScalar[];
  const stride = realPart(step);
  if (!(stride > 0)) throw badValue("the step", "a positive number", step);
  const first = asComplex(a);
  const span = cx.sub(asComplex(b), first);
  const distance = cx.abs(span);
  const count = Math.trunc(distance / stride + 1);
  if (!(count < 2 ** 31)) throw failure("LIMIT", `a range of ${count} elements is too long`);
  const direction = distance === 0 ? cx.ONE : cx.of(span.re / distance, span.im / distance);
  return {
    type: operands.map(typeOfScalar).reduce(widerType) as NumericType,
    first,
    step: cx.scale(direction, stride),
    count,
  };
}

export function vectorOfProgression({ type, first, step, count }: Progression): Vector<NumericType> {
  const store = allocate([count, 1], type === "complex" ? "complex128" : "float64");
  const { data } = store;
  if (type !== "complex") for (let k = 0; k < count; k++) data[k] = first.re + k * step.re;
  else {
    for (let k = 0; k < count; k++) {
      data[2 * k] = first.re + k * step.re;
      data[2 * k + 1] = first.im + k * step.im;
    }
  }
  return new Vector(type, store);
}
