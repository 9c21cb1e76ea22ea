import assert from "node:assert/strict";
import type { Matrix, Vector } from "octavo/algae";
import * as algae from "octavo/algae";
import { test } from "vitest";

/** Rows of numbers, parted by semicolons. */
const rows = (text: string): number[][] => text.split(";").map((row) => row.trim().split(/ +/).map(Number));
const is = (x: Matrix, text: string) => assert.deepEqual(x.toArray(), rows(text));
const holds = (x: Vector | null, expected: unknown[]) => assert.deepEqual(x?.toArray(), expected);

function evaluate<T>(expression: string, variables: Record<string, algae.Input>): T {
  const interpreter = algae.createInterpreter();
  for (const [name, value] of Object.entries(variables)) interpreter.set(name, value);
  return interpreter.evaluate(expression) as T;
}

test("magic, bdiag and btrans", () => {
  const M = algae.magic(4);
  is(M, "9 7 6 12; 4 14 15 1; 16 2 3 13; 5 11 10 8");
  const spread = algae.bdiag(M, 0, 2);
  is(spread, "9 7 0 0; 4 14 0 0; 16 2 0 0; 5 11 0 0; 0 0 6 12; 0 0 15 1; 0 0 3 13; 0 0 10 8");
  assert.equal(spread.density, "sparse");
  is(algae.bdiag(M, 2, 2), "9 7 3 13; 4 14 10 8");
  is(algae.btrans(M, 2, 2), "9 7 16 2; 4 14 5 11; 6 12 3 13; 15 1 10 8");
  assert.equal(algae.magic(2), null);
  assert.throws(() => algae.magic(0), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("bdiag keeps labels with their rows and columns", () => {
  const { rid, cid } = algae.bdiag(
    algae.label(
      [
        [1, 2],
        [3, 4],
      ],
      ["r", "s"],
      ["a", "b"],
    ),
    0,
    2,
  );
  holds(rid, ["r", "s", "r", "s"]);
  holds(cid, ["a", "b"]);
});

test("circshift", () => {
  const x: Matrix<"integer"> = algae.fill([3, 3], algae.seq(9));
  is(x, "1 2 3; 4 5 6; 7 8 9");
  is(algae.circshift(x, 1), "7 8 9; 1 2 3; 4 5 6");
  is(algae.circshift(x, [0, 1]), "3 1 2; 6 4 5; 9 7 8");
  is(algae.circshift(x, [1, 1]), "9 7 8; 3 1 2; 6 4 5");
  holds(algae.circshift({ inner: { v: [1, 2, 3] } }, -1).inner.v, [2, 3, 1]);
});

test("cram, fill, form and zero", () => {
  holds(algae.cram(5, [1, 2]), [1, 2, 0, 0, 0]);
  assert.equal(algae.cram(1000, 1).density, "sparse");
  assert.equal(
    algae.cram(
      1000,
      Array.from({ length: 1000 }, (_, k) => k < 1),
    ).density,
    "dense",
  );
  holds(algae.fill(5, ["a", "b"]), ["a", "b", "a", "b", "a"]);
  holds(algae.form(5, ["a", "b"]), ["a", "b", "", "", ""]);
  const scalars: [string, number] = [algae.fill(null, ["a", "b"]), algae.zero()];
  assert.deepEqual(scalars, ["a", 0]);
  assert.deepEqual([algae.fill([2, 2], 1).symmetry, algae.fill([2, 2], [1]).symmetry], ["symmetric", "general"]);
  assert.throws(() => algae.fill(2, []), { code: "ERR_OCTAVO_SHAPE" });
});

test("dice", () => holds(algae.dice("Go dawgs!"), ["G", "o", " ", "d", "a", "w", "g", "s", "!"]));

test("diff gives forward differences of a curve", () => {
  const c = algae.label([0, 4, 36], [0, 2, 6]);
  const rise = algae.diff(c);
  const run = algae.diff(algae.unlabel(c.eid as Vector<"real">));
  const slope = evaluate<Vector>("rise / run", { rise, run });
  holds(slope, [2, 8]);
  holds(slope.eid, [0, 2]);
});

test("find, lose, pick, first and last", () => {
  holds(algae.find([2, 3], [0, 1, 2, 3, 4]), [3, 4]);
  holds(algae.lose([2, 3], [0, 1, 2, 3, 4]), [1, 2, 5]);
  const A = rows("1 2; 3 4; 5 6");
  const labels = [77, 5, 77];
  is(evaluate("A[k;]", { A, k: algae.find(77, labels) }), "1 2; 5 6");
  is(evaluate("A[k;]", { A, k: algae.lose(77, labels) }), "3 4");
  const V = [3, -1, 4, -5];
  holds(evaluate("V[k]", { V, k: algae.pick(V.map((x) => x < 0)) }), [-1, -5]);
  assert.deepEqual(
    [algae.first(["", "a", "b"]), algae.last([0, 1, 1, 0]), algae.first([0]), algae.last([])],
    [2, 3, 0, 0],
  );
});

test("gpskca reduces the profile and the bandwidth", () => {
  const a = algae.symmetric(
    algae
      .magic(6)
      .toArray()
      .map((row) => row.map((x) => x > 25)),
  );
  holds(algae.band(a), [4, 13, 4, 13]);
  const b = evaluate<Matrix>("a[v;v]", { a, v: algae.gpskca(a) });
  holds(algae.band(b), [2, 9, 2, 9]);
  assert.throws(() => algae.gpskca(rows("1 2; 2 1")), { message: /flagged symmetric/ });
  holds(algae.band(rows("0 0 0; 0 0 1; 0 0 0")), [0, 0, 1, 1]);
});

test("grep", () => {
  holds(algae.grep("a", ["ab", "ac", "bc"]), [1, 2]);
  holds(algae.grep("9$", algae.seq(40)), [9, 19, 29, 39]);
  holds(algae.grep("9$", [9, 10, 19]), [1, 3]);
  const m = algae.label(algae.magic(3), ["top", "middle", "bottom"]);
  is(m, "8 1 6; 3 5 7; 4 9 2");
  is(evaluate("m[k;]", { m, k: algae.grep("top|bottom", m.rid as Vector) }), "8 1 6; 4 9 2");
});

test("sort, isort, reverse and combine", () => {
  const v = [20, 40, 10, 30];
  holds(algae.isort(v), [3, 1, 4, 2]);
  holds(algae.sort(v), [10, 20, 30, 40]);
  holds(evaluate("v[k]", { v, k: algae.isort(v) }), [10, 20, 30, 40]);
  holds(algae.reverse([1, 2, 3]), [3, 2, 1]);
  holds(algae.combine([3, 1, 3], [2, 1]), [3, 1, 2]);
});

test("merge", () => {
  const A = algae.label(algae.fill([3, 3], algae.seq(9)), [1, 2, 3], [1, 2, 3]);
  const B = algae.label(algae.fill([3, 3], algae.linspace(10, 90, 9)), [2, 3, 4], [2, 3, 4]);
  const merged: Matrix<"real"> = algae.merge(A, B);
  is(merged, "1 2 3 0; 4 15 26 30; 7 48 59 60; 0 70 80 90");
  holds(merged.rid, [1, 2, 3, 4]);
  const spring = (ends: string[]) => algae.label(algae.sparse(algae.symmetric(rows("1 -1; -1 1"))), ends, ends);
  const chain = algae.merge(spring(["a", "b"]), spring(["c", "b"]));
  is(chain, "1 -1 0; -1 2 -1; 0 -1 1");
  assert.equal(chain.density, "sparse_upper");
  holds(algae.merge(algae.label(["x", "y"], [1, 2]), algae.label(["z"], [1])), ["xz", "y"]);
  assert.equal(algae.merge(2, 3), 5);
});

test("mksparse and exsparse", () => {
  const t: algae.Coordinates<number[]> = { shape: [3, 4], rows: [1, 2, 3], cols: [1, 3, 2], values: [10, 11, 12] };
  const S = algae.mksparse(t);
  is(S, "10 0 0 0; 0 0 11 0; 0 12 0 0");
  assert.deepEqual(JSON.parse(JSON.stringify(algae.exsparse(S))), t);
  is(algae.mksparse(algae.exsparse(algae.zero([1, 2]))), "0 0");
  assert.throws(() => algae.mksparse({ ...t, rows: [0, 1, 2] }), { message: /t\.rows/ });
});

test("surprise lets symmetry decide the size, and the size rule out symmetry", () => {
  algae.srand(1);
  const seen = new Set<string>();
  for (let k = 0; k < 100; k++) {
    const { nr, nc, symmetry } = algae.surprise([3, 4], [4, 5], "real", null, ["general", "symmetric"]);
    seen.add(`${symmetry} ${nr}x${nc}`);
    assert.equal(algae.surprise(3, 4, "real", null, ["general", "symmetric"]).symmetry, "general");
    assert.ok([4, 5, 6].includes(algae.surprise([4, 5, 6], 1).nr));
  }
  assert.deepEqual([...seen].sort(), ["general 3x4", "general 3x5", "general 4x4", "general 4x5", "symmetric 4x4"]);
  assert.throws(() => algae.surprise(3, 4, null, null, "hermitian"), { code: "ERR_OCTAVO_SHAPE" });
});

test("tril and triu", () => {
  is(algae.tril(algae.magic(4), 1), "9 7 0 0; 4 14 15 0; 16 2 3 13; 5 11 10 8");
  is(algae.triu(algae.magic(4), 1), "0 7 6 12; 0 0 15 1; 0 0 0 13; 0 0 0 0");
  assert.deepEqual(
    algae
      .triu([
        ["a", "b"],
        ["c", "d"],
      ])
      .toArray(),
    [
      ["a", "b"],
      ["", "d"],
    ],
  );
});

test("imax takes the first of equals and imin the last, in each member of a table", () => {
  const { v, m }: { v: number; m: Vector<"integer"> } = algae.imin({
    v: [1, 1, 2],
    m: [
      ["a", "c"],
      ["a", "d"],
    ],
  });
  assert.deepEqual([v, m.toArray(), algae.imax([2, 2, 1]), algae.imax(["b", "b"])], [2, [2, 1], 1, 1]);
  assert.throws(() => algae.max(3), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("norm measures a complex element by the sum of its parts, and a row as a matrix", () => {
  const z = [{ re: 3, im: -4 }, 1];
  assert.deepEqual(
    [algae.norm(z, 1), algae.norm(z, "inf"), algae.norm([z], 1), algae.norm([z], "infinity")],
    [8, 7, 7, 8],
  );
  assert.deepEqual(
    [algae.norm([3, 4]), algae.norm(rows("3 0; 0 4"), "frob"), algae.norm(rows("3 0; 0 4"), null)],
    [5, 5, 4],
  );
});

test("linspace and logspace end exactly", () => {
  assert.equal(algae.linspace(0.1, 0.7, 7).get(7), 0.7);
  holds(algae.logspace(1, 1000, 4), [1, 10, 100, 1000]);
  assert.deepEqual([algae.logspace(-3, -7, 5).get(5), algae.logspace(1, -1, 3).type], [-7, "complex"]);
});
