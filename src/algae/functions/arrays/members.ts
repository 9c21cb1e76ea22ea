// Functions that, given a table, work on each of its members.
import { type ArrayInput, type ArrayValue, context, Table, toArrayValue, type Value } from "../../values/index.js";

/** A table of arrays, or of further such tables. */
export interface TableOf<X = ArrayInput> {
  readonly [member: string]: X | TableOf<X>;
}

export function overMembers(name: string, value: Value, apply: (name: string, x: ArrayValue) => Value): Value {
  if (!(value instanceof Table)) return apply(name, toArrayValue(name, value));
  context.current.checkpoint();
  return value.map((member, key) => overMembers(`${name}.${key}`, member, apply));
}
