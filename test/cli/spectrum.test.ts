import assert from "node:assert/strict";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { horzcat, transpose, trapz } from "octavo";
import { readCsv, writeWav } from "octavo/io";
import { describe, test } from "vitest";
import { assertRefused, json, node, octavo, path, printed } from "./support.js";

const tone = (count, cycles, amplitude = 1) =>
  Float64Array.from({ length: count }, (_, k) => amplitude * Math.sin(2 * Math.PI * cycles * k + 1));

const csv = (head, ...columns) =>
  [head, ...Array.from(columns[0], (_, k) => columns.map((x) => x[k]).join())].join("\n");

function assertPeaks({ peaks }, expected, tolerance) {
  assert.equal(peaks.length, expected.length, JSON.stringify(peaks));
  for (const [k, { frequency }] of peaks.entries())
    assert.ok(Math.abs(frequency - expected[k]) < tolerance, `${frequency} for ${expected[k]}`);
}

const left = tone(200_000, 440.37 / 8000, 0.5);
const right = tone(200_000, 1234.5 / 8000, 0.05);
await writeWav(path("tones.wav"), horzcat(transpose(left), transpose(right)), 8000);

describe("octavo spectrum", { concurrent: true }, () => {
  test("places tones between bins, and lists no side lobes", async () => {
    const result = await json(["spectrum", "tones.wav"]);
    assertPeaks(result, [440.37, 1234.5], 0.005);
    assert.ok(Math.abs(result.peaks[0].power / result.peaks[1].power - 100) < 1);
    assert.deepEqual(Object.keys(result.peaks[0]), ["frequency", "power"]);
    assertPeaks(await json(["spectrum", "tones.wav", "--above", "500"]), [1234.5], 0.005);
    assertPeaks(await json(["spectrum", "tones.wav:2", "--fs", "16000"]), [2469], 0.01);
  });

  test("writes a density whose integral is the variance, a plot and a table", async () => {
    const table = await printed(["spectrum", "tones.wav", "--column", "1", "-o", "psd.csv", "--plot", "psd.svg"]);
    assert.match(table, /Frequency \(Hz\).*\n +440\.37 /);
    const { values, names } = await readCsv(path("psd.csv"));
    assert.deepEqual(names, ["frequency", "power"]);
    const [rows] = values.shape;
    assert.ok(Math.abs(trapz(values.data.subarray(0, rows), values.data.subarray(rows)).data[0] - 0.125) < 1e-6);
    assert.match(readFileSync(path("psd.svg"), "utf8"), /Frequency \(Hz\)/);
  });

  test("takes the rate from a time column, and never its values for the signal", async () => {
    const x = tone(300, 1 / 11).map((value, k) => value + 50 + 0.1 * k);
    const first = async (input) => json(["spectrum", "-", "--peaks", "1"], { input });
    assertPeaks(
      await first(
        csv(
          "YEAR,count",
          x.map((_, k) => 1700 + k),
          x,
        ),
      ),
      [1 / 11],
      2e-5,
    );
    const times = Array.from(x, (_, k) => (k / 0.36).toFixed(0));
    assertPeaks(
      await first(
        csv(
          ",time_ms,T",
          x.map((_, k) => k),
          times,
          x,
        ),
      ),
      [360 / 11],
      0.03,
    );
    assertPeaks(
      await first(
        csv(
          "# no header",
          x.map((_, k) => k / 50),
          x,
        ),
      ),
      [50 / 11],
      1e-3,
    );
    const gapped = Array.from(x, (_, k) => (k % 100 === 0 ? "" : k / 4));
    assertPeaks(await first(csv("t,level", gapped, x)), [4 / 11], 1e-4);
    assertPeaks(await first(x.join()), [1 / 11], 2e-5);
  });

  test("bridges empty cells, and says so", async () => {
    const x = Array.from(tone(400, 0.02), (value, k) => (k % 50 === 0 ? "" : value));
    const input = csv(
      "index,level",
      x.map((_, k) => k),
      x,
    );
    const { stdout, stderr } = await octavo(["spectrum", "-", "--json", "--peaks=1"], { input });
    assert.match(stderr, /^warning: .*"level" lacks 7 of its 399 values, which are interpolated\n$/);
    assertPeaks(JSON.parse(stdout), [0.02], 2e-5);
  });

  test("counts a spreadsheet's day numbers as days, unless they are named as text", async () => {
    const x = tone(64, 0.25);
    const input = csv(
      "date,level",
      x.map((_, k) => 45292 + 7 * k),
      x,
    );
    const { stdout, stderr } = await octavo(["spectrum", "-"], { input });
    assert.match(stderr, /^warning: .*spreadsheet's dates.*--text-columns/);
    assert.match(stdout, /Period \(day\).*\n +0\.0357 +28 /);
    assertPeaks(await json(["spectrum", "-", "--peaks=1", "--text-columns=1"], { input }), [0.25], 1e-3);
  });

  test("a constant has no peaks, and the Nyquist frequency may be one", async () => {
    assertPeaks(await json(["spectrum", "-"], { input: "0.1\n".repeat(100) }), [], 0);
    assertPeaks(await json(["spectrum", "-", "--peaks=1"], { input: "1\n-1\n".repeat(50) }), [0.5], 1e-4);
  });

  test("a WAV that would take 400 MB as an array stays under 200 MB", async () => {
    const dataBytes = 100e6;
    await writeWav(path("long.wav"), [0, 0], 48000, { format: "int16" });
    const header = readFileSync(path("long.wav")).subarray(0, 44);
    header.writeUInt32LE(36 + dataBytes, 4);
    header.writeUInt32LE(dataBytes, 40);
    writeFileSync(path("long.wav"), header);
    truncateSync(path("long.wav"), 44 + dataBytes);
    writeFileSync(path("peak.cjs"), 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));');
    const { stdout, stderr } = await octavo(["spectrum", "long.wav"], { env: { NODE_OPTIONS: "-r ./peak.cjs" } });
    assert.match(stdout, /50000000 samples/);
    assert.ok(Number(stderr) < 200e3, stderr);
  });

  test("bad files get one line", async () => {
    writeFileSync(path("broken.wav"), "not a sound");
    writeFileSync(path("names.csv"), "name,x\nann,1\nbob,2\n");
    await assertRefused(["spectrum", "absent.wav"], 1, /absent.wav.*no such file/);
    await assertRefused(["spectrum", "broken.wav"], 1, /broken.wav: not a WAV file/);
    await assertRefused(["spectrum", "names.csv", "--column", "name"], 1, /column "name" holds text/);
    await assertRefused(["spectrum", "names.csv"], 1, /8 samples or more/);
    await assertRefused(["spectrum", "tones.wav", "--fs", "0"], 2, /a positive number for --fs/);
  });

  test("npm start gives a tour, or runs the command where the user stood", async () => {
    const script = fileURLToPath(new URL("../../scripts/start.mjs", import.meta.url));
    const tour = await node([script]);
    assert.deepEqual([tour.status, tour.stderr], [0, ""]);
    assert.match(tour.stdout, /noisy.wav: .*\n.*\n +50\.0.*clean.wav: .*\n.*\n +440\.0/s);
    const env = { npm_lifecycle_event: "start", INIT_CWD: path("..") };
    const relative = `${path().split("/").at(-1)}/tones.wav`;
    assert.match((await node([script, "spectrum", relative], { env })).stdout, /440\.37/);
  });
});
