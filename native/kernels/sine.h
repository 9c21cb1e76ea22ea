// Sine and cosine to 1 ulp in about 20 fused operations, far fewer than SLEEF's. Needs hardware FMA to be fast.
//
// x = n pi/2 + r + tail by Cody and Waite's reduction, then polynomials fitted at Chebyshev points on |r| <= 0.79.
#pragma once

#include "support/simd.h"

namespace octavo::elementary {

template <size_t count>
double horner(const double (&coefficients)[count], double z) {
  double sum = coefficients[0];
#pragma GCC unroll 8
  for (size_t k = 1; k < count; ++k) sum = std::fma(sum, z, coefficients[k]);
  return sum;
}

// sin(x + quarterTurns pi/2). Where two terms of pi/2 are too few, as for a huge x or one very near a multiple, it
// counts x as unfinished and returns it, its magnitude being then over 1.
template <int quarterTurns>
double shiftedSine(double x, Index& unfinished) {
  constexpr double kSine[] = {1.591633714580076e-10,   -2.505110681109267e-08, 2.7557315981668386e-06,
                              -0.00019841269836524034, 0.008333333333330792,   -0.16666666666666666};
  constexpr double kCosine[] = {-1.1381511265957373e-11, 2.087613060742307e-09, -2.755731719610653e-07,
                                2.4801587298618963e-05,  -0.00138888888888873,  0.041666666666666664};
  constexpr double kHalfPiTail = 6.123233995736766e-17;
  // Adding this rounds to an integer, which the low bits then hold.
  constexpr double kRounder = 0x1.8p52 + quarterTurns;

  const double rounded = std::fma(x, M_2_PI, kRounder), n = rounded - kRounder;
  const double rough = std::fma(-n, M_PI_2, x), r = std::fma(-n, kHalfPiTail, rough);
  const double tail = std::fma(-n, kHalfPiTail, rough - r), z = r * r, cube = r * z;
  const double sine = r + std::fma(cube, horner(kSine, z), tail);
  const double cosine = std::fma(r, std::fma(-0.5, r, std::fma(cube, horner(kCosine, z), -tail)), 1);

  const uint64_t quadrant = loadPack<uint64_t>(&rounded);
  const double magnitude = quadrant & 1 ? cosine : sine;
  const uint64_t bits = loadPack<uint64_t>(&magnitude) ^ (quadrant << 62 & uint64_t{1} << 63);
  const double least = std::abs(n) * 0x1p-45;
  // The strict test also returns the sine of -0 as it is.
  const bool reduced = quarterTurns == 0 ? std::abs(r) > least : std::abs(r) >= least;
  unfinished += !reduced;
  return reduced ? loadPack<double>(&bits) : x;
}

template <int quarterTurns>
void shiftedSines(Index n, double* y, const double* x) {
  const Index unfinished = vectorized([=](auto) {
    Index count = 0;
#pragma GCC ivdep
    for (Index k = 0; k < n; ++k) y[k] = shiftedSine<quarterTurns>(x[k], count);
    return count;
  });
  for (Index k = 0; unfinished > 0 && k < n; ++k) {
    if (std::abs(y[k]) > 1) y[k] = quarterTurns == 0 ? std::sin(y[k]) : std::cos(y[k]);
  }
}

}  // namespace octavo::elementary
