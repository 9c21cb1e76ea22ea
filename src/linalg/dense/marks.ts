// What `matrix_type` has been told, or has learnt, about a matrix.

import type { Data } from "../../core/dtype.js";
import { patterns } from "../../native/lapack.js";
import type { Matrix } from "./matrix.js";
import { lowerPart, upperPart } from "./matrix.js";
import type { Structure } from "./measures.js";
import { STRUCTURES } from "./measures.js";

export interface Mark {
  readonly type: string;
  /** Whether the user gave the type. Only then do solvers rely on it. */
  readonly declared: boolean;
  /** For a sparse matrix, all that its solvers need to know. Only they read it. */
  readonly structure?: object;
}

interface Holder {
  readonly data: Data;
  readonly columnStarts?: Data;
  readonly rowIndices?: Data;
}

// Anyone may write to an array's data unseen, so a mark holds only while the data's fingerprint does.
const marks = new WeakMap<object, Mark & { readonly fingerprint: string }>();

function fingerprintOf({ data, columnStarts, rowIndices }: Holder): string {
  return [data, columnStarts, rowIndices]
    .map((part) => part && patterns.fingerprint(new Uint8Array(part.buffer, part.byteOffset, part.byteLength)))
    .join();
}

export function setMark(A: Holder, mark: Mark): void {
  marks.set(A, { ...mark, fingerprint: fingerprintOf(A) });
}

export function markOf(A: Holder): Mark | undefined {
  const mark = marks.get(A);
  if (mark === undefined || mark.fingerprint === fingerprintOf(A)) return mark;
  marks.delete(A);
  return undefined;
}

/** The structure that the user has declared for a matrix, if its data has not changed since. */
export function declaredStructure(A: Matrix): Structure | undefined {
  const mark = markOf(A);
  return mark?.declared ? STRUCTURES.find((type) => type === mark.type) : undefined;
}

/** The part of a matrix that counts, given what it is said to be. */
export function partThatCounts(A: Matrix, structure: Structure | undefined): Matrix {
  return structure === "upper" ? upperPart(A) : structure === "lower" ? lowerPart(A) : A;
}
