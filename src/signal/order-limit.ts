import { failure } from "../core/errors.js";

/** Of a recursive filter that is designed. */
export const MOST_IIR_ORDER = 4096;

/** Of the lattice recursions, which cost its square. */
export const MOST_LATTICE_ORDER = 2 ** 16;

/** Refuses an order that would cost so much as to look like a hang, or whose result would mean nothing. */
export function requireOrderUpTo(most: number, order: number): void {
  if (order > most) throw failure("LIMIT", `handles orders up to ${most}, and this needs ${order}`);
}
