// What `matrix_type` has been told, or has learnt, about a matrix.
import type { Data } from "../../core/dtype.js";
import { patterns } from "../../native/lapack.js";
import type { SparseStructure } from "../sparse/structure.js";

export interface Mark {
  readonly type: string;
  /** Whether the user gave the type. Only then do solvers rely on it. */
  readonly declared: boolean;
  /** For a sparse matrix, all that a solver needs to know. */
  readonly structure?: SparseStructure;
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
