// The derivatives of log Gamma, DLMF 5.11 and 5.15.
#include "special/gamma.h"
#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// The asymptotic series of order k reach full precision from k more than this.
constexpr double kAsymptoticStart = 12;

double digammaOf(double x) {
  if (std::isnan(x) || x == kInfinity) return x;
  if (x == -kInfinity) return kNan;
  return isPole(x) ? -kInfinity : library::digamma(x);
}

// pi cot(pi z), with the real part reduced exactly.
Complex128 piCotPi(Complex128 z) {
  const Complex128 phase = cisPi(z.real());
  const double slope = std::tanh(kPi * z.imag());
  return kPi * Complex128(phase.real(), -phase.imag() * slope) / Complex128(phase.imag(), phase.real() * slope);
}

Complex128 digammaOf(Complex128 z) {
  if (z.imag() == 0) return digammaOf(z.real());
  if (!isFinite(z)) return z.real() > -kInfinity ? std::log(z) : Complex128(kNan, kNan);
  if (z.real() < 0) return digammaOf(1.0 - z) - piCotPi(z);
  Complex128 steps = 0;
  for (; squaredMagnitude(z) < kAsymptoticStart * kAsymptoticStart; z += 1) steps += reciprocal(z);
  const Complex128 inverse = reciprocal(z);
  const Complex128 square = multiply(inverse, inverse);
  Complex128 series = 0;
  for (int j = std::size(kStirling) - 1; j >= 0; --j) series = multiply(series + (2 * j + 1) * kStirling[j], square);
  return std::log(z) - 0.5 * inverse - series - steps;
}

// (x / (x + step))^n. A high power would magnify the rounding of the ratio.
double shrinkage(double n, double x, double step) {
  if (n > 8) return std::exp(-n * std::log1p(step / x));
  const double ratio = x / (x + step);
  double power = ratio;
  for (int k = 1; k < n; ++k) power *= ratio;
  return power;
}

// x^(k + 1) zeta(k + 1, x), by the formula of Euler and Maclaurin.
double scaledZeta(double k, double x) {
  double sum = 0;
  double term = 1;
  double steps = 0;
  while (x + steps < kAsymptoticStart + k) {
    sum += term;
    term = shrinkage(k + 1, x, ++steps);
    if (term < kNegligible) return sum + term;
  }
  const double start = x + steps;
  double series = 0.5;
  double factor = (k + 1) / start;
  for (int j = 0; j < int(std::size(kStirling)); ++j) {
    series += kStirling[j] * factor;
    factor *= (k + 2 * j + 2) * (k + 2 * j + 3) / (start * start * ((2 * j + 1) * (2 * j + 2)));
  }
  return sum + term * (start / k + series);
}

double polygammaOf(double k, double x) {
  if (k == 0 || std::isnan(x)) return digammaOf(x);
  const double sign = -parity(k);
  if (x == 0 || std::isinf(x)) return x == 0 ? sign * kInfinity : 0;
  const double power = std::pow(x, k + 1);
  if (k <= 170 && std::isnormal(power)) return sign * library::factorial(int(k)) * (scaledZeta(k, x) / power);
  // The logarithms are large and cancel, so they take extended precision.
  int unused = 0;
  const long double exponent = ::lgammal_r(k + 1.0L, &unused) - (k + 1.0L) * std::log(static_cast<long double>(x));
  return sign * static_cast<double>(std::exp(exponent + std::log(static_cast<long double>(scaledZeta(k, x)))));
}

template <class T>
void digamma(Span<const T> x, Span<T> y) {
  mapElements(x, y, kLibraryCost, [](T z) { return digammaOf(z); });
}

void polygamma(Layout layout, Span<const double> orders, Span<const double> points, Span<double> y) {
  const auto checked = [](double k, double x) {
    require(k >= 0 && k <= 1e6 && isInteger(k) && !(k > 0 && x < 0), "a whole order, and a point of at least 0");
    return polygammaOf(k, x);
  };
  broadcastMap(layout, y, kSeriesCost, checked, orders, points);
}

OCTAVO_EXPORT_TYPED(special, digamma, OCTAVO_DOUBLE);
OCTAVO_EXPORT(special, polygamma);

}  // namespace
}  // namespace octavo::special
