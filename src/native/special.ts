import { nativeSection } from "./addon.js";
import type { BinaryKernel, Layout, UnaryKernel } from "./elementwise.js";
import type { DoubleDType } from "./sparse.js";
import type { Data, DType, Typed } from "./types.js";

export type ErrorFunction = "erf" | "erfc" | "erfcx" | "erfi" | "dawson";

/** Where to write the status codes, if they are wanted. */
type Status = Data | null;

/** The same, and whether overflow is that of single precision. */
type BesselStatus = [codes: Status, single: boolean];

type BetaKernel = (layout: Layout, x: Data, a: Data, b: Data, result: Data, upper: boolean) => void;

type OfOneArgument = ErrorFunction | "expint" | "sinint" | "cosint" | "gammaln" | "digamma";

interface SpecialFunctions extends Record<OfOneArgument, Typed<DoubleDType, UnaryKernel>> {
  erfinv: UnaryKernel;
  erfcinv: UnaryKernel;
  gamma: UnaryKernel;
  polygamma: BinaryKernel;
  beta: BinaryKernel;
  betaln: Typed<DoubleDType, BinaryKernel>;
  bincoeff: BinaryKernel;
  betainc: BetaKernel;
  betaincinv: BetaKernel;
  gammainc: Typed<DoubleDType, (layout: Layout, x: Data, a: Data, y: Data, upper: boolean, scaled: boolean) => void>;
  gammaincinv(layout: Layout, y: Data, a: Data, x: Data, upper: boolean): void;
  marcumq(layout: Layout, a: Data, b: Data, m: Data, q: Data): void;
  /** `kind` counts J, Y, I, K, H1 and H2 from 0. */
  bessel: Typed<
    DoubleDType,
    (kind: number, layout: Layout, order: Data, z: Data, scaled: boolean, result: Data, ...status: BesselStatus) => void
  >;
  airy: Typed<DoubleDType, (kind: number, z: Data, scaled: boolean, result: Data, ...status: BesselStatus) => void>;
  ellipke(m: Data, k: Data, e: Data): void;
  ellipj: Typed<DoubleDType, (layout: Layout, u: Data, m: Data, sn: Data, cn: Data, dn: Data, status: Status) => void>;
  /** `normalization` counts none, Schmidt's and full from 0. */
  legendre(x: Data, normalization: number, result: Data, rows: number, columns: number): void;
  subsets: Typed<DType, (set: Data, result: Data, rows: number, columns: number) => void>;
}

export const special = nativeSection<SpecialFunctions>("special");
