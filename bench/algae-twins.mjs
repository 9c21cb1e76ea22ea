#!/usr/bin/env node
// Times Algae's numerical functions beside their twins in the main entry point, on the same arrays.
// Usage: node bench/algae-twins.mjs [REGEX on the name]
// The two take turns, and each time is the least of its runs. The twins of fft and ifft include the centring.
import * as octavo from "octavo";
import * as algae from "octavo/algae";

/** The most that Algae's function may take, as a multiple of its twin's time. */
const CEILING = 1.1;
const SECONDS_A_ROW = 2.5;
const FEWEST_RUNS = 5;

const { complex, ctranspose, eye, fftshift, ifftshift, mldivide, mtimes, plus, randn } = octavo;

const rows = {
  "solve 2000": () => {
    const A = randn(2000, 2000);
    const b = randn(2000, 1);
    return [() => algae.solve(A, b), () => mldivide(A, b)];
  },
  "solve 1000, 1000 sides": () => {
    const A = randn(1000, 1000);
    const B = randn(1000, 1000);
    return [() => algae.solve(A, B), () => mldivide(A, B)];
  },
  "solve 2000, pos": () => {
    const X = randn(100, 2000);
    const b = randn(2000, 1);
    const A = plus(mtimes(ctranspose(X), X), eye(2000));
    const flagged = algae.symmetric(A);
    return [() => algae.solve(flagged, b, { pos: true }), () => mldivide(A, b)];
  },
  "svd 600": () => {
    const A = randn(600, 600);
    return [() => algae.svd(A), () => octavo.svd.all(A, "econ")];
  },
  "svd 1000, values": () => {
    const A = randn(1000, 1000);
    return [() => algae.svd(A, { novectors: true }), () => octavo.svd(A)];
  },
  "fft 2^20, real": () => {
    const x = randn(2 ** 20, 1);
    return [() => algae.fft(x), () => fftshift(octavo.fft(x))];
  },
  "fft 2^20, complex": () => {
    const x = complex(randn(2 ** 20, 1), randn(2 ** 20, 1));
    return [() => algae.fft(x), () => fftshift(octavo.fft(x))];
  },
  "fft 1024 x 1024": () => {
    const x = randn(1024, 1024);
    return [() => algae.fft(x), () => fftshift(octavo.fft(x), 1)];
  },
  "ifft 2^20": () => {
    const x = complex(randn(2 ** 20, 1), randn(2 ** 20, 1));
    return [() => algae.ifft(x), () => octavo.ifft(ifftshift(x))];
  },
};

function leastTimes(calls) {
  const least = calls.map(() => Infinity);
  const deadline = performance.now() + 1000 * SECONDS_A_ROW;
  for (let run = 0; run < FEWEST_RUNS || performance.now() < deadline; run++) {
    for (const k of run % 2 ? [1, 0] : [0, 1]) {
      const start = performance.now();
      calls[k]();
      least[k] = Math.min(least[k], performance.now() - start);
    }
  }
  return least;
}

octavo.rng(1);
const chosen = Object.entries(rows).filter(([name]) => new RegExp(process.argv[2] ?? "").test(name));
let slow = 0;
console.log(`${"milliseconds".padEnd(26)}     algae      twin     ratio`);
for (const [name, prepare] of chosen) {
  const [ours, twin] = leastTimes(prepare());
  const isSlow = ours > CEILING * twin;
  if (isSlow) slow++;
  const cells = [ours, twin, ours / twin].map((cell) => cell.toFixed(2).padStart(10));
  console.log(`${name.padEnd(26)}${cells.join("")}${isSlow ? "  slow" : ""}`);
}
console.log(`${chosen.length - slow} of ${chosen.length} rows are within ${CEILING} times their twin`);
process.exitCode = slow > 0 || chosen.length === 0 ? 1 : 0;
