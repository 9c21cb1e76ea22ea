// Small pieces that the special functions share.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>

#include "support/numbers.h"

namespace octavo::special {

inline constexpr double kPi = 3.141592653589793238;
inline constexpr double kSqrtPi = 1.772453850905516027;
inline constexpr double kSqrtTwoPi = 2.506628274631000502;
inline constexpr double kLogTwo = 0.693147180559945309;
inline constexpr double kEulerGamma = 0.577215664901532861;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
inline constexpr Complex128 kI{0, 1};

// A series ends at a term this small beside its sum.
inline constexpr double kNegligible = 0x1p-55;

// What one element costs, in the cheap operations that decide whether threads repay.
inline constexpr Index kVectorCost = 8;
inline constexpr Index kLibraryCost = 64;
inline constexpr Index kSeriesCost = 256;

// The polynomial c[0] + c[1] x + ...
template <class T, size_t n>
T polynomial(const double (&c)[n], T x) {
  if constexpr (!isComplex<T> && n >= 12 && n % 2 == 0) {
    // Two chains of operations overlap. The leading terms, which decide the rounding, are added as usual.
    const T square = x * x;
    T even = c[n - 2], odd = c[n - 1];
#pragma GCC unroll 16
    for (size_t k = n - 2; k > 2; k -= 2) even = even * square + c[k - 2], odd = odd * square + c[k - 1];
    return ((odd * x + even) * x + c[1]) * x + c[0];
  }
  T sum = c[n - 1];
#pragma GCC unroll 32
  for (size_t k = n - 1; k > 0; --k) sum = multiply(sum, x) + c[k - 1];
  return sum;
}

inline bool isInteger(double x) { return x == std::floor(x); }

// x, or an enormous number in place of an infinity.
inline double finitePart(double x) { return std::isinf(x) ? std::copysign(1e300, x) : x; }

// What rounding takes from the sum of two positive numbers.
inline double lostFromSum(double a, double b) { return std::min(a, b) - ((a + b) - std::max(a, b)); }

// (-1)^n
inline double parity(double n) { return isInteger(n / 2) ? 1 : -1; }

// |re| + |im|: within a factor sqrt(2) of the modulus, and much cheaper.
inline double roughSize(double x) { return std::abs(x); }
inline double roughSize(Complex128 z) { return std::abs(z.real()) + std::abs(z.imag()); }

inline bool squaresSafely(Complex128 z) { return roughSize(z) > 1e-150 && roughSize(z) < 1e150; }

inline double modulus(double x) { return std::abs(x); }
inline double modulus(Complex128 z) { return squaresSafely(z) ? std::sqrt(squaredMagnitude(z)) : std::abs(z); }

inline double reciprocal(double x) { return 1 / x; }
inline Complex128 reciprocal(Complex128 z) { return squaresSafely(z) ? conjugate(z) / squaredMagnitude(z) : 1.0 / z; }

// z itself, or its real part for a real result.
template <class R>
R narrow(Complex128 z) {
  if constexpr (isComplex<R>)
    return z;
  else
    return z.real();
}

// exp(i angle)
inline Complex128 cis(double angle) { return angle == 0 ? 1 : Complex128(std::cos(angle), std::sin(angle)); }

// exp(i pi x), exact at multiples of 1/2.
inline Complex128 cisPi(double x) {
  const double turn = std::remainder(x, 2.0);
  const double quarters = std::nearbyint(2 * turn);
  const Complex128 z = cis(kPi * (turn - quarters / 2));
  if (quarters == 0) return z;
  return std::abs(quarters) == 2 ? -z : quarters * Complex128(-z.imag(), z.real());
}

inline double sinPi(double x) { return cisPi(x).imag(); }

// x exp(exponent), also where the exponential alone is out of range. Zero stays zero.
template <class T>
T timesExp(T x, double exponent) {
  if (exponent == 0) return x;
  if (!(std::abs(exponent) > 700)) return x * std::exp(exponent);
  const double root = std::exp(std::clamp(exponent / 4, -700.0, 700.0));
  return x * root * root * root * root;
}

// (atanh(w) - w) / w^3, from the square of a w of modulus at most 1/2.
template <class T>
T atanhRemainder(T square) {
  T sum = 0;
  T power = 1;
  for (int k = 5; roughSize(power) > kNegligible; k += 2) {
    power = multiply(power, square);
    sum += power / double(k);
  }
  return sum + 1.0 / 3;
}

// log(1 + x) - x without cancellation. `ratio` is 1 + x, which the caller knows better where it is small.
inline double logMinusLinear(double x, double ratio) {
  if (x < -0.5 || x > 1) return std::log(ratio) - x;
  const double w = x / (2 + x);
  return w * (2 * w * w * atanhRemainder(w * w) - x);
}

// first + a1 / (b1 + a2 / (b2 + ...)), where terms(n) gives the pair (an, bn), none of them huge.
// `depth` gets the number of terms taken.
template <class T, class Terms>
T continuedFraction(T first, Terms terms, int* depth = nullptr) {
  constexpr int kMostTerms = 2000;
  T top = first, bottom = 1, lastTop = 1, lastBottom = 0;
  // Two successive convergents differ by this over the product of their denominators.
  double determinant = 1;
  for (int n = 1; n <= kMostTerms; ++n) {
    const auto [a, b] = terms(n);
    if (depth) *depth = n;
    lastTop = std::exchange(top, multiply(b, top) + a * lastTop);
    lastBottom = std::exchange(bottom, multiply(b, bottom) + a * lastBottom);
    determinant *= std::abs(a);
    const double size = roughSize(top) * roughSize(lastBottom);
    if (!(determinant > kNegligible * size)) break;
    if (size < 1e100 && size > 1e-100) continue;
    const double scale = 1 / (roughSize(bottom) + roughSize(lastBottom));
    top *= scale, bottom *= scale, lastTop *= scale, lastBottom *= scale;
    determinant *= scale * scale;
  }
  return top / bottom;
}

// Keeps what was prepared for a function's parameters while they repeat from one element to the next.
template <class Prepared, class... Parameters>
class Reused {
 public:
  Prepared& operator()(Parameters... parameters) {
    if (!prepared_ || key_ != std::tuple(parameters...)) {
      key_ = {parameters...};
      prepared_.emplace(parameters...);
    }
    return *prepared_;
  }

 private:
  std::tuple<Parameters...> key_;
  std::optional<Prepared> prepared_;
};

}  // namespace octavo::special
