// Finds each special function's slowest argument among extreme ones, and exits with 1 if it takes a millisecond.
import * as octavo from "octavo";

const POINTS = 20000;
const LIMIT_MICROSECONDS = 1000;
const EDGES = [0, Number.MIN_VALUE, 0.5, 1, 2, 128, 2 ** 53, Number.MAX_VALUE, Infinity, NaN];

let state = 1;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

const pick = (...choices) => choices[Math.floor(random() * choices.length)];
const decades = (low, high) => 10 ** (low + (high - low) * random());
const positive = () => pick(decades(-323, 308), decades(-20, 20), decades(-2, 4), decades(-2, 4), pick(...EDGES));
const shape = () => positive() || 1;
const whole = () => Math.ceil(Math.min(shape(), Number.MAX_VALUE));
const real = () => pick(-1, 1) * positive();
const near = (x, spread) => Math.abs(x + pick(-1, 1) * spread * decades(-3, 2));
const fraction = () => pick(random(), decades(-323, 0), 1 - decades(-17, 0));
const point = () => pick(real(), { re: real(), im: real() });

function bessel() {
  const order = real();
  const turning = near(order, Math.cbrt(order));
  return [order, pick(point(), point(), turning, { re: decades(-3, 3), im: turning }), pick(0, 1)];
}

function incompleteGamma() {
  const a = positive();
  return [pick(real(), near(a, Math.sqrt(a))), a, pick("lower", "upper", "scaledlower", "scaledupper")];
}

function incompleteBeta() {
  const a = shape();
  const b = shape();
  const x = Math.min(1, near(1, 1 / Math.sqrt(Math.min(a, b))) / (1 + b / a));
  return [pick(fraction(), x), a, b, pick("lower", "upper")];
}

function marcum() {
  const a = positive();
  const m = pick(1, whole());
  return [a, pick(positive(), near(Math.hypot(a, Math.sqrt(2 * m)), 1)), m];
}

const each = (names, draw) => names.split(" ").map((name) => [name, draw]);
const ARGUMENTS = [
  ...each("besselj bessely besseli besselk", bessel),
  ["besselh", () => bessel().toSpliced(1, 0, pick(1, 2))],
  ["airy", () => [pick(0, 1, 2, 3), point(), pick(0, 1)]],
  ...each("erf erfc erfcx erfi dawson expint", () => [point()]),
  ...each("erfinv erfcinv", () => [pick(fraction(), real())]),
  ...each("gamma gammaln", () => [real()]),
  ...each("beta betaln", () => [real(), real()]),
  ["gammainc", incompleteGamma],
  ...each("betainc betaincinv", incompleteBeta),
  ["bincoeff", () => [pick(real(), whole()), whole()]],
  ["nchoosek", () => [whole(), whole()].sort((a, b) => b - a)],
  ["ellipj", () => [point(), fraction()]],
  ["ellipke", () => [pick(fraction(), -positive())]],
  ["legendre", () => [Math.floor(decades(0, 4)), pick(-1, 1) * fraction(), pick("unnorm", "sch", "norm")]],
  ["marcumq", marcum],
];

function microseconds(call) {
  const start = performance.now();
  call();
  return 1000 * (performance.now() - start);
}

octavo.onWarning(() => {});
for (const [name, draw] of ARGUMENTS) {
  let slowest = { time: 0 };
  for (let count = 0; count < POINTS; count++) {
    const args = draw();
    // A slow call is repeated, so that a pause of the collector or the system does not count.
    let time = Infinity;
    for (let tries = 0; tries < 10 && time > slowest.time; tries++) {
      time = Math.min(
        time,
        microseconds(() => octavo[name](...args)),
      );
    }
    if (time > slowest.time) slowest = { time, args };
  }
  console.log(name.padEnd(11), `${slowest.time.toFixed(0).padStart(5)} µs at`, ...slowest.args);
  if (slowest.time >= LIMIT_MICROSECONDS) process.exitCode = 1;
}
