import { resolve } from "node:path";
import { scalarIfAllScalars } from "../../array/broadcast.js";
import { isComplexType } from "../../core/dtype.js";
import type { Element } from "../../core/elements.js";
import { badArgument } from "../../core/errors.js";
import type { ArrayInput, FloatResult, Optional, Promote, RealInput } from "../../core/inputs.js";
import { runAs } from "../../core/publish.js";
import { isSkipped, readFloat, readReal } from "../../core/read-arrays.js";
import { readOption, readText } from "../../core/read-scalars.js";
import { type InterpolationMethod, interp1, readMethod } from "../../poly/interp1.js";
import { ppval } from "../../poly/ppval.js";
import { writeInterpolant } from "./interpolant-module.js";

/** Gives a value, or a row of them, for each time. One value at one number is a scalar. */
export interface Interpolant<Y> {
  (t: number): Element<Promote<Y>> | FloatResult<Y>;
  <T extends RealInput>(t: T): FloatResult<Y, T>;
}

type Property = [name: "interp", method: InterpolationMethod] | [name: "file", path: Optional<string>];
export type InterpolantOptions = [] | Property | [...Property, ...Property];

function build(ti: unknown, yi: unknown, options: readonly unknown[]): [(t: unknown) => unknown, string] {
  let method: InterpolationMethod = "spline";
  let file: string | undefined;
  for (let k = 0; k < options.length; k += 2) {
    const value = options[k + 1];
    if (readOption("a property", options[k], ["file", "interp"]) === "interp") method = readMethod("interp", value);
    else if (k + 1 === options.length) throw badArgument("file", "a name, or an empty one,", value);
    else file = isSkipped(value) ? "" : readText("file", value);
  }
  const values = readFloat("yi", yi);
  const pp = interp1(readReal("ti", ti), values, method, "pp");
  const interpolant = (t: unknown) =>
    runAs("data2fun", () => {
      const y = ppval(pp, readReal("t", t));
      return y.size === 1 ? scalarIfAllScalars(y, t) : y;
    });
  if (file === undefined) return [interpolant, ""];
  if (isComplexType(values.dtype)) throw badArgument("yi", "real values, to write a file,", values);
  const path = resolve(`${file || `interpolant-${crypto.randomUUID()}`}.mjs`);
  writeInterpolant(path, pp);
  return [interpolant, path];
}

/**
 * A function that interpolates the samples (ti, yi), and extrapolates beyond them. Properties follow, each with its
 * value:
 *
 * - "interp": a method of `interp1`. By default "spline".
 * - "file": a path without its extension, or "" for a new name in the current directory. The interpolant is also
 *   written there, with ".mjs" added, as the default export of an ES module that needs nothing else.
 *
 * @param yi A vector, or a matrix with a row for each time.
 * @returns The function, which takes a time or an array of times.
 * @see {@link interp1}, {@link spline}
 * @onCaller @programsOnly
 * @example
 * const f = data2fun([0, 1, 2], [0, 1, 4]);
 * f(1.5); // => 2.25
 */
export function data2fun<Y extends ArrayInput>(ti: RealInput, yi: Y, ...options: InterpolantOptions): Interpolant<Y>;
export function data2fun(ti: unknown, yi: unknown, ...options: unknown[]): unknown {
  return build(ti, yi, options)[0];
}

export namespace data2fun {
  /** Also the full path of the file, or "" if there is none. */
  export function all<Y extends ArrayInput>(
    ti: RealInput,
    yi: Y,
    ...options: InterpolantOptions
  ): [f: Interpolant<Y>, fullname: string];
  export function all(ti: unknown, yi: unknown, ...options: unknown[]): unknown[] {
    return build(ti, yi, options);
  }
}
