// The beta function and its logarithm, of any real arguments.
#include "kernels/broadcast.h"
#include "special/gamma.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

constexpr double kLargestFactorial = 170;

double moderateBeta(double a, double b) { return factorialRatio(a, b) * ((a + b) / std::max(a, b)) / std::min(a, b); }

double logPositiveBeta(double a, double b) {
  if (a > b) std::swap(a, b);
  if (std::isinf(b)) return -kInfinity;
  if (a >= kStirlingStart) {
    const double corrections = stirlingSeries(a) + stirlingSeries(b) - stirlingSeries(a + b);
    return kLogSqrtTwoPi + corrections - a * std::log1p(b / a) - (b - 0.5) * std::log1p(a / b) - std::log(a) / 2;
  }
  if (a + b < kLargestFactorial && a > 1e-300) return std::log(moderateBeta(a, b));
  const GammaRatio ratio(b, a);
  return (a < 1 ? logGammaOnePlus(a) - std::log(a) : std::log(gammaOf(a))) - a * std::log(ratio.base) - ratio.excess;
}

double positiveBeta(double a, double b) {
  if (a > b) std::swap(a, b);
  // Beyond these the result is below the smallest double.
  if (a > 540 || std::isinf(b)) return 0;
  if (a + b < kLargestFactorial) return moderateBeta(a, b);
  if (a > kLargestFactorial) return std::exp(logPositiveBeta(a, b));
  const GammaRatio ratio(b, a);
  const double root = std::pow(ratio.base, -a / 2);
  return gammaOf(a) * root * std::exp(-ratio.excess) * root;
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

void beta(Layout layout, Span<const double> a, Span<const double> b, Span<double> y) {
  broadcastMap(layout, y, kSeriesCost, betaOf, a, b);
}

template <class R>
void betaln(Layout layout, Span<const double> a, Span<const double> b, Span<R> y) {
  const auto logBeta = [](double p, double q) { return narrow<R>(ReflectedBeta(p, q).logarithm()); };
  broadcastMap(layout, y, kSeriesCost, logBeta, a, b);
}

OCTAVO_EXPORT(special, beta);
OCTAVO_EXPORT_TYPED(special, betaln, OCTAVO_DOUBLE);

}  // namespace

double betaOf(double a, double b) { return ReflectedBeta(a, b).value(); }

}  // namespace octavo::special
