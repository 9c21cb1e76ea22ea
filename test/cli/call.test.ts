import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { butter, filter, randn, rng, sosfilt, sparse } from "octavo";
import { readMat, readMatrixMarket, readNpy, readWav, writeMat, writeMatrixMarket, writeWav } from "octavo/io";
import { describe, test } from "vitest";
import { assertRefused, COMMAND, json, ON_TERMINAL, octavo, path, printed } from "./support.js";

rng(1);
const sound = randn(2000, 2);
await writeWav(path("in.wav"), sound, 8000);
await writeMat(path("two.mat"), {
  A: [
    [2, 0],
    [0, 4],
  ],
  setup: { gain: 3 },
});
await writeMatrixMarket(path("S.mtx"), sparse([1, 2, 1], [1, 2, 2], [4, 5, 6], 2, 2));
writeFileSync(path("table.csv"), "city,x,y\nOslo,1,10\nRome,2,20\n");

describe("octavo FUNCTION", { concurrent: true }, () => {
  test("a pipe gets CSV with every digit, which another call reads", async () => {
    const input = await printed(["rdivide", "[1 -2; 1i 4]", "3"]);
    assert.deepEqual(await json(["real", "-"], { input }), [
      [1 / 3, -2 / 3],
      [0, 4 / 3],
    ]);
    assert.equal(await printed(["mldivide", "two.mat:A", "-"], { input: "2,2\n" }), "1\n0.5\n");
  });

  test("several outputs are named", async () => {
    assert.equal(await printed(["sort.all", "[3 1]"]), "sorted,indices\n1,2\n3,1\n");
    assert.equal(await printed(["lu", "[2 1; 0 4]"]), "# L 2x2\n1,0\n0,1\n\n# U 2x2\n2,1\n0,4\n");
    assert.deepEqual(await json(["max.all", "[1 Inf]"]), { values: "Infinity", indices: 2 });
    assert.deepEqual(await json(["diag", "lu([2 1; 0 4]).U"]), [2, 4]);
    assert.deepEqual(await json(["sort.all", "[3 1]", "--pick", "indices"]), [2, 1]);
  });

  test("a terminal gets tables", async () => {
    assert.equal(
      await printed(["lu", "[2 1; 0 1/3]"], ON_TERMINAL),
      "L =\n  1  0\n  0  1\nU =\n  2        1\n  0  0.33333\n",
    );
    const lines = (await printed(["ones", "1000", "1000"], ON_TERMINAL)).trimEnd().split("\n");
    assert.ok(lines.length < 50 && lines.every((line) => line.length <= 80));
    assert.match(lines.at(-1), /1000x1000/);
  });

  test("columns, variables and functions as arguments", async () => {
    assert.deepEqual(await json(["bsxfun", "@times", "table.csv:Y,2", "two.mat:setup.gain"]), [
      [30, 3],
      [60, 6],
    ]);
    assert.deepEqual(await json(["dot", "-:a", "-:b"], { input: "a;b\n1,5;2\n1;3\n" }), 6);
  });

  test("a filtered WAV keeps its rate and every digit", async () => {
    await printed(["sosfilt", "butter.sos(4, 0.2)", "in.wav", "-o", "out.wav"]);
    assert.deepEqual(await readWav(path("out.wav")), { samples: sosfilt(butter.sos(4, 0.2), sound), fs: 8000 });
    await printed(["filter", "butter(2, 0.1)", "-", "-o", "fast.wav", "--fs=16000"], {
      input: readFileSync(path("in.wav")),
    });
    assert.deepEqual(await readWav(path("fast.wav")), { samples: filter(...butter(2, 0.1), sound), fs: 16000 });
    const { stderr } = await octavo(["downsample", "in.wav", "2", "-o", "half.wav"]);
    assert.match(stderr, /^warning: half.wav keeps the input's rate/);
  });

  test("-o goes by the extension", async () => {
    await printed(["lu", "[2 1; 0 4]", "-o", "lu.mat"]);
    assert.deepEqual((await readMat(path("lu.mat"))).U.toArray(), [
      [2, 1],
      [0, 4],
    ]);
    const { stderr } = await octavo(["lu", "[2 1; 4 4]", "-o", "L.npy"]);
    assert.match(stderr, /holds L but not U/);
    assert.deepEqual((await readNpy(path("L.npy"))).shape, [2, 2]);
    await printed(["lu", "[2 1; 0 4]", "-o", "lu.json"]);
    assert.equal(await printed(["det", "lu.json:U"]), "8\n");
  });

  test("sparse results stay sparse", async () => {
    assert.equal(await printed(["sparse", "S.mtx"]), "row,column,value\n1,1,4\n1,2,6\n2,2,5\n");
    await printed(["speye", "100000", "-o", "I.mtx.gz"]);
    assert.equal((await readMatrixMarket(path("I.mtx.gz"))).rowIndices.length, 100000);
  });

  test("--plot uses a function's own plot, or else draws its result", async () => {
    const drawn = async (file, ...args) => {
      assert.equal(await printed([...args, "--plot", file]), "");
      return readFileSync(path(file), "utf8");
    };
    assert.match(await drawn("a.svg", "freqz", "butter(4, 0.2)"), /Phase/);
    assert.match(await drawn("b.svg", "cumsum", "in.wav"), /Time \(s\)/);
    assert.match(await drawn("c.svg", "sparse", "S.mtx"), /<image/);
  });

  test("--seed repeats random numbers, and warnings are plain lines", async () => {
    rng(7);
    assert.equal(await json(["randn", "--seed", "7"]), randn());
    const { status, stderr } = await octavo(["inv", "[1 2; 2 4]"]);
    assert.equal(status, 0);
    assert.match(stderr, /^warning: inv: .*singular.*\n$/);
  });

  for (const [args, status, pattern] of [
    [["eigg", "1"], 2, /did you mean eig or eigs\?/],
    [["eig.constructor", "1"], 2, /unknown function/],
    [["abs", "@__proto__"], 2, /unknown function/],
    [["abs", "data2fun([1 2], [1 2], file, made)"], 2, /data2fun is for programs/],
    [["det", "1", "2"], 2, /too many arguments for det\(A\)/],
    [["det", "[1 2; 3]"], 2, /2 elements in row 1 and 1 in row 2/],
    [["det", "1", "-o", "x.xlsx"], 2, /for -o/],
    [["ones", "9", "1", "-o", "silent.wav"], 2, /--fs/],
    [["chol", "[1 2; 2 1]"], 1, /^chol: expected a positive definite/],
    [["specgram", "in.wav"], 1, /expected a vector.*in.wav:1 takes the first column/],
    [["mean", "absent.csv"], 1, /cannot read "absent.csv"/],
    [["mean", "table.csv"], 1, /column "city" holds text.*x, y/],
    [["det", "two.mat:constructor"], 1, /it has A, setup/],
  ]) {
    test(`refuses ${args.join(" ")}`, async () => {
      await assertRefused(args, status, pattern);
      assert.ok(!existsSync(path("made.mjs")) && !existsSync(path("silent.wav")));
    });
  }

  test("an empty list is one empty result", async () => {
    assert.deepEqual(await json(["pwelch", "[]"]), []);
    assert.equal(await printed(["pwelch", "[]", "-o", "empty.mtx"]), "");
  });

  test("ends quietly when the pipe closes", async () => {
    const child = spawn(process.execPath, [COMMAND, "ones", "1e7", "1"]);
    const complaints = child.stderr.toArray();
    await once(child.stdout, "data");
    child.stdout.destroy();
    assert.deepEqual([(await once(child, "close"))[0], await complaints], [0, []]);
  });

  test("help and info", async () => {
    assert.match(await printed(["help", "eig"]), /^eig\(A.*eigenvalues.*Example:.*\[V, D\] = eig.all\(A/s);
    assert.match(await printed(["help", "algae", "split"]), /^split\(s, \[w\]\).*octavo\/algae/s);
    assert.match(await printed(["help", "functions"]), /^Windows\n.* blackmanharris /m);
    assert.match(await printed(["spectrum", "--help"]), /--above/);
    await assertRefused(["help", "readcsv"], 2, /did you mean readCsv/);
    assert.match(await printed(["info"]), /^openblas +\d/m);
  });
});
