// The types of what the standard functions accept from TypeScript, and of the results that follow from them.
import type { Complex } from "../../core/complex.js";
import type { ComplexDType, Data, DType, IntegerDType } from "../../core/dtype.js";
import type { NDArray } from "../../core/ndarray.js";
import type { SparseMatrix } from "../../core/sparse-matrix.js";
import type { Elements, Matrix, Vector } from "./arrays.js";
import type { ElementType, Integer, NumericType } from "./scalars.js";

type Lists<T> = T | readonly T[] | readonly (readonly T[])[];
type RealScalar = number | boolean | Integer;

/** A scalar, vector or matrix without complex elements. */
export type RealInput =
  | Lists<RealScalar>
  | Data
  | readonly Data[]
  | NDArray<Exclude<DType, ComplexDType>>
  | SparseMatrix<"float64" | "bool">
  | Vector<"integer" | "real">
  | Matrix<"integer" | "real">;

/** A numeric scalar, vector or matrix. A list or typed array is a vector; a list of rows or an `NDArray` a matrix. */
export type NumericInput =
  | Lists<RealScalar | Complex>
  | Data
  | readonly Data[]
  | NDArray
  | SparseMatrix
  | Vector<NumericType>
  | Matrix<NumericType>;

export type TextInput = Lists<string> | Vector<"character"> | Matrix<"character">;

/** A scalar, vector or matrix of any type. */
export type ArrayInput = NumericInput | TextInput | Vector | Matrix;

export interface TableInput {
  readonly [member: string]: Input;
}

/** Any value: `null` and `undefined` are NULL, a plain object is a table and a function is a function. */
export type Input = ArrayInput | TableInput | Result | ((...args: never[]) => unknown) | undefined;

export interface TableResult {
  [member: string]: Result;
}

/** Any value, as JavaScript receives it. */
export type Result = null | number | string | Complex | Vector | Matrix | TableResult | ((...args: Input[]) => Result);

type Leaf<X> = X extends readonly (infer Item)[] ? (Item extends readonly (infer Inner)[] ? Inner : Item) : X;

type TypeOfLeaf<X> = X extends { readonly type: infer T extends ElementType }
  ? T
  : X extends { readonly dtype: infer D }
    ? D extends ComplexDType
      ? "complex"
      : D extends Exclude<IntegerDType, "uint32"> | "bool"
        ? "integer"
        : "real"
    : X extends string
      ? "character"
      : X extends Complex
        ? "complex"
        : X extends boolean | Integer | Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array
          ? "integer"
          : "real";

/** The type that an input is read as. */
export type TypeOf<X> = [Leaf<X>] extends [never] ? "real" : TypeOfLeaf<Leaf<X>>;

/** A result of the class of `X`: a scalar for a scalar, a vector for a vector and a matrix for a matrix. */
export type SameClass<X, T extends ElementType = TypeOf<X>> = X extends RealScalar | Complex | string
  ? Elements[T]
  : X extends Vector | Data | readonly (RealScalar | Complex | string)[]
    ? Vector<T>
    : Matrix<T>;
