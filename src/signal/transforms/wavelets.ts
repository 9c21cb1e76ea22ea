// The decomposition filters of orthogonal wavelets. I. Daubechies, "Ten Lectures on Wavelets", 1992.
import * as cx from "../../core/complex.js";
import { asType, fromComplexList, rowOf } from "../../core/convert.js";
import { badArgument } from "../../core/errors.js";
import { complexSignalAlong } from "../../fft/transform.js";
import { rootsOf } from "../../poly/roots.js";

export type WaveletName = "haar" | `db${number}` | `sym${number}` | `coif${number}`;

const HIGHEST_DAUBECHIES = 38;

/** For each order from 1, whether the customary symlet has each zero of `zerosOf` inside or outside the unit circle. */
const SYMLET_SIDES = `- o o oi io ioi ioo oioi oiio ioioi oiioo ioioio ooiiio ooiioio ooiiioo iooiioio oiiioooi
  ioiiooioi ooioiiioo ioiooiioio`;

/** The published low-pass filters, which have no closed form beyond the first. */
const COIFLETS: readonly (readonly number[])[] = [
  [
    -0.015655728135791993, -0.07273261951252645, 0.3848648468648578, 0.8525720202116004, 0.3378976624574818,
    -0.07273261951252645,
  ],
  [
    -0.000720549445520347, -0.0018232088709110323, 0.005611434819368834, 0.02368017194684777, -0.05943441864643109,
    -0.07648859907828076, 0.4170051844232391, 0.8127236354494135, 0.3861100668227629, -0.0673725547237256,
    -0.04146493678687178, 0.01638733646320364,
  ],
  [
    -3.459977319727278e-5, -7.0983302506379e-5, 0.0004662169598204029, 0.0011175187708306303, -0.0025745176881367972,
    -0.009007976136730624, 0.015880544863669452, 0.03455502757329774, -0.08230192710629983, -0.07179982161915484,
    0.42848347637737, 0.7937772226260872, 0.40517690240911824, -0.06112339000297255, -0.06577191128146936,
    0.023452696142077168, 0.007782596425672746, -0.003793512864380802,
  ],
  [
    -1.7849909144933469e-6, -3.259647940030751e-6, 3.1229861599195265e-5, 6.233885431278719e-5, -0.0002599743371222568,
    -0.0005890202246332165, 0.0012665610789256603, 0.0037514346971460866, -0.0056582838001308835, -0.015211728187697211,
    0.02508225333794961, 0.03933442260558915, -0.09622042453595264, -0.06662747236681717, 0.43438603311435653,
    0.7822389344242826, 0.41530842700068227, -0.05607731960356926, -0.08126671024919373, 0.02668230466960483,
    0.01606894713157503, -0.007346167936268051, -0.001629492425226786, 0.000892313902537003,
  ],
  [
    -9.604010112767894e-8, -1.6237995172048338e-7, 2.0612203985788783e-6, 3.7007277113394796e-6, -2.1270221672515614e-5,
    -4.12198619242655e-5, 0.00014035632812373243, 0.0003018579416682448, -0.0006375589261258812, -0.0016616273039298788,
    0.0024315754425382886, 0.006761520220620417, -0.009159507338676163, -0.019758391600965465, 0.032674799467057355,
    0.041287530472117834, -0.10556315130733723, -0.06203775157498196, 0.4379823066591634, 0.7742936228603274,
    0.42157126673075435, -0.052046670253554764, -0.09192158806008609, 0.028169744270532353, 0.023408322118927783,
    -0.010131584846900276, -0.00415931262757864, 0.0021782943778456947, 0.0003585777411617577, -0.000212081862067494,
  ],
];

/**
 * The squared response is cos(w/2)^2N P(sin(w/2)^2), where P has the coefficients C(N - 1 + k, k). Each root of P on or
 * above the real axis gives a zero inside the unit circle, with its conjugate if it is complex.
 */
function zerosOf(order: number): cx.Complex[][] {
  // In powers of 4 sin(w/2)^2 the coefficients are of one size.
  const coefficients = [1];
  for (let k = 1; k < order; k++) coefficients.unshift((coefficients[0] * (order - 1 + k)) / (4 * k));
  const roots = rootsOf(rowOf(coefficients)).filter(({ im }) => im >= 0);
  return roots
    .sort((p, q) => p.re - q.re)
    .map((root) => {
      const middle = cx.sub(cx.ONE, cx.scale(root, 0.5));
      const z = cx.add(middle, cx.sqrt(cx.sub(cx.mul(middle, middle), cx.ONE)));
      const inner = cx.abs(z) < 1 ? z : cx.div(cx.ONE, z);
      return root.im > 0 ? [inner, cx.conj(inner)] : [inner];
    });
}

/** Multiplies the factors on the unit circle, where no cancellation occurs, and transforms back. */
function spectralFactor(order: number, sides = ""): Float64Array {
  const zeros = zerosOf(order);
  const response = Array.from({ length: 2 * order }, (_, k) => {
    const angle = (-Math.PI * k) / order;
    const delay = cx.polar(1, angle);
    let value = cx.polar(Math.SQRT2 * Math.cos(angle / 2) ** order, (angle * order) / 2);
    zeros.forEach((group, j) => {
      for (const z of group) {
        const factor = sides[j] === "i" ? cx.sub(cx.ONE, cx.mul(z, delay)) : cx.sub(delay, z);
        value = cx.mul(value, cx.div(factor, cx.sub(cx.ONE, z)));
      }
    });
    return value;
  });
  return asType(complexSignalAlong(fromComplexList(response, [2 * order, 1]), 0), "float64").data;
}

function lowPassOf(name: string): Float64Array | undefined {
  const [, family, digits] = /^(db|sym|coif)([1-9]\d?)$/.exec(name === "haar" ? "db1" : name) ?? [];
  const order = Number(digits);
  if (family === "coif") return COIFLETS[order - 1] && Float64Array.from(COIFLETS[order - 1]);
  if (order === 1) return Float64Array.of(Math.SQRT1_2, Math.SQRT1_2);
  if (family === "db") return order <= HIGHEST_DAUBECHIES ? spectralFactor(order) : undefined;
  const sides = SYMLET_SIDES.split(/\s+/)[order - 1];
  return sides === undefined ? undefined : spectralFactor(order, sides);
}

export function waveletFilters(name: string): [lowPass: Float64Array, highPass: Float64Array] {
  const low = lowPassOf(name.toLowerCase());
  if (!low) throw badArgument("wname", '"haar", "db1" to "db38", "sym1" to "sym20" or "coif1" to "coif5"', name);
  return [low, low.toReversed().map((tap, k) => (k % 2 === 0 ? -tap : tap))];
}
