import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import fc from "fast-check";
import * as o from "octavo";
import {
  createFftFilter,
  createFilter,
  createResampler,
  createSosFilter,
  createSpectrogram,
  createWelch,
} from "octavo/stream";
import { test } from "vitest";
import { assertClose, assertRefused, warningsOf } from "../support/assertions.js";
import { noise } from "../support/signals.js";

const rowsOf = (x, first, count) => o.index(x, { from: first + 1, to: first + count }, ":");
const columnsOf = (x) => Array.from({ length: x.shape[1] }, (_, k) => o.index(x, ":", k + 1));

function cut(x, lengths) {
  let first = 0;
  return [...lengths, Infinity].map((length) => {
    const count = Math.min(length, x.shape[0] - first);
    first += count;
    return rowsOf(x, first - count, count);
  });
}

/** Spoils each block after use, as a caller who reuses a buffer does. */
function outputsOf(processor, blocks) {
  const outputs = blocks.map((block) => {
    const output = processor.process(block);
    block.data.fill(NaN);
    return output;
  });
  return [...outputs, processor.flush()];
}

const joined = (dim, parts) => o.cat(dim, ...parts.filter((part) => part.size > 0));

function assertSame(actual, expected) {
  assert.deepEqual([actual.shape, actual.dtype], [expected.shape, expected.dtype]);
  assertClose(actual, expected, expected.data instanceof Float32Array ? 2e-5 : 1e-11);
}

/** Checks a property of signals of every dtype, cut anywhere. */
function forAllCuts(least, settings, check) {
  const signal = fc.record({
    samples: fc.integer({ min: least, max: 600 }),
    channels: fc.integer({ min: 1, max: 3 }),
    dtype: fc.constantFrom("float64", "float32", "complex128", "complex64"),
    lengths: fc.array(fc.oneof(fc.nat(2), fc.nat(150)), { maxLength: 20, size: "max" }),
  });
  const property = fc.property(signal, settings, ({ samples, channels, dtype, lengths }, setting) => {
    const x = o.plus(noise(samples, channels, samples, dtype), 3);
    check(x, cut(x, lengths), { channels }, setting);
  });
  fc.assert(property, { seed: 9, numRuns: 120 });
}

const taps = fc
  .tuple(fc.constantFrom(1, 2, 7, 30, 400), fc.constantFrom("float64", "complex128"))
  .map(([length, dtype]) => noise(length, 1, 5, dtype));

test("createFilter equals filter", () => {
  const settings = fc.tuple(taps, fc.constantFrom(1, [2], [2, -1, 0.5]), fc.boolean());
  forAllCuts(2, settings, (x, blocks, options, [b, a, hasState]) => {
    const si = hasState ? noise(Math.max(b.size, o.array(a).size) - 1, options.channels) : [];
    assertSame(joined(1, outputsOf(createFilter(b, a, si, options), blocks)), o.filter(b, a, x, si));
  });
});

test("createSosFilter equals sosfilt", () => {
  forAllCuts(2, fc.integer({ min: 1, max: 12 }), (x, blocks, options, order) => {
    const sos = o.butter.sos(order, 0.2);
    assertSame(joined(1, outputsOf(createSosFilter(sos, options), blocks)), o.sosfilt(sos, x));
  });
});

test("createFftFilter equals fftfilt", () => {
  forAllCuts(2, taps, (x, blocks, options, b) => {
    assertSame(joined(1, outputsOf(createFftFilter(b, options), blocks)), o.fftfilt(b, x));
  });
});

test("createResampler equals resample", () => {
  const factor = fc.constantFrom(1, 2, 3, 4, 7, 25);
  forAllCuts(2, fc.tuple(factor, factor, fc.option(taps, { freq: 2 })), (x, blocks, options, [p, q, h]) => {
    assertSame(joined(1, outputsOf(createResampler(p, q, h, options), blocks)), o.resample(x, p, q, h));
  });
});

test("createSpectrogram equals specgram", () => {
  const settings = fc.constantFrom([32], [33, 100, 20, 19], [16, 8000, o.hamming(16), -40], [64, [], [], 0]);
  forAllCuts(64, settings, (x, blocks, options, args) => {
    const outputs = outputsOf(createSpectrogram(...args, options), blocks);
    const [S, t] = [0, 2].map((k) =>
      joined(
        2,
        outputs.map((output) => output[k]),
      ),
    );
    const expected = columnsOf(x).map((column) => o.specgram(column, ...args));
    assertSame(S, o.cat(3, ...expected.map(([page]) => page)));
    assertSame(outputs[0][1], expected[0][1]);
    assertSame(t, expected[0][2]);
  });
});

test("createWelch equals pwelch, even for a signal shorter than the window", () => {
  const settings = fc.tuple(
    fc.constantFrom([32], [21, 0.9, 40, 360], [o.hanning(100), 0], [16, 0.5, 17]),
    fc.constantFrom([], [], ["long-mean"], ["none"], ["short"], ["linear"]),
    fc.constantFrom([], ["half"], ["whole"], ["shift"]),
  );
  forAllCuts(2, settings, (x, blocks, options, parts) => {
    warningsOf(() => {
      const [Pxx, f] = outputsOf(createWelch(...parts.flat(), options), blocks).at(-1);
      const expected = columnsOf(x).map((column) => o.pwelch(column, ...parts.flat()));
      assertSame(Pxx, o.horzcat(...expected.map(([density]) => density)));
      assertSame(f, expected[0][1]);
    });
  });
});

test("every bin of a Welch estimate stays accurate beside a large offset or a transient", () => {
  const transient = noise(200000);
  transient.data.fill(1e6, 0, 40);
  for (const [x, tolerance] of [
    [o.plus(noise(200000), 1e8), 1e-6],
    [transient, 1e-10],
  ]) {
    const [Pxx] = outputsOf(createWelch(32), cut(x, [1, 1, 38, ...Array(199).fill(1000)])).at(-1);
    assertClose(o.rdivide(Pxx, o.pwelch(x, 32)[0]), o.ones(17, 1), tolerance);
  }
});

test("an estimate may be taken at any time", () => {
  const x = o.plus(noise(1000), 5);
  const welch = createWelch(64);
  assertRefused(() => welch.estimate(), "SHAPE", /^welch\.estimate: expected at least one sample/);
  welch.process(rowsOf(x, 0, 10));
  assert.match(warningsOf(() => welch.estimate())[0].message, /^welch\.estimate: .*padded/);
  welch.process(rowsOf(x, 10, 290));
  assertSame(welch.estimate()[0], o.pwelch(rowsOf(x, 0, 300), 64)[0]);
  welch.process(rowsOf(x, 300, 700));
  assertSame(welch.flush()[0], o.pwelch(x, 64)[0]);
});

test("a NaN reaches as far as it does in one call", () => {
  const x = noise(3000);
  x.data[1234] = NaN;
  const run = (processor) => outputsOf(processor, cut(x, [1000, 235, 1, 700]));
  assertSame(joined(1, run(createFftFilter(noise(300)))), o.fftfilt(noise(300), x));
  assertSame(joined(1, run(createResampler(3, 2))), o.resample(x, 3, 2));
  assertSame(run(createWelch(64)).at(-1)[0], o.pwelch(x, 64)[0]);
});

test("long blocks take the fast paths and agree too", () => {
  const x = noise(400000, 2);
  const run = (processor) => joined(1, outputsOf(processor, cut(x, [150001, 1, 65536])));
  assertSame(run(createFftFilter(noise(2000), { channels: 2 })), o.fftfilt(noise(2000), x));
  assertSame(run(createResampler(160, 147, { channels: 2 })), o.resample(x, 160, 147));
});

test("flush and reset start again, from the initial state", () => {
  const si = Float64Array.of(2);
  const filter = createFilter(1, [1, -0.5], si);
  si[0] = 100;
  for (const restart of ["flush", "reset", "flush"]) {
    assertClose(filter.process([1, 0]), [3, 1.5]);
    assertClose(filter.process(0), [0.75]);
    filter[restart]();
  }
  assert.equal(filter.process(Float32Array.of(1)).dtype, "float32");
  assert.deepEqual(createResampler(2, 3, { channels: 2 }).flush().shape, [0, 2]);
});

test("a refused block is named and loses nothing", () => {
  const filter = createFilter(1, [1, -0.5]);
  filter.process([1]);
  assertRefused(() => filter.process(o.ones(3, 2)), "SHAPE", /^filter\.process: .*channels/);
  assertRefused(() => filter.process("1"), "ARGUMENT", /^filter\.process: /);
  assertRefused(() => filter.process({ re: 1, im: 1 }), "ARGUMENT", /complex block after real/);
  assertRefused(() => filter.process(Buffer.alloc(8)), "ARGUMENT", /Buffer/);
  assertClose(filter.process([0]), [0.5]);
});

test("bad settings are refused at once", () => {
  assertRefused(() => createFilter(1, [0, 1]), "ARGUMENT", /^createFilter: /);
  assertRefused(() => createFilter(1, [1, 1], [1, 2, 3]), "SHAPE", /si/);
  assertRefused(() => createFftFilter([1], { channel: 2 }), "ARGUMENT", /channels/);
  assertRefused(() => createResampler(1, 2, { channels: 0 }), "ARGUMENT", /channels/);
  assertRefused(() => createWelch(), "ARGUMENT", /window/);
  assertRefused(() => createWelch(64, "cross", { channels: 1 }), "ARGUMENT", /two signals/);
  assertRefused(() => createWelch(64, 0.5, 1e12), "LIMIT");
});

test("processors chain in stream.pipeline", async () => {
  const x = noise(5000, 2);
  const sos = o.butter.sos(4, 0.3);
  const options = { channels: 2 };
  const results = [];
  await pipeline(
    Readable.from(cut(x, [1, 0, 1, 700, 2000])),
    createSosFilter(sos, options).toStream(),
    createResampler(2, 3, options).toStream(),
    createWelch(128, options).toStream(),
    async (estimates) => {
      for await (const estimate of estimates) results.push(estimate);
    },
  );
  const expected = columnsOf(o.resample(o.sosfilt(sos, x), 2, 3)).map((column) => o.pwelch(column, 128)[0]);
  assert.equal(results.length, 1);
  assertSame(results[0][0], o.horzcat(...expected));
});

test("a bad block rejects the pipeline", async () => {
  const done = pipeline(Readable.from([[1], "two"]), createFilter(1, 1).toStream(), (blocks) => blocks.toArray());
  await assert.rejects(done, { code: "ERR_OCTAVO_ARGUMENT", message: /^filter\.process: / });
});
