export { type AiryKind, airy } from "./airy.js";
export { besselh, besseli, besselj, besselk, bessely } from "./bessel.js";
export { type BetaTail, beta, betainc, betaincinv, betaln } from "./beta.js";
export { bincoeff, commutation_matrix, duplication_matrix, nchoosek } from "./combinatorics.js";
export { ellipj, ellipke } from "./elliptic.js";
export { dawson, erf, erfc, erfcinv, erfcx, erfi, erfinv } from "./error-functions.js";
export { expint, type GammaTail, gamma, gammainc, gammaincinv, gammaln, lgamma } from "./gamma.js";
export { type LegendreNormalization, legendre } from "./legendre.js";
export { marcumq } from "./marcum.js";
