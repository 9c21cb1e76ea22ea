// A path of integration as pieces, each a map from u between 0 and 1. A piece starts at a corner of the path, so that
// points near a singularity there keep their digits, and its map crowds them there, which weakens the singularity.
import * as cx from "../../core/complex.js";

export interface Piece {
  readonly anchor: cx.Complex;
  /** The point is `anchor + reach * offset(u)`. */
  readonly reach: cx.Complex;
  readonly kind: "straight" | "crowded" | "infinite";
  /** 1 if the path runs the way of `reach`, and otherwise -1. */
  readonly sign: number;
}

export function offsetAt({ kind }: Piece, u: number): number {
  return kind === "straight" ? u : kind === "crowded" ? u * u : ((1 - u) * (1 + u)) / (u * u);
}

/** The magnitude of the derivative of the offset. */
export function stretchAt({ kind }: Piece, u: number): number {
  return kind === "straight" ? 1 : kind === "crowded" ? 2 * u : 2 / (u * u * u);
}

/** Whether the points at `u` and at `v` are well apart in floating point. */
export function areDistinct(piece: Piece, u: number, v: number): boolean {
  const reach = cx.abs(piece.reach);
  const offset = offsetAt(piece, v);
  const gap = reach * Math.abs(offset - offsetAt(piece, u));
  return v > 1e-90 && gap > 2 * Number.EPSILON * (cx.abs(piece.anchor) + reach * offset);
}

const halfWay = (from: cx.Complex, to: cx.Complex): cx.Complex =>
  cx.of(to.re / 2 - from.re / 2, to.im / 2 - from.im / 2);

export function straightPiece(from: cx.Complex, to: cx.Complex): Piece {
  return { anchor: from, reach: cx.sub(to, from), kind: "straight", sign: 1 };
}

/** From a finite point to the infinity on the given side. */
function outward(from: number, side: number, sign: number): Piece[] {
  const reach = cx.of(side * Math.max(1, Math.abs(from) / 1000));
  return [
    { anchor: cx.of(from), reach, kind: "crowded", sign },
    { anchor: cx.of(from + reach.re), reach, kind: "infinite", sign },
  ];
}

export function piecesBetween(from: cx.Complex, to: cx.Complex): Piece[] {
  if (from.re === to.re && from.im === to.im) return [];
  const startsFinite = Number.isFinite(from.re);
  const endsFinite = Number.isFinite(to.re);
  if (startsFinite && endsFinite) {
    return [
      { anchor: from, reach: halfWay(from, to), kind: "crowded", sign: 1 },
      { anchor: to, reach: halfWay(to, from), kind: "crowded", sign: -1 },
    ];
  }
  return [
    ...(startsFinite ? [] : outward(endsFinite ? to.re : 0, Math.sign(from.re), -1)),
    ...(endsFinite ? [] : outward(startsFinite ? from.re : 0, Math.sign(to.re), 1)),
  ];
}
