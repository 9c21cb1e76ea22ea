// What `matrix_type` has been told, or has learnt, about a matrix.
import type { Data } from "../../core/dtype.js";
import { patterns } from "../../native/lapack.js";

export interface Mark {
  readonly type: string;
  /** Whether the user gave the type. Only then do solvers rely on it. */
  readonly declared: boolean;
}

interface Holder {
  readonly data: Data;
}

// Anyone may write to an array's data unseen, so a mark holds only while the data's fingerprint does.
const marks = new WeakMap<object, Mark & { readonly fingerprint: number }>();

function fingerprintOf({ data }: Holder): number {
  return patterns.fingerprint(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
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
