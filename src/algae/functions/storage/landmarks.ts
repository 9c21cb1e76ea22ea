// Patterns by which a reader finds its place again after byte code, whose length a file does not state.
import type { Reader } from "../../language/host/streams.js";
import { SIGNATURE } from "./entity-format.js";

const LONGEST_NAME = 1024;
const SPACE = 32;

function integerAt(input: Reader, ahead: number): number {
  let value = 0;
  for (let k = 0; k < 4; k++) value = (value << 8) | input.peek(ahead + k);
  return value;
}

export function startsRecord(input: Reader, ahead = 0): boolean {
  return [...SIGNATURE].every((letter, k) => input.peek(ahead + k) === letter.charCodeAt(0));
}

/** A node of a table is the integer 1, a name, and then 0 for NULL or 1 and a record. */
export function startsNode(input: Reader): boolean {
  if (integerAt(input, 0) !== 1) return false;
  const length = integerAt(input, 4);
  if (length < 0 || length > LONGEST_NAME) return false;
  for (let k = 0; k < length; k++) if (input.peek(8 + k) < SPACE) return false;
  const presence = integerAt(input, 8 + length);
  return presence === 0 ? length > 0 : presence === 1 && startsRecord(input, 12 + length);
}
