#include "special/gamma.h"

#include "kernels/elementary.h"
#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// A Chebyshev fit to (1 / Gamma(1 + t) - 1) / t, for |t| up to 1/2.
constexpr double kReciprocalGamma[] = {
    0.5772156649015329,      -0.6558780715202539,    -0.042002635034095515, 0.1665386113822915,
    -0.04219773455552084,    -0.00962197152787899,   0.007218943245911072,  -0.0011651675917944975,
    -0.00021524166229467653, 0.0001280502813722699,  -2.01349556850396e-05, -1.250484796492716e-06,
    1.1335045480626792e-06,  -2.056750434568255e-07, 4.939580133523849e-09, 5.1041498417163275e-09};

double reciprocalGammaMinusOne(double t) { return t * polynomial(kReciprocalGamma, t); }

// Up to here the recurrence is shorter than Stirling's formula, and as accurate.
constexpr int kLongestProduct = 24;

// Gamma(x) = product / (1 + change) for x above 1/2, and 1 / (x (1 + change)) from 0 to there. It has no branches.
template <int kLargest>
struct ReducedGamma {
  explicit ReducedGamma(double x) {
    const double whole = (x + 0x1.8p52) - 0x1.8p52;
    change = reciprocalGammaMinusOne(x - whole);
#pragma GCC unroll 32
    for (int k = 1; k < kLargest; ++k) product *= k < whole ? x - k : 1;
  }

  double product = 1;
  double change;
};

double logAbsGamma(double x) {
  int sign = 0;
  return ::lgamma_r(x, &sign);
}

}  // namespace

double gammaOf(double x) {
  if (!(x >= -kLongestProduct && x < 172)) return isPole(x) ? kInfinity : std::tgamma(x);
  if (isInteger(x)) return x > 0 ? library::factorial(int(x) - 1) : x == 0 ? 1 / x : kInfinity;
  if (x > kLongestProduct) {
    const double root = std::pow(x, x / 2 - 0.25);
    return root * std::exp(-x) * (kSqrtTwoPi * stirlingFactor(x)) * root;
  }
  const int whole = int(x + std::copysign(0.5, x));
  const double t = x - whole;
  const double inverse = 1 + reciprocalGammaMinusOne(t);
  double product = 1;
  for (int k = std::min(whole, 1); k < std::max(whole, 1); ++k) product *= t + k;
  return whole > 0 ? product / inverse : 1 / (product * inverse);
}

double gammaOnePlusMinusOne(double t) {
  const double change = reciprocalGammaMinusOne(t);
  return -change / (1 + change);
}

double logGammaOnePlus(double x) {
  return x <= 0.5 ? -std::log1p(reciprocalGammaMinusOne(x)) : std::log(x) + logGammaOnePlus(x - 1);
}

double factorialRatio(double a, double b) {
  const double sum = a + b;
  // The logarithm stands for the slope of log Gamma.
  return factorial(a) * factorial(b) / (factorial(sum) * (1 + lostFromSum(a, b) * std::log(sum + 0.5)));
}

double stirlingFactor(double x) {
  if (x >= kStirlingStart) return std::exp(stirlingSeries(x));
  return factorial(x) * std::exp(x) / (kSqrtTwoPi * std::sqrt(x) * std::pow(x, x));
}

GammaRatio::GammaRatio(double x, double step) : base(x) {
  for (; base < kStirlingStart; ++base) excess -= std::log1p(step / base);
  const double relative = step / base;
  const double logRatio = std::log1p(relative);
  excess += base * logMinusLinear(relative, 1 + relative) + (step - 0.5) * logRatio;
  // Each term of Stirling's series changes by the factor 1 + change.
  const double changeOfSquare = std::expm1(-2 * logRatio);
  double change = std::expm1(-logRatio);
  double power = 1 / base;
  for (const double coefficient : kStirling) {
    excess += coefficient * power * change;
    power /= base * base;
    change += changeOfSquare * (1 + change);
  }
}

namespace {

// For x of at least 0. Below Stirling's range it is the logarithm of Gamma(x), mended by what rounding took from that,
// so that the zeros at 1 and 2 keep their relative accuracy.
void logGammaBlock(Index count, double* y, const double* x) {
  double mendings[kBlockSize];
  double* const mending = mendings;
  forEachVectorized(count, [=](Index k) {
    const auto [product, change] = ReducedGamma<int(kStirlingStart)>(x[k]);
    const double excess = ((product - 1) - change) / (1 + change);
    const double rounded = 1 + excess;
    // Below 1/2 it is 1 / Gamma(x) that stays in range.
    y[k] = x[k] >= kStirlingStart ? x[k] : x[k] <= 0.5 ? x[k] * (1 + change) : rounded;
    mending[k] = rounded < 2 ? (excess - (rounded - 1)) * (2 - rounded) : 0;
  });
  elementary::log(count, y, y);
  forEachVectorized(count, [=](Index k) {
    const double stirling = (x[k] - 0.5) * (y[k] - 1) + (kLogSqrtTwoPi - 0.5 + stirlingSeries(x[k]));
    y[k] = x[k] >= kStirlingStart ? stirling : x[k] <= 0.5 ? -y[k] : y[k] + mending[k];
  });
}

void gammaBlock(Index count, double* y, const double* x) {
  forEachVectorized(count, [=](Index k) {
    const auto [product, change] = ReducedGamma<kLongestProduct>(x[k]);
    y[k] = product / ((x[k] <= 0.5 ? x[k] : 1) * (1 + change));
  });
  for (Index k = 0; k < count; ++k) {
    if (!(x[k] >= 0 && x[k] <= kLongestProduct)) y[k] = gammaOf(x[k]);
  }
}

void gamma(Span<const double> x, Span<double> y) { mapBlocks(x, y, gammaBlock); }

template <class R>
void gammaln(Span<const double> x, Span<R> y) {
  if constexpr (isComplex<R>) {
    mapElements(x, y, kLibraryCost, [](double value) {
      const bool negative = value < 0 && !isPole(value) && parity(std::floor(value)) < 0;
      return R(logAbsGamma(value), negative ? kPi : 0);
    });
  } else {
    mapBlocks(x, y, logGammaBlock);
  }
}

OCTAVO_EXPORT(special, gamma);
OCTAVO_EXPORT_TYPED(special, gammaln, OCTAVO_DOUBLE);

}  // namespace

}  // namespace octavo::special
