// Marcum's Q function of whole order m, as a contour integral. With x = a^2 / 2 and y = b^2 / 2,
//
//   Q = 1 / (2 pi i) times the integral of exp(x / s + y s - x - y) s^-m / (1 - s) round a circle of radius below 1,
//
// and a larger circle gives Q - 1. On the circle through the saddle point the integrand is one narrow bell, which the
// trapezoidal rule sums to full precision in a few dozen points, however large the arguments.
// C. W. Helstrom, IEEE Transactions on Information Theory 38 (1992).
#include "kernels/broadcast.h"
#include "special/numerics.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// exp(t) - 1 - t
double expMinusLinear(double t) {
  const double change = std::expm1(t);
  return std::abs(t) < 0.5 ? -logMinusLinear(change, 1 + change) : change - t;
}

double sineMinusAngle(double angle, double sine) {
  constexpr double kSeries[] = {-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800};
  return angle < 0.25 ? angle * angle * angle * polynomial(kSeries, angle * angle) : sine - angle;
}

// The logarithm of the radius: that of the saddle point, moved if need be to stay clear of the pole.
double contourAt(double x, double y, double m, double excess) {
  const double cross = 2 * std::sqrt(x * y);
  const double curvature = std::hypot(m, cross);
  const double offset = -2 * excess / (cross * (cross / (curvature + m)) + 2 * y);
  const double saddle = std::abs(offset) < 0.5 ? std::log1p(offset) : std::log((m + curvature) / (2 * y));
  return std::copysign(std::max(std::abs(saddle), std::min(0.5, 1.5 / std::sqrt(curvature))), saddle);
}

double integrate(double x, double y, double m, double excess) {
  constexpr double kDecay = 42;
  const double t = contourAt(x, y, m, excess);
  const double logPeak = std::abs(t) < 1 ? excess * t + x * expMinusLinear(-t) + y * expMinusLinear(t)
                                         : x * std::expm1(-t) + y * std::expm1(t) - m * t;
  if (logPeak < (t > 0 ? -kDecay : -760)) return t > 0;
  const double curvature = x * std::exp(-t) + y * std::exp(t);
  const double slope = excess + y * std::expm1(t) - x * std::expm1(-t);
  const double points = std::ceil(std::max(12 * std::sqrt(curvature) + 30, (kDecay - logPeak) / std::abs(t)));
  const double toPole = std::expm1(-t);
  const double inverseRadius = std::exp(-t);
  double sum = 0;
  for (double k = 0; 2 * k <= points; ++k) {
    const double angle = 2 * kPi * k / points;
    const Complex128 half = cis(angle / 2);
    const double versine = 2 * half.imag() * half.imag();
    const double sine = 2 * half.real() * half.imag();
    if (curvature * versine > kDecay) break;
    const Complex128 pole = reciprocal({toPole - inverseRadius * versine, -inverseRadius * sine});
    const double wave = multiply(cis(slope * sine + m * sineMinusAngle(angle, sine)), pole).real();
    sum += (k == 0 || 2 * k == points ? 1 : 2) * std::exp(-curvature * versine) * wave;
  }
  return (t > 0) + timesExp(sum / points, logPeak);
}

double marcum(double a, double b, double m) {
  require(!(a < 0 || b < 0) && m >= 1 && isInteger(m), "arguments of at least 0 and a whole order");
  if (std::isnan(a - b)) return kNan;
  if (b < 1e-9 || std::isinf(a)) return 1;
  // How many standard deviations y lies above the mean x + m.
  const double deviation = std::hypot(a, std::sqrt(m));
  const double score = (b - a) * ((b / 2 + a / 2) / deviation) - m / deviation;
  if (deviation > 1e22 || score < -40 || score > 1e3) return std::erfc(score / std::sqrt(2.0)) / 2;
  return integrate(a * a / 2, b * b / 2, m, std::fma(b - a, (b + a) / 2, -m));
}

void marcumq(Layout layout, Span<const double> a, Span<const double> b, Span<const double> m, Span<double> q) {
  broadcastMap(layout, q, 16 * kSeriesCost, marcum, a, b, m);
}

OCTAVO_EXPORT(special, marcumq);

}  // namespace
}  // namespace octavo::special
