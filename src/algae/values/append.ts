// The operators `a, b` and `[a; b]`.
import { failure } from "../../core/errors.js";
import { isArray, Matrix, Vector } from "./arrays.js";
import { joinStores } from "./blocks.js";
import { type ArrayValue, toMatrix, toVector, typeOf, withType } from "./convert.js";
import { matchLabels } from "./labels.js";
import { vectorOfScalars } from "./make.js";
import { commonTypeOf, type ElementType, type Scalar, widerType } from "./scalars.js";
import { zeroStore } from "./store.js";

const commonType = (parts: readonly ArrayValue[]): ElementType => parts.map(typeOf).reduce(commonTypeOf);

/** Appends labels. A part without any contributes zeros or empty strings. */
function joinLabels(labels: readonly (Vector | null)[], lengths: readonly number[]): Vector | null {
  const types = labels.flatMap((part) => (part ? [part.type] : []));
  if (types.length === 0) return null;
  const type = types.reduce(widerType);
  return joinVectors(labels.map((part, k) => part ?? new Vector(type, zeroStore(type, [lengths[k], 1]))));
}

export function joinVectors(parts: readonly Vector[]): Vector {
  const type = commonType(parts);
  const eid = joinLabels(
    parts.map((part) => part.eid),
    parts.map((part) => part.ne),
  );
  return new Vector(
    type,
    joinStores(
      parts.map((part) => withType(part, type).store),
      0,
    ),
    eid,
  );
}

/** Stacks matrices along axis 0, or puts them side by side along axis 1. */
export function joinMatrices(parts: readonly Matrix[], axis: 0 | 1): Matrix {
  const [along, across] = axis === 0 ? (["rid", "cid"] as const) : (["cid", "rid"] as const);
  const [first, ...others] = parts.map(({ store }) => store.shape[1 - axis]);
  const odd = others.find((length) => length !== first);
  if (odd !== undefined) {
    throw failure("SHAPE", `cannot join matrices of ${first} and ${odd} ${axis === 0 ? "columns" : "rows"}`);
  }
  const type = commonType(parts);
  return new Matrix(
    type,
    joinStores(
      parts.map((part) => withType(part, type).store),
      axis,
    ),
    {
      [along]: joinLabels(
        parts.map((part) => part[along]),
        parts.map(({ store }) => store.shape[axis]),
      ),
      [across]: parts.map((part) => part[across]).reduce(matchLabels),
    },
  );
}

/** `a, b, ...`. */
export function appendArrays(parts: readonly ArrayValue[]): Vector | Matrix {
  if (!parts.some(isArray)) return vectorOfScalars(commonType(parts), parts as Scalar[]);
  if (parts.some((part) => part instanceof Matrix)) {
    return joinMatrices(
      parts.map((part) => toMatrix("an operand", part)),
      1,
    );
  }
  return joinVectors(parts.map((part) => toVector("an operand", part)));
}
