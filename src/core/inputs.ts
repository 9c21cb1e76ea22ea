// The types of what functions accept, and of the results that follow from them.
import type { Complex } from "./complex.js";
import type { Beside, ComplexOf, Data, DType, FloatDType, IntegerDType, Join, RealOf } from "./dtype.js";
import type { Element, Scalar } from "./elements.js";
import type { ArrayJson, NDArray } from "./ndarray.js";
import type { SparseMatrix } from "./sparse-matrix.js";

/** A row, a list of rows, or a deeper nest. */
export type ListInput<T = Scalar> = readonly (T | Data | ListInput<T>)[];

/** Whatever is accepted as a dense array. */
export type ArrayInput = Scalar | ListInput | Data | NDArray | (ArrayJson & { columnStarts?: never });

/** An array whose values must be real. Its type may be complex, like that of `sqrt(x)`, so its reader checks. */
export type RealInput = ArrayInput;

/** A dense or sparse array. */
export type MatrixInput = ArrayInput | SparseMatrix;

/** The values that skip an optional argument. */
export type Skip = undefined | null | readonly [];

export type Optional<T> = T | Skip;

type DataDType<T> = T extends Float64Array
  ? "float64"
  : T extends Float32Array
    ? "float32"
    : T extends Int8Array
      ? "int8"
      : T extends Uint8Array
        ? "uint8"
        : T extends Int16Array
          ? "int16"
          : T extends Uint16Array
            ? "uint16"
            : T extends Int32Array
              ? "int32"
              : "uint32";

type Items<T> = T extends readonly (infer Item)[] ? Item : T;

type LeafDType<Leaf> = [Leaf] extends [never]
  ? "float64"
  : [Leaf] extends [boolean]
    ? "bool"
    : [Leaf] extends [Complex]
      ? "complex128"
      : [Extract<Leaf, Complex>] extends [never]
        ? "float64"
        : "float64" | "complex128";

/** The dtype that an input is read as. */
export type DTypeOf<T> = T extends { readonly dtype: infer D extends DType }
  ? D
  : T extends Data
    ? DataDType<T>
    : T extends Skip
      ? "float64"
      : LeafDType<Items<Items<Items<Items<T>>>>>;

type JoinAll<A, B, C, E> = Join<Join<DTypeOf<A>, DTypeOf<B>>, Join<DTypeOf<C>, DTypeOf<E>>>;

/** The dtype of arithmetic among up to four inputs. */
export type Promote<A, B = number, C = number, E = number> = Extract<
  Beside<Beside<Beside<Beside<JoinAll<A, B, C, E>, DTypeOf<A>>, DTypeOf<B>>, DTypeOf<C>>, DTypeOf<E>>,
  FloatDType
>;

/** A later operand of a sum or product as it is read: in double precision if an earlier one holds integers. */
export type After<Earlier, X> = [Extract<DTypeOf<Earlier>, IntegerDType>] extends [never]
  ? X
  : X extends Float32Array | NDArray<"float32" | "complex64">
    ? NDArray<Beside<DTypeOf<X>, "int32">>
    : X;

/** The array that arithmetic on the inputs gives: real for real inputs, single if any is single and none an integer. */
export type FloatResult<A, B = number, C = number, E = number> = NDArray<Promote<A, B, C, E>>;

/** A real array in the inputs' precision. */
export type RealResult<A, B = number, C = number> = NDArray<RealOf<Promote<A, B, C>>>;

/** A complex array in the inputs' precision. */
export type ComplexResult<A, B = number, C = number> = NDArray<ComplexOf<Promote<A, B, C>>>;

/** An array in the inputs' precision, real or complex according to their values. */
export type RealOrComplexResult<A, B = number, C = number> = NDArray<Promote<A, B, C> | ComplexOf<Promote<A, B, C>>>;

/** What an element-wise function gives: a scalar if all its inputs are scalars, else an array. */
export type ElementwiseResult<D extends DType, A, B = number, C = number> = A extends Scalar
  ? B extends Scalar
    ? C extends Scalar
      ? Element<D>
      : NDArray<D>
    : NDArray<D>
  : NDArray<D>;
