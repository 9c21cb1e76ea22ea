export { atan2 } from "./atan2.js";
export { type GcdResult, gcd, lcm } from "./divisors.js";
export { erf, erfc, exp, log, log10, sqrt } from "./exponentials.js";
export { abs, arg, ceil, conj, floor, imag, integer, real, round, sign } from "./parts.js";
export { primef, primes } from "./primes.js";
export { acos, acosh, asin, asinh, atan, atanh, cos, cosh, sin, sinh, tan, tanh } from "./trigonometry.js";
