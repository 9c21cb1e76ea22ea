import { failure } from "../../../core/errors.js";
import {
  adjoint,
  badValue,
  binary,
  describe,
  Matrix,
  type NumericInput,
  type NumericType,
  type Symmetry,
  type TypeOf,
  toNumericMatrix,
  transposeStore,
} from "../../values/index.js";
import { isFlaggedHermitian, toSquare } from "../numerical.js";
import { standard } from "../standard.js";

type Factor = Matrix<NumericType>;

/** The types that a product can have, given those of its factors. */
type ProductType<T> = "complex" extends T ? T & NumericType : "real" extends T ? "real" : "integer";

const times = (a: Factor, b: Factor): Factor => binary("*", a, b) as Factor;

/** A way to multiply a run of factors. */
interface Plan {
  readonly cost: number;
  evaluate(): Factor;
}

/** The plan with the fewest multiplications, by dynamic programming over the runs. */
function cheapestPlan(factors: readonly Factor[]): Plan {
  // plans[first][extra] covers the factors from `first` to `first + extra`.
  const plans: Plan[][] = factors.map((factor) => [{ cost: 0, evaluate: () => factor }]);
  for (let extra = 1; extra < factors.length; extra++) {
    for (let first = 0, last = extra; last < factors.length; first++, last++) {
      const splits = plans[first].map((left, k): Plan => {
        const right = plans[first + k + 1][extra - k - 1];
        return {
          cost: left.cost + right.cost + factors[first].nr * factors[first + k].nc * factors[last].nc,
          evaluate: () => times(left.evaluate(), right.evaluate()),
        };
      });
      plans[first].push(splits.reduce((best, plan) => (plan.cost < best.cost ? plan : best)));
    }
  }
  return plans[0][factors.length - 1];
}

/**
 * The product of up to 10 matrices, multiplied in the order that takes the fewest operations. A vector is always a
 * row, and a scalar a 1x1 matrix. The first NULL ends the list.
 *
 * @see {@link transform}
 * @example
 * mult([[1, 2], [3, 4]], [[0, 1], [1, 0]], [[1], [1]]); // => [3, 7]
 */
export const mult: <F extends [NumericInput, ...(NumericInput | null)[]]>(
  ...factors: F
) => Matrix<ProductType<TypeOf<NonNullable<F[number]>>>> = standard(
  "mult",
  1,
  (...args) => {
    if (args.length === 0 || args.length > 10)
      throw failure("ARGUMENT", `expected 1 to 10 matrices, got ${args.length}`);
    const given = args.includes(null) ? args.slice(0, args.indexOf(null)) : args;
    const factors = given.map((arg, k) => toNumericMatrix(`argument ${k + 1}`, arg));
    const misfit = factors.findIndex((factor, k) => k > 0 && factor.nr !== factors[k - 1].nc);
    if (misfit > 0)
      throw failure("SHAPE", `cannot multiply ${describe(factors[misfit - 1])} by ${describe(factors[misfit])}`);
    return cheapestPlan(factors).evaluate();
  },
  { most: Infinity },
);

function symmetryOfTransform(A: Factor, P: Factor): Symmetry {
  if (isFlaggedHermitian(A)) return "hermitian";
  return P.type === "complex" ? "general" : A.symmetry;
}

/** Removes what rounding has left of asymmetry. */
function symmetrized(X: Factor, symmetry: Symmetry): Factor {
  if (symmetry === "general" || X.type === "integer") return X.with({ symmetry });
  const half = binary("*", X, 0.5) as Factor;
  const mirrored = new Matrix(X.type, transposeStore(half.store, symmetry === "hermitian"));
  return (binary("+", half, mirrored) as Factor).with({ symmetry });
}

/**
 * The change of coordinates `P'*A*P`. Unlike that expression, it is flagged symmetric or hermitian when that follows
 * from the flag of `A`. Both its dimensions take the column labels of `P`.
 *
 * @see {@link mult}
 * @example
 * transform(symmetric([[2, 1], [1, 2]]), [[1, 1], [1, -1]]); // => [[6, 0], [0, 2]]
 */
export const transform: <A extends NumericInput, P extends NumericInput>(
  A: A,
  P: P,
) => Matrix<ProductType<TypeOf<A | P>>> = standard("transform", 2, (a, p) => {
  const A = toSquare("A", a);
  const P = toNumericMatrix("P", p);
  if (P.nr !== A.nr) throw badValue("P", `${A.nr} rows`, P, "SHAPE");
  return symmetrized(times(adjoint(P) as Factor, times(A, P)), symmetryOfTransform(A, P));
});
