// The few routines of LAPACK and the BLAS that are in Fortran 90, which f2c cannot translate.
#include <algorithm>
#include <limits>

#include "wasm/gemm.h"

namespace octavo::wasm {
namespace {

template <class R>
R machineParameter(char which) {
  using Limits = std::numeric_limits<R>;
  if (is(which, 'E')) return Limits::epsilon() / 2;
  if (is(which, 'P')) return Limits::epsilon();
  if (is(which, 'S') || is(which, 'U')) return Limits::min();
  if (is(which, 'O')) return Limits::max();
  if (is(which, 'B')) return Limits::radix;
  if (is(which, 'N')) return Limits::digits;
  if (is(which, 'M')) return Limits::min_exponent;
  if (is(which, 'L')) return Limits::max_exponent;
  return is(which, 'R');
}

// Whether a sum of squares has lost nothing to overflow or underflow.
template <class R>
bool isSafe(R squares) {
  using Limits = std::numeric_limits<R>;
  return squares >= Limits::min() / Limits::epsilon() && squares <= Limits::max() * Limits::epsilon();
}

template <class T>
RealOf<T> largestPart(T x) {
  return std::max(std::abs(std::real(x)), std::abs(std::imag(x)));
}

// The number scale^2 * sum.
template <class R>
struct Squares {
  R scale;
  R sum;
};

template <class T, class R = RealOf<T>>
Squares<R> squaresOf(int n, const T* x, int step) {
  step = std::abs(step);
  double plain = 0;
  for (int k = 0; k < n; ++k) {
#pragma clang fp reassociate(on)
    const double re = std::real(x[k * step]), im = std::imag(x[k * step]);
    plain += isComplex<T> ? re * re + im * im : re * re;
  }
  if (isSafe<R>(plain) || std::isnan(plain)) return {1, R(plain)};
  R scale = 0;
  for (int k = 0; k < n; ++k) scale = std::max(scale, largestPart(x[k * step]));
  if (scale == 0 || std::isinf(scale)) return {1, scale};
  double sum = 0;
  for (int k = 0; k < n; ++k) sum += squaredMagnitude(x[k * step] / scale);
  return {scale, R(sum)};
}

template <class R>
Squares<R> operator+(Squares<R> a, Squares<R> b) {
  if (std::isnan(a.scale + a.sum + b.sum)) return {1, std::numeric_limits<R>::quiet_NaN()};
  if (a.scale == 0 || a.sum == 0) return b;
  if (b.sum == 0) return a;
  if (a.scale == b.scale && isSafe(a.sum + b.sum)) return {a.scale, a.sum + b.sum};
  if (a.scale * std::sqrt(a.sum) < b.scale * std::sqrt(b.sum)) std::swap(a, b);
  if (std::isinf(a.sum)) return a;
  const R ratio = (b.scale * (std::sqrt(b.sum) / std::sqrt(a.sum))) / a.scale;
  // Moving the sum's size into the scale keeps a long run of additions from overflowing it.
  const R root = std::sqrt(a.sum);
  if (std::isfinite(a.scale * root) && a.scale * root >= std::numeric_limits<R>::min())
    return {a.scale * root, 1 + ratio * ratio};
  return {a.scale, a.sum * (1 + ratio * ratio)};
}

// The rotation with [c s; -s' c] [f; g] = [r; 0] and c >= 0 (Anderson, "Safe scaling in the Level 1 BLAS", 2017).
template <class T, class R>
void makeRotation(T f, T g, R& c, T& s, T& r) {
  if (g == T(0)) {
    c = 1, s = 0, r = f;
    return;
  }
  const R scale = isSafe(squaredMagnitude(f) + squaredMagnitude(g)) ? 1 : std::max(largestPart(f), largestPart(g));
  const T scaledF = f / scale, scaledG = g / scale;
  const R length = std::sqrt(squaredMagnitude(scaledF) + squaredMagnitude(scaledG));
  T phase = std::real(f) < 0 ? -1 : 1;
  if constexpr (isComplex<T>) {
    if (f.imag() != 0) {
      phase = f / largestPart(f);
      phase /= std::sqrt(squaredMagnitude(phase));
    }
  }
  c = std::real(multiply(conjugate(phase), scaledF)) / length;
  s = multiply(phase, conjugate(scaledG)) / length;
  r = phase * length * scale;
}

}  // namespace

#define OCTAVO_AUXILIARIES(T, nrm2, lassq, lartg)                                           \
  RealOf<T> nrm2(const int* n, const T* x, const int* step) {                               \
    const auto [scale, sum] = squaresOf(*n, x, *step);                                      \
    return scale * std::sqrt(sum);                                                          \
  }                                                                                         \
  void lassq(const int* n, const T* x, const int* step, RealOf<T>* scale, RealOf<T>* sum) { \
    const auto total = Squares<RealOf<T>>{*scale, *sum} + squaresOf(*n, x, *step);          \
    *scale = total.scale;                                                                   \
    *sum = total.sum;                                                                       \
  }                                                                                         \
  void lartg(const T* f, const T* g, RealOf<T>* c, T* s, T* r) { makeRotation(*f, *g, *c, *s, *r); }

extern "C" {
OCTAVO_AUXILIARIES(float, snrm2_, slassq_, slartg_)
OCTAVO_AUXILIARIES(double, dnrm2_, dlassq_, dlartg_)
OCTAVO_AUXILIARIES(Complex64, scnrm2_, classq_, clartg_)
OCTAVO_AUXILIARIES(Complex128, dznrm2_, zlassq_, zlartg_)

float slamch_(const char* which, size_t) { return machineParameter<float>(*which); }
double dlamch_(const char* which, size_t) { return machineParameter<double>(*which); }

// A sum that the compiler cannot rearrange.
float slamc3_(const float* a, const float* b) { return *a + *b; }
double dlamc3_(const double* a, const double* b) { return *a + *b; }

// ARPACK times its steps for statistics that nothing reads.
void arscnd_(float* seconds) { *seconds = 0; }

// As xerbla in linking/lapack.cc.
void cblas_xerbla(int, const char*, const char*, ...) {}
}

}  // namespace octavo::wasm
