// The Gauss rule of 10 points and its Kronrod extension to 21, on the interval from -1 to 1.

/** From the centre outward. */
const HALF_NODES = [
  0, 0.14887433898163122, 0.2943928627014602, 0.4333953941292472, 0.5627571346686047, 0.6794095682990244,
  0.7808177265864169, 0.8650633666889845, 0.9301574913557082, 0.9739065285171717, 0.9956571630258081,
];
const HALF_KRONROD = [
  0.1494455540029169, 0.14773910490133849, 0.14277593857706009, 0.13470921731147334, 0.12349197626206584,
  0.10938715880229764, 0.0931254545836976, 0.07503967481091996, 0.054755896574351995, 0.032558162307964725,
  0.011694638867371874,
];
const HALF_GAUSS = [
  0, 0.29552422471475287, 0, 0.26926671930999635, 0, 0.21908636251598204, 0, 0.1494513491505806, 0, 0.06667134430868814,
  0,
];

const mirrored = (half: number[], sign = 1): Float64Array =>
  Float64Array.from([
    ...half
      .slice(1)
      .reverse()
      .map((x) => sign * x),
    ...half,
  ]);

export const NODES = mirrored(HALF_NODES, -1);
const KRONROD = mirrored(HALF_KRONROD);
const GAUSS = mirrored(HALF_GAUSS);

/** The weights that extrapolate the samples to the upper end. */
const TO_END = NODES.map((own) =>
  NODES.reduce((weight, other) => (other === own ? weight : (weight * (1 - other)) / (own - other)), 1),
);
const LAST = NODES.length - 1;
/** The length at each end that no node sees. */
const MARGIN = 1 - NODES[LAST];

/** The values at the two ends, where they are known. */
export type Ends = readonly [low?: Float64Array | undefined, high?: Float64Array | undefined];

/** The integrals of several complex functions over one interval. */
export interface Estimate {
  /** Real and imaginary parts in turn. */
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** The integrals of their magnitudes, roughly. */
  readonly sizes: Float64Array;
}

export const ROUNDING = 20 * Number.EPSILON;

/** How far the polynomial through the samples of one part misses the known ends, as a jump in a margin makes it. */
function missAtEnds(samples: Float64Array, part: number, ends: Ends): number {
  const parts = samples.length / NODES.length;
  let sum = 0;
  for (const [side, end] of ends.entries()) {
    if (!end) continue;
    let miss = end[part];
    for (let k = 0; k <= LAST; k++) miss -= TO_END[side === 0 ? LAST - k : k] * samples[parts * k + part];
    sum += Math.abs(miss);
  }
  return sum;
}

/**
 * The integrals over an interval of length `2 * half`, from the complex values at each node in turn. The difference of
 * the two rules is scaled into an error as in Piessens, de Doncker, Überhuber and Kahaner, "QUADPACK" (1983).
 */
export function estimateFrom(samples: Float64Array, half: number, ends: Ends): Estimate {
  const parts = samples.length / NODES.length;
  const estimate = {
    values: new Float64Array(parts),
    errors: new Float64Array(parts / 2),
    sizes: new Float64Array(parts / 2),
  };
  for (let part = 0; part < parts; part++) {
    let fine = 0;
    let coarse = 0;
    let size = 0;
    for (let k = 0; k <= LAST; k++) {
      const sample = samples[parts * k + part];
      fine += KRONROD[k] * sample;
      coarse += GAUSS[k] * sample;
      size += KRONROD[k] * Math.abs(sample);
    }
    let spread = 0;
    for (let k = 0; k <= LAST; k++) spread += KRONROD[k] * Math.abs(samples[parts * k + part] - fine / 2);
    const gap = Math.abs(fine - coarse);
    const error = spread > 0 ? spread * Math.min(1, ((200 * gap) / spread) ** 1.5) : 0;
    const miss = missAtEnds(samples, part, ends);
    const hidden = miss <= 1e3 * gap + 1e-9 * size ? 0 : MARGIN * miss;
    estimate.values[part] = half * fine;
    estimate.errors[part >> 1] += half * Math.max(error + hidden, ROUNDING * size);
    estimate.sizes[part >> 1] += half * size;
  }
  return estimate;
}
