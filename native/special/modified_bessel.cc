#include "special/modified_bessel.h"

#include "special/gamma.h"

namespace octavo::special {
namespace {

template <class T>
T turned(double size, double angle) {
  if constexpr (isComplex<T>)
    return size * cis(angle);
  else
    return size;
}

// mantissa base^power, with the power moved to the exponent if it is out of range.
Exponential timesPower(Complex128 mantissa, double base, double power, int growth = 0) {
  const double factor = std::pow(base, power);
  const double size = factor * roughSize(mantissa);
  if (factor > 1e-290 && size > 1e-290 && size < 1e290) return {mantissa * factor, 0, growth};
  return {mantissa, power * std::log(base), growth};
}

// sinh(x) / x, given exp(x) and exp(-x).
template <class T>
T sinhOverArgument(T x, T rising, T falling) {
  constexpr double kSeries[] = {
      1, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362880, 1.0 / 39916800, 1.0 / 6227020800, 1.0 / 1307674368000};
  return roughSize(x) < 0.6 ? polynomial(kSeries, multiply(x, x)) : multiply(rising - falling, reciprocal(2.0 * x));
}

// Two numbers in the ratio of I(order) to I(order + 1), by backward recurrence.
template <class T>
std::pair<T, T> ratioOfI(double order, T twoOverW, double radius) {
  T current = 1, above = 0;
  for (int k = int(std::max(radius - order, 0.0) + 10 + 3.6 * std::sqrt(radius)); k > 0; --k) {
    above = std::exchange(current, multiply((order + k) * twoOverW, current) + above);
  }
  const double scale = 1 / (roughSize(current) + roughSize(above));
  return {current * scale, above * scale};
}

// A term of a combination: value exp(logSize).
struct Term {
  Term(const Exponential& e, Complex128 coefficient, Complex128 w, Scaling scaling) {
    if (coefficient == 0.0) return;
    const int turns = e.growth + scaling.imaginary;
    Complex128 phase = cis(turns == 0 ? 0 : turns > 0 ? w.imag() : -w.imag());
    if (std::abs(turns) == 2) phase = multiply(phase, phase);
    value = multiply(multiply(coefficient, e.mantissa), multiply(phase, cis(finitePart(e.exponent.imag()))));
    logSize = finitePart(finitePart(e.exponent.real()) + (e.growth + scaling.real) * w.real());
    roundedAngle = std::abs(e.exponent.imag());
  }

  Complex128 value = 0;
  double logSize = -kInfinity;
  double roundedAngle = 0;
};

}  // namespace

int BesselValue::status(bool atOrigin, bool single) const {
  if (isNan(value)) return 1;
  if (single ? !isFinite(Complex64(value)) : !isFinite(value)) return atOrigin ? 0 : 2;
  if (value == 0.0 || roundedAngle < 0x1p26) return 0;
  return roundedAngle < 0x1p52 ? 3 : 4;
}

ModifiedBessel::ModifiedBessel(double order)
    : order_(order), steps_(std::ceil(order - 0.5)), mu_(order - steps_), halfTurn_(cisPi(order)) {
  if (!(order < kLargeOrder)) return;
  gammaAbove_ = gammaOnePlusMinusOne(mu_);
  gammaBelow_ = gammaOnePlusMinusOne(-mu_);
  leading_ = std::exp2(-order) / factorial(order);
}

// N. M. Temme, Journal of Computational Physics 19 (1975), for |w| up to 2.
template <class T>
ModifiedBessel::Start<T> ModifiedBessel::temmeSeries(T logOfTwoOverW, T square) const {
  const T sigma = mu_ * logOfTwoOverW;
  const T rising = turned<T>(std::exp(std::real(sigma)), std::imag(sigma));
  const T falling = reciprocal(rising);
  // Temme's Gamma1 and Gamma2, times Gamma(1 + mu) Gamma(1 - mu).
  const double odd = std::abs(mu_) < 1e-9 ? -kEulerGamma : (gammaAbove_ - gammaBelow_) / (2 * mu_);
  const double even = 1 + (gammaAbove_ + gammaBelow_) / 2;
  T f = odd / 2 * (rising + falling) + even * multiply(sinhOverArgument(sigma, rising, falling), logOfTwoOverW);
  T p = rising * ((1 + gammaAbove_) / 2);
  T q = falling * ((1 + gammaBelow_) / 2);
  T power = 1, low = f, high = p;
  for (double k = 1;; ++k) {
    const double inverse = 1 / ((k - mu_) * (k + mu_));
    f = (k * f + p + q) * inverse;
    p *= (k + mu_) * inverse;
    q *= (k - mu_) * inverse;
    power = multiply(power, square * (0.25 / k));
    const T term = multiply(power, f);
    low += term;
    high += multiply(power, p) - k * term;
    if (!(k * roughSize(power) * (roughSize(f) + roughSize(p)) > kNegligible * roughSize(low))) break;
  }
  return {low, 2.0 * high, 0};
}

// The same paper's backward recurrence for the confluent function U, for |w| above 2.
template <class T>
ModifiedBessel::Start<T> ModifiedBessel::millerStart(T w, double radius) const {
  const auto weight = [&](double n) { return (n - 0.5 - mu_) * (n - 0.5 + mu_); };
  T current = 1, above = 0, sum = 1;
  double coupling = 0;
  for (double n = 12 + int(360 / (radius + std::real(w))); n > 0; --n) {
    const double inverse = 1 / n;
    above = std::exchange(current, multiply((w + n) * (2 * inverse), current) - coupling * inverse * above);
    coupling = weight(n) * inverse;
    sum = current + coupling * inverse * sum;
  }
  const T factor = multiply(std::sqrt(kPi / 2 * reciprocal(w)), reciprocal(sum));
  return {multiply(factor, current), multiply(factor, multiply(w + (mu_ + 0.5), current) - weight(1) * above), -1};
}

template <class T>
Solutions ModifiedBessel::moderate(T w, double radius, bool needsI, bool needsK) const {
  // The series cancels by about exp(|w| - Re w), and not at all on the real axis.
  const bool bySeries = needsI && (isNearOrigin(radius) || (radius < 24 && radius - std::real(w) < 2));
  const double angle = bySeries || radius <= 2 ? std::arg(w) : 0;
  const T square = multiply(w, w);
  Solutions result;
  if (bySeries)
    result.dominant = timesPower(multiply(powerSeries(square), turned<T>(1, order_ * angle)), radius, order_);
  if (bySeries && !needsK) return result;
  if (radius < 1e-9 && steps_ >= 2) {
    result.recessive = timesPower(turned<T>(0.5 / (order_ * leading_), -order_ * angle), radius, -order_);
    return result;
  }
  const auto [low, high, growth] =
      radius <= 2 ? temmeSeries(narrow<T>({kLogTwo - std::log(radius), -angle}), square) : millerStart(w, radius);
  // Where K may overflow, the recurrence runs on K(mu + k) unit^k.
  const double unit = radius < (steps_ > 40 ? 2 : 1e-3) ? radius : 1;
  const T inverse = reciprocal(w / unit);
  T current = low, next = multiply(high, inverse);
  for (double k = 1; k <= steps_; ++k) {
    current = std::exchange(next, multiply(2 * (mu_ + k) * inverse, next) + unit * unit * current);
  }
  result.recessive = unit == 1 ? Exponential{current, 0, growth} : timesPower(current, unit, -steps_, growth);
  if (needsI && !bySeries) {
    const auto [i, nextI] = ratioOfI(order_, 2.0 * inverse, radius);
    result.dominant = {i * reciprocal(w * (i * next + nextI * current)), 0, -growth};
  }
  return result;
}

template <class T>
Solutions ModifiedBessel::solve(T w, bool needsI, bool needsK) const {
  const double radius = modulus(w);
  if (isFar(radius)) {
    const auto [even, odd] = hankelSums(reciprocal(w));
    const T factor = reciprocal(kSqrtTwoPi * std::sqrt(w));
    return {{multiply(factor, even - odd), 0, 1},
            {kPi * multiply(factor, even + odd), 0, -1},
            stokesMultiplier(order_, halfTurn_, std::imag(w))};
  }
  return isModerate(radius) ? moderate(w, radius, needsI, needsK) : uniformExpansion(order_, halfTurn_, w);
}

BesselValue ModifiedBessel::operator()(Complex128 w, const Combination& combination, Scaling scaling) const {
  // Both functions are real on the real axis, so the fourth quadrant mirrors the first.
  const bool mirrored = w.imag() < 0;
  const auto mirror = [&](Complex128 z) { return mirrored ? conjugate(z) : z; };
  w = {std::abs(w.real()), std::abs(w.imag())};
  const Complex128 ofI = mirror(combination.ofI);
  const Complex128 ofK = mirror(combination.ofK);
  const Solutions parts = w.imag() == 0 ? solve(w.real(), ofI != 0.0, ofK != 0.0) : solve(w, ofI != 0.0, ofK != 0.0);
  Term larger(parts.dominant, ofI, w, scaling);
  Term smaller(parts.recessive, ofK + multiply(ofI, parts.stokes), w, scaling);
  if (larger.logSize < smaller.logSize) std::swap(larger, smaller);
  if (smaller.value != 0.0) larger.value += timesExp(smaller.value, smaller.logSize - larger.logSize);
  return {mirror(timesExp(larger.value, larger.logSize)), larger.roundedAngle};
}

}  // namespace octavo::special
