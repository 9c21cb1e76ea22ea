import { columnOf } from "../../../core/convert.js";
import { zeroedData } from "../../../core/storage.js";
import { warn } from "../../../core/warnings.js";
import { filterBlock, readTransferFunction } from "../../../signal/filtering/linear-filter.js";
import {
  badValue,
  finite,
  type RealInput,
  realVector,
  Table,
  toReals,
  type Value,
  type Vector,
  vectorFrom,
} from "../../values/index.js";
import { toFiniteVector } from "../numerical.js";
import { standard } from "../standard.js";

/** What `filter` gives. */
export type FilterResult = {
  /** The filtered signal. */
  y: Vector<"real">;
  /** The last output, and then the states of the delays. Pass it back to continue the signal. */
  z: Vector<"real">;
};

function toSamples(name: string, value: Value): Float64Array {
  const x = toFiniteVector(name, value);
  if (x.type === "complex") warn("ARGUMENT", `the imaginary part of ${name} is dropped`);
  return toReals(name, x);
}

/**
 * Runs a real signal through the difference equation
 * `a[1]*y[n] = b[1]*x[n] + b[2]*x[n-1] + ... - a[2]*y[n-1] - ...`, in transposed direct form II.
 *
 * @param z The `z` of an earlier result: as many elements as the longer of `b` and `a`, of which the first is ignored.
 * @returns A table with the output `y` and the final state `z`.
 * @example
 * const first = filter(1, [1, -0.5], [1, 0]);
 * first.y; // => [1, 0.5]
 * filter(1, [1, -0.5], [0, 0], first.z).y; // => [0.25, 0.125]
 */
export const filter: (b: RealInput, a: RealInput, x: RealInput, z?: RealInput | null) => FilterResult = standard(
  "filter",
  3,
  (b, a, x, z) => {
    const numerator = toSamples("b", b);
    const denominator = toSamples("a", a);
    const signal = toSamples("x", x);
    if (!denominator[0]) throw badValue("a", "a first element that is not zero", a);
    const length = Math.max(numerator.length, denominator.length);
    const before = z === null ? zeroedData("float64", length) : toSamples("z", z);
    if (before.length !== length) throw badValue("z", `${length} elements`, z, "SHAPE");
    const system = readTransferFunction(numerator, denominator);
    const [y, delays] = filterBlock(system, columnOf(signal), 0, columnOf(before.subarray(1)));
    const after = zeroedData("float64", length);
    after[0] = y.data.at(-1) ?? before[0];
    after.set(delays.data, 1);
    return finite(Table.of({ y: vectorFrom(y), z: realVector(after) }));
  },
);
