// Factorizations without their methods, so that they can be sent to another thread.
import { failure } from "../../../core/errors.js";
import { Cholesky } from "./cholesky.js";
import type { Factorization } from "./factorization.js";
import { EquilibratedLu, Lu } from "./lu.js";
import { Qr, WideQr } from "./qr.js";
import { Pseudoinverse } from "./svd.js";
import { Triangular } from "./triangular.js";

const KINDS: Record<string, { readonly prototype: Factorization }> = {
  Triangular,
  Cholesky,
  Lu,
  EquilibratedLu,
  Qr,
  WideQr,
  Pseudoinverse,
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
