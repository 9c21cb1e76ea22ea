import { failure } from "../../core/errors.js";

/** The lattice recursions cost the square of the order. Past this they would look like a hang. */
const HIGHEST_ORDER = 2 ** 16;

export function requireModestOrder(order: number): void {
  if (order > HIGHEST_ORDER) throw failure("LIMIT", `handles orders up to ${HIGHEST_ORDER}, got ${order}`);
}
