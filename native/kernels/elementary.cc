// sleef.h declares only the entry points of the instruction set that a file is compiled for, so they are declared here.
#include "kernels/elementary.h"

#include <algorithm>

#include "kernels/moderate.h"
#include "kernels/sine.h"
#include "support/simd.h"

namespace octavo::elementary {
namespace {

template <class T, int bytes>
using Vector = Pack<T, VectorUnit<bytes>>;

// The last, partial vector is padded, so that an element's result does not depend on its position.
#define OCTAVO_DEFINE_LOOP(name, bytes, attributes)                                \
  template <class T, class Function, class... Inputs>                              \
  attributes void name(Function f, Index n, T* y, const Inputs*... x) {            \
    using V = Vector<T, bytes>;                                                    \
    constexpr Index width = bytes / sizeof(T);                                     \
    Index k = 0;                                                                   \
    for (; k + width <= n; k += width) storePack(y + k, f(loadPack<V>(x + k)...)); \
    if (k == n) return;                                                            \
    T last[width];                                                                 \
    storePack(last, f(loadPack<V>(Padded<T, width>(x + k, n - k).values)...));     \
    std::copy_n(last, n - k, y + k);                                               \
  }

template <class T, Index width>
struct Padded {
  Padded(const T* x, Index count) { std::fill(std::copy_n(x, count, values), values + width, T(1)); }
  T values[width];
};

OCTAVO_DEFINE_LOOP(loop16, 16, [[gnu::noinline]])
#ifdef __x86_64__
OCTAVO_DEFINE_LOOP(loop32, 32, [[gnu::noinline]] [[gnu::target("avx2,fma")]])
OCTAVO_DEFINE_LOOP(loop64, 64, [[gnu::noinline]] [[gnu::target("avx512f")]])
#endif

}  // namespace

using D2 = Vector<double, 16>;
using D4 = Vector<double, 32>;
using D8 = Vector<double, 64>;
using F4 = Vector<float, 16>;
using F8 = Vector<float, 32>;
using F16 = Vector<float, 64>;

#ifdef __x86_64__
#define OCTAVO_DISPATCH(narrow, middle, wide, ...)                      \
  if (vectorBytes == 64) return loop64(wide##_u10avx512f, __VA_ARGS__); \
  if (vectorBytes == 32) return loop32(middle##_u10avx2, __VA_ARGS__);  \
  loop16(narrow##_u10, __VA_ARGS__);
#else
#define OCTAVO_DISPATCH(narrow, middle, wide, ...) loop16(narrow##_u10, __VA_ARGS__);
#endif

#define OCTAVO_ONE(V) V
#define OCTAVO_TWO(V) V, V
#define OCTAVO_ENTRY_POINTS(f, arity)        \
  extern "C" {                               \
  D2 Sleef_##f##d2_u10(arity(D2));           \
  D4 Sleef_##f##d4_u10avx2(arity(D4));       \
  D8 Sleef_##f##d8_u10avx512f(arity(D8));    \
  F4 Sleef_##f##f4_u10(arity(F4));           \
  F8 Sleef_##f##f8_u10avx2(arity(F8));       \
  F16 Sleef_##f##f16_u10avx512f(arity(F16)); \
  }
#define OCTAVO_ON_DOUBLE(f, ...) OCTAVO_DISPATCH(Sleef_##f##d2, Sleef_##f##d4, Sleef_##f##d8, __VA_ARGS__)
#define OCTAVO_ON_FLOAT(f, ...) OCTAVO_DISPATCH(Sleef_##f##f4, Sleef_##f##f8, Sleef_##f##f16, __VA_ARGS__)

#define OCTAVO_UNARY(f)                                                        \
  OCTAVO_ENTRY_POINTS(f, OCTAVO_ONE)                                           \
  void f(Index n, double* y, const double* x) { OCTAVO_ON_DOUBLE(f, n, y, x) } \
  void f(Index n, float* y, const float* x) { OCTAVO_ON_FLOAT(f, n, y, x) }

#define OCTAVO_BINARY(f)                                                                           \
  OCTAVO_ENTRY_POINTS(f, OCTAVO_TWO)                                                               \
  void f(Index n, double* y, const double* a, const double* b) { OCTAVO_ON_DOUBLE(f, n, y, a, b) } \
  void f(Index n, float* y, const float* a, const float* b) { OCTAVO_ON_FLOAT(f, n, y, a, b) }

#define OCTAVO_SINE(f, quarterTurns)                                                             \
  OCTAVO_ENTRY_POINTS(f, OCTAVO_ONE)                                                             \
  void f(Index n, double* y, const double* x) {                                                  \
    vectorBytes > 16 ? shiftedSines<quarterTurns>(n, y, x) : loop16(Sleef_##f##d2_u10, n, y, x); \
  }                                                                                              \
  void f(Index n, float* y, const float* x) { OCTAVO_ON_FLOAT(f, n, y, x) }

#define OCTAVO_MODERATE(f)                                                                       \
  OCTAVO_ENTRY_POINTS(f, OCTAVO_ONE)                                                             \
  void f(Index n, double* y, const double* x) {                                                  \
    vectorBytes > 16 ? moderate::map<moderate::f>(n, y, x) : loop16(Sleef_##f##d2_u10, n, y, x); \
  }                                                                                              \
  void f(Index n, float* y, const float* x) { OCTAVO_ON_FLOAT(f, n, y, x) }

// clang-format off
OCTAVO_SINE(sin, 0)
OCTAVO_SINE(cos, 1)
OCTAVO_ELEMENTARY_UNARY(OCTAVO_UNARY)
OCTAVO_BINARY(atan2)
OCTAVO_ELEMENTARY_MODERATE(OCTAVO_MODERATE)
OCTAVO_ENTRY_POINTS(pow, OCTAVO_TWO)
// clang-format on

void pow(Index n, double* y, const double* base, const double* exponent) {
  const auto general = [](Index count, double* to, const double* a, const double* b) {
    OCTAVO_ON_DOUBLE(pow, count, to, a, b)
  };
  vectorBytes > 16 ? powers(n, y, base, exponent, general) : general(n, y, base, exponent);
}

void pow(Index n, float* y, const float* base, const float* exponent) { OCTAVO_ON_FLOAT(pow, n, y, base, exponent) }

}  // namespace octavo::elementary
