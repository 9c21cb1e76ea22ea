// The exponential and the power to within 1 ulp, in far fewer operations than SLEEF's. They need hardware FMA to be
// fast.
//
// x = n log(2) + r with |r| <= 0.347, and log(m) = 2 atanh((m - 1) / (m + 1)) for m from sqrt(1/2) to sqrt(2).
// The polynomials are fitted at Chebyshev points.
#pragma once

#include "kernels/sine.h"

namespace octavo::elementary {

// A sum whose second term holds what the first has lost, and perhaps a little more.
struct Split {
  double high, low;
};

// The first part has 40 bits, so that its multiples are exact.
inline constexpr Split kLogOfTwo{0x1.62e42fefa2p-1, 7.371002565167799e-13};
inline constexpr double kLargestModerateExponent = 700;

inline double fromBits(uint64_t bits) { return loadPack<double>(&bits); }

// For |x| up to kLargestModerateExponent.
template <bool hasLowPart>
double moderateExp(Split x) {
  constexpr double kRest[] = {2.0914707069612355e-09,
                              2.510524515390137e-08,
                              2.7557273594799413e-07,
                              2.755725533255441e-06,
                              2.480158732558584e-05,
                              0.00019841269874873975,
                              0.0013888888888883737,
                              0.00833333333332612,
                              0.04166666666666667,
                              0.1666666666666667,
                              0.5};
  // Adding this rounds to an integer, which the low bits then hold.
  constexpr double kRounder = 0x1.8p52;
  const double rounded = std::fma(hasLowPart ? x.high + x.low : x.high, M_LOG2E, kRounder), n = rounded - kRounder;
  const double rough = std::fma(-n, kLogOfTwo.high, x.high);
  const double rest = hasLowPart ? std::fma(-n, kLogOfTwo.low, x.low) : -n * kLogOfTwo.low;
  const double r = rough + rest, excess = (rough - r) + rest;
  const double linear = 1 + r, lost = std::fma(excess, linear, (1 - linear) + r);
  const double value = linear + std::fma(r * r, horner(kRest, r), lost);
  return fromBits(bitsOf(value) + (bitsOf(rounded) << 52));
}

// For a positive, normal x, to about 2^-60.
inline Split splitLog(double x) {
  constexpr double kRest[] = {0.1308675766695207,  0.13268760562036724, 0.15386240172447838, 0.18181795631498243,
                              0.22222222391794727, 0.28571428570803253, 0.4000000000000088,  0.6666666666666666};
  constexpr uint64_t kOne = 0x3ff0000000000000, kRootOfHalf = 0x3fe6a09e667f3bcd;
  const uint64_t biased = (bitsOf(x) + (kOne - kRootOfHalf)) >> 52;
  const double exponent = fromBits(bitsOf(0x1p52) | biased) - (0x1p52 + 1023);
  const double f = fromBits(bitsOf(x) - (biased << 52) + kOne) - 1;
  const double divisor = 2 + f, inverse = 1 / divisor, s = f * inverse, z = s * s;
  const double lostOfS = std::fma(-s, (2 - divisor) + f, std::fma(-s, divisor, f)) * inverse;
  const double whole = exponent * kLogOfTwo.high, high = std::fma(2, s, whole);
  const double small =
      std::fma(lostOfS, std::fma(2, z, 2), std::fma(exponent, kLogOfTwo.low, std::fma(2, s, whole - high)));
  return {high, std::fma(s * z, horner(kRest, z), small)};
}

// Powers over a short run. As in SineRun, two short loops overlap better than a long one.
class PowerRun {
 public:
  static constexpr Index kLength = 256;
  // A larger exponent would magnify the logarithm's error past a small part of an ulp.
  static constexpr double kLargestPower = 16;

  // Returns how many powers are not moderate.
  Index takeLogarithms(Index count, const double* base, const double* power) {
    Index others = 0;
    for (Index k = 0; k < count; ++k) {
      const double size = std::abs(base[k]), p = power[k];
      const Split logarithm = splitLog(size);
      const double high = p * logarithm.high;
      const bool suits = (size >= 0x1p-1022) & (size <= 0x1p1023) & (std::abs(p) <= kLargestPower) &
                         (std::abs(high) <= kLargestModerateExponent) & ((base[k] > 0) | (p == std::rint(p)));
      high_[k] = high;
      low_[k] = std::fma(p, logarithm.low, std::fma(p, logarithm.high, -high));
      sign_[k] = !suits ? 0 : (base[k] < 0) & (std::rint(p / 2) != p / 2) ? -1 : 1;
      others += !suits;
    }
    return others;
  }

  bool isModerate(Index k) const { return sign_[k] != 0; }

  void exponentiate(Index count, double* y) const {
#pragma GCC ivdep
    for (Index k = 0; k < count; ++k) y[k] = sign_[k] * moderateExp<true>({high_[k], low_[k]});
  }

 private:
  alignas(64) double high_[kLength], low_[kLength], sign_[kLength];
};

// `general` is the same function for any arguments. Which of the two serves an element depends on that element alone.
inline void powers(Index n, double* y, const double* base, const double* power,
                   void (*general)(Index, double*, const double*, const double*)) {
  PowerRun run;
  for (Index first = 0; first < n; first += run.kLength) {
    const Index count = std::min(run.kLength, n - first);
    const Index others = vectorized([&](auto) { return run.takeLogarithms(count, base + first, power + first); });
    double values[run.kLength];
    if (others > 0) general(count, values, base + first, power + first);
    if (others < count) vectorized([&](auto) { run.exponentiate(count, y + first); });
    for (Index k = 0; others > 0 && k < count; ++k) {
      if (!run.isModerate(k)) y[first + k] = values[k];
    }
  }
}

}  // namespace octavo::elementary
