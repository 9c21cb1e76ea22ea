// Bessel functions of order 0 and 1 on the positive axis, in vector instructions.
#pragma once

#include "support/numbers.h"

namespace octavo::special {

enum Kind { kJ, kY, kModifiedI, kModifiedK, kHankel1, kHankel2 };

// Where no term overflows, and the general method would report no loss of digits.
inline bool suitsLowOrder(Kind kind, double x) { return x >= 1e-30 && x <= (kind <= kY ? 1e4 : 690); }

// J, Y, I or K at up to kBlockSize points. Where x does not suit, y is left meaningless.
void lowOrderBessel(Kind kind, int order, bool scaled, Index count, const double* x, double* y);

}  // namespace octavo::special
