import { minus, rdivide, real, times } from "../../array/index.js";
import { progression } from "../../array/ranges.js";
import { resize } from "../../array/strided.js";
import { asType } from "../../core/convert.js";
import type { ArrayInput, Optional } from "../../core/inputs.js";
import { asColumn, viewAs } from "../../core/ndarray.js";
import { isSkipped, readMatrix, requireNonEmpty } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { isVectorShape } from "../../core/shape.js";
import { Figure } from "../../plot/figure.js";
import { extentOf } from "../../plot/panel.js";
import { timeAbscissa } from "../../plot/quantities.js";
import { seriesOf } from "../../plot/series.js";

const USUAL_LENGTH = 250;
/** As many as a figure has room for. */
const MOST_STRIPS = 100;

/**
 * Draws a long signal as horizontal strips, one below another, like the lines of a page.
 *
 * @param x A vector, or a matrix with a column for each strip. Of complex values, the real parts are drawn.
 * @param sd The duration of a strip. By default 250 samples, or more if that would make over 100 strips.
 * @param fs The sampling rate. By default 1, so that `sd` counts samples.
 * @param scale The height of the signal's range, where 1, the default, makes the strips just touch.
 * @returns A figure of one panel.
 * @throws ERR_OCTAVO_ARGUMENT if `sd` would make over 100 strips.
 * @see {@link buffer}, {@link specgram}
 * @example
 * await strips(chirp(colon(0, 0.001, 2)), 0.25, 1000).save("strips.svg");
 */
export function strips(x: ArrayInput, sd?: Optional<number>, fs?: Optional<number>, scale?: Optional<number>): Figure {
  const samples = asType(real(requireNonEmpty("x", readMatrix("x", x))), "float64");
  const rate = readNumber("fs", fs, { above: 0, fallback: 1 });
  const shortest = Math.ceil(samples.size / MOST_STRIPS);
  const usual = isVectorShape(samples.shape) ? Math.max(USUAL_LENGTH, shortest) : samples.shape[0];
  const asked = isSkipped(sd) ? usual : Math.round(readNumber("sd", sd, { min: shortest / rate }) * rate);
  const length = Math.min(asked, samples.size);
  const count = Math.ceil(samples.size / length);
  const [low, high] = extentOf([samples.data]) ?? [0, 0];
  const gain = readNumber("scale", scale, { above: 0, fallback: 1 }) / (high - low || 1);
  const padded = resize(asColumn(times(minus(samples, low / 2 + high / 2), gain)), 0, length * count);
  padded.data.fill(NaN, samples.size);
  const { axis, values } = timeAbscissa(rdivide(progression(0, 1, length), rate), rate);
  const curves = seriesOf("line", values, minus(viewAs(padded, [length, count]), progression(0, 1, count)));
  const series = curves.map((curve) => ({ ...curve, color: 0 }));
  return new Figure([{ x: axis, y: { label: "Strips from the first" }, series }]);
}
