// `octavo spectrum`.
import { log10, times } from "../../array/index.js";
import { columnOf } from "../../core/convert.js";
import { viewAs } from "../../core/ndarray.js";
import { readMatrix, readReal } from "../../core/read-arrays.js";
import { onWarning } from "../../core/warnings.js";
import { withSource } from "../../io/source.js";
import { line } from "../../plot/curves.js";
import { type Flags, parseFlags } from "../flags.js";
import { CSV_FLAGS, readInput, readTable, type Table, unnamed } from "../inputs.js";
import { printable, UsageError, warning } from "../messages.js";
import { requirePicture } from "../results/figure.js";
import { extensionOf, saveOutputs } from "../results/save.js";
import { aligned } from "../results/table.js";
import { fileNamed, openSource, reading, type Source } from "../sources.js";
import { columnRecording } from "./column.js";
import { estimateSpectrum, FEWEST_SAMPLES, type Peak, peaksOf, type Spectrum } from "./estimate.js";
import type { Recording } from "./recording.js";
import { soundRecording } from "./sound.js";
import { unevenSpectrum } from "./uneven.js";

const FLAGS = {
  ...CSV_FLAGS,
  column: "text",
  fs: "rate",
  above: "number",
  below: "number",
  peaks: "count",
  segment: "count",
  json: "switch",
  output: "text",
  plot: "text",
} as const;

type SpectrumFlags = Flags<typeof FLAGS>;

function checkFlags({ output, plot, segment = Infinity, above = 0, below = Infinity }: SpectrumFlags): void {
  if (plot !== undefined) requirePicture(plot);
  if (output !== undefined && /wav|mtx/.test(extensionOf(output)))
    throw new UsageError("a spectrum is written as .csv, .tsv, .json, .mat or .npy");
  if (segment < FEWEST_SAMPLES) throw new UsageError(`--segment must be at least ${FEWEST_SAMPLES}`);
  if (above >= below) throw new UsageError("--below must be higher than --above, which is 0 by default");
}

/** A single row is a signal, not one sample of many. */
const upright = (table: Table): Table =>
  table.values.shape[0] === 1 && table.names.length === 0 && table.textColumns.length === 0
    ? unnamed(viewAs(table.values, [table.values.size, 1]))
    : table;

async function analyse(source: Source, part: string | undefined, flags: SpectrumFlags): Promise<[Recording, Spectrum]> {
  const { name, format, input } = source;
  const hasColumns = format === "csv" || format === "wav";
  if (hasColumns && part !== undefined && flags.column !== undefined) throw new UsageError("the column is given twice");
  const column = flags.column ?? (hasColumns ? part : undefined);
  const { value: array, fs } = hasColumns ? {} : await readInput(source, part, flags);
  const estimate = async (recording: Recording): Promise<[Recording, Spectrum]> => [
    recording,
    recording.uneven
      ? unevenSpectrum(recording, recording.uneven.x, recording.uneven.t)
      : await estimateSpectrum(recording, flags.segment),
  ];
  return reading(name, async () => {
    if (format === "wav")
      return withSource(input, (bytes) => soundRecording(name, bytes, column, flags.fs).then(estimate));
    const table = format === "csv" ? await readTable(source, flags) : unnamed(readMatrix("the signal", array));
    return estimate(columnRecording(name, upright(table), column, flags.fs ?? fs));
  });
}

const frequencyUnit = ({ unit }: Recording) => (unit === "s" ? "Hz" : `per ${unit}`);
const rounded = (x: number, digits: number) => String(Number(x.toPrecision(digits)));

function peakTable(title: string, recording: Recording, { segment }: Spectrum, peaks: readonly Peak[]): string {
  const { length, fs, unit } = recording;
  const per = frequencyUnit(recording);
  const resolution = fs / segment;
  const rate = recording.uneven
    ? " at uneven times, by plomb"
    : unit === "sample"
      ? ""
      : ` at ${rounded(fs, 7)} ${per}`;
  const summary = `${title}: ${length} samples${rate}, resolution ${rounded(resolution, 2)} ${per}`;
  // A peak is placed to about a twentieth of the resolution.
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(resolution / 20)), 0), 100);
  const rows = peaks.map(({ frequency, power }) => [
    frequency.toFixed(decimals),
    rounded(1 / frequency, 4),
    power.toExponential(3),
    (10 * Math.log10(power / peaks[0].power)).toFixed(1),
  ]);
  const head = [`Frequency (${per})`, `Period (${unit})`, "Power density", "Relative (dB)"];
  return [summary, ...(rows.length > 0 ? aligned([head, ...rows]) : ["No peaks."])].map(printable).join("\n");
}

function draw(title: string, recording: Recording, { frequencies, power }: Spectrum, { above, below }: SpectrumFlags) {
  const low = Math.max(above ?? 0, 0);
  const high = Math.min(below ?? Infinity, recording.fs / 2);
  const first = frequencies.findIndex((f) => f >= low);
  const shown = (x: Float64Array) => x.subarray(first, frequencies.findLastIndex((f) => f <= high) + 1);
  return line(shown(frequencies), readReal("power", times(10, log10(shown(power)))), {
    title,
    xLabel: `Frequency (${frequencyUnit(recording)})`,
    yLabel: `Power density (${recording.unit === "s" ? "dB/Hz" : "dB"})`,
    xLimits: [low, high],
  });
}

export async function runSpectrum(args: string[]): Promise<void> {
  const [flags, files] = parseFlags(args, FLAGS);
  if (files.length !== 1) throw new UsageError("spectrum takes one file; octavo help spectrum shows the usage");
  checkFlags(flags);
  onWarning(({ message }) => warning(message));
  const { path, part } = fileNamed(files[0]) ?? { path: files[0] };
  const source = await openSource(path);
  const [recording, spectrum] = await analyse(source, part, flags);

  const { above = 0, below = Infinity, peaks: count = 10 } = flags;
  if (above >= recording.fs / 2)
    throw new Error(
      `${source.name} has no frequencies above ${recording.fs / 2} ${frequencyUnit(recording)}; --fs sets its rate`,
    );
  const peaks = peaksOf(spectrum)
    .filter(({ frequency }) => frequency > above && frequency < below)
    .slice(0, count);
  const title = [source.name.replace(/.*\//, ""), recording.part].filter(Boolean).join(", ");
  if (flags.output !== undefined)
    await saveOutputs(flags.output, [
      ["frequency", columnOf(spectrum.frequencies)],
      ["power", columnOf(spectrum.power)],
    ]);
  if (flags.plot !== undefined) await draw(title, recording, spectrum, flags).save(flags.plot);
  console.log(flags.json ? JSON.stringify({ peaks }) : peakTable(title, recording, spectrum, peaks));
}
