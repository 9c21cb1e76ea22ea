// Functions built on exponential.h. Each has a formula for the arguments that suit it, and the C library for the rest.
#pragma once

#include "kernels/exponential.h"

namespace octavo::elementary::moderate {

inline bool isPositiveNormal(double x) { return (x >= 0x1p-1022) & (x <= 0x1p1023); }

inline Split exactSum(double a, double b) {
  const double sum = a + b, partOfB = sum - a;
  return {sum, (a - (sum - partOfB)) + (b - partOfB)};
}

inline double product(Split x, Split factor) {
  const double high = x.high * factor.high;
  return high + std::fma(x.low, factor.high, std::fma(x.high, factor.low, std::fma(x.high, factor.high, -high)));
}

// Of a sum whose second term is below an ulp of the first.
inline double logOf(Split x) {
  const Split logarithm = splitLog(x.high);
  const Split sum = exactSum(logarithm.high, x.low / x.high);
  return sum.high + (sum.low + logarithm.low);
}

struct exp {
  static bool suits(double x) { return std::abs(x) <= kLargestModerateExponent; }
  static double formula(double x) { return moderateExp<false>({x, 0}); }
  static double general(double x) { return x < -746 ? 0 : std::exp(x); }
};

struct log {
  static bool suits(double x) { return isPositiveNormal(x); }
  static double formula(double x) {
    const Split logarithm = splitLog(x);
    return logarithm.high + logarithm.low;
  }
  static double general(double x) { return x == 0 ? -HUGE_VAL : std::log(x); }
};

struct log2 : log {
  static double formula(double x) { return product(splitLog(x), {M_LOG2E, 2.0355273740931033e-17}); }
  static double general(double x) { return std::log2(x); }
};

struct log10 : log {
  static double formula(double x) { return product(splitLog(x), {M_LOG10E, 1.098319650216765e-17}); }
  static double general(double x) { return std::log10(x); }
};

struct log1p {
  static bool suits(double x) { return isPositiveNormal(1 + x); }
  static double formula(double x) { return std::copysign(logOf(exactSum(1, x)), x); }
  static double general(double x) { return std::log1p(x); }
};

// log(x + sqrt(x^2 + 1))
struct asinh {
  static bool suits(double x) { return std::abs(x) <= 0x1p25; }
  static double formula(double x) {
    const double square = std::fma(x, x, 1), root = std::sqrt(square);
    const double lostOfRoot = (std::fma(-root, root, square) + std::fma(x, x, 1 - square)) / (2 * root);
    const double sum = root + std::abs(x);
    const double value = logOf({sum, ((root - sum) + std::abs(x)) + lostOfRoot});
    return std::abs(x) < 0x1p-27 ? x : std::copysign(value, x);
  }
  static double general(double x) { return std::asinh(x); }
};

// A guess at x^(-1/3) from a third of the exponent, two steps of the third order, and one of Newton's on the root.
struct cbrt {
  static bool suits(double x) { return (std::abs(x) >= 1e-280) & (std::abs(x) <= 1e280); }
  static double formula(double x) {
    const double size = std::abs(x);
    const double upperBits = fromBits(bitsOf(0x1p52) | bitsOf(size) >> 32) - 0x1p52;
    double inverse = fromBits(bitsOf(std::fma(upperBits, -1.0 / 3, 0x1p52 + 0x553ef0ff)) << 32);
#pragma GCC unroll 2
    for (int step = 0; step < 2; ++step) {
      const double error = std::fma(-size * inverse, inverse * inverse, 1);
      inverse = std::fma(inverse * error, std::fma(error, 2.0 / 9, 1.0 / 3), inverse);
    }
    const double root = size * inverse * inverse, square = root * root;
    const double residual = std::fma(-std::fma(root, root, -square), root, std::fma(-square, root, size));
    return std::copysign(std::fma(residual, inverse * inverse * (1.0 / 3), root), x);
  }
  static double general(double x) { return x == 0 ? x : std::cbrt(x); }
};

// y may be x.
template <class Function>
void map(Index n, double* y, const double* x) {
  constexpr Index kLength = 256;
  for (Index first = 0; first < n; first += kLength) {
    const Index count = std::min(kLength, n - first);
    double saved[kLength];
    const bool allSuit = vectorized([from = x + first, to = y + first, count, &saved](auto) {
      Index suited = 0;
      for (Index k = 0; k < count; ++k) suited += Function::suits(from[k]);
      if (suited < count) std::copy_n(from, count, saved);
#pragma GCC ivdep
      for (Index k = 0; k < count; ++k) to[k] = Function::formula(from[k]);
      return suited == count;
    });
    for (Index k = 0; !allSuit && k < count; ++k) {
      if (!Function::suits(saved[k])) y[first + k] = Function::general(saved[k]);
    }
  }
}

}  // namespace octavo::elementary::moderate
