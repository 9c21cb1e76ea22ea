// Temme's uniform expansion of the incomplete gamma and beta functions, for large parameters near the mean.
//
// Both are integrals of exp(-size t^2 / 2) t / v(t), where v solves v v' = t (1 + q v)(1 - p v) and q = 1 - p.
// For beta, p = a / (a + b) and size = a q; gamma is the limit p = 0.
// N. M. Temme, Special Functions (Wiley, 1996), chapter 11.
#pragma once

#include "special/libraries.h"
#include "special/numerics.h"

namespace octavo::special {

class UniformTail {
 public:
  // `exponent` is -size t^2 / 2. Elsewhere the series and continued fractions are short.
  static bool applies(double size, double exponent) { return size >= 50 && exponent > -0.18 * size; }

  UniformTail(double size, double p, double q) : size_(size) {
    // The Taylor coefficients of v / t, and then of its reciprocal.
    double v[kTerms + 1] = {1};
    double f[kTerms + 1] = {1};
    double squares[kTerms + 1] = {1};
    for (int n = 1; n <= kTerms; ++n) {
      squares[n] = 2 * ((q - p) * v[n - 1] - (n > 1 ? p * q * squares[n - 2] : 0)) / (n + 2);
      v[n] = squares[n] / 2;
      for (int k = 1; k < n; ++k) v[n] -= v[k] * v[n - k] / 2;
      for (int k = 1; k <= n; ++k) f[n] -= v[k] * f[n - k];
    }
    // Integration by parts, all orders at once.
    for (int n = kTerms; n > 0; --n) series_[n - 1] = f[n] + (n + 1 < kTerms ? (n + 1) * series_[n + 1] / size : 0);
  }

  // The tail beyond a point on the given side of the mean, over exp(exponent).
  double scaled(double exponent, bool upper) const {
    const double side = upper ? 1 : -1;
    const double t = side * std::sqrt(-2 * exponent / size_);
    const double total = kSqrtTwoPi * std::sqrt(size_) * (1 + series_[1] / size_);
    return library::erfcx(std::sqrt(-exponent)) / 2 + side * polynomial(series_, t) / total;
  }

 private:
  static constexpr int kTerms = 24;

  double size_;
  double series_[kTerms];
};

}  // namespace octavo::special
