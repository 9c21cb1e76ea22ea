import { requireWithinLimit } from "../../../core/storage.js";
import { badValue, toReals, type Value, type Vector } from "../../values/index.js";
import { toFiniteVector } from "../numerical.js";

/** A starting point, and the labels that every later point takes. Each method keeps a square matrix of its order. */
export function readStart(value: Value): { x: Float64Array; eid: Vector | null } {
  const start = toFiniteVector("start", value);
  if (start.type === "complex" || start.ne === 0) throw badValue("start", "one or more real numbers", value);
  requireWithinLimit(start.ne * start.ne * Float64Array.BYTES_PER_ELEMENT);
  return { x: toReals("start", start).slice(), eid: start.eid };
}
