// What a child of the sweep tells its parent, on descriptor 3.
import { writeSync } from "node:fs";

/** The sweeps cap each array at 4 MiB, and no call needs as many as this holds. */
const MOST_GROWTH_MEGABYTES = 150;

const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);

export const report = (message) => writeSync(3, `${JSON.stringify(message)}\n`);

/** Announces a call, and reports the fault that `makeCall` returns, or memory that it took in spite of the cap. */
export function attempt(position, text, makeCall) {
  report({ position, text });
  const peak = peakMegabytes();
  const fault = makeCall();
  if (fault) report({ fault });
  const growth = peakMegabytes() - peak;
  if (growth <= MOST_GROWTH_MEGABYTES) return;
  // The raised peak would hide the next such call, so another process takes over.
  report({ fault: `took ${growth} MB`, retired: true });
  process.exit();
}
