// A WAV file as a recording, read a block at a time.
import { sliceAlong } from "../../array/strided.js";
import type { ByteSource } from "../../io/source.js";
import { readLayout } from "../../io/wav/header.js";
import { readFrames } from "../../io/wav/read.js";
import { findColumn } from "../inputs.js";
import { progressOf, warning } from "../messages.js";
import type { Recording } from "./recording.js";

const BLOCK_SAMPLES = 2 ** 17;

/** Each channel takes its own sums and buffers. */
const MOST_AVERAGED = 8;

export async function soundRecording(
  name: string,
  bytes: ByteSource,
  column?: string,
  fs?: number,
): Promise<Recording> {
  const layout = await readLayout(bytes);
  const { frames, channels, loss } = layout;
  if (loss) warning(`${name}: ${loss}`);
  if (column === undefined && channels > MOST_AVERAGED)
    throw new Error(`it has ${channels} channels; choose one with --column N`);
  const channel = column === undefined ? undefined : findColumn([], channels, column);
  return {
    part: channel !== undefined ? `channel ${channel + 1}` : channels > 1 ? `mean of ${channels} channels` : "",
    length: frames,
    channels: channel === undefined ? channels : 1,
    fs: fs ?? layout.fs,
    unit: "s",
    async *blocks() {
      const step = Math.ceil(BLOCK_SAMPLES / channels);
      const onProgress = progressOf(name);
      for (let first = 0; first < frames; first += step) {
        const block = await readFrames(bytes, layout, first, Math.min(step, frames - first), onProgress);
        yield channel === undefined ? block : sliceAlong(block, 1, channel, 1);
      }
    },
  };
}
