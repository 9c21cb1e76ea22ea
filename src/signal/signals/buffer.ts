import { concatenate } from "../../array/concatenate.js";
import type { Rearranged } from "../../array/reshape.js";
import { copyFrames, resize, resizedAlong } from "../../array/strided.js";
import { badShape } from "../../core/errors.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { allocate, asColumn, copyOf, type NDArray, sliceOf, viewAs } from "../../core/ndarray.js";
import { isSkipped, readArray } from "../../core/read-arrays.js";
import { readInteger, readOption } from "../../core/read-scalars.js";
import { warnOfIgnored } from "../../core/surplus.js";

/** The samples that go before the signal, "nodelay" for none, or the number of its samples to skip. */
export type BufferStart = ArrayInput | "nodelay";

interface Frames {
  /** A column: the signal and whatever goes before it. */
  readonly samples: NDArray;
  readonly signal: NDArray;
  readonly first: number;
  readonly length: number;
  readonly overlap: number;
}

function withLead(column: NDArray, overlap: number, opt: unknown): NDArray {
  if (isSkipped(opt)) return resize(column, 0, column.size + overlap, overlap);
  if (typeof opt === "string" && readOption("opt", opt, ["nodelay"])) return column;
  const lead = readArray("opt", opt);
  if (lead.size !== overlap) throw badShape("opt", `${overlap} samples, as p says,`, lead);
  return concatenate(0, [asColumn(lead), column]);
}

function readFrames(x: unknown, n: unknown, p: unknown, opt: unknown): Frames {
  const signal = readArray("x", x);
  const length = readInteger("n", n, { min: 1 });
  const overlap = readInteger("p", p, { min: -Number.MAX_SAFE_INTEGER, max: length - 1, fallback: 0 });
  if (overlap === 0 && opt !== 0 && opt !== "nodelay") warnOfIgnored([opt]);
  const samples = overlap > 0 ? withLead(asColumn(signal), overlap, opt) : asColumn(signal);
  const first = overlap < 0 ? readInteger("opt", opt, { min: 0, max: -overlap, fallback: 0 }) : 0;
  return { samples, signal, first, length, overlap };
}

function cut({ samples, first, length, overlap }: Frames, count: number): NDArray {
  if (count === 0) return allocate([length, 0], samples.dtype);
  const step = length - overlap;
  const padded = resizedAlong(samples, 0, Math.max(samples.size, first + (count - 1) * step + length));
  return copyFrames(padded, first, length, count, step);
}

/**
 * Cuts a signal into frames of `n` samples, a column each, padding the last with zeros.
 *
 * @param p How many samples each frame shares with the one before or, if negative, how many are left out between them.
 *   By default 0.
 * @param opt With an overlap, the `p` samples that come before the signal (by default zeros), or "nodelay" to start
 * with the signal. With a gap, how many samples to skip first.
 * @returns A matrix of `n` rows.
 * @see {@link reshape}, {@link specgram}
 * @example
 * buffer([1, 2, 3, 4, 5], 3, 1, "nodelay"); // => [[1, 3], [2, 4], [3, 5]]
 */
export function buffer<X extends ArrayInput>(
  x: X,
  n: number,
  p?: Optional<number>,
  opt?: Optional<BufferStart>,
): Rearranged<X>;
export function buffer(x: unknown, n: unknown, p?: unknown, opt?: unknown): NDArray {
  const frames = readFrames(x, n, p, opt);
  const { samples, signal, first, length, overlap } = frames;
  const count = Math.ceil((samples.size - first - Math.max(overlap, 0)) / (length - overlap));
  return cut(frames, Math.max(count, signal.size > first ? 1 : 0));
}

export namespace buffer {
  /** Only whole frames; the samples left over, which should start the next block; and the `opt` to pass with it. */
  export function all<X extends ArrayInput>(
    x: X,
    n: number,
    p?: Optional<number>,
    opt?: Optional<BufferStart>,
  ): [y: Rearranged<X>, z: Rearranged<X>, opt: Rearranged<X> | number | "nodelay"];
  export function all(x: unknown, n: unknown, p?: unknown, opt?: unknown): [NDArray, NDArray, BufferStart] {
    const frames = readFrames(x, n, p, opt);
    const { samples, signal, first, length, overlap } = frames;
    const count = Math.max(Math.floor((samples.size - first - length) / (length - overlap)) + 1, 0);
    const next = first + count * (length - overlap);
    const hasNotStarted = count === 0 && overlap > 0 && typeof opt === "string";
    const used = hasNotStarted ? 0 : Math.min(next + Math.max(overlap, 0), samples.size);
    const rest = copyOf(sliceOf(samples, used));
    const outputs = [cut(frames, count), signal.shape[0] === 1 ? rest : asColumn(rest)] as const;
    if (hasNotStarted) return [...outputs, "nodelay"];
    if (overlap < 0) return [...outputs, next - used];
    return [...outputs, viewAs(copyOf(sliceOf(samples, next, used)), [overlap, Math.sign(overlap)])];
  }
}
