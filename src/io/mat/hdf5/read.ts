// Version 7.3, which is HDF5. The library runs on a thread of its own, so that no file can hang or corrupt the process.
import type { Buffer } from "node:buffer";
import { Worker } from "node:worker_threads";
import { failure } from "../../../core/errors.js";
import { maxArrayBytes, requireWithinLimit } from "../../../core/storage.js";
import { GREATEST_EXPANSION, truncated } from "../../source.js";
import { damaged } from "../values.js";
import type { Answer, Entry, Task } from "./messages.js";

/** A step that has not ended after this long never will. Large files get a second more for each 10 MB. */
const PATIENCE_MILLISECONDS = 10_000;
const BYTES_PER_MILLISECOND = 10_000;

async function ask(task: Task, buffer: ArrayBuffer): Promise<Answer> {
  const patience = PATIENCE_MILLISECONDS + task.bytes.length / BYTES_PER_MILLISECOND;
  const options = { workerData: task, transferList: [buffer], execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(new URL("./hdf5-thread.cjs", import.meta.url), options);
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      let seen = 0;
      watch = setInterval(() => {
        const now = Atomics.load(task.progress, 0);
        if (now > 0 && now === seen) reject(damaged("its HDF5 structure has no end"));
        seen = now;
      }, patience / 2);
      worker.once("message", resolve);
      worker.on("error", (cause) => reject(failure("NATIVE", `the HDF5 library failed: ${cause.message}`, { cause })));
      worker.once("exit", () => reject(damaged("its HDF5 structure is unsound")));
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}

/** The file's root group. */
export async function readHdf5(file: Buffer): Promise<Entry> {
  const bytes = new Uint8Array(file);
  const mostBytes = Math.min(maxArrayBytes.value, GREATEST_EXPANSION * file.length);
  const answer = await ask({ bytes, mostBytes, progress: new Int32Array(new SharedArrayBuffer(4)) }, bytes.buffer);
  if ("root" in answer) return answer.root;
  if ("fault" in answer) throw answer.isLimit ? failure("LIMIT", answer.fault) : damaged(answer.fault);
  if (answer.claimedBytes <= GREATEST_EXPANSION * file.length) requireWithinLimit(answer.claimedBytes);
  throw truncated("a variable");
}
