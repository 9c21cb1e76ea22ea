export { ldivide, minus, plus, power, rdivide, times, uminus } from "./arithmetic.js";
export { double, isfinite, isinf, isnan, single } from "./classes.js";
export { eq, ge, gt, le, lt, ne } from "./comparison.js";
export { abs, angle, complex, conj, imag, real } from "./complex-parts.js";
export { exp, log, log2, log10, sqrt } from "./exponentials.js";
export { and, not, or, xor } from "./logic.js";
export { atan2, hypot, mod, rem } from "./real-operators.js";
export { ceil, fix, floor, nextpow2, round, sign } from "./rounding.js";
export { acos, acosh, asin, asinh, atan, atanh, cos, cosh, sin, sinh, tan, tanh } from "./trigonometry.js";
