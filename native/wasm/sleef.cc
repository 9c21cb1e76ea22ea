// The entry points of SLEEF that kernels/elementary.cc calls, on the C library's functions.
#include "support/simd.h"

namespace octavo::wasm {

using D2 = Pack<double, VectorUnit<16>>;
using F4 = Pack<float, VectorUnit<16>>;

#define OCTAVO_UNARY(f)                                                   \
  D2 Sleef_##f##d2_u10(D2 x) { return D2{std::f(x[0]), std::f(x[1])}; }   \
  F4 Sleef_##f##f4_u10(F4 x) {                                            \
    for (int k = 0; k < 4; ++k) x[k] = std::f(static_cast<double>(x[k])); \
    return x;                                                             \
  }

#define OCTAVO_BINARY(f)                                                                  \
  D2 Sleef_##f##d2_u10(D2 a, D2 b) { return D2{std::f(a[0], b[0]), std::f(a[1], b[1])}; } \
  F4 Sleef_##f##f4_u10(F4 a, F4 b) {                                                      \
    for (int k = 0; k < 4; ++k) a[k] = std::f(static_cast<double>(a[k]), double{b[k]});   \
    return a;                                                                             \
  }

// clang-format off
extern "C" {
OCTAVO_UNARY(sin) OCTAVO_UNARY(cos) OCTAVO_UNARY(tan) OCTAVO_UNARY(asin) OCTAVO_UNARY(acos) OCTAVO_UNARY(atan)
OCTAVO_UNARY(sinh) OCTAVO_UNARY(cosh) OCTAVO_UNARY(tanh) OCTAVO_UNARY(asinh) OCTAVO_UNARY(acosh) OCTAVO_UNARY(atanh)
OCTAVO_UNARY(exp) OCTAVO_UNARY(exp2) OCTAVO_UNARY(expm1) OCTAVO_UNARY(cbrt)
OCTAVO_UNARY(log) OCTAVO_UNARY(log2) OCTAVO_UNARY(log10) OCTAVO_UNARY(log1p)
OCTAVO_BINARY(pow)
OCTAVO_BINARY(atan2)
}
// clang-format on

}  // namespace octavo::wasm
