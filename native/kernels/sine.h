// Sine and cosine to 1 ulp in about 20 fused operations, far fewer than SLEEF's. Needs hardware FMA to be fast.
//
// x = n pi/2 + r - excess by Cody and Waite's reduction, then polynomials fitted at Chebyshev points on |r| <= 0.79.
#pragma once

#include <algorithm>

#include "support/simd.h"

namespace octavo::elementary {

template <size_t count>
double horner(const double (&coefficients)[count], double z) {
  double sum = coefficients[0];
#pragma GCC unroll 16
  for (size_t k = 1; k < count; ++k) sum = std::fma(sum, z, coefficients[k]);
  return sum;
}

inline uint64_t bitsOf(double x) { return loadPack<uint64_t>(&x); }

// sin(x + quarterTurns pi/2) over a short run. Reducing and summing are separate loops, as the processor overlaps more
// steps of a short chain than of a long one.
template <int quarterTurns>
class SineRun {
 public:
  static constexpr Index kLength = 256;

  // Returns false if two terms of pi/2 are too few for some x, as for a huge one or one very near a multiple.
  bool reduce(Index count, const double* x) {
    constexpr double kHalfPiTail = 6.123233995736766e-17;
    int64_t signs = 0;
    for (Index k = 0; k < count; ++k) {
      rounded_[k] = std::fma(x[k], M_2_PI, kRounder);
      const double n = rounded_[k] - kRounder, rough = std::fma(-n, M_PI_2, x[k]);
      r_[k] = std::fma(-n, kHalfPiTail, rough);
      excess_[k] = std::fma(n, kHalfPiTail, r_[k] - rough);
      signs |= margin(k);
    }
    return signs >= 0;
  }

  // Negative where the reduction failed: |r| 2^45 - |n|, worked in the exponents.
  int64_t margin(Index k) const {
    return bitsOf(std::abs(r_[k])) + (uint64_t{45} << 52) - bitsOf(std::abs(rounded_[k] - kRounder));
  }

  void sum(Index count, double* y) const {
    constexpr double kSine[] = {1.591633714580076e-10,   -2.505110681109267e-08, 2.7557315981668386e-06,
                                -0.00019841269836524034, 0.008333333333330792,   -0.16666666666666666};
    constexpr double kCosine[] = {-1.1381511265957373e-11, 2.087613060742307e-09, -2.755731719610653e-07,
                                  2.4801587298618963e-05,  -0.00138888888888873,  0.041666666666666664};
#pragma GCC ivdep
    for (Index k = 0; k < count; ++k) {
      const uint64_t quadrant = bitsOf(rounded_[k]);
      const double r = r_[k], z = r * r, cube = r * z;
      // In this order of signs, the sine of -0 is -0.
      const double sine = r - std::fma(-cube, horner(kSine, z), excess_[k]);
      const double cosine = std::fma(r, std::fma(-0.5, r, std::fma(cube, horner(kCosine, z), excess_[k])), 1);
      const uint64_t bits = bitsOf(quadrant & 1 ? cosine : sine) ^ (quadrant << 62 & uint64_t{1} << 63);
      y[k] = loadPack<double>(&bits);
    }
  }

 private:
  // Adding this rounds to an integer, which the low bits then hold.
  static constexpr double kRounder = 0x1.8p52 + quarterTurns;

  alignas(64) double rounded_[kLength], r_[kLength], excess_[kLength];
};

template <int quarterTurns>
void shiftedSines(Index n, double* y, const double* x) {
  vectorized([=](auto) {
    SineRun<quarterTurns> run;
    for (Index first = 0; first < n; first += run.kLength) {
      const Index count = std::min(run.kLength, n - first);
      const bool isReduced = run.reduce(count, x + first);
      // y may be x.
      double angles[run.kLength];
      if (!isReduced) std::copy_n(x + first, count, angles);
      run.sum(count, y + first);
      for (Index k = 0; !isReduced && k < count; ++k) {
        if (run.margin(k) < 0) y[first + k] = quarterTurns == 0 ? std::sin(angles[k]) : std::cos(angles[k]);
      }
    }
  });
}

}  // namespace octavo::elementary
