// By default V8 frees dead arrays on a background thread. It then fights the allocating thread for malloc's lock, which
// makes a small array about three times as costly, and it frees large ones too late for the next result to reuse them.

const FLAG = "concurrent-array-buffer-sweeping";

/** V8 prints a complaint about a flag that it does not know, so later versions are left alone. */
const LAST_V8_WITH_FLAG = 13;

/** A program that makes fewer and smaller arrays than this would gain nothing. */
const LEAST_ARRAYS = 1000;
const LEAST_BYTES = 4 * 2 ** 20;

let arrays = 0;

function sweepOnOwnThread(): void {
  const userHasChosen = process.execArgv.some((option) => option.replaceAll("_", "-").includes(FLAG));
  if (userHasChosen || Number.parseInt(process.versions.v8, 10) > LAST_V8_WITH_FLAG) return;
  process.getBuiltinModule("node:v8").setFlagsFromString(`--no-${FLAG}`);
}

/** Counts a new array. Once arrays matter to the program, each thread frees its own from then on. */
export function noteAllocation(bytes: number): void {
  if (arrays >= LEAST_ARRAYS) return;
  arrays = bytes >= LEAST_BYTES ? LEAST_ARRAYS : arrays + 1;
  if (arrays === LEAST_ARRAYS) sweepOnOwnThread();
}
