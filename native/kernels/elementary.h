// Elementary functions, mostly SLEEF's, over runs of double or float, on this processor's widest vectors and to 1 ulp.
// Each is y[k] = f(x[k]) for k below n, on the calling thread. The result may be an input.
#pragma once

#include "support/numbers.h"

// Past 709 (88 in single precision) sinh and cosh overflow early, as asinh and acosh do past 1e154 (1e19),
// and log1p past 1e307 (1e38).
// clang-format off
#define OCTAVO_ELEMENTARY_UNARY(X) \
  X(tan) X(asin) X(acos) X(atan) X(sinh) X(cosh) X(tanh) X(acosh) X(atanh) X(expm1)
// In double precision, these have quicker formulas in moderate.h.
#define OCTAVO_ELEMENTARY_MODERATE(X) X(exp) X(log) X(log2) X(log10) X(log1p) X(asinh) X(cbrt)
// clang-format on

namespace octavo::elementary {

#define OCTAVO_DECLARE(name)                      \
  void name(Index n, double* y, const double* x); \
  void name(Index n, float* y, const float* x);
OCTAVO_DECLARE(sin)
OCTAVO_DECLARE(cos)
OCTAVO_ELEMENTARY_MODERATE(OCTAVO_DECLARE)
OCTAVO_ELEMENTARY_UNARY(OCTAVO_DECLARE)
#undef OCTAVO_DECLARE

void pow(Index n, double* y, const double* base, const double* exponent);
void pow(Index n, float* y, const float* base, const float* exponent);
void atan2(Index n, double* angle, const double* y, const double* x);
void atan2(Index n, float* angle, const float* y, const float* x);

}  // namespace octavo::elementary
