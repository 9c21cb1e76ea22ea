// The TypeScript side of native/kernels/broadcast.h.
import type { DType } from "../core/dtype.js";
import { isScalar, loadElement, type Scalar } from "../core/elements.js";
import { failure } from "../core/errors.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { lengthAlong, type Shape, sameShape, shapeText } from "../core/shape.js";
import type { BinaryKernel, Layout } from "../native/elementwise.js";

export type { Layout };

interface Shaped {
  readonly shape: Shape;
}

const isOneByOne = (shape: Shape): boolean => shape.length === 2 && shape[0] === 1 && shape[1] === 1;

function joinShapes(a: Shape, b: Shape): Shape {
  if (sameShape(a, b) || isOneByOne(b)) return a;
  if (isOneByOne(a)) return b;
  const joined = [];
  for (let axis = 0; axis < a.length || axis < b.length; axis++) {
    const first = lengthAlong(a, axis);
    const second = lengthAlong(b, axis);
    if (first !== second && first !== 1 && second !== 1) {
      throw failure("SHAPE", `expected lengths that match or are 1, got ${shapeText(a)} and ${shapeText(b)}`);
    }
    joined.push(first === 1 ? second : first);
  }
  return joined;
}

/** The shape of an element-wise result: along each dimension, a length of 1 stretches to match the others. */
export function broadcastShape(...operands: readonly Shaped[]): Shape {
  let { shape } = operands[0];
  for (let k = 1; k < operands.length; k++) shape = joinShapes(shape, operands[k].shape);
  return shape;
}

/** By length. They are reused, since making a typed array costs more than a short loop. */
const layouts: Float64Array[] = [];

/** The first argument of a native broadcasting function, whose operands must follow in this order. It lasts until the next. */
export function layoutOf(result: NDArray, ...operands: readonly NDArray[]): Layout {
  const { size } = result;
  if (operands.every((x) => x.size === size || x.size === 1)) return null;
  const rank = result.shape.length;
  const length = rank * (operands.length + 1);
  layouts[length] ??= new Float64Array(length);
  const layout = layouts[length].fill(1);
  layout.set(result.shape);
  operands.forEach(({ shape }, k) => layout.set(shape, (k + 1) * rank));
  return layout;
}

/** Runs a native function of two arrays. The result goes into `target` if that has the right dtype. */
export function broadcast<D extends DType>(
  kernel: BinaryKernel,
  a: NDArray,
  b: NDArray,
  dtype: D,
  target?: NDArray,
): NDArray<D> {
  const result = target?.dtype === dtype ? (target as NDArray<D>) : allocate(joinShapes(a.shape, b.shape), dtype);
  const isPlain = a.shape === result.shape && (b.data.length === 1 || sameShape(a.shape, b.shape));
  kernel(isPlain ? null : layoutOf(result, a, b), a.data, b.data, result.data);
  return result;
}

/** An element-wise result as the caller should get it: a scalar if all the arguments were scalars. */
export function scalarIfAllScalars(result: NDArray, ...args: readonly unknown[]): NDArray | Scalar {
  return args.every(isScalar) ? loadElement(result.data, result.dtype, 0) : result;
}
