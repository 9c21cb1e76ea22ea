// What all readers and writers share.
import assert from "node:assert/strict";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { gzipSync } from "node:zlib";
import { onWarning, setLimits, sparse } from "octavo";
import * as io from "octavo/io";
import { test } from "vitest";
import { Mutator, RUNS } from "../support/mutations.js";
import { scratchFolder } from "../support/scratch.mjs";

const path = scratchFolder();
const READERS = ["readCsv", "readWav", "readMat", "readNpy", "readMatrixMarket"];

test("a missing file, a folder and a wrong argument get coded errors", async () => {
  for (const name of READERS) {
    await assert.rejects(io[name](path("none")), {
      code: "ERR_OCTAVO_IO",
      message: new RegExp(`^${name}: cannot read .*no such file`),
    });
    await assert.rejects(io[name](path()), { code: "ERR_OCTAVO_IO" });
    await assert.rejects(io[name](42), { code: "ERR_OCTAVO_ARGUMENT" });
  }
  await assert.rejects(io.writeNpy(path("none/x.npy"), 1), {
    code: "ERR_OCTAVO_IO",
    message: /^writeNpy: cannot write/,
  });
});

test("a failed write leaves the old file and nothing else", async () => {
  mkdirSync(path("kept"));
  writeFileSync(path("kept/x.csv"), "old");
  const previous = setLimits({ maxArrayBytes: 100 });
  await assert.rejects(io.writeCsv(path("kept/x.csv"), new Float64Array(10), { names: ["x"] }), {
    code: "ERR_OCTAVO_LIMIT",
  });
  setLimits(previous);
  assert.deepEqual([readdirSync(path("kept")), readFileSync(path("kept/x.csv"), "utf8")], [["x.csv"], "old"]);
});

test("a write follows a link and keeps the permissions", async () => {
  writeFileSync(path("real.csv"), "old");
  chmodSync(path("real.csv"), 0o600);
  symlinkSync(path("real.csv"), path("link.csv"));
  await io.writeCsv(path("link.csv"), [1, 2]);
  assert.ok(lstatSync(path("link.csv")).isSymbolicLink());
  assert.deepEqual(
    [readFileSync(path("real.csv"), "utf8"), statSync(path("real.csv")).mode & 0o777],
    ["1\n2\n", 0o600],
  );
});

test("gzip that expands past the limit is refused", async () => {
  const previous = setLimits({ maxArrayBytes: 2 ** 22 });
  await assert.rejects(io.readCsv(gzipSync(`1,2\n3,4\n${" ".repeat(2 ** 23)}`)), { code: "ERR_OCTAVO_LIMIT" });
  setLimits(previous);
});

test("a damaged file is read or refused with a code", async () => {
  const S = sparse([
    [1, 0],
    [{ re: 2, im: 3 }, 4],
  ]);
  const writers = {
    readCsv: (file) =>
      io.writeCsv(
        file,
        [
          [1.5, 2],
          [3, 4e9],
          [5, NaN],
        ],
        { names: ["a b", "c"] },
      ),
    readWav: (file) =>
      io.writeWav(
        file,
        [
          [0.5, 0.1, 0],
          [0, 0.2, 1],
        ],
        8000,
      ),
    readMat: (file) => io.writeMat(file, { S, s: { t: "é", c: ["a", [1, 2]] } }, { compress: false }),
    readNpy: (file) =>
      io.writeNpy(file, [
        [1, 2],
        [3, 4],
      ]),
    readMatrixMarket: (file) => io.writeMatrixMarket(file, S),
  };
  const limits = setLimits({ maxArrayBytes: 2 ** 24 });
  const handler = onWarning(() => {});
  const mutator = new Mutator();
  const words = [
    ...'",;\t \n\r|#%-.()',
    ..."0 -1 0.5 1,5 1.234 1e999 2147483648 99999999999999999999 nan sep=é array hermitian".split(" "),
  ];
  for (const [name, write] of Object.entries(writers)) {
    await write(path("sample"));
    const original = readFileSync(path("sample"));
    for (let run = 0; run < RUNS; run++) {
      const asText = /Csv|Npy|Market/.test(name) && run % 2 === 0;
      const bytes = asText
        ? Buffer.from(mutator.text(original.toString("latin1"), words), "latin1")
        : mutator.bytes(original);
      await io[name](bytes).catch((error) =>
        assert.match(error.code, /^ERR_OCTAVO_(FORMAT|LIMIT)$/, `${error.stack}\n${bytes.toString("hex")}`),
      );
    }
  }
  setLimits(limits);
  onWarning(handler);
});
