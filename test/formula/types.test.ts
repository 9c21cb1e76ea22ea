// This file is also compiled against the declarations.
import { calc, eye, type NDArray, type SparseMatrix, speye, zeros } from "octavo";
import * as promising from "octavo/async";
import { expectTypeOf, test } from "vitest";
import { assertClose } from "../support/assertions.js";

test("a result is an array of the dtype that the caller expects", async () => {
  let x = zeros(2, 1);
  let P = eye(2);
  const step = calc.compile`x = x + 1; P = 2 * P`;
  ({ x, P } = step.all({ x, P }));
  x = calc`${P} * ${x}`;
  expectTypeOf(calc`${x}`).toEqualTypeOf<NDArray>();
  expectTypeOf(calc<"float64">`${x}`.data).toEqualTypeOf<Float64Array>();
  expectTypeOf(calc`${speye(2)}`).toEqualTypeOf<NDArray | SparseMatrix>();
  expectTypeOf(calc.number`1`).toEqualTypeOf<number>();
  expectTypeOf(await promising.calc.compile("x")({ x })).toEqualTypeOf<NDArray>();
  assertClose(x, [2, 2]);
});
