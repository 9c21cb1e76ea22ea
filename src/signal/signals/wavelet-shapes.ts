// Continuous wavelets, sampled at evenly spaced points.
import { scalarIfAllScalars } from "../../array/broadcast.js";
import { exp, linspace, times } from "../../array/index.js";
import type { Mapped } from "../../array/unary.js";
import * as cx from "../../core/complex.js";
import { rowOf } from "../../core/convert.js";
import type { ArrayInput } from "../../core/inputs.js";
import type { NDArray } from "../../core/ndarray.js";
import { readFloat } from "../../core/read-arrays.js";
import { readInteger, readNumber } from "../../core/read-scalars.js";
import { waveforms } from "../../native/signals.js";
import { evaluatePolynomial } from "../../poly/polyval.js";
import { sampleAt } from "./sampling.js";
import { sinc } from "./sinc.js";

type Row = NDArray<"float64">;
type RealWavelet = [psi: Row, x: Row];
type ComplexWavelet = [psi: NDArray<"complex128">, x: Row];

function readGrid(lb: unknown, ub: unknown, n: unknown): Row {
  return linspace(readNumber("lb", lb), readNumber("ub", ub), readInteger("n", n, { min: 1 }));
}

const modulated = (envelope: Row, x: Row, fc: number) => times(envelope, exp(times(x, cx.of(0, 2 * Math.PI * fc))));

/**
 * The Mexican hat wavelet (1 - x^2) exp(-x^2 / 2), scaled to unit energy, at `n` points from `lb` to `ub`.
 *
 * @returns The values `psi`, and the points `x`.
 * @see {@link morlet}, {@link cmorwavf}, {@link shanwavf}
 * @example
 * const [psi, x] = mexihat(-2, 2, 5); // => [[-0.3521, 0, 0.8673, 0, -0.3521], [-2, -1, 0, 1, 2]]
 */
export function mexihat(lb: number, ub: number, n: number): RealWavelet {
  const x = readGrid(lb, ub, n);
  const height = 2 / (Math.sqrt(3) * Math.PI ** 0.25);
  return [sampleAt(x, waveforms.gaussian, height, 0, -height, 0.5, 0), x];
}

/**
 * The Morlet wavelet cos(5 x) exp(-x^2 / 2) at `n` points from `lb` to `ub`.
 *
 * @returns The values `psi`, and the points `x`.
 * @see {@link mexihat}, {@link cmorwavf}, {@link shanwavf}
 * @example
 * const [psi, x] = morlet(-2, 2, 5); // => [[-0.1136, 0.1720, 1, 0.1720, -0.1136], [-2, -1, 0, 1, 2]]
 */
export function morlet(lb: number, ub: number, n: number): RealWavelet {
  const x = readGrid(lb, ub, n);
  return [sampleAt(x, waveforms.gaussian, 1, 0, 0, 0.5, 5), x];
}

/**
 * The complex Morlet wavelet exp(2 pi i fc x - x^2 / fb) / sqrt(pi fb) at `n` points from `lb` to `ub`.
 *
 * @param fb The bandwidth parameter, above 0.
 * @param fc The centre frequency.
 * @returns The values `psi`, and the points `x`.
 * @see {@link mexihat}, {@link morlet}, {@link shanwavf}
 * @example
 * abs(cmorwavf(-1, 1, 3, 1.5, 1)[0]); // => [0.2365, 0.4607, 0.2365]
 */
export function cmorwavf(lb: number, ub: number, n: number, fb: number, fc: number): ComplexWavelet {
  const x = readGrid(lb, ub, n);
  const spread = readNumber("fb", fb, { above: 0 });
  const envelope = sampleAt(x, waveforms.gaussian, 1 / Math.sqrt(Math.PI * spread), 0, 0, 1 / spread, 0);
  return [modulated(envelope, x, readNumber("fc", fc)), x];
}

/**
 * The complex Shannon wavelet sqrt(fb) sinc(fb x) exp(2 pi i fc x) at `n` points from `lb` to `ub`.
 *
 * @param fb The bandwidth parameter, above 0.
 * @param fc The centre frequency.
 * @returns The values `psi`, and the points `x`.
 * @see {@link mexihat}, {@link morlet}, {@link cmorwavf}
 * @example
 * abs(shanwavf(-1, 1, 5, 1, 1.5)[0]); // => [0, 0.6366, 1, 0.6366, 0]
 */
export function shanwavf(lb: number, ub: number, n: number, fb: number, fc: number): ComplexWavelet {
  const x = readGrid(lb, ub, n);
  const band = readNumber("fb", fb, { above: 0 });
  return [modulated(times(sinc(times(x, band)), Math.sqrt(band)), x, readNumber("fc", fc, { above: 0 })), x];
}

/**
 * The auxiliary function of the Meyer wavelet, 35 x^4 - 84 x^5 + 70 x^6 - 20 x^7, which rises smoothly from 0 to 1.
 *
 * @see {@link morlet}, {@link mexihat}
 * @example
 * meyeraux([0, 0.5, 1]); // => [0, 0.5, 1]
 */
export function meyeraux<X extends ArrayInput>(x: X): Mapped<X>;
export function meyeraux(x: unknown): unknown {
  return scalarIfAllScalars(evaluatePolynomial(rowOf([-20, 70, -84, 35, 0, 0, 0, 0]), readFloat("x", x)), x);
}
