// The gamma and beta functions, in the forms that keep other functions free of overflow and cancellation.
#pragma once

#include "special/numerics.h"

namespace octavo::special {

// Stirling's series reaches full precision from here.
inline constexpr double kStirlingStart = 8;

// log |Gamma(x)|
double logAbsGamma(double x);

// Gamma(1 + x), without rounding the sum where that would matter.
inline double factorial(double x) { return x < 1 ? std::tgamma(1 + x) : x * std::tgamma(x); }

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
