// Drawing takes tenths of a second, so it happens off the caller's thread.
import type { Piscina } from "piscina";
import { failure } from "../core/errors.js";
import { startThreads } from "../core/threads.js";
import { usableCores } from "../native/cpu-quota.js";
import type { Drawing } from "./render/thread.js";

/** Each holds a copy of the chart library. */
const MOST_THREADS = 2;

let threads: Promise<Piscina> | undefined;

export async function draw<Picture extends string | Uint8Array>(drawing: Drawing): Promise<Picture> {
  threads ??= startThreads("drawing-thread", Math.min(usableCores(), MOST_THREADS));
  try {
    return await (await threads).run(drawing);
  } catch (cause) {
    throw failure("NATIVE", `could not draw the figure: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}
