// Reads the arguments that all the iterative solvers share.

import { ctranspose } from "../../array/reshape.js";
import { readDoubleSparse } from "../../array/sparse/csc.js";
import { isSingleType } from "../../core/dtype.js";
import { badShape } from "../../core/errors.js";
import { NDArray, viewAs } from "../../core/ndarray.js";
import { doubleTypeOf, inDouble } from "../../core/precision.js";
import { isFlatList, isSkipped, readArray, readMatrix } from "../../core/read-arrays.js";
import { readNumber } from "../../core/read-scalars.js";
import { sameShape } from "../../core/shape.js";
import { type DoubleDType, denseCopyOf, SparseMatrix } from "../../core/sparse-matrix.js";
import { warnOfIgnored } from "../../core/surplus.js";
import type { Chain } from "../../native/sparse-solvers.js";
import { type ColumnFunction, composed, type Part, packedOrComposed, readImage } from "../sparse/callbacks.js";
import { factorSquare } from "../sparse/solve.js";
import { adjointOf, type DoubleArray, productWith } from "../sparse/steps.js";
import { withoutStoredZeros } from "../sparse/structure.js";

export interface System {
  readonly b: DoubleArray;
  readonly x0: DoubleArray | undefined;
  readonly tolerance: number;
  /** A, the preconditioner's inverse and, for the methods that need them, their adjoints. */
  readonly maps: readonly (Chain | ColumnFunction)[];
  /** Applies the preconditioner's inverse. Undefined if a matrix in it is singular. */
  readonly precondition: ColumnFunction | undefined;
  /** Complex if any array is. A function can still turn out to be. */
  readonly dtype: DoubleDType;
  readonly isSingle: boolean;
}

export interface SystemArguments {
  readonly A: unknown;
  readonly b: unknown;
  readonly tol: unknown;
  /** M1, M2, x0, and the parameters of the functions. */
  readonly rest: readonly unknown[];
}

/** The parts of a map, or of its adjoint. */
type TwoWay = (flag: "notransp" | "transp") => readonly Part[];

function readColumn(name: string, value: unknown): NDArray {
  const x = value instanceof SparseMatrix ? denseCopyOf(value) : readMatrix(name, value);
  if (isFlatList(value)) return viewAs(x, [x.size, 1]);
  if (x.shape[1] !== 1) throw badShape(name, "a column", value);
  return x;
}

function productBy(A: NDArray | SparseMatrix): TwoWay {
  if (A instanceof NDArray) return (flag) => [inDouble(flag === "transp" ? ctranspose(A) : A)];
  const steps = [productWith(readDoubleSparse("A", A))];
  return (flag) => (flag === "transp" ? adjointOf(steps) : steps);
}

function divisionBy(M: NDArray | SparseMatrix): TwoWay | undefined {
  const { steps, pivotRatio } = factorSquare(withoutStoredZeros(readDoubleSparse("M", M)));
  return pivotRatio > 0 ? (flag) => (flag === "transp" ? adjointOf(steps) : steps) : undefined;
}

/** With `needsAdjoints`, functions are told whether to apply their map or its adjoint. */
export function readSystem({ A, b, tol, rest }: SystemArguments, needsAdjoints: boolean): System {
  const [M1, M2, start, ...parameters] = rest;
  if (![A, M1, M2].some((map) => typeof map === "function")) warnOfIgnored(parameters);
  const right = readColumn("b", b);
  const n = right.size;
  const x0 = isSkipped(start) ? undefined : readColumn("x0", start);
  if (x0 && x0.size !== n) throw badShape("x0", `${n} elements`, start);
  const tolerance = readNumber("tol", tol, { min: 0, fallback: 1e-6 });
  const arrays: (NDArray | SparseMatrix)[] = [right, x0 ?? right];

  const readMap = <T>(name: string, value: unknown, ofMatrix: (matrix: NDArray | SparseMatrix) => T): T | TwoWay => {
    if (typeof value === "function") {
      return (flag) => [(x) => readImage(name, value(x, ...(needsAdjoints ? [flag] : []), ...parameters), [n, 1])];
    }
    const matrix = value instanceof SparseMatrix ? value : readArray(name, value);
    if (!sameShape(matrix.shape, [n, n])) throw badShape(name, `a function or, to match b, a ${n}x${n} matrix`, value);
    arrays.push(matrix);
    return ofMatrix(matrix);
  };
  const product = readMap("A", A, productBy);
  const factors = Object.entries({ M1, M2 }).flatMap(([name, M]) =>
    isSkipped(M) ? [] : [readMap(name, M, divisionBy)],
  );
  const inverses = factors.filter((factor) => factor !== undefined);
  const forward = inverses.flatMap((inverse) => inverse("notransp"));
  const adjoints = needsAdjoints
    ? [product("transp"), inverses.toReversed().flatMap((inverse) => inverse("transp"))]
    : [];
  return {
    b: inDouble(right),
    x0: x0 && inDouble(x0),
    tolerance,
    maps: [product("notransp"), forward, ...adjoints].map(packedOrComposed),
    precondition: inverses.length === factors.length ? composed(forward) : undefined,
    dtype: doubleTypeOf(...arrays),
    isSingle: arrays.some(({ dtype }) => isSingleType(dtype)),
  };
}
