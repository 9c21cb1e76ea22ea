import { type DType, partsOf, STORAGE } from "../../core/dtype.js";
import { formulas } from "../../native/formulas.js";

const kernelNumbers = new Map<string, number>();

/** The native number of a kernel such as "maps.exp.float64". */
export function kernelNumber(path: string): number {
  const number = kernelNumbers.get(path) ?? formulas.kernelNumber(path);
  kernelNumbers.set(path, number);
  return number;
}

export const bytesOf = (dtype: DType): number => STORAGE[dtype].BYTES_PER_ELEMENT * partsOf(dtype);
