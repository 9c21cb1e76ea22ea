// Reading the blocks of a signal, and the options that every processor takes.
import { Buffer } from "node:buffer";
import { asType } from "../core/convert.js";
import { type FloatDType, isComplexType } from "../core/dtype.js";
import { badShape, failure } from "../core/errors.js";
import { asColumn, type NDArray, sliceOf, viewAs } from "../core/ndarray.js";
import { isPlainObject } from "../core/plain-object.js";
import { readMatrix } from "../core/read-arrays.js";
import { readInteger, readOptions } from "../core/read-scalars.js";
import { isVectorShape } from "../core/shape.js";

export interface StreamOptions {
  /** The number of signals, each a column of every block. By default 1, and then a block may be any vector. */
  channels?: number;
}

/** A row for each sample and a column for each channel. */
export type Block = NDArray<FloatDType>;

/** Arguments that the options may follow at any point. */
export type ThenOptions<Rest extends readonly unknown[]> = Rest | [...Rest[number][], StreamOptions];

const MOST_CHANNELS = 2 ** 16;

/** Parts a processor's arguments into the number of channels and those of the one-shot function. */
export function readChannels(args: readonly unknown[], fallback = 1): [channels: number, ...rest: unknown[]] {
  const last = args.at(-1);
  if (!isPlainObject(last) || "re" in last) return [fallback, ...args];
  const { channels } = readOptions("options", last, ["channels"]);
  return [readInteger("channels", channels, { min: 1, max: MOST_CHANNELS, fallback }), ...args.slice(0, -1)];
}

/** A block in the signal's dtype, if that is known. It may be the caller's memory. */
export function readBlock(value: unknown, channels: number, dtype?: FloatDType): Block {
  if (Buffer.isBuffer(value)) throw failure("ARGUMENT", "expected samples for block, got a Buffer; decode it first");
  const x = readMatrix("block", value);
  const fits = x.size === 0 || x.shape[1] === channels || (channels === 1 && isVectorShape(x.shape));
  if (!fits) throw badShape("block", `as many columns as the option channels, ${channels},`, x);
  if (x.size > 0 && dtype && isComplexType(x.dtype) && !isComplexType(dtype))
    throw failure("ARGUMENT", "got a complex block after real ones; make the first block complex too");
  return viewAs(asType(x, dtype ?? x.dtype), [x.size / channels, channels]);
}

/** One channel, as a column that shares the block's memory. */
export function channelOf(block: Block, channel: number): Block {
  const [samples] = block.shape;
  return asColumn(sliceOf(block, channel * samples, (channel + 1) * samples));
}
