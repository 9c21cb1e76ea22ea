// The regularised incomplete gamma functions P and Q. Their scaled forms are divided by D = x^a e^-x / Gamma(a + 1).
#pragma once

#include "special/gamma.h"
#include "special/libraries.h"
#include "special/uniform_tail.h"

namespace octavo::special {

// Term n of Legendre's continued fraction, DLMF 8.9.2 contracted, where unit = 1 / (x - a + 1).
inline std::pair<double, double> legendreTerms(double a, double unit, double n) {
  return {n * unit * ((a - n) * unit), 1 + 2 * n * unit};
}

class IncompleteGamma {
 public:
  static constexpr double kLargeShape = 50;

  // The series is the quicker well past the mean, but there it cannot give a small Q.
  static double endOfSeries(double a, bool upper) { return upper || a >= kLargeShape ? a + 1 : a + 6; }

  IncompleteGamma(double a, bool upper, bool scaled)
      : a_(a),
        upper_(upper),
        scaled_(scaled),
        divisor_(a < kLargeShape ? factorial(a) : kSqrtTwoPi * std::sqrt(a) * stirlingFactor(a)) {}

  Complex128 operator()(double x) {
    if (std::isnan(x) || std::isnan(a_)) return kNan;
    if (a_ == 0) return upper_ ? 0 : scaled_ ? std::exp(x) : 1;
    if (std::isinf(a_) && std::isinf(x)) return kNan;
    if (x == 0 || std::isinf(a_)) return fromTail(false, 0, 1);
    if (x == kInfinity) return fromTail(true, 0, 0);
    return x > 0 ? ofPositive(x) : ofNegative(std::max(x, -std::numeric_limits<double>::max()));
  }

  // log D, for positive x.
  double logFront(double x) const {
    return (a_ < kLargeShape ? a_ * std::log(x) - x : exponentAt(x)) - std::log(divisor_);
  }

 private:
  // The wanted function, from D and one of the scaled tails.
  double fromTail(bool upper, double front, double tail) const {
    if (upper == upper_) return scaled_ ? tail : std::min(front * tail, 1.0);
    return scaled_ ? 1 / front - tail : 1 - front * tail;
  }

  // log((x / a)^a e^(a - x))
  double exponentAt(double x) const { return a_ * logMinusLinear((x - a_) / a_, x / a_); }

  double ofPositive(double x) {
    double front = 0;
    if (a_ >= kLargeShape) {
      const double exponent = exponentAt(x);
      front = std::exp(exponent) / divisor_;
      if (UniformTail::applies(a_, exponent)) {
        if (!uniform_) uniform_.emplace(a_, 0, 1);
        return fromTail(x > a_, front, uniform_->scaled(exponent, x > a_) * divisor_);
      }
    } else if (x < 1400) {
      front = timesExp(std::pow(x, a_) / divisor_, -x);
    }
    if (x > endOfSeries(a_, upper_)) return fromTail(true, front, upperFraction(x));
    if (upper_ && a_ < 1) return upperOfSmallShape(x) / (scaled_ ? front : 1);
    return fromTail(false, front, lowerSeries(x));
  }

  // P / D, DLMF 8.7.1, two terms to a division.
  double lowerSeries(double x) const {
    double sum = 1;
    double term = 1;
    for (double next = a_ + 1; term > kNegligible * sum; next += 2) {
      const double ratio = x / next / (next + 1);
      sum += term * (ratio * (next + 1 + x));
      term *= ratio * x;
    }
    return sum;
  }

  // Q / D
  double upperFraction(double x) const {
    const double unit = 1 / (x - a_ + 1);
    return a_ * unit / continuedFraction(1.0, [&](double n) { return legendreTerms(a_, unit, n); });
  }

  // 1 - |P|, which is of the order of a, without cancellation. W. Gautschi, ACM TOMS 5 (1979).
  double upperOfSmallShape(double x) const {
    double sum = 0;
    double power = 1;
    for (int n = 1; std::abs(power) > kNegligible; ++n) {
      power *= -x / n;
      sum += power / (a_ + n);
    }
    const double logLeading = a_ * std::log(std::abs(x)) - logGammaOnePlus(a_);
    return -std::expm1(logLeading) - std::exp(logLeading) * a_ * sum;
  }

  // P / D at x = -y is the mean of a / (a + k) over a Poisson variable k of mean y.
  double lowerOfNegative(double y) const {
    if (a_ + y > 60) {
      const double unit = 1 / (a_ / 2 + y / 2) / 2;
      const auto terms = [&](double n) { return std::pair(-n * unit * (y * unit), 1 + n * unit); };
      // The fraction misses the term k = 0, which matters only if a is tiny.
      return a_ * unit / continuedFraction(1.0, terms) + (a_ < 1e-3 ? std::exp(-y) : 0);
    }
    double sum = 1;
    double weight = 1;
    for (int k = 1; k < y || weight > kNegligible * sum; ++k) {
      weight *= y / k;
      sum += weight * (a_ / (a_ + k));
    }
    return sum * std::exp(-y);
  }

  Complex128 ofNegative(double x) const {
    const double tail = lowerOfNegative(-x);
    if (scaled_ && !upper_) return tail;
    const double logFront = a_ < kLargeShape ? a_ * std::log(-x) - x : a_ * (std::log(-x / a_) + 1) - x;
    const Complex128 phase = cisPi(a_);
    if (upper_ && a_ < 0.5 && x > -40) {
      const Complex128 oneMinusPhase(2 * std::pow(sinPi(a_ / 2), 2), -phase.imag());
      const Complex128 upper = upperOfSmallShape(x) * phase + oneMinusPhase;
      return scaled_ ? timesExp(upper * conjugate(phase) * divisor_, -logFront) : upper;
    }
    if (scaled_) return timesExp(conjugate(phase) * divisor_, -logFront) - tail;
    const Complex128 lower = timesExp(phase * (tail / divisor_), logFront);
    return upper_ ? 1.0 - lower : lower;
  }

  double a_;
  bool upper_;
  bool scaled_;
  // Gamma(a + 1); for a large shape, over (a / e)^a.
  double divisor_;
  std::optional<UniformTail> uniform_;
};

// Halley's method on the logarithm of the smaller tail, which is a concave function of log x.
class InverseGamma {
 public:
  explicit InverseGamma(double a)
      : a_(a),
        logFactorial_(a <= 1 ? logGammaOnePlus(a)
                             : a * std::log(a) - a + std::log(kSqrtTwoPi * std::sqrt(a) * stirlingFactor(a))),
        tails_{{a, false, false}, {a, true, false}},
        scaledTails_{{a, false, true}, {a, true, true}} {}

  double operator()(double y, bool upper) {
    if (std::isnan(y)) return kNan;
    if (y > 0.5) return (*this)(1 - y, !upper);
    if (y == 0) return upper ? kInfinity : 0;
    if (a_ == 0 || std::isinf(a_)) return a_;
    double x = estimate(y, upper);
    // There the estimate is right to rounding.
    if (a_ > 1e14 || x < 1e-300) return x;
    for (int k = 0; k < kMostSteps; ++k) {
      const double logFront = tails_[upper].logFront(x);
      const double tail = tails_[upper](x).real();
      const double logTail = tail > 1e-307 ? std::log(tail) : logFront + std::log(scaledTails_[upper](x).real());
      const double excess = tail > 1e-307 && y > 1e-307 ? std::log(tail / y) : logTail - std::log(y);
      const double slope = (upper ? -a_ : a_) * std::exp(logFront - logTail);
      const double newton = -excess / slope;
      const double bend = newton * (a_ - x - slope) / 2;
      x += x * std::expm1(std::clamp(std::abs(bend) < 0.5 ? newton / (1 + bend) : newton, -2.0, 2.0));
      if (!(std::abs(newton) + std::abs(bend) > 1e-6)) break;
    }
    return x;
  }

 private:
  static constexpr int kMostSteps = 100;

  // The greater of a bound from the series' first term, and Wilson and Hilferty's cube or the far tail's first term.
  double estimate(double y, bool upper) const {
    const double bound = upper || a_ > 100 ? std::exp(((upper ? std::log1p(-y) : std::log(y)) + logFactorial_) / a_)
                                           : std::pow(y, 1 / a_) * std::exp(logFactorial_ / a_);
    if (a_ < 1) {
      const double far = std::log(a_) - std::log(y) - logFactorial_;
      return upper && far > 1 ? std::max(bound, far + (a_ - 1) * std::log(far + 1)) : bound;
    }
    const double deviate = (upper ? M_SQRT2 : -M_SQRT2) * library::erfcinv(2 * y);
    const double change = deviate / (3 * std::sqrt(a_)) - 1 / (9 * a_);
    const double cube = a_ + a_ * (change * (3 + change * (3 + change)));
    return a_ > 1e14 ? cube : std::max(bound, cube);
  }

  double a_;
  double logFactorial_;
  IncompleteGamma tails_[2];
  IncompleteGamma scaledTails_[2];
};

}  // namespace octavo::special
