// Factorizations without their methods, so that they can be sent to another thread.
import { times } from "../../../array/index.js";
import { failure } from "../../../core/errors.js";
import { type Matrix, scaled } from "../matrix.js";
import { moderatingScale } from "../measures.js";
import { Cholesky } from "./cholesky.js";
import type { Factorization, Method } from "./factorization.js";
import { EquilibratedLu, Lu } from "./lu.js";
import { Qr, WideQr } from "./qr.js";
import { Pseudoinverse } from "./svd.js";
import { Triangular } from "./triangular.js";

/** A matrix by way of the factors of `scale` times it. */
export class Rescaled implements Factorization {
  readonly method: Method;
  readonly inner: StoredFactors;

  constructor(
    factors: Factorization,
    readonly scale: number,
  ) {
    this.method = factors.method;
    this.inner = store(factors);
  }

  rcond(rough?: boolean): number {
    return revive(this.inner).rcond(rough);
  }

  solve(B: Matrix, adjoint?: boolean): Matrix {
    // Scaling a small B first saves it from underflow, and scaling last saves any other from overflow.
    const before = Math.min(this.scale, Math.max(1, moderatingScale(B)));
    return times.inPlace(revive(this.inner).solve(scaled(before, B), adjoint), this.scale / before);
  }
}

const KINDS: Record<string, { readonly prototype: Factorization }> = {
  Triangular,
  Cholesky,
  Lu,
  EquilibratedLu,
  Qr,
  WideQr,
  Pseudoinverse,
  Rescaled,
};

export interface StoredFactors {
  readonly kind: string;
  readonly fields: object;
}

export function store(factors: Factorization): StoredFactors {
  const kind = Object.keys(KINDS).find((name) => KINDS[name].prototype === Object.getPrototypeOf(factors));
  if (kind === undefined) throw failure("NATIVE", `cannot keep a ${factors.method} factorization`);
  return { kind, fields: { ...factors } };
}

export function revive({ kind, fields }: StoredFactors): Factorization {
  return Object.assign(Object.create(KINDS[kind].prototype), fields);
}
