// A matrix that is ready to solve with: from a table of factors, which is checked, or factored on the spot.

import type { DoubleSparse } from "../../../array/sparse/csc.js";
import { failure, type OctavoError } from "../../../core/errors.js";
import { SparseMatrix } from "../../../core/sparse-matrix.js";
import { Cholesky } from "../../../linalg/dense/factors/cholesky.js";
import { factorSquare } from "../../../linalg/dense/factors/choose.js";
import { ldlSolve } from "../../../linalg/dense/factors/ldl.js";
import { Lu } from "../../../linalg/dense/factors/lu.js";
import { Triangular } from "../../../linalg/dense/factors/triangular.js";
import type { Matrix as Dense } from "../../../linalg/dense/matrix.js";
import { choleskySteps, luSteps } from "../../../linalg/sparse/factors.js";
import { factorSquare as factorSparse, reciprocalCondition, solveWith } from "../../../linalg/sparse/solve.js";
import { applySteps } from "../../../linalg/sparse/steps.js";
import { withoutStoredZeros } from "../../../linalg/sparse/structure.js";
import {
  badValue,
  denseStore,
  type Matrix,
  type NumericType,
  sparseStore,
  type Table,
  toIntegers,
  toLabels,
  toReal,
  type Vector,
} from "../../values/index.js";
import { requireFiniteElements, toSquare } from "../numerical.js";
import {
  choleskyFactors,
  ILL_CONDITIONED,
  notDefinite,
  requireHermitianFlag,
  triangularFactors,
  warnIfIllConditioned,
} from "./factor.js";

export interface Factored {
  readonly nr: number;
  readonly rid: Vector | null;
  readonly cid: Vector | null;
  solve(B: Dense): Dense;
  /** A quicker way than solving for the identity. */
  inverse?(): Dense;
}

const singular = (): OctavoError => failure("SINGULAR", "the matrix is singular");

/** Row numbers from 1 to n. Those of a 2x2 block, where there may be such, are negated and come twice. */
function readRows(factors: Table, name: string, n: number, hasBlocks = false): Int32Array {
  const rows = new Int32Array(toIntegers(name, factors.get(name)));
  let isSound = rows.length === n;
  for (let k = 0; k < n && isSound; k++) {
    const row = rows[k];
    isSound = row > 0 ? row <= n : hasBlocks && row < 0 && -row <= n && rows[++k] === row;
  }
  if (!isSound) throw badValue(name, `${n} row numbers as factor or chol gives them`, factors.get(name));
  return rows;
}

function readTriangle(factors: Table, name: "L" | "U", n: number) {
  const triangle = sparseStore(toSquare(name, factors.get(name)).store);
  const { columnStarts, rowIndices, shape } = triangle;
  let isSound = shape[0] === n;
  for (let k = 0; k < n && isSound; k++) {
    const diagonal = name === "L" ? columnStarts[k] : columnStarts[k + 1] - 1;
    isSound = columnStarts[k] < columnStarts[k + 1] && rowIndices[diagonal] === k;
  }
  if (!isSound) throw badValue(name, `a triangle of order ${n} with no zero on its diagonal`, factors.get(name));
  return triangle;
}

function sparseSolver(factors: Table, n: number): Factored["solve"] {
  const orderOf = (name: string) => readRows(factors, name, n).map((row) => row - 1);
  const lower = readTriangle(factors, "L", n);
  const order = orderOf("ROWS");
  const steps = factors.flag("U")
    ? luSteps({ lower, upper: readTriangle(factors, "U", n), rowOrder: order, columnOrder: orderOf("COLS") })
    : choleskySteps({ lower, order });
  return (B) => applySteps(steps, B);
}

function denseSolver(factors: Table, kind: string, packed: Dense): Factored["solve"] {
  if (kind === "L") {
    const L = new Triangular(packed, "lower");
    return (B) => L.solve(L.solve(B), true);
  }
  const pivots = readRows(factors, "IPIV", packed.shape[0], kind === "LD");
  return (B) => (kind === "LD" ? ldlSolve({ packed, pivots }, B) : new Lu(packed, pivots, 0).solve(B));
}

/** Goes by the members of the table. */
export function readFactors(name: string, factors: Table): Factored {
  if (toReal(`${name}.RCOND`, factors.get("RCOND"), 1) === 0) throw singular();
  const kind = ["LU", "LD", "L"].find((member) => factors.flag(member));
  if (!kind) throw badValue(name, "the factors that factor or chol gives", factors);
  const { nr, store } = toSquare(kind, factors.get(kind));
  const [rid, cid] = ["rid", "cid"].map((member) => toLabels(member, factors.get(member), nr));
  const isSparse = kind === "L" && factors.flag("ROWS");
  return { nr, rid, cid, solve: isSparse ? sparseSolver(factors, nr) : denseSolver(factors, kind, denseStore(store)) };
}

/** The methods of `mldivide`, unless the matrix calls for a warning or an error, which `factor` gives. */
function wellConditionedSolver(store: DoubleSparse): Factored["solve"] | undefined {
  const A = withoutStoredZeros(store);
  const inverse = factorSparse(A);
  if (!(inverse.pivotRatio > 0 && reciprocalCondition(A, inverse.steps) >= ILL_CONDITIONED)) return undefined;
  return (B) => solveWith(A, inverse, B);
}

/** Factors a square matrix for immediate use, as `mldivide` does, with the warning of `factor`. */
export function factored(name: string, A: Matrix<NumericType>, isDefinite = false): Factored {
  const { store, nr, rid, cid } = A;
  if (store instanceof SparseMatrix) {
    const solve = isDefinite ? undefined : wellConditionedSolver(store);
    if (solve) return { nr, rid, cid, solve };
    const table = (isDefinite ? choleskyFactors : triangularFactors)(name, A);
    const result = readFactors(name, table);
    warnIfIllConditioned(table.get("RCOND") as number);
    return result;
  }
  if (isDefinite) requireHermitianFlag(name, A);
  const factors = isDefinite ? Cholesky.of(store) : factorSquare(store);
  const rcond = !factors || factors.isSingular() ? 0 : factors.rcond();
  if (!(rcond >= ILL_CONDITIONED)) requireFiniteElements(name, A);
  if (!factors) throw notDefinite(name);
  if (factors.isSingular()) throw singular();
  warnIfIllConditioned(rcond);
  return { nr, rid, cid, solve: (B) => factors.solve(B), inverse: () => factors.inverse() };
}
