// The options that the general plots share.
import { badArgument } from "../core/errors.js";
import { isSkipped, readNumbers } from "../core/read-arrays.js";
import { readOption, readText } from "../core/read-scalars.js";
import type { Axis, Range, Scale } from "./panel.js";

export interface Labels {
  title?: string;
  /** The quantity and its unit, as in "Time (s)". */
  xLabel?: string;
  yLabel?: string;
}

export interface AxesOptions extends Labels {
  xScale?: Scale;
  yScale?: Scale;
  xLimits?: Range;
  yLimits?: Range;
  /** A name for each column of `y`. */
  legend?: readonly string[];
}

export const LABELS = ["title", "xLabel", "yLabel"] as const;
export const AXES_OPTIONS = [...LABELS, "xScale", "yScale", "xLimits", "yLimits", "legend"] as const;

export type GivenAxes = Partial<Record<(typeof AXES_OPTIONS)[number], unknown>>;

export const readLabel = (name: string, value: unknown, fallback = ""): string => readText(name, value ?? fallback);

export function readLabels(name: string, value: unknown): string[] {
  if (value != null && !Array.isArray(value)) throw badArgument(name, "a list of strings", value);
  return Array.from(value ?? [], (label) => readText(`each item of ${name}`, label));
}

export function readLimits(name: string, value: unknown, scale: Scale = "linear"): Range | undefined {
  if (isSkipped(value)) return undefined;
  const limits = readNumbers(name, value);
  const [low, high] = limits;
  if (limits.length === 2 && low < high && Number.isFinite(high - low) && (scale === "linear" || low > 0))
    return [low, high];
  throw badArgument(name, `two ${scale === "log" ? "positive" : "finite"} ascending numbers`, value);
}

export function readAxisOptions(name: "x" | "y", given: GivenAxes, label: string): Axis {
  const scale = readOption(`${name}Scale`, given[`${name}Scale`], ["linear", "log"], "linear");
  return {
    label: readLabel(`${name}Label`, given[`${name}Label`], label),
    scale,
    limits: readLimits(`${name}Limits`, given[`${name}Limits`], scale),
  };
}
