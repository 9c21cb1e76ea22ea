// Angles in degrees.
import type { MatrixInput } from "../../core/inputs.js";
import { analytic, applyUnary, type Mapped, type UnaryOperator } from "../unary.js";

const DEGREE = Math.PI / 180;

/** A plain number takes the native path too, which has the exact reduction. */
const ratio = (kernel: "sind" | "cosd" | "tand"): UnaryOperator => ({
  ...analytic(kernel, Number),
  onNumber: () => undefined,
});

const SIND = ratio("sind");
const COSD = ratio("cosd");
const TAND = ratio("tand");
const DEG2RAD = analytic("deg2rad", (x) => x * DEGREE);
const RAD2DEG = analytic("rad2deg", (x) => x / DEGREE);

/**
 * The sine of angles in degrees. Right angles come off exactly, however large the angle, so the result is exact
 * wherever it is 0, 1/2 or 1 in size.
 *
 * @param x Angles in degrees, real or complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link cosd}, {@link tand}, {@link sin}
 * @example
 * sind([0, 30, 90, 180]); // => [0, 0.5, 1, 0]
 */
export function sind<X extends MatrixInput>(x: X): Mapped<X>;
export function sind(x: unknown): unknown {
  return applyUnary(SIND, x);
}

/**
 * The cosine of angles in degrees. It is exact wherever it is 0, 1/2 or 1 in size.
 *
 * @param x Angles in degrees, real or complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link sind}, {@link tand}, {@link cos}
 * @example
 * cosd([0, 60, 90, 180]); // => [1, 0.5, 0, -1]
 */
export function cosd<X extends MatrixInput>(x: X): Mapped<X>;
export function cosd(x: unknown): unknown {
  return applyUnary(COSD, x);
}

/**
 * The tangent of angles in degrees. It is exact at multiples of 45: Inf at 90, and -Inf at -90 and 270.
 *
 * @param x Angles in degrees, real or complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link sind}, {@link cosd}, {@link tan}
 * @example
 * tand([0, 45, 90]); // => [0, 1, Infinity]
 */
export function tand<X extends MatrixInput>(x: X): Mapped<X>;
export function tand(x: unknown): unknown {
  return applyUnary(TAND, x);
}

/**
 * Turns degrees into radians: x pi / 180.
 *
 * @param x Angles in degrees, real or complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link rad2deg}
 * @example
 * deg2rad([90, 180]); // => [1.5708, 3.1416]
 */
export function deg2rad<X extends MatrixInput>(x: X): Mapped<X>;
export function deg2rad(x: unknown): unknown {
  return applyUnary(DEG2RAD, x);
}

/**
 * Turns radians into degrees: x 180 / pi.
 *
 * @param x Angles in radians, real or complex.
 * @returns An array of the shape of `x`, sparse if it is, or a scalar for a scalar.
 * @see {@link deg2rad}
 * @example
 * rad2deg(Math.PI); // => 180
 */
export function rad2deg<X extends MatrixInput>(x: X): Mapped<X>;
export function rad2deg(x: unknown): unknown {
  return applyUnary(RAD2DEG, x);
}
