import { nativeSection } from "./addon.js";
import type { Data, FloatDType, Typed } from "./types.js";

/** How a matrix enters a product: as it is, transposed, or conjugated and transposed. */
export type Form = "N" | "T" | "C";

type Matrix = [data: Data, rows: number, columns: number];

interface ProductFunctions {
  product: Typed<FloatDType, (...args: [...Matrix, ...Matrix, result: Data]) => void>;
  productOfForms: Typed<FloatDType, (...args: [...Matrix, Form, ...Matrix, Form, result: Data]) => void>;
}

export const products = nativeSection<ProductFunctions>("products");
