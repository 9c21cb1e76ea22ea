// What Octavo costs a program: time to import, and memory in a loop that never yields.
import { inFreshProcess, median, reportAtMost } from "./measure.mjs";

const startUp = (program) =>
  median(Array.from({ length: 21 }, () => inFreshProcess(`${program}; console.log(performance.now())`)));
const bare = startUp("");
reportAtMost('import "octavo"', startUp('import "octavo"') - bare, "ms", 50);
console.log(
  `with a first fft, which loads its area and the addon: ${(startUp('import { fft } from "octavo"; fft([1, 2])') - bare).toFixed(0)} ms`,
);

const peak = inFreshProcess(`
  import { ones, plus } from "octavo";
  const x = ones(1e6, 1);
  for (let k = 0; k < 2000; k++) plus(x, k);
  console.log(process.resourceUsage().maxRSS / 1024)`);
reportAtMost("peak resident memory over 2000 results of 8 MB", peak, "MB", 500);
