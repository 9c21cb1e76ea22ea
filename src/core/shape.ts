export type Shape = readonly number[];

/** Keeps a shape that is short to write from costing time and memory. */
export const MOST_DIMENSIONS = 64;

export function elementCount(shape: Shape): number {
  let count = 1;
  for (let k = 0; k < shape.length; k++) {
    if (shape[k] === 0) return 0;
    count *= shape[k];
  }
  return count;
}

/** Drops trailing dimensions of length 1, as Octave does, down to two. */
export function trimShape(shape: Shape): Shape {
  let length = shape.length;
  while (length > 2 && shape[length - 1] === 1) length--;
  return length === shape.length ? shape : shape.slice(0, length);
}

export function sameShape(a: Shape, b: Shape): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

export function shapeText(shape: Shape): string {
  return shape.join("x");
}

/** True for a row or a column, of any length. */
export function isVectorShape(shape: Shape): boolean {
  return shape.length === 2 && (shape[0] === 1 || shape[1] === 1);
}

/** The length along a zero-based axis; 1 past the last. */
export function lengthAlong(shape: Shape, axis: number): number {
  return axis < shape.length ? shape[axis] : 1;
}

/** The zero-based axis that functions work along by default: the first whose length is not 1. */
export function defaultAxis(shape: Shape): number {
  for (let axis = 0; axis < shape.length; axis++) if (shape[axis] !== 1) return axis;
  return 0;
}

export function withLength(shape: Shape, axis: number, length: number): Shape {
  if (lengthAlong(shape, axis) === length) return shape;
  const changed = shape.slice();
  while (changed.length < axis) changed.push(1);
  changed[axis] = length;
  return trimShape(changed);
}

/** An array seen along one axis: the arguments that follow the data of a native `Lanes`. */
export type Lanes = [stride: number, length: number, blocks: number];

export function lanesAlong(shape: Shape, axis: number): Lanes {
  let stride = 1;
  let blocks = 1;
  for (let k = 0; k < shape.length; k++) {
    if (k < axis) stride *= shape[k];
    else if (k > axis) blocks *= shape[k];
  }
  return [stride, lengthAlong(shape, axis), blocks];
}

/** The shape of `count` indices into an array: a row for a row, else a column. */
export function shapeOfFound([rows, columns, ...more]: Shape, count: number): Shape {
  if (more.length > 0) return [count, 1];
  return rows === columns && rows <= 1 ? [count, count] : rows === 1 ? [1, count] : [count, 1];
}
