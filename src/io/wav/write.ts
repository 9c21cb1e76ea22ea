import { asType } from "../../core/convert.js";
import { badShape } from "../../core/errors.js";
import { type Path, readPath, replaceFile } from "../../core/files.js";
import type { ArrayInput } from "../../core/inputs.js";
import { asColumn, type NDArray } from "../../core/ndarray.js";
import { isFlatList, readMatrix, readReal, requireFinite } from "../../core/read-arrays.js";
import { readInteger, readOption, readOptions } from "../../core/read-scalars.js";
import { allocateData } from "../../core/storage.js";
import { warn } from "../../core/warnings.js";
import { files } from "../../native/files.js";
import { CHUNK_BYTES } from "../source.js";
import { Coding, encodeHeader, type SampleFormat } from "./header.js";

const FORMATS = {
  uint8: { coding: Coding.pcm, width: 1 },
  int16: { coding: Coding.pcm, width: 2 },
  int24: { coding: Coding.pcm, width: 3 },
  int32: { coding: Coding.pcm, width: 4 },
  float32: { coding: Coding.float, width: 4 },
  float64: { coding: Coding.float, width: 8 },
} as const;

export type WavFormat = keyof typeof FORMATS;

export interface WriteWavOptions {
  /** By default, the smallest that holds every sample exactly. Integer formats round, and clip with a warning. */
  format?: WavFormat;
}

const MOST_FRAME_BYTES = 0xffff;
const PREFERRED: readonly WavFormat[] = ["int16", "int24", "float32", "int32"];

function exactFormat(samples: Float64Array): WavFormat {
  return PREFERRED.find((name) => files.fitsExactly(samples, FORMATS[name].coding, FORMATS[name].width)) ?? "float64";
}

function readChannels(value: unknown): NDArray<"float64"> {
  const x = asType(readReal("samples", readMatrix("samples", value)), "float64");
  const isOneChannel = isFlatList(value) || x.shape[0] === 1 || x.shape[1] === 0;
  return isOneChannel ? asColumn(x) : x;
}

function* encodeWav(samples: NDArray<"float64">, format: SampleFormat): Generator<Uint8Array> {
  const [frames, channels] = samples.shape;
  const frameBytes = format.width * channels;
  const step = Math.ceil(CHUNK_BYTES / frameBytes);
  yield encodeHeader(format, frames);
  for (let row = 0; row < frames; row += step) {
    const bytes = allocateData("uint8", Math.min(step, frames - row) * frameBytes);
    files.encodeFrames(samples.data, frames, channels, row, format.coding, format.width, bytes);
    yield bytes;
  }
  yield new Uint8Array((frames * frameBytes) % 2);
}

/**
 * Writes a WAV file, replacing any old one atomically. It also takes what `readWav` returns.
 *
 * @param path Where to write.
 * @param samples One column for each channel, with full scale at 1. A row is one channel.
 * @param fs The sample rate, a whole number of Hz.
 * @param options `format` is the type of a stored sample, such as "int16" or "float32". By default it is the smallest
 * that holds every sample exactly. Integer formats round, and clip with a warning.
 * @returns A promise that resolves once the file is in place.
 * @throws `ERR_OCTAVO_IO` if the file cannot be written. Any old one is then left whole.
 * @see {@link readWav}
 * @example
 * await writeWav("click.wav", [0, 0.3, -0.5], 8000, { format: "int16" });
 * (await readWav("click.wav")).samples; // => [0, 0.29999, -0.5]
 */
export function writeWav(path: Path, samples: ArrayInput, fs: number, options?: WriteWavOptions): Promise<void>;
export function writeWav(
  path: Path,
  wav: { samples: ArrayInput; fs: number },
  options?: WriteWavOptions,
): Promise<void>;
export async function writeWav(path: unknown, sound: unknown, ...rest: unknown[]): Promise<void> {
  const isWav = typeof sound === "object" && sound !== null && "samples" in sound;
  const [values, rate, options] = isWav ? [sound.samples, Reflect.get(sound, "fs"), rest[0]] : [sound, ...rest];
  const chunks = wavChunks(values, rate, options);
  await replaceFile(readPath("path", path), chunks);
}

/** Checks the arguments of `writeWav`, and gives the pieces of the file. */
export function wavChunks(values: unknown, rate: unknown, options: unknown): Iterable<Uint8Array> {
  const samples = readChannels(values);
  const fs = readInteger("fs", rate, { min: 1, max: 2 ** 32 - 1 });
  const { format } = readOptions("options", options, ["format"]);
  const name =
    format === undefined
      ? exactFormat(samples.data)
      : readOption("format", format, Object.keys(FORMATS) as WavFormat[]);
  const { coding, width } = FORMATS[name];
  const channels = samples.shape[1];
  if (channels * width > MOST_FRAME_BYTES) {
    throw badShape(
      "samples",
      `at most ${Math.floor(MOST_FRAME_BYTES / width)} columns, one for each channel,`,
      samples,
    );
  }
  const clipped = coding === Coding.pcm ? files.countClipped(requireFinite("samples", samples).data) : 0;
  if (clipped > 0) warn("ACCURACY", `${clipped} samples beyond [-1, 1] were clipped; scale them or use a float format`);
  return encodeWav(samples, { coding, width, channels, fs });
}
