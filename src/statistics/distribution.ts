// The one way in for every function of a distribution.

import { broadcastShape, layoutOf } from "../array/broadcast.js";
import { watchingForSquare } from "../array/list-meets-column.js";
import { rowOf } from "../core/convert.js";
import { badArgument } from "../core/errors.js";
import type { Skip } from "../core/inputs.js";
import { allocate, type NDArray } from "../core/ndarray.js";
import { isSkipped } from "../core/read-arrays.js";
import { readOption } from "../core/read-scalars.js";
import { distributions, type Family } from "../native/statistics.js";
import { deliver, readRealOperand } from "../special/operands.js";

export type Tail = "lower" | "upper";

/** The type of an optional parameter, whose default is a number. */
export type Given<T> = T extends Skip ? number : T;

const QUANTITIES = ["density", "tail", "quantile"] as const;

type Values = NDArray<"float64">;

export interface Distribution {
  readonly family: Family;
  /** The name of each parameter, and its default if it has one. */
  readonly parameters: readonly (readonly [name: string, fallback?: number])[];
  /** The family's two parameters, where they are not the caller's. */
  readonly translate?: (first: Values) => [Values, Values];
}

export const constant = (value: number): Values => rowOf([value]);

/** @param args The parameters, and then perhaps the tail. */
export function evaluate(
  { family, parameters, translate }: Distribution,
  quantity: (typeof QUANTITIES)[number],
  point: unknown,
  args: readonly unknown[],
): unknown {
  const word = args.findIndex((arg) => typeof arg === "string");
  const count = word < 0 || quantity === "density" ? parameters.length : Math.min(word, parameters.length);
  const [tail, ...rest] = args.slice(count);
  const upper = readOption("tail", tail, ["lower", "upper"], "lower") === "upper";
  const stray = rest.find((arg) => !isSkipped(arg));
  if (stray !== undefined) throw badArgument("what follows the tail", "nothing", stray);
  const x = readRealOperand(quantity === "quantile" ? "p" : "x", point);
  const given = parameters.map(([name, fallback], k) => {
    const arg = k < count ? args[k] : undefined;
    return readRealOperand(name, fallback !== undefined && isSkipped(arg) ? fallback : arg);
  });
  const [first, second] = translate?.(given[0].values) ?? given.map(({ values }) => values);
  return watchingForSquare([point, ...args], () => {
    const result = allocate(broadcastShape(x.values, first, second), "float64");
    const layout = layoutOf(result, x.values, first, second);
    distributions.evaluate[family](
      layout,
      x.values.data,
      first.data,
      second.data,
      QUANTITIES.indexOf(quantity),
      upper,
      result.data,
    );
    return deliver(result, x, ...given);
  });
}
