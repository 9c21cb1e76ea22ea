#include "special/gamma.h"

#include "kernels/elementary.h"
#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

constexpr double kLogSqrtTwoPi = 0.918938533204672742;

// B(2k) / (2k (2k - 1)), DLMF 5.11.1.
constexpr double kStirling[] = {1.0 / 12,        -1.0 / 360, 1.0 / 1260,       -1.0 / 1680,      1.0 / 1188,
                                -691.0 / 360360, 1.0 / 156,  -3617.0 / 122400, 43867.0 / 244188, -174611.0 / 125400};

double stirlingSeries(double x) {
  const double inverse = 1 / x;
  return inverse * polynomial(kStirling, inverse * inverse);
}

bool isPole(double x) { return x <= 0 && isInteger(x); }

}  // namespace

double logAbsGamma(double x) {
  int sign = 0;
  return ::lgamma_r(x, &sign);
}

double logGammaOnePlus(double x) { return std::log1p(library::gammaOnePlusMinusOne(x)); }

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

double logPositiveBeta(double a, double b) {
  if (a > b) std::swap(a, b);
  if (std::isinf(b)) return -kInfinity;
  if (a >= kStirlingStart) {
    const double corrections = stirlingSeries(a) + stirlingSeries(b) - stirlingSeries(a + b);
    return kLogSqrtTwoPi + corrections - a * std::log1p(b / a) - (b - 0.5) * std::log1p(a / b) - std::log(a) / 2;
  }
  if (b < kStirlingStart && a > 1e-300) return std::log(library::beta(a, b));
  const GammaRatio ratio(b, a);
  return logAbsGamma(a) - a * std::log(ratio.base) - ratio.excess;
}

double positiveBeta(double a, double b) {
  if (a > b) std::swap(a, b);
  // Beyond these the result is below the smallest double.
  if (a > 540 || std::isinf(b)) return 0;
  if (b < 2 * kStirlingStart && a > 1e-300) return library::beta(a, b);
  if (b < kStirlingStart) return 1 / a + 1 / b;
  if (a > 170) return std::exp(logPositiveBeta(a, b));
  const GammaRatio ratio(b, a);
  const double root = std::pow(ratio.base, -a / 2);
  return std::tgamma(a) * root * std::exp(-ratio.excess) * root;
}

// B = factor B(a, b)^(+-1) with positive a and b, by the reflection formula.
struct ReflectedBeta {
  ReflectedBeta(double first, double second) : a(std::min(first, second)), b(std::max(first, second)) {
    if (std::isnan(first) || std::isnan(second) || a == -kInfinity) {
      factor = kNan, a = b = 1;
    } else if (a <= 0) {
      reflect(a, b);
    }
  }

  void reflect(double x, double y) {
    const double sum = x + y;
    // Adding the angles keeps what rounding the sum would lose.
    const double sumSine = isInteger(sum) && sum - x == y ? 0 : multiply(cisPi(x), cisPi(y)).imag();
    a = b = 1;
    if (isPole(x) && isInteger(y) && y > 0 && sum <= 0) {
      factor = parity(y), a = y, b = 1 - sum;
    } else if (isPole(x) || isPole(y)) {
      factor = (x == 0 && std::signbit(x)) ? -kInfinity : kInfinity;
    } else if (std::isinf(y)) {
      factor = kInfinity * sinPi(x);
    } else if (y < 0) {
      factor = kPi * sumSine / sinPi(x) / sinPi(y) / (1 - sum), a = 1 - x, b = 1 - y, inverted = true;
    } else if (sum > 0) {
      factor = kPi / sinPi(x) / y, a = 1 - x, b = sum, inverted = true;
    } else {
      factor = sumSine / sinPi(x), a = y, b = 1 - sum;
    }
  }

  double value() const {
    if (factor == 0) return 0;
    return inverted ? factor / positiveBeta(a, b) : factor * positiveBeta(a, b);
  }

  Complex128 logarithm() const {
    return {std::log(std::abs(factor)) + (inverted ? -1 : 1) * logPositiveBeta(a, b), factor < 0 ? kPi : 0};
  }

  double a;
  double b;
  double factor = 1;
  bool inverted = false;
};

void logGammaBlock(Index count, double* y, const double* x) {
  elementary::log(count, y, x);
  forEachVectorized(count,
                    [=](Index k) { y[k] = (x[k] - 0.5) * (y[k] - 1) + (kLogSqrtTwoPi - 0.5 + stirlingSeries(x[k])); });
  // Listing the small arguments first spares a branch that cannot be predicted.
  Index small[kBlockSize];
  Index found = 0;
  for (Index k = 0; k < count; ++k) {
    small[found] = k;
    found += x[k] < kStirlingStart;
  }
  for (Index k = 0; k < found; ++k) y[small[k]] = logAbsGamma(x[small[k]]);
}

void gamma(Span<const double> x, Span<double> y) {
  mapElements(x, y, kLibraryCost,
              [](double value) { return value < 0 && isPole(value) ? kInfinity : std::tgamma(value); });
}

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

void beta(Layout layout, Span<const double> a, Span<const double> b, Span<double> y) {
  broadcastMap(layout, y, kSeriesCost, betaOf, a, b);
}

template <class R>
void betaln(Layout layout, Span<const double> a, Span<const double> b, Span<R> y) {
  const auto logBeta = [](double p, double q) { return narrow<R>(ReflectedBeta(p, q).logarithm()); };
  broadcastMap(layout, y, kSeriesCost, logBeta, a, b);
}

OCTAVO_EXPORT(special, gamma);
OCTAVO_EXPORT_TYPED(special, gammaln, OCTAVO_DOUBLE);
OCTAVO_EXPORT(special, beta);
OCTAVO_EXPORT_TYPED(special, betaln, OCTAVO_DOUBLE);

}  // namespace

double betaOf(double a, double b) { return ReflectedBeta(a, b).value(); }

}  // namespace octavo::special
