import assert from "node:assert/strict";
import fc from "fast-check";
import * as o from "octavo";
import { test } from "vitest";
import { assertClose, assertRefused } from "../support/assertions.js";
import { assertSame, broadcastOffset, countOf, integers, SEED } from "./models.js";

function checkBroadcast(first, second) {
  const a = integers(first);
  const b = integers(second, 7);
  const shape = first.map((length, axis) => Math.max(length, second[axis]));
  const at = (x, k) => x.data[broadcastOffset(k, shape, x.shape)];
  const expected = Array.from({ length: countOf(shape) }, (_, k) => at(a, k) - at(b, k));
  assertSame(o.minus(a, b), expected);
  assertSame(o.minus(o.single(a), b), expected);
  assertSame(o.imag(o.minus(o.complex(0, a), o.complex(1, b))), expected);
  assertSame(
    o.xor(o.gt(a, 0), o.gt(b, 0)),
    expected.map((_, k) => at(a, k) > 0 !== at(b, k) > 0),
  );
}

test("broadcasting matches a plain loop", () => {
  const axes = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.boolean(), fc.boolean()), {
    minLength: 2,
    maxLength: 5,
  });
  const side = (list, which) => list.map((axis) => (axis[which] ? axis[0] : 1));
  fc.assert(
    fc.property(axes, (list) => checkBroadcast(side(list, 1), side(list, 2))),
    SEED,
  );
  checkBroadcast([700, 1], [1, 101]);
  checkBroadcast([2, 1, 12001], [2, 3, 1]);
});

test("elementary functions agree with Math over wide ranges", () => {
  const wide = o.times(o.power(10, o.linspace(-8, 3, 9001)), [[1], [-1]]);
  const positive = o.abs(wide);
  const unit = o.linspace(-1, 1, 9001);
  const domains = {
    log: positive,
    log2: positive,
    log10: positive,
    sqrt: positive,
    asin: unit,
    acos: unit,
    atanh: unit,
  };
  domains.acosh = o.plus(positive, 1);
  for (const name of [...Object.keys(domains), ..."sin cos tan atan sinh cosh tanh asinh exp".split(" ")]) {
    for (const [x, round, tolerance] of [
      [domains[name] ?? wide, Number, 7e-16],
      [o.single(domains[name] ?? wide), Math.fround, 2e-7],
    ]) {
      o[name](x).data.forEach((y, k) => {
        const want = round(Math[name](x.data[k]));
        if (
          y !== want &&
          !(Math.abs(y - want) <= tolerance * Math.abs(want) + round(2 ** -1073) + (round === Number ? 0 : 3e-45))
        ) {
          assert.fail(`${name}(${x.data[k]}) is ${y}, expected ${want}`);
        }
      });
    }
  }
});

test("sine and cosine keep their relative accuracy near zeros and far out", () => {
  const x = o.horzcat(o.times(o.colon(1, 70000), Math.PI / 2), o.logspace(3, 300, 5000), o.logspace(10, 15, 5000));
  for (const name of ["sin", "cos"])
    assertClose(o.rdivide(o[name](x), x.data.map(Math[name])), o.ones(x.shape), 4.5e-16);
  assert.deepEqual([...o.sin([-0, 0, Infinity, NaN])], [-0, 0, NaN, NaN]);
  assert.deepEqual([...o.cos([-0, -Infinity])], [1, NaN]);
});

test("exact cases are exact, and the ends of the range do not overflow", () => {
  const exponents = o.colon(-4, 22);
  const powers = [...exponents].map((k) => Number(`1e${k}`));
  assertSame(o.power(10, exponents), powers);
  assertSame(o.log10(powers), exponents.data);
  assertSame(o.log2(o.power(2, o.colon(-1074, 1023))), o.colon(-1074, 1023).data);
  assertClose(o.cosh([710.3]), [Math.cosh(710.3)]);
  assertClose(o.asinh([1e300]), [Math.asinh(1e300)]);
  assertClose(o.abs([{ re: 3e-200, im: 4e-200 }]), [5e-200]);
  assertSame(o.mod([1e20, -1e20], 3), [1, 2]);
});

test("scalars give scalars, equal to the elements of arrays", () => {
  const values = [-7, -2.5, -1, 0, 0.1, 0.3, 1, 3, 1024, Infinity, -Infinity, NaN];
  for (const name of "plus minus times rdivide ldivide power lt le eq gt ge ne atan2 hypot max min mod rem".split(
    " ",
  )) {
    for (const a of values) for (const b of values) assertClose(o[name](a, b), o[name]([a], [b]), 1e-15);
  }
  for (const name of "abs angle sign floor ceil round fix sqrt log asin acosh nextpow2 isinf uminus".split(" ")) {
    for (const x of values) assertClose(o[name](x), o[name]([x]), 1e-15);
  }
  assert.deepEqual([o.plus(1, true, 3), o.lt(1, 2), o.sqrt(-4)], [5, true, { re: 0, im: 2 }]);
});

test("inPlace changes and returns its first argument", () => {
  const a = o.array([
    [1, 2],
    [3, 4],
  ]);
  assert.equal(o.plus.inPlace(a, o.single([10, 20])), a);
  assertSame(o.times.inPlace(a, a), [121, 169, 484, 576]);
  assert.deepEqual(o.times.inPlace(Uint8Array.of(1, 200), 1.5), Uint8Array.of(2, 255));
  assertSame(o.not.inPlace(o.array([true, false])), [0, 1]);
  assertSame(o.gt.inPlace(a, 200), [0, 0, 1, 1]);
});

test("inPlace is right when its arguments overlap", () => {
  const { data } = integers([1, 100001]);
  const expected = data.slice(1).map((x, k) => x + data[k]);
  assertSame({ data: o.plus.inPlace(data.subarray(1), data.subarray(0, -1)) }, expected);
  const quotients = data.map((x) => x / data[5]);
  assertSame({ data: o.rdivide.inPlace(data, data.subarray(5, 6)) }, quotients);
});

test("a refused inPlace changes nothing", () => {
  const a = o.array([4, -4]);
  assertRefused(() => o.power.inPlace(a, 0.5), "ARGUMENT", /^power: expected real values/);
  assertRefused(() => o.plus.inPlace(a, [[1], [2]]), "SHAPE");
  assertRefused(() => o.plus.inPlace([1, 2], 1), "ARGUMENT");
  assertSame(a, [4, -4]);
});

test("vectorize and bsxfun broadcast the caller's functions", () => {
  const a = integers([3, 1, 2]);
  const b = integers([1, 4]);
  assert.deepEqual(o.vectorize((x, y) => x - y)(a, b), o.minus(a, b));
  assert.deepEqual(o.vectorize((x, y) => x < y)(a, b), o.lt(a, b));
  assert.deepEqual(
    o.bsxfun((x, y) => o.minus(x, y), a, b),
    o.minus(a, b),
  );
  assertClose(o.vectorize(o.sqrt)([4, -4]), [2, { re: 0, im: 2 }]);
  assert.equal(o.vectorize(Math.max)(1, 2), 2);
  assertRefused(() => o.vectorize(() => "text")([1]), "ARGUMENT", /^vectorize: /);
  assertRefused(() => o.bsxfun(() => 1, a, b), "SHAPE");
});

test("log2.all splits numbers exactly, over the whole range", () => {
  const [f, e] = o.log2.all([0, 1, -3, Infinity, NaN, Number.MIN_VALUE, Number.MAX_VALUE]);
  assert.deepEqual([...f.data], [0, 0.5, -0.75, Infinity, NaN, 0.5, 1 - 2 ** -53]);
  assert.deepEqual([...e.data], [0, 1, 2, 0, 0, -1073, 1024]);
  assert.deepEqual(o.log2.all({ re: 3, im: 4 }), [{ re: 0.375, im: 0.5 }, 3]);
  assert.equal(o.log2.all(Float32Array.of(3))[1].dtype, "float32");
});

test("cubes are correctly rounded, and cubes and reciprocals keep the special values", () => {
  const whole = Array.from({ length: 1000 }, (_, k) => (k - 500) * 1_234_567_891 + 1);
  const exact = whole.map((x) => Number(BigInt(x) ** 3n));
  assert.deepEqual([...o.power(whole, 3).data], exact);
  const special = [0, -0, Infinity, -Infinity, NaN, 1e200, -1e120, -1e-200];
  assert.deepEqual([...o.power(special, 3).data], [0, -0, Infinity, -Infinity, NaN, Infinity, -Infinity, -0]);
  assert.deepEqual([...o.power(special.slice(0, 5), -1).data], [Infinity, -Infinity, 0, -0, NaN]);
});
