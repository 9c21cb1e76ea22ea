// The pipeline that all five families share.
import { badArgument, badShape } from "../../core/errors.js";
import type { Optional } from "../../core/inputs.js";
import { isSkipped } from "../../core/read-arrays.js";
import { readOption } from "../../core/read-scalars.js";
import type { Plane } from "../conversion/zero-pole-gain.js";
import { type Precision, precisionOf } from "../precision.js";
import { readValues } from "../read-frequencies.js";
import type { Design } from "./forms.js";
import { type Band, digitize, prewarp, type ScaledSystem, transformBand } from "./substitution.js";

const OPTIONS = ["low", "high", "bandpass", "pass", "stop", "s", "z"] as const;

/** The kind of band. "pass" is short for "bandpass". */
export type BandType = Exclude<(typeof OPTIONS)[number], Plane>;

/** The kind of band, then "s" for an analog filter or "z" for a digital one. Either may be left out. */
export type BandOptions = [type?: Optional<BandType>, plane?: Optional<Plane>] | [plane: Plane];

/** Edges on the analog axis. Digital ones run from 0 to 1, the Nyquist frequency, which goes to infinity. */
export function readAnalogEdges(name: string, value: unknown, plane: Plane): number[] {
  const edges = readValues(name, value, 1, 2);
  if (edges[0] >= edges[1]) throw badArgument(name, "the lower edge first", value);
  if (plane === "s" && edges[0] < 0) throw badArgument(name, "positive frequencies", value);
  if (plane === "s") return edges;
  if (edges.some((edge) => edge < 0 || edge > 1)) {
    throw badArgument(name, "frequencies between 0 and 1, the Nyquist frequency,", value);
  }
  return edges.map(prewarp);
}

export const isInnerEdge = (edge: number): boolean => edge > 0 && edge < Infinity;

/** A band that reaches 0 or the Nyquist frequency has one edge: it is a low-pass or a high-pass. */
export function readBand(w: unknown, inverted: boolean, plane: Plane): Band {
  const given = readAnalogEdges("w", w, plane);
  const edges = given.filter(isInnerEdge);
  if (edges.length === 0) {
    throw badArgument(
      "w",
      plane === "z" ? "an edge above 0 and below 1, the Nyquist frequency," : "an edge above 0",
      w,
    );
  }
  return { edges, inverted: inverted !== (given[1] === Infinity) };
}

export function design<W>(
  prototype: ScaledSystem,
  w: W,
  options: readonly unknown[],
  plane: Plane = "z",
): Design<Precision<W>> {
  let type: BandType | undefined;
  for (const option of options.filter((given) => !isSkipped(given))) {
    const choice = readOption("the type or the plane", option, OPTIONS);
    if (choice === "s" || choice === "z") plane = choice;
    else type = choice;
  }
  if (type && type !== "low" && type !== "high" && readValues("w", w).length !== 2) {
    throw badShape("w", `two edges, as the type is "${type}",`, w);
  }
  const analog = transformBand(prototype, readBand(w, type === "high" || type === "stop", plane));
  const system = plane === "z" ? digitize(analog) : analog;
  if (!system.poles.every(({ re, im }) => re * re + im * im < Infinity)) {
    throw badArgument("w", "frequencies whose squares double precision can hold", w);
  }
  return { system, plane, dtype: precisionOf(w) };
}
