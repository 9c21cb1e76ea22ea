// The gamma and beta functions, in the forms that keep other functions free of overflow and cancellation.
#pragma once

#include "special/numerics.h"

namespace octavo::special {

// Stirling's series reaches full precision from here.
inline constexpr double kStirlingStart = 8;

inline constexpr double kLogSqrtTwoPi = 0.918938533204672742;

// B(2k) / (2k (2k - 1)), DLMF 5.11.1.
inline constexpr double kStirling[] = {1.0 / 12,         -1.0 / 360,        1.0 / 1260, -1.0 / 1680,
                                       1.0 / 1188,       -691.0 / 360360,   1.0 / 156,  -3617.0 / 122400,
                                       43867.0 / 244188, -174611.0 / 125400};

// log Gamma(x) less Stirling's approximation.
inline double stirlingSeries(double x) {
  const double inverse = 1 / x;
  return inverse * polynomial(kStirling, inverse * inverse);
}

inline bool isPole(double x) { return x <= 0 && isInteger(x); }

// Gamma(x), to a few units in the last place and several times as fast as the C library's. It is Inf at a negative
// pole.
double gammaOf(double x);

// Gamma(1 + t) - 1, for |t| up to 1/2.
double gammaOnePlusMinusOne(double t);

// Gamma(1 + x), without rounding the sum where that would matter.
inline double factorial(double x) { return x < 1 ? gammaOf(1 + x) : x * gammaOf(x); }

// a! b! / (a + b)!, for a sum below 170.
double factorialRatio(double a, double b);

// log Gamma(1 + x), for x from 0 to 1.
double logGammaOnePlus(double x);

// Gamma(x) over Stirling's approximation sqrt(2 pi / x) (x / e)^x, for positive x.
double stirlingFactor(double x);

// Gamma(x + step) / Gamma(x) = base^step exp(excess). The excess keeps its relative accuracy as the step vanishes.
struct GammaRatio {
  GammaRatio(double x, double step);

  double base;
  double excess = 0;
};

// The beta function of any real arguments.
double betaOf(double a, double b);

}  // namespace octavo::special
