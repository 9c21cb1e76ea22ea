import { badArgument } from "../../core/errors.js";
import { readNumber } from "../../core/read-scalars.js";
import { warn } from "../../core/warnings.js";
import { readSwitch } from "../options.js";
import { readEach, type Unknowns } from "../unknowns.js";
import { lengthOf } from "../vectors.js";
import type { Odeset } from "./options.js";

const LEAST_RELATIVE = 100 * Number.EPSILON;

/** The error that a step may make. */
export class Tolerance {
  readonly relative: number;
  /** For each place of the state. */
  readonly absolute: Float64Array;
  private readonly byNorm: boolean;
  /** The offset from a part of a complex element to its other part, as a mask. */
  private readonly partner: number;

  constructor(options: Odeset, { start, isComplex }: Unknowns) {
    const relative = readNumber("RelTol", options.RelTol, { above: 0, fallback: 1e-3 });
    if (relative < LEAST_RELATIVE)
      warn("ACCURACY", `RelTol is below rounding, and was raised to ${LEAST_RELATIVE.toPrecision(2)}`);
    this.relative = Math.max(relative, LEAST_RELATIVE);
    this.partner = Number(isComplex);
    const absolute = readEach("AbsTol", options.AbsTol, start.length >> this.partner, 1e-6);
    if (absolute.some((x) => x < 0 || x === Infinity))
      throw badArgument("AbsTol", "finite values of at least 0", options.AbsTol);
    this.absolute = start.map((_, k) => Math.max(absolute[k >> this.partner], 1e-290));
    this.byNorm = readSwitch("NormControl", options.NormControl);
  }

  allowedAt(k: number, y: Float64Array): number {
    return Math.max(this.absolute[k], this.relative * Math.abs(y[k]), this.relative * Math.abs(y[k ^ this.partner]));
  }

  ratio(error: Float64Array, after: Float64Array, before: Float64Array): number {
    if (this.byNorm)
      return lengthOf(error) / Math.max(this.absolute[0], this.relative * Math.max(lengthOf(after), lengthOf(before)));
    let most = 0;
    for (let k = 0; k < error.length; k++)
      most = Math.max(most, Math.abs(error[k]) / Math.max(this.allowedAt(k, after), this.allowedAt(k, before)));
    return most;
  }
}
