// Seeded generators of polynomials and linear systems.
import fc from "fast-check";

/** Asserts that the last argument does not throw on values from the generators before it. */
export function check(...args) {
  const assertion = args.pop();
  fc.assert(
    fc.property(...args, (...values) => void assertion(...values)),
    { seed: 20, numRuns: 60 },
  );
}

export const coefficient = fc.integer({ min: -2000, max: 2000 }).map((k) => k / 1000);

/** One to eight well-separated roots of a real polynomial, with magnitudes between the bounds. */
export function rootsWithin(least, most) {
  const root = fc.record({ slot: fc.integer({ min: 0, max: 7 }), size: fc.integer({ min: 0, max: 100 }) });
  return fc.uniqueArray(root, { minLength: 1, maxLength: 4, selector: ({ slot }) => slot }).map((chosen) =>
    chosen.flatMap(({ slot, size }) => {
      const radius = least + ((most - least) * size) / 100;
      const [re, im] = [radius * Math.cos((Math.PI * slot) / 7), radius * Math.sin((Math.PI * slot) / 7)];
      return slot % 7 === 0
        ? [re]
        : [
            { re, im },
            { re, im: -im },
          ];
    }),
  );
}

/** The zeros, poles and gain of a stable real digital filter with no more zeros than poles. */
export const stableSystem = fc
  .tuple(
    rootsWithin(0.3, 2),
    rootsWithin(0.2, 0.9),
    coefficient.filter((k) => k !== 0),
    fc.boolean(),
  )
  .map(([zeros, poles, gain, hasDelay]) => {
    const filler = Array.from({ length: Math.abs(zeros.length - poles.length) }, (_, k) => 0.1 * k - 0.35);
    if (zeros.length > poles.length) return [zeros, [...poles, ...filler], gain];
    return [hasDelay ? zeros : [...zeros, ...filler], poles, gain];
  });
