import { test } from "node:test";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { fft, fftw, ifft } from "octavo";
import { assertClose } from "../support/assertions.mjs";
import { noise } from "../support/signals.mjs";

if (isMainThread) {
  test("threads plan, evict and forget wisdom at the same time", async () => {
    const finished = (first) =>
      new Promise((resolve, reject) => {
        new Worker(new URL(import.meta.url), { workerData: first }).on("error", reject).on("exit", resolve);
      });
    await Promise.all([1, 40, 80].map(finished));
  });
} else {
  for (let n = workerData; n < workerData + 150; n++) {
    const x = noise(n % 50 === 0 ? 65536 : n);
    assertClose(ifft(fft(x)), x);
    if (n % 70 === 0) fftw("dwisdom", "");
  }
}
