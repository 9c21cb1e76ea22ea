import { sparseSum } from "../../../array/sparse/arithmetic.js";
import {
  type ArrayInput,
  badValue,
  binary,
  commonTypeOf,
  type ElementType,
  finite,
  forEachNonzero,
  type Input,
  isArray,
  joinVectors,
  Matrix,
  type NumericStore,
  type Result,
  type Size,
  type Store,
  type Symmetry,
  samePositions,
  scalarOperation,
  selectElements,
  type TextStore,
  toMatrix,
  toVector,
  Vector,
  withSparsity,
  wrapped,
  zeroStore,
} from "../../values/index.js";
import { distinctOrder, lookUp } from "../sets/order.js";
import type { CommonType } from "../sets/sets.js";
import { standard } from "../standard.js";
import { relocate } from "./relocate.js";

/** A merged dimension, and the position in it of each row or column of the two operands. */
interface Dimension {
  readonly labels: Vector | null;
  readonly places: readonly Int32Array[];
}

function combined(parts: readonly Vector[]): Vector {
  const all = joinVectors(parts);
  return selectElements(all, distinctOrder(all).sort());
}

/**
 * Appends two vectors and keeps only the first of equal elements, with its label. It is `union` without the sorting.
 *
 * @see {@link union}, {@link merge}
 * @example
 * combine([3, 1, 3], [2, 1]); // => [3, 1, 2]
 */
export const combine: <U extends ArrayInput, V extends ArrayInput>(u: U, v: V) => Vector<CommonType<U, V>> = standard(
  "combine",
  2,
  (u, v) => combined([toVector("u", u), toVector("v", v)]),
);

function mergeLabels(member: string, ofX: Vector | null, ofY: Vector | null): Dimension {
  if (!ofX || !ofY) throw badValue(`${ofX ? "y" : "x"}.${member}`, "labels", null);
  const labels = combined([ofX, ofY]);
  return { labels, places: [lookUp(ofX, labels), lookUp(ofY, labels)] };
}

function mergeStores(parts: readonly (Vector | Matrix)[], rows: Dimension, columns: Dimension): [ElementType, Store] {
  const type = commonTypeOf(parts[0].type, parts[1].type);
  const size: Size = [rows.labels?.ne ?? 1, columns.labels?.ne ?? 1];
  const isSparse = parts.every((part) => part.density !== "dense");
  if (type === "character") {
    const texts = zeroStore(type, size) as TextStore;
    parts.forEach((part, k) => {
      forEachNonzero(part.store, (i, j) => {
        const offset = rows.places[k][i] + columns.places[k][j] * size[0];
        texts.data[offset] = scalarOperation("+", texts.data[offset], part.at(i, j)) as string;
      });
    });
    return [type, withSparsity(texts, isSparse)];
  }
  const [a, b] = parts.map(({ store }, k) =>
    relocate(
      store as NumericStore,
      size,
      (i) => rows.places[k][i],
      (_, j) => columns.places[k][j],
    ),
  );
  return [type, withSparsity(type === "integer" ? wrapped(sparseSum(a, b)) : sparseSum(a, b), isSparse)];
}

/** The flag that both matrices can claim. A real symmetric matrix is hermitian too. */
function sharedSymmetry(x: Matrix, y: Matrix): Symmetry {
  const has = ({ symmetry, type }: Matrix, flag: Symmetry) =>
    symmetry === flag || (symmetry !== "general" && type !== "complex");
  return (["symmetric", "hermitian"] as const).find((flag) => has(x, flag) && has(y, flag)) ?? "general";
}

function mergeMatrices(x: Matrix, y: Matrix): Matrix {
  const rows = mergeLabels("rid", x.rid, y.rid);
  const columns = mergeLabels("cid", x.cid, y.cid);
  const isMirrored = rows.places.every((places, k) => samePositions(places, columns.places[k]));
  const symmetry = isMirrored ? sharedSymmetry(x, y) : "general";
  return new Matrix(...mergeStores([x, y], rows, columns), { rid: rows.labels, cid: columns.labels, symmetry });
}

function mergeVectors(x: Vector, y: Vector): Vector {
  const rows = mergeLabels("eid", x.eid, y.eid);
  const column = { labels: null, places: [Int32Array.of(0), Int32Array.of(0)] };
  return new Vector(...mergeStores([x, y], rows, column), rows.labels);
}

/**
 * Adds two labelled vectors or matrices, matching their elements by label, as in assembling a stiffness matrix. The
 * result's labels are those of `combine`. It is sparse if both are, and keeps a symmetry that they share. Values of
 * other classes are simply added.
 *
 * @see {@link combine}, {@link label}
 * @example
 * merge(label([1, 2], ["a", "b"]), label([10, 20], ["b", "c"])); // => [1, 12, 20]
 */
export const merge: {
  <X extends Vector, Y extends Vector>(x: X, y: Y): Vector<CommonType<X, Y>>;
  <X extends Matrix, Y extends Matrix>(x: X, y: Y): Matrix<CommonType<X, Y>>;
  (x: Input, y: Input): Result;
} = standard("merge", 2, (x, y) => {
  if (!isArray(x) || !isArray(y)) return binary("+", x, y);
  const areVectors = x instanceof Vector && y instanceof Vector;
  return finite(areVectors ? mergeVectors(x, y) : mergeMatrices(toMatrix("x", x), toMatrix("y", y)));
});
