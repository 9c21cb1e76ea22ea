// A run of real sums, products and quotients, on an accumulator that stays in the processor's registers.
// Each operation is rounded on its own, as its plain function's is.
#pragma once

#include "support/views.h"

namespace octavo::formula {

// In the order of ACCUMULATOR_OPERATIONS in src/native/formulas.ts.
enum class Operation : int16_t {
  kLoad,
  kStore,
  kAdd,
  kSubtract,
  kSubtractFrom,
  kMultiply,
  kDivide,
  kDivideInto,
  kSquare,
  kNegate
};

struct Arithmetic {
  Operation operation;
  // Its operand's place among the blocks.
  int16_t value;
};

// On `count` elements of double or float.
void accumulate(Span<const Arithmetic> run, Index elementBytes, const void* const* blocks, Index count);

}  // namespace octavo::formula
