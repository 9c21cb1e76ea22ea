// Draws the response of an elliptic band-pass filter. Usage: node examples/filter-plot.mjs [FILE.svg | FILE.png]
import { ellip, freqz } from "octavo";

const Fs = 8000;
const sections = ellip.sos(6, 0.5, 70, [1000 / (Fs / 2), 2000 / (Fs / 2)]);
const path = process.argv[2] ?? "filter-response.svg";

await freqz.sos.plot(sections, 1024, Fs).save(path, { width: 760, height: 460 });
console.log(`Wrote ${path}`);
