import assert from "node:assert/strict";
import type { Matrix, Vector } from "octavo/algae";
import * as algae from "octavo/algae";
import { test } from "vitest";

const z = (re: number, im: number) => ({ re, im });
const near = (a: number, b: number) => assert.ok(Math.abs(a - b) <= 1e-13 * (1 + Math.abs(b)), `${a} is not ${b}`);

const OF_REALS = "sin cos tan sinh cosh tanh asin acos atan asinh atanh exp sqrt abs floor ceil".split(" ");
type Named = Record<string, (x: algae.NumericInput) => Vector<"real">>;

test("each function of a real agrees with JavaScript's, keeps labels, and stays sparse if it keeps zero", () => {
  const values = Array.from({ length: 5000 }, (_, k) => (k % 50 === 0 ? (k + 1) / 5001 : 0));
  const x = algae.sparse(algae.label(values, algae.seq(5000)));
  for (const name of OF_REALS) {
    const reference = Math[name as "sin"];
    const y = (algae as unknown as Named)[name](x);
    y.toArray().forEach((value, k) => {
      near(value, reference(values[k]));
    });
    assert.deepEqual([y.type, y.density, y.eid], ["real", reference(0) === 0 ? "sparse" : "dense", x.eid], name);
  }
});

test("one element outside the real domain makes the whole result complex", () => {
  const types = [
    algae.acos([0, 2]),
    algae.asin([0, -2]),
    algae.acosh([2, 0]),
    algae.atanh([0, 2]),
    algae.log([1, -1]),
    algae.log10([1, -1]),
  ];
  assert.deepEqual(new Set(types.map(({ type }) => type)), new Set(["complex"]));
  assert.deepEqual(algae.sqrt([4, -9]).toArray(), [z(2, 0), z(0, 3)]);
  assert.equal(algae.acosh(algae.sparse([0, 0, 0, 0, 2])).density, "dense");
});

test("a result that is not finite is an error", () => {
  for (const call of [
    () => algae.log(0),
    () => algae.exp([1, 1000]),
    () => algae.atanh(1),
    () => algae.abs(new algae.Integer(-(2 ** 31))),
    () => algae.abs(Int32Array.of(-(2 ** 31))),
  ]) {
    assert.throws(call, { code: "ERR_OCTAVO_ARGUMENT" });
  }
});

test("types follow from types", () => {
  const whole: Vector<"integer"> = algae.abs(algae.floor(algae.round(algae.conj(Int32Array.of(-2, 3)))));
  const parts: Matrix<"real"> = algae.imag([[z(1, 2)]]);
  const sine: number = algae.sin(0);
  assert.deepEqual([whole.type, whole.toArray(), parts.toArray(), sine], ["integer", [2, 3], [[2]], 0]);
  assert.deepEqual(
    [algae.real(whole).type, algae.imag(whole).type, algae.sign([-2.5]).type],
    ["real", "real", "integer"],
  );
  assert.deepEqual([algae.floor(z(1.5, -1.5)), algae.ceil(z(1.5, -1.5))], [z(1, -2), z(2, -1)]);
  // @ts-expect-error erf takes no complex numbers
  assert.throws(() => algae.erf(z(1, 1)), { message: /^erf: .* for x/ });
});

test("halves round to even", () => {
  const halves = Array.from({ length: 1001 }, (_, k) => k + 0.5);
  const expected = halves.map((_, k) => k + (k % 2));
  assert.deepEqual(algae.round(halves).toArray(), expected);
  assert.deepEqual(algae.integer(halves).toArray(), expected);
  assert.deepEqual([algae.round(-2.5), algae.round(z(0.5, 1.5)), algae.integer(z(3.5, 9))], [-2, z(0, 2), 4]);
  assert.throws(() => algae.integer(3e9), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("a hermitian matrix keeps its flag only where the result is hermitian", () => {
  const H = algae.hermitian([
    [4, z(1.5, 2.5)],
    [z(1.5, -2.5), 3],
  ]);
  const flags = (...results: Matrix[]) => results.map(({ symmetry }) => symmetry).join();
  assert.equal(
    flags(algae.exp(H), algae.sqrt(H), algae.log(H), algae.round(H)),
    "hermitian,hermitian,hermitian,hermitian",
  );
  assert.equal(flags(algae.abs(H), algae.real(H)), "symmetric,symmetric");
  assert.equal(flags(algae.imag(H), algae.arg(H), algae.floor(H), algae.acos(H)), "general,general,general,general");
});

test("arg and atan2 tell the quadrants apart", () => {
  assert.deepEqual(algae.arg([1, -1, -0]).toArray(), [0, Math.PI, 0]);
  near(algae.arg(z(-1, -1)), -0.75 * Math.PI);
  near(algae.atan2(1, -1), 0.75 * Math.PI);
  const angles: Matrix<"real"> = algae.atan2(algae.label([0, 1], ["a", "b"]), [[0, 0]]);
  assert.deepEqual([angles.toArray(), angles.cid?.toArray()], [[[0, Math.PI / 2]], ["a", "b"]]);
  assert.deepEqual(
    [algae.atan2(algae.ident(9), 1).density, algae.atan2(algae.ident(9), -1).density],
    ["sparse_upper", "dense"],
  );
  assert.throws(() => algae.atan2([1], [1, 2]), { code: "ERR_OCTAVO_SHAPE" });
});

test("erfc is 1 - erf, without the rounding", () => {
  near(algae.erf(0.5) + algae.erfc(0.5), 1);
  near(algae.erfc(10) / 2.088487583762545e-45, 1);
});

test("gcd's factors make it from the numbers, and fit in 32 bits", () => {
  const coprimeOnlyTogether = [2, 3, 5, 7, 11, 13, 17, 19, 23].map((p) => (223092870 / p) * (p % 4 === 1 ? -1 : 1));
  for (const [x, divisor] of [
    [[12, 18, 27], 3],
    [[0, -24, 36], 12],
    [[0, 0], 0],
    [[-7], 7],
    [coprimeOnlyTogether, 1],
  ] as const) {
    const { gcd, factors }: algae.GcdResult = algae.gcd.all(x);
    assert.deepEqual([gcd, algae.gcd(x)], [divisor, divisor]);
    assert.equal(
      factors.toArray().reduce((sum, f, k) => sum + BigInt(f | 0) * BigInt(x[k]), 0n),
      BigInt(divisor),
    );
  }
  assert.deepEqual([algae.lcm([4, -6, 10.2]), algae.lcm([2 ** 30, 3, 0])], [60, 0]);
  assert.throws(() => algae.lcm([2 ** 30, 3]), { code: "ERR_OCTAVO_ARGUMENT" });
});

test("primes and prime factors", () => {
  for (let n = 0; n < 130; n++) {
    const expected = algae
      .seq(n)
      .toArray()
      .filter((k) => algae.primef(k).ne === 1);
    assert.deepEqual(algae.primes(n).toArray(), expected);
  }
  assert.equal(algae.primes(1e6).ne, 78498);
  assert.deepEqual(algae.primef(360).toArray(), [2, 2, 2, 3, 3, 5]);
  assert.deepEqual(algae.primef(2 ** 31 - 1).toArray(), [2 ** 31 - 1]);
});
