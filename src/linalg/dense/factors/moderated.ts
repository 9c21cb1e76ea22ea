import { type Matrix, scaled } from "../matrix.js";
import { moderatingScale } from "../measures.js";

/** Runs a routine that lacks guards against underflow and overflow, with each matrix scaled in place meanwhile. */
export function whileModerated<T>(matrices: Matrix[], routine: (scales: number[]) => T): T {
  const scales = matrices.map(moderatingScale);
  const scaleAll = (power: number) => {
    for (const [k, A] of matrices.entries()) if (scales[k] !== 1) scaled(scales[k] ** power, A, A);
  };
  scaleAll(1);
  const result = routine(scales);
  scaleAll(-1);
  return result;
}
