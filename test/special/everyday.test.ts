import assert from "node:assert/strict";
import * as o from "octavo";
import { test } from "vitest";
import { assertDigits, assertRefused, warningsOf } from "../support/assertions.js";

// A function, its arguments, and the two parts of its value by mpmath at 40 digits.
const REFERENCE = [
  ["sinint", [-2.5], [-1.7785201734438267, 0.0]],
  ["cosint", [-2.5], [0.2858711963653835, 3.141592653589793]],
  ["psi", [-2.5], [1.103156640645243, 0.0]],
  ["sinint", [3.9], [1.7765013604478055, 0.0]],
  ["cosint", [3.9], [-0.12349934920781512, 0.0]],
  ["psi", [3.9], [1.2273275368446404, 0.0]],
  ["sinint", [25.5], [1.533759081626056, 0.0]],
  ["cosint", [25.5], [0.012615719381297765, 0.0]],
  ["psi", [25.5], [3.2189424728839198, 0.0]],
  ["psi", [1, 0.25], [17.19732915450711, 0.0]],
  ["psi", [4, 30], [-7.914941340181023e-6, 0.0]],
  ["psi", [200, 60], [-3.195024434861572e17, 0.0]],
  ["sinint", [{ re: 3.0, im: -7.0 }], [50.29669299494878, 66.49181800384719]],
  ["cosint", [{ re: 3.0, im: -7.0 }], [-66.49171300432461, 48.72587270450932]],
  ["psi", [{ re: 3.0, im: -7.0 }], [2.0053501836409526, -1.227292283668212]],
  ["sinint", [{ re: -20.0, im: 0.5 }], [-1.545941705631427, 0.023825023658554035]],
  ["cosint", [{ re: -20.0, im: 0.5 }], [0.05037932864240308, 3.131059918143358]],
  ["psi", [{ re: -20.0, im: 0.5 }], [3.0208211692805476, 3.4009965674442046]],
  ["sinint", [{ re: 0.0, im: 6.0 }], [0.0, 42.99506111244568]],
  ["cosint", [{ re: 0.0, im: 6.0 }], [42.99470102999352, 1.5707963267948966]],
  ["psi", [{ re: 0.0, im: 6.0 }], [1.7940808017544427, 1.65412966012823]],
  ["gammaincinv", [1e-300, 2.5, "lower"], [1.616703890291564e-120, 0.0]],
  ["gammaincinv", [1e-300, 2.5, "upper"], [700.3202928265134, 0.0]],
  ["gammaincinv", [1e-5, 0.001, "upper"], [3.2120674518989705, 0.0]],
  ["gammaincinv", [0.3, 0.05, "lower"], [2.0378971887326642e-11, 0.0]],
  ["gammaincinv", [1e-40, 500, "lower"], [258.02753021347803, 0.0]],
  ["gammaincinv", [0.9, 500, "upper"], [471.566281171446, 0.0]],
] as const;

test("psi, the trigonometric integrals and gammaincinv agree with mpmath", () => {
  for (const [name, args, [re, im]] of REFERENCE) assertDigits(Reflect.apply(o[name], null, args), { re, im }, 1e-13);
});

test("they take their limits at the ends of their domains", () => {
  assert.deepEqual([...o.gammaincinv([0, 1, NaN], 2)], [0, Infinity, NaN]);
  assert.deepEqual([...o.psi([0, -3, Infinity])], [-Infinity, -Infinity, Infinity]);
  assert.deepEqual([...o.cosint([0, Infinity])], [-Infinity, 0]);
  assert.equal(o.psi(1, o.single([2])).dtype, "float32");
  assertRefused(() => o.psi(1, -0.5), "ARGUMENT");
  assertRefused(() => o.gammaincinv(1.5, 1), "ARGUMENT");
});

test("isprime agrees with the sieve, and sees through strong pseudoprimes", () => {
  assert.deepEqual(o.find(o.isprime(o.colon(1, 200000))), o.primes(200000));
  assert.deepEqual(
    [...o.isprime([3215031751, 4759123141, 341550071728321, 2 ** 53 - 111, -7])],
    [false, false, false, true, true],
  );
  assert.deepEqual([...o.isprime(o.complex([0, 2, 3, 5, 2], [1, 0, 0, 0, 1]))], [false, false, true, false, true]);
  assertRefused(() => o.isprime(2.5), "ARGUMENT");
});

test("gcd gives Bezout's factors, also for Gaussian integers", () => {
  o.rng(1);
  const draw = () => o.times(6, o.randi([-50, 50], 1, 200));
  for (const make of [draw, () => o.complex(draw(), draw())]) {
    const [a, b, c] = [make(), make(), make()];
    const [g, u, v, w] = o.gcd.all(a, b, c);
    assert.ok(o.isequal(o.calc`${u} .* ${a} + ${v} .* ${b} + ${w} .* ${c}`, g));
    assert.ok(o.isequal(o.gcd(a, b, c), g));
    assert.ok(o.isequal(o.times(o.round(o.rdivide(a, g)), g), a));
  }
  assert.equal(o.gcd(2 ** 80, 3 * 2 ** 70), 2 ** 70);
  assert.equal(o.lcm(-4, 6, 10), 60);
  assert.equal(warningsOf(() => o.lcm(2 ** 40 + 1, 2 ** 40 - 1)).length, 1);
});
