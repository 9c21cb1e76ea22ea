// A list is a row, so beside a column it broadcasts to a square. That is seldom what was meant.
import { failure, OctavoError } from "../core/errors.js";
import { isFlatList } from "../core/read-arrays.js";
import type { Shape } from "../core/shape.js";
import { warn } from "../core/warnings.js";

/** Shorter lists are often meant to make a table. */
const LONGEST_UNSUSPECTED = 16;

let hasWarned = false;

const isLongColumn = (operand: unknown, length: number): boolean => {
  if (Array.isArray(operand)) return operand.length === length && Array.isArray(operand[0]) && operand[0].length === 1;
  const shape = (operand as { shape?: Shape } | undefined)?.shape;
  return shape?.length === 2 && shape[0] === length && shape[1] === 1;
};

/** The length of a list or typed array among the operands that meets a column of that length; otherwise 0. */
export function lengthOfListMeetingColumn(operands: readonly unknown[]): number {
  for (const operand of operands) {
    if (!isFlatList(operand)) continue;
    const { length } = operand as ArrayLike<unknown>;
    if (length > LONGEST_UNSUSPECTED && operands.some((other) => isLongColumn(other, length))) return length;
  }
  return 0;
}

/** Computes such a square. The first on a thread warns, and one that is too large is refused with its cause. */
export function computeSquare<T>(length: number, compute: () => T): T {
  const cause =
    `a list of ${length} is a row, so with a ${length}x1 column the result is ${length}x${length}; ` +
    "to pair their elements, transpose one of them";
  if (!hasWarned) {
    hasWarned = true;
    warn("ARGUMENT", `${cause}, and to keep the square, pass array(list)`);
  }
  try {
    return compute();
  } catch (error) {
    if (error instanceof OctavoError && error.code === "ERR_OCTAVO_LIMIT")
      throw failure("LIMIT", `the result is too large: ${cause}`, { cause: error });
    throw error;
  }
}

/** Runs an element-wise computation on the operands as the caller passed them. */
export function watchingForSquare<T>(operands: readonly unknown[], compute: () => T): T {
  const length = lengthOfListMeetingColumn(operands);
  return length > 0 ? computeSquare(length, compute) : compute();
}
