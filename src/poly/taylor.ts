import type { Complex } from "../core/complex.js";
import * as cx from "../core/complex.js";

/** The value of the polynomial `c` at `point` and its derivatives over their factorials, one at a time, without end. */
export function* taylorCoefficients(c: readonly Complex[], point: Complex): Generator<Complex, never> {
  const quotient = [...c];
  for (;;) {
    for (let k = 1; k < quotient.length; k++) quotient[k] = cx.add(quotient[k], cx.mul(quotient[k - 1], point));
    yield quotient.pop() ?? cx.ZERO;
  }
}
