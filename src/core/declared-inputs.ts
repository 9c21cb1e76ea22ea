// The input types that programs declare their own values with. Functions accept more (see inputs.ts), but these stay
// narrow, so that a value of type `RealInput` still proves a result real.
import type { ComplexDType, Data, DType } from "./dtype.js";
import type { Scalar } from "./elements.js";
import type { ListInput } from "./inputs.js";
import type { NDArray } from "./ndarray.js";
import type { SparseMatrix } from "./sparse-matrix.js";

/** A dense array in any form: a scalar, a list, a list of rows, a typed array or an `NDArray`. */
export type ArrayInput = Scalar | ListInput | Data | NDArray;

/**
 * An array with no complex elements. A function that asks for one also accepts a type that may be complex, and refuses
 * an imaginary part when it runs.
 */
export type RealInput = number | boolean | ListInput<number | boolean> | Data | NDArray<Exclude<DType, ComplexDType>>;

/** A dense or sparse array. */
export type MatrixInput = ArrayInput | SparseMatrix;
