// Element-wise functions of one array, and the scans that choose between their real and complex forms.
#include <algorithm>
#include <atomic>
#include <limits>

#include "kernels/broadcast.h"
#include "kernels/elementary.h"
#include "kernels/fusable.h"

namespace octavo {
namespace {

template <class T>
using In = Span<const T>;

template <class R, class T, class F>
void mapCheap(In<T> x, Span<R> y, F f) {
  broadcastCheap({}, y, f, x);
}

template <class T, class Predicate>
int countIn(const T* x, Index count, Predicate holds) {
  return vectorizedUnfused([=](auto) {
    int found = 0;
    for (Index k = 0; k < count; ++k) found += holds(x[k]);
    return found;
  });
}

template <class T, class Predicate>
bool anyElement(In<T> x, Predicate holds) {
  std::atomic<bool> found{false};
  const auto scan = [&](Index, Index count, const T* block) {
    if (!found && countIn(block, count, holds) > 0) found = true;
  };
  broadcastBlocks({}, x.size, 1, scan, x);
  return found;
}

template <class T>
bool anyOutside(In<T> x, T lowest, T highest) {
  return anyElement(x, [=](T value) { return (value < lowest) | (value > highest); });
}

template <class T>
bool anyFraction(In<T> x) {
  return anyElement(x, [](T value) { return std::abs(value - std::trunc(value)) > 0; });
}

template <class T>
bool anyNan(In<T> x) {
  return anyElement(partsOf(x), [](RealOf<T> part) { return part != part; });
}

// A real function by SLEEF up to a magnitude of `limit`, and by the C library beyond.
template <class T>
void mapReal(In<T> x, Span<T> y, void (*vector)(Index, T*, const T*), T (*scalar)(T), T limit) {
  const auto beyond = [=](T value) { return std::abs(value) > limit; };
  const auto kernel = [&](Index count, T* to, const T* block) {
    vector(count, to, block);
    if (std::isinf(limit) || countIn(block, count, beyond) == 0) return;
    for (Index k = 0; k < count; ++k) {
      if (beyond(block[k])) to[k] = scalar(block[k]);
    }
  };
  broadcastInto({}, y, 8, kernel, x);
}

template <class T>
void mapComplex(In<T> z, Span<T> w, T (*f)(const T&)) {
  broadcastMap({}, w, 64, f, z);
}

// Real numbers above 1 lie on the lower side of the cuts of asin and acos.
template <class T>
T belowCut(const T& z) {
  return z.imag() == 0 && z.real() > 1 ? T(z.real(), -0.0) : z;
}

template <class T>
struct SplitBlock {
  SplitBlock(const std::complex<T>* z, Index count) {
    require(count > 0, "a block with elements");
    vectorizedUnfused([this, z, count](auto) {
      for (Index k = 0; k < count; ++k) re[k] = z[k].real(), im[k] = z[k].imag();
    });
  }
  T re[kBlockSize], im[kBlockSize];
};

template <class T>
void complexExp(In<std::complex<T>> z, Span<std::complex<T>> w) {
  const auto kernel = [&](Index first, Index count, const std::complex<T>* block) {
    SplitBlock<T> parts(block, count);
    T cosines[kBlockSize];
    elementary::exp(count, parts.re, parts.re);
    elementary::cos(count, cosines, parts.im);
    elementary::sin(count, parts.im, parts.im);
    for (Index k = 0; k < count; ++k) {
      const std::complex<T> value(parts.re[k] * cosines[k], parts.re[k] * parts.im[k]);
      w[first + k] = isFinite(value) ? value : std::exp(block[k]);
    }
  };
  broadcastBlocks({}, w.size, 24, kernel, z);
}

constexpr double kNoLimit = std::numeric_limits<double>::infinity();

#define OCTAVO_ELEMENTARY(f, limit, ofComplex)                                       \
  template <class T>                                                                 \
  void f(In<T> x, Span<T> y) {                                                       \
    if constexpr (isComplex<T>)                                                      \
      mapComplex<T>(x, y, [](const T& z) -> T { return ofComplex; });                \
    else                                                                             \
      mapReal<T>(x, y, elementary::f, [](T value) { return std::f(value); }, limit); \
  }                                                                                  \
  OCTAVO_EXPORT_FUSABLE(maps, f, OCTAVO_FLOAT)

OCTAVO_ELEMENTARY(sin, kNoLimit, std::sin(z));
OCTAVO_ELEMENTARY(cos, kNoLimit, std::cos(z));
OCTAVO_ELEMENTARY(tan, kNoLimit, std::tan(z));
OCTAVO_ELEMENTARY(asin, kNoLimit, std::asin(belowCut(z)));
OCTAVO_ELEMENTARY(acos, kNoLimit, std::acos(belowCut(z)));
OCTAVO_ELEMENTARY(atan, kNoLimit, std::atan(z));
OCTAVO_ELEMENTARY(sinh, 88, std::sinh(z));
OCTAVO_ELEMENTARY(cosh, 88, std::cosh(z));
OCTAVO_ELEMENTARY(tanh, kNoLimit, std::tanh(z));
OCTAVO_ELEMENTARY(asinh, 1e18, std::asinh(z));
OCTAVO_ELEMENTARY(acosh, 1e18, std::acosh(z));
OCTAVO_ELEMENTARY(atanh, kNoLimit, std::atanh(z));
OCTAVO_ELEMENTARY(log, kNoLimit, std::log(z));
OCTAVO_ELEMENTARY(log2, kNoLimit, std::log(z) / RealOf<T>(M_LN2));
OCTAVO_ELEMENTARY(log10, kNoLimit, std::log10(z));

template <class T>
void exp(In<T> x, Span<T> y) {
  if constexpr (isComplex<T>)
    complexExp(x, y);
  else
    mapReal<T>(
        x, y, elementary::exp, [](T value) { return std::exp(value); },
        sizeof(T) == 8 && vectorBytes > 16 ? kNoLimit : 709);
}

template <class T>
void sqrt(In<T> x, Span<T> y) {
  if constexpr (isComplex<T>)
    mapComplex<T>(x, y, [](const T& z) { return std::sqrt(z); });
  else
    mapCheap(x, y, [](T value) { return std::sqrt(value); });
}

// The root of the sum of squares, redone by hypot where the squares may have overflowed or underflowed.
template <class T>
void hypotOfBlock(Index count, T* result, const T* x, const T* y) {
  constexpr T kLarge = sizeof(T) == 8 ? 1e140 : 1e14;
  const auto doubtful = [](T root) { return !((root < kLarge) & (root > 1 / kLarge)); };
  T roots[kBlockSize];
  vectorizedUnfused([&, x, y, count](auto) {
    for (Index k = 0; k < count; ++k) roots[k] = std::sqrt(x[k] * x[k] + y[k] * y[k]);
  });
  if (countIn(roots, count, doubtful) > 0) {
    for (Index k = 0; k < count; ++k) {
      if (doubtful(roots[k]) && (x[k] != 0 || y[k] != 0)) roots[k] = std::hypot(x[k], y[k]);
    }
  }
  std::copy_n(roots, count, result);
}

template <class T>
void hypot(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastInto(layout, result, 4, hypotOfBlock<T>, a, b);
}

template <class T>
void mapParts(In<std::complex<T>> z, Span<T> y, void (*f)(Index, T*, const T* im, const T* re)) {
  const auto kernel = [&](Index count, T* to, const std::complex<T>* block) {
    const SplitBlock<T> parts(block, count);
    f(count, to, parts.im, parts.re);
  };
  broadcastInto({}, y, 8, kernel, z);
}

template <class T>
void abs(In<T> x, Span<RealOf<T>> y) {
  if constexpr (isComplex<T>)
    mapParts<RealOf<T>>(x, y, hypotOfBlock);
  else
    mapCheap(x, y, [](T value) { return std::abs(value); });
}

template <class T>
void angle(In<T> x, Span<RealOf<T>> y) {
  if constexpr (isComplex<T>)
    mapParts<RealOf<T>>(x, y, elementary::atan2);
  else
    mapCheap(x, y, [](T value) { return value != value ? value : std::copysign(T(1), value) < 0 ? T(M_PI) : T(0); });
}

template <class T>
T signOf(T x) {
  if constexpr (isComplex<T>)
    return x == T(0) ? x : x / std::abs(x);
  else
    return x > 0 ? 1 : x < 0 ? -1 : x + 0;
}

// Adding the number just below one half rounds ties away from zero, and nothing else across an integer.
template <class T>
T roundHalfAway(T x) {
  return std::trunc(x + std::copysign(T(0.5) - std::numeric_limits<T>::epsilon() / 4, x));
}

template <class T>
T nextExponent(T x) {
  if (!std::isfinite(x)) return std::abs(x);
  int exponent = 0;
  const T fraction = std::frexp(std::abs(x), &exponent);
  return fraction == T(0.5) ? exponent - 1 : exponent;
}

// x = fraction * 2^exponent, where the fraction's magnitude is in [1/2, 1) unless x is 0 or not finite.
template <class T>
void frexp(In<T> x, Span<T> fractions, Span<RealOf<T>> exponents) {
  require(fractions.size == x.size && exponents.size == x.size, "results as large as x");
  parallelFor(x.size, grainFor(16), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      int exponent = 0;
      if (const auto magnitude = std::abs(x[k]); std::isfinite(magnitude)) std::frexp(magnitude, &exponent);
      exponents[k] = exponent;
      if constexpr (isComplex<T>)
        fractions[k] = T(std::ldexp(x[k].real(), -exponent), std::ldexp(x[k].imag(), -exponent));
      else
        fractions[k] = std::ldexp(x[k], -exponent);
    }
  });
}

#define OCTAVO_CHEAP(f, types, Result, formula)                    \
  template <class T>                                               \
  void f(In<T> values, Span<Result> results) {                     \
    mapCheap(values, results, [](const T& x) { return formula; }); \
  }                                                                \
  OCTAVO_EXPORT_FUSABLE(maps, f, types)

OCTAVO_CHEAP(negate, OCTAVO_REAL, T, -x);
OCTAVO_CHEAP(floor, OCTAVO_REAL, T, std::floor(x));
OCTAVO_CHEAP(ceil, OCTAVO_REAL, T, std::ceil(x));
OCTAVO_CHEAP(fix, OCTAVO_REAL, T, std::trunc(x));
OCTAVO_CHEAP(round, OCTAVO_REAL, T, roundHalfAway(x));
OCTAVO_CHEAP(roundEven, OCTAVO_REAL, T, std::rint(x));
OCTAVO_CHEAP(nextpow2, OCTAVO_REAL, T, nextExponent(x));
OCTAVO_CHEAP(sign, OCTAVO_FLOAT, T, signOf(x));
OCTAVO_CHEAP(conj, OCTAVO_COMPLEX, T, conjugate(x));
OCTAVO_CHEAP(imag, OCTAVO_FLOAT, RealOf<T>, std::imag(x));
OCTAVO_CHEAP(isnan, OCTAVO_FLOAT, uint8_t, isNan(x));
OCTAVO_CHEAP(isinf, OCTAVO_FLOAT, uint8_t, std::isinf(std::real(x)) || std::isinf(std::imag(x)));
OCTAVO_CHEAP(isfinite, OCTAVO_FLOAT, uint8_t, isFinite(x));
OCTAVO_CHEAP(nonzero, OCTAVO_FLOAT, uint8_t, x != T(0));

OCTAVO_EXPORT_FUSABLE(maps, exp, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(maps, frexp, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, sqrt, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, abs, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, angle, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(maps, anyOutside, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(maps, anyFraction, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(maps, anyNan, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, hypot, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
