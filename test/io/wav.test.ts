import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { array, ndarray, onWarning } from "octavo";
import { readWav, writeWav } from "octavo/io";
import { test } from "vitest";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();

/** A mono file at 8000 Hz around the given sample bytes. */
function wavFile({ id = "RIFF", coding = 1, width, data, claimed = data.length }) {
  const number = (value, bytes) => {
    const field = Buffer.alloc(bytes);
    field[id === "RIFX" ? "writeUIntBE" : "writeUIntLE"](value, 0, bytes);
    return field;
  };
  const format = [
    number(coding, 2),
    number(1, 2),
    number(8000, 4),
    number(8000 * width, 4),
    number(width, 2),
    number(8 * width, 2),
  ];
  const sizes = id === "RF64" ? ["ds64", number(28, 4), Buffer.alloc(8), number(claimed, 4), Buffer.alloc(16)] : [];
  const parts = [id, number(0, 4), "WAVE", ...sizes, "odd ", number(1, 4), "x\0", "fmt ", number(16, 4), ...format];
  return Buffer.concat(
    [...parts, "data", number(id === "RF64" ? 0xffffffff : claimed, 4), data].map((part) => Buffer.from(part)),
  );
}

const samplesOf = async (description) => [...(await readWav(wavFile(description))).samples];

test("readWav scales each coding to [-1, 1)", async () => {
  assert.deepEqual(await samplesOf({ width: 1, data: [0, 128, 192] }), [-1, 0, 0.5]);
  assert.deepEqual(await samplesOf({ width: 2, data: [0, 0x80, 0, 0x40] }), [-1, 0.5]);
  assert.deepEqual(await samplesOf({ id: "RIFX", width: 3, data: [0xc0, 0, 0, 0, 0, 1] }), [-0.5, 2 ** -23]);
  assert.deepEqual(await samplesOf({ id: "RIFX", coding: 3, width: 4, data: [0x3f, 0xc0, 0, 0] }), [1.5]);
  assert.deepEqual(await samplesOf({ id: "RF64", width: 2, data: [0, 0x40, 9, 9], claimed: 2 }), [0.5]);
  assert.deepEqual(await samplesOf({ coding: 7, width: 1, data: [0xff, 0x80, 0x00] }), [
    0,
    32124 / 32768,
    -32124 / 32768,
  ]);
  assert.deepEqual(await samplesOf({ coding: 6, width: 1, data: [0xd5, 0x2a] }), [8 / 32768, -32256 / 32768]);
});

test("readWav refuses what it cannot trust", async () => {
  const refused = (bytes, message) => assert.rejects(readWav(bytes), { code: "ERR_OCTAVO_FORMAT", message });
  await refused(wavFile({ width: 2, data: [], claimed: 1000 }), /^readWav: the file ends before/);
  await refused(wavFile({ coding: 0x55, width: 1, data: [0] }), /0x55 is not supported/);
  await refused(wavFile({ width: 0, data: [0] }), /not sound/);
  await refused(Buffer.from("time,level\n1,2\n"), /not a WAV file/);
});

test("writeWav picks the smallest format that loses nothing", async () => {
  for (const [last, width] of [
    [2 ** -15, 2],
    [2 ** -23, 3],
    [1.5, 4],
    [0.5 + 2 ** -31, 4],
    [0.1, 8],
  ]) {
    const samples = array([
      [-1, 0.25, 0],
      [0.5, 0, 0],
      [0, -0.5, last],
    ]);
    await writeWav(path("a.wav"), samples, 44100);
    assert.deepEqual(await readWav(path("a.wav")), { samples, fs: 44100 });
    assert.equal(readFileSync(path("a.wav")).readUInt16LE(34), 8 * width);
  }
});

test("a long recording survives, with progress reported", async () => {
  const wav = {
    samples: ndarray(
      Float64Array.from({ length: 400_000 }, (_, k) => Math.sin(k)),
      [200_000, 2],
    ),
    fs: 48000,
  };
  await writeWav(path("long.wav"), wav);
  const progress = [];
  assert.deepEqual(await readWav(path("long.wav"), { onProgress: (done, total) => progress.push(done / total) }), wav);
  assert.ok(progress.length > 1 && progress.at(-1) === 1);
});

test("an integer format clips with a warning and refuses NaN", async () => {
  const warnings = [];
  const previous = onWarning(({ message }) => warnings.push(message));
  await writeWav(path("b.wav"), [2, -2, 0.5], 8000, { format: "uint8" });
  onWarning(previous);
  assert.deepEqual([...(await readWav(path("b.wav"))).samples], [127 / 128, -1, 0.5]);
  assert.match(warnings.join(), /^writeWav: 2 samples/);
  await assert.rejects(writeWav(path("b.wav"), [NaN], 8000, { format: "int16" }), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("a recording whose size was never filled in is read to its end", async () => {
  const unfinished = await readWav(wavFile({ width: 1, data: Buffer.alloc(20, 192), claimed: 0 }));
  assert.deepEqual([...unfinished.samples.data], Array(20).fill(0.5));
  const empty = await readWav(wavFile({ width: 1, data: Buffer.from("LIST\x04\0\0\0INFO"), claimed: 0 }));
  assert.equal(empty.samples.size, 0);
});

test("a pipe's placeholder is read to the end, and a file that is cut short gives its whole frames", async () => {
  const warnings = [];
  const previous = onWarning(({ message }) => warnings.push(message));
  for (const claimed of [2 ** 31, 2 ** 31 - 1, 0x7ffff000, 0x7fff0000, 2 ** 32 - 1, 2 ** 32 - 37, 1000]) {
    const { samples } = await readWav(
      Buffer.concat([wavFile({ width: 2, data: [0, 64, 0, 32], claimed }), Buffer.of(1)]),
    );
    assert.deepEqual([...samples.data], [0.5, 0.25]);
  }
  onWarning(previous);
  assert.deepEqual(warnings, ["readWav: the file is cut short: it holds 2 of its 500 frames"]);
});
