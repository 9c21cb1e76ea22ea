import { allocate, type NDArray } from "../../core/ndarray.js";
import { runAs } from "../../core/publish.js";
import { readOptions } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { files } from "../../native/files.js";
import {
  type ByteSource,
  CHUNK_BYTES,
  type FileInput,
  type ProgressHandler,
  readProgressHandler,
  withSource,
} from "../source.js";
import { readLayout, type WavLayout } from "./header.js";

export interface Wav {
  /** One column for each channel. Integer samples are scaled to [-1, 1). */
  samples: NDArray<"float64">;
  /** The sample rate in Hz. */
  fs: number;
}

/** Reads `count` frames from frame `first` (counted from 0) on, so that a long file can be taken in blocks. */
export async function readFrames(
  source: ByteSource,
  layout: WavLayout,
  first: number,
  count: number,
  onProgress?: ProgressHandler,
): Promise<NDArray<"float64">> {
  const { coding, width, channels, bigEndian } = layout;
  const frameBytes = width * channels;
  const step = Math.ceil(CHUNK_BYTES / frameBytes);
  const samples = allocate([count, channels], "float64");
  for (let row = 0; row < count; row += step) {
    const offset = layout.dataOffset + (first + row) * frameBytes;
    const bytes = await source.read(offset, Math.min(step, count - row) * frameBytes);
    files.decodeFrames(bytes, coding, width, bigEndian, samples.data, count, channels, row);
    onProgress?.(offset + bytes.length, source.size);
  }
  return samples;
}

/**
 * Reads a WAV file: PCM of 8 to 32 bits, float, mu-law or A-law; plain, extensible, big-endian or RF64.
 * One that was written to a pipe is read to its end. One that was cut short gives its whole frames, with a warning.
 *
 * @param file A path, or the file's bytes.
 * @param options `onProgress` is a function to call as the reading advances.
 * @returns `samples`, with a column for each channel and integers scaled to [-1, 1), and `fs`, the rate in hertz.
 * @throws `ERR_OCTAVO_FORMAT` if the file is damaged or of another kind, and `ERR_OCTAVO_IO` if it cannot be read.
 * @see {@link writeWav}
 * @example
 * await writeWav("click.wav", [0, 0.5, -0.5, 0], 8000);
 * const { samples, fs } = await readWav("click.wav");
 * samples; // => [[0], [0.5], [-0.5], [0]]
 * fs; // => 8000
 */
export async function readWav(file: FileInput, options?: { onProgress?: ProgressHandler }): Promise<Wav> {
  const onProgress = readProgressHandler(readOptions("options", options, ["onProgress"]).onProgress);
  return withSource(file, async (source) => {
    const layout = await readLayout(source);
    const { loss } = layout;
    if (loss) runAs("readWav", () => warn("ARGUMENT", loss));
    return { samples: await readFrames(source, layout, 0, layout.frames, onProgress), fs: layout.fs };
  });
}
