import { nativeSection } from "./addon.js";

/** In the order of native/formula/matrices.cc. */
export const FLOAT_DTYPES = ["float64", "float32", "complex128", "complex64"] as const;

/** In the order of native/formula/machine.cc. */
export const INSTRUCTIONS = { pass: 0, product: 1, solve: 2, transpose: 3, release: 4 } as const;

/** The steps of a pass that are not kernels. */
export const STEPS = { check: -1, arithmetic: -2 } as const;

/** In the order of native/formula/arithmetic.h. */
export const ACCUMULATOR_OPERATIONS = [
  "load",
  "store",
  "add",
  "subtract",
  "subtractFrom",
  "multiply",
  "divide",
  "divideInto",
  "square",
  "negate",
] as const;

interface FormulaFunctions {
  /** The number of a kernel such as "maps.exp.float64". */
  kernelNumber(path: string): number;
  /**
   * False if the values need the plain functions.
   *
   * @param holdsBack Leaves the outputs as they were unless the whole program succeeds.
   */
  run(
    code: Int32Array,
    numbers: Float64Array,
    inputs: ArrayBufferView[],
    outputs: ArrayBufferView[],
    holdsBack: boolean,
  ): boolean;
}

export const formulas = nativeSection<FormulaFunctions>("formulas");
