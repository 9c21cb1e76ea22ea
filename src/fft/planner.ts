// This thread's settings for planning transforms.
import { defineSetting } from "../core/settings.js";
import { fourier } from "../native/fourier.js";

/** In the order of the native `Planner`. */
export const PLANNERS = ["estimate", "measure", "patient", "exhaustive", "hybrid"] as const;

/** How hard FFTW looks for the fastest way to compute a transform of a new size. */
export type FftPlanner = (typeof PLANNERS)[number];

export const planner = defineSetting<FftPlanner>("fftPlanner", "estimate", (method) =>
  fourier.setPlanner(PLANNERS.indexOf(method)),
);

/** Zero follows `setThreads`. */
export const transformThreads = defineSetting<number>("fftThreads", 0, (count) => fourier.setTransformThreads(count));

export function withPlanner<T>(method: FftPlanner, body: () => T): T {
  const previous = planner.value;
  planner.set(method);
  try {
    return body();
  } finally {
    planner.set(previous);
  }
}
