// Element-wise functions of two arrays.
#include <algorithm>
#include <limits>

#include "kernels/broadcast.h"
#include "kernels/elementary.h"
#include "kernels/fusable.h"
#include "kernels/ordering.h"

namespace octavo {
namespace {

template <class T>
using In = Span<const T>;
using Flags = Span<uint8_t>;

template <class T>
void plus(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastCheap(layout, result, [](const T& x, const T& y) { return x + y; }, a, b);
}

template <class T>
void minus(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastCheap(layout, result, [](const T& x, const T& y) { return x - y; }, a, b);
}

// A vectorised formula for complex operands, redone with the library's careful one in a block where it gave NaN.
template <class T, class Quick, class Careful>
void quickOrCareful(Layout layout, In<T> a, In<T> b, Span<T> result, Quick quick, Careful careful) {
  const auto kernel = [&](Index first, Index count, const T* x, const T* y) {
    // The careful formula needs the operands again, so a result that replaces one is made apart.
    alignas(64) RealOf<T> apart[2 * kBlockSize];
    T* const to = result.data + first;
    T* const block = to == x || to == y ? reinterpret_cast<T*>(apart) : to;
    const int failures = vectorizedUnfused([=](auto) {
#pragma GCC ivdep
      for (Index k = 0; k < count; ++k) block[k] = quick(x[k], y[k]);
      int nans = 0;
      for (const auto part : partsOf(Span<T>{block, count})) nans += part != part;
      return nans;
    });
    for (Index k = 0; failures > 0 && k < count; ++k) {
      if (isNan(block[k])) block[k] = careful(x[k], y[k]);
    }
    if (block != to) std::copy_n(block, count, to);
  };
  broadcastBlocks(layout, result.size, 4, kernel, a, b);
}

template <class T>
void times(Layout layout, In<T> a, In<T> b, Span<T> result) {
  const auto product = [](const T& x, const T& y) { return multiply(x, y); };
  if constexpr (isComplex<T>)
    quickOrCareful(layout, a, b, result, product, std::multiplies<T>());
  else
    broadcastCheap(layout, result, product, a, b);
}

// The textbook quotient, or NaN where its squares could overflow or underflow.
template <class R>
std::complex<R> moderateQuotient(const std::complex<R>& x, const std::complex<R>& y) {
  constexpr R kLarge = sizeof(R) == 8 ? 1e280 : 1e28;
  const R top = squaredMagnitude(x), bottom = squaredMagnitude(y);
  const bool moderate = (top < kLarge) & (top > 1 / kLarge) & (bottom < kLarge) & (bottom > 1 / kLarge);
  return multiply(x, conjugate(y)) / (moderate ? bottom : std::numeric_limits<R>::quiet_NaN());
}

template <class T>
void divide(Layout layout, In<T> a, In<T> b, Span<T> result) {
  if constexpr (isComplex<T>) {
    const auto quick = [](const T& x, const T& y) { return moderateQuotient(x, y); };
    quickOrCareful(layout, a, b, result, quick, std::divides<T>());
  } else {
    broadcastCheap(layout, result, [](T x, T y) { return x / y; }, a, b);
  }
}

template <class T>
void timesReal(Layout layout, In<T> a, In<RealOf<T>> b, Span<T> result) {
  broadcastCheap(layout, result, [](const T& z, RealOf<T> y) { return T(z.real() * y, z.imag() * y); }, a, b);
}

template <class T>
void divideByReal(Layout layout, In<T> a, In<RealOf<T>> b, Span<T> result) {
  broadcastCheap(layout, result, [](const T& z, RealOf<T> y) { return T(z.real() / y, z.imag() / y); }, a, b);
}

Complex128 integerPower(Complex128 base, int exponent) {
  if (exponent < 0) return integerPower(1.0 / base, -exponent);
  if (exponent <= 1) return exponent == 0 ? 1 : base;
  const Complex128 even = integerPower(base * base, exponent / 2);
  return exponent % 2 ? even * base : even;
}

Complex128 complexPower(Complex128 base, Complex128 exponent) {
  if (exponent.imag() != 0) return base == 0.0 && exponent.real() > 0 ? 0 : std::exp(exponent * std::log(base));
  const double p = exponent.real();
  const bool fractional = std::abs(p - std::trunc(p)) > 0;
  if (base.imag() == 0 && !(base.real() < 0 && fractional)) return std::pow(base.real(), p);
  if (!fractional && std::abs(p) <= 1024) return integerPower(base, static_cast<int>(p));
  if (p == 0.5) return std::sqrt(base);
  const double radius = std::pow(std::abs(base), p), angle = p * std::arg(base);
  return radius == 0 ? 0 : Complex128(radius * std::cos(angle), radius * std::sin(angle));
}

template <class T, class F>
void broadcastFused(Layout layout, In<T> a, In<T> b, Span<T> result, F f) {
  const auto kernel = [&](Index count, T* to, const T* x, const T* y) {
    vectorized([=](auto) { std::transform(x, x + count, y, to, f); });
  };
  broadcastInto(layout, result, 8, kernel, a, b);
}

// With the rounding error of the square put back, this is as accurate as pow.
template <class T>
T cube(T x) {
  const T square = x * x, plain = square * x;
  const T corrected = std::fma(square, x, std::fma(x, x, -square) * x);
  return (std::abs(plain) < std::numeric_limits<T>::infinity()) & (plain != 0) ? corrected : plain;
}

template <class T>
void power(Layout layout, In<T> a, In<T> b, Span<T> result) {
  if (b.size == 1 && b[0] == T(2)) return times<T>({}, a, a, result);
  if constexpr (isComplex<T>) {
    broadcastMap(layout, result, 100, [](T x, T y) { return T(complexPower(x, y)); }, a, b);
  } else if (b.size == 1 && b[0] == 3) {
    broadcastFused<T>({}, a, a, result, [](T x, T) { return cube(x); });
  } else if (b.size == 1 && b[0] == 0.5) {
    broadcastCheap({}, result, [](T x) { return std::isinf(x) ? std::abs(x) : std::sqrt(x) + 0; }, a);
  } else if (b.size == 1 && b[0] == -1) {
    broadcastCheap({}, result, [](T x) { return 1 / x; }, a);
  } else {
    const auto kernel = [](Index n, T* to, const T* x, const T* y) { elementary::pow(n, to, x, y); };
    broadcastInto(layout, result, 16, kernel, a, b);
  }
}

double powerOfNumbers(double base, double exponent) { return std::pow(base, exponent); }

template <class T>
void atan2(Layout layout, In<T> a, In<T> b, Span<T> result) {
  const auto kernel = [](Index n, T* to, const T* y, const T* x) { elementary::atan2(n, to, y, x); };
  broadcastInto(layout, result, 8, kernel, a, b);
}

// The exact remainder with the sign of x. It is 0 where y is a fraction and x / y is an integer to within rounding.
template <class T>
T remainderOf(T x, T y) {
  constexpr T kEpsilon = std::numeric_limits<T>::epsilon();
  const T quotient = x / y, nearest = std::rint(quotient);
  if (std::isinf(y)) return std::numeric_limits<T>::quiet_NaN();
  if (y != std::rint(y) && std::abs(quotient - nearest) < kEpsilon * std::abs(nearest)) return std::copysign(T(0), x);
  if (!(std::abs(quotient) < 1 / kEpsilon)) return std::fmod(x, y);
  const T rest = std::fma(-std::trunc(std::abs(quotient)), std::abs(y), std::abs(x));
  return std::copysign(rest < 0 ? rest + std::abs(y) : rest, x);
}

template <class T>
void rem(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastFused(layout, a, b, result, [](T x, T y) { return remainderOf(x, y); });
}

template <class T>
void mod(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastFused(layout, a, b, result, [](T x, T y) {
    if (y == 0) return x;
    const T rest = remainderOf(x, y);
    return std::copysign(rest + ((rest != 0) & ((rest < 0) != (y < 0)) ? y : 0), y);
  });
}

template <class T>
void maximum(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastCheap(layout, result, Extreme<true>(), a, b);
}

template <class T>
void minimum(Layout layout, In<T> a, In<T> b, Span<T> result) {
  broadcastCheap(layout, result, Extreme<false>(), a, b);
}

template <class T>
void complex(Layout layout, In<T> re, In<T> im, Span<std::complex<T>> result) {
  broadcastCheap(layout, result, [](T x, T y) { return std::complex<T>(x, y); }, re, im);
}

template <class T>
void less(Layout layout, In<T> a, In<T> b, Flags result) {
  broadcastCheap(layout, result, [](T x, T y) { return precedes(x, y); }, a, b);
}

template <class T>
void lessOrEqual(Layout layout, In<T> a, In<T> b, Flags result) {
  const auto holds = [](T x, T y) {
    if constexpr (isComplex<T>)
      return !isNan(x) && !isNan(y) && !precedes(y, x);
    else
      return x <= y;
  };
  broadcastCheap(layout, result, holds, a, b);
}

template <class T>
void equal(Layout layout, In<T> a, In<T> b, Flags result) {
  broadcastCheap(layout, result, std::equal_to<T>(), a, b);
}

template <class T>
void unequal(Layout layout, In<T> a, In<T> b, Flags result) {
  broadcastCheap(layout, result, std::not_equal_to<T>(), a, b);
}

void both(Layout layout, In<uint8_t> a, In<uint8_t> b, Flags result) {
  broadcastCheap(layout, result, [](uint8_t x, uint8_t y) { return (x != 0) & (y != 0); }, a, b);
}

void either(Layout layout, In<uint8_t> a, In<uint8_t> b, Flags result) {
  broadcastCheap(layout, result, [](uint8_t x, uint8_t y) { return (x | y) != 0; }, a, b);
}

void justOne(Layout layout, In<uint8_t> a, In<uint8_t> b, Flags result) {
  broadcastCheap(layout, result, [](uint8_t x, uint8_t y) { return (x != 0) != (y != 0); }, a, b);
}

OCTAVO_EXPORT_FUSABLE(operators, plus, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, minus, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, times, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, divide, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, timesReal, OCTAVO_COMPLEX);
OCTAVO_EXPORT_FUSABLE(operators, divideByReal, OCTAVO_COMPLEX);
OCTAVO_EXPORT_FUSABLE(operators, power, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, atan2, OCTAVO_REAL);
OCTAVO_EXPORT_FUSABLE(operators, rem, OCTAVO_REAL);
OCTAVO_EXPORT_FUSABLE(operators, mod, OCTAVO_REAL);
OCTAVO_EXPORT_FUSABLE(operators, maximum, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, minimum, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, complex, OCTAVO_REAL);
OCTAVO_EXPORT_FUSABLE(operators, less, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, lessOrEqual, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, equal, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(operators, unequal, OCTAVO_FLOAT);
OCTAVO_EXPORT(operators, powerOfNumbers);
OCTAVO_EXPORT_FUSABLE_LOGIC(operators, both);
OCTAVO_EXPORT_FUSABLE_LOGIC(operators, either);
OCTAVO_EXPORT_FUSABLE_LOGIC(operators, justOne);

}  // namespace
}  // namespace octavo
