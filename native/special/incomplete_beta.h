// The tails and quantiles of the beta distribution.
#pragma once

#include "special/gamma.h"
#include "special/uniform_tail.h"

namespace octavo::special {

inline constexpr double kTinyShape = 0x1p-600;

// A point and its complement. The smaller of the two is exact.
struct Point {
  double x;
  double y;
};

// A positive number that may be too small for a double: factor exp(exponent).
struct Small {
  double factor;
  double exponent = 0;

  double value() const { return timesExp(factor, exponent); }
  Small times(double top, double bottom = 1) const {
    const double product = factor * (top / bottom);
    if (product > 1e-290 && top / bottom > 1e-290) return {product, exponent};
    return {factor, exponent + std::log(top) - std::log(bottom)};
  }

  double logOver(Small other) const {
    const double ratio = factor / other.factor;
    return (std::isnormal(ratio) ? std::log(ratio) : std::log(factor) - std::log(other.factor)) +
           (exponent - other.exponent);
  }
};

// a y - b x, which is (a + b) times the distance below the mean, rounded once. `lost` is what `sum` lacks of a + b.
inline double gapOf(double a, double b, double sum, double lost, Point at) {
  return at.x <= at.y ? std::fma(-sum, at.x, a) - lost * at.x : std::fma(sum, at.y, -b) + lost * at.y;
}

// Term n of the continued fraction of DiDonato and Morris, ACM TOMS 18 (1992). Unlike the textbook one, it does not
// cancel when a is large. `unit` is 1 / max(1, gap).
class BetaTerm {
 public:
  BetaTerm(double a, double b, double n)
      : n_(n),
        falling_((b - n) / (a + (2 * n - 1))),
        rising_((n == 1 ? 1 : a + (n - 1)) / (a + (2 * n - 1))),
        sum_(a + b + (n - 1)),
        next_((a + n) / (a + (2 * n + 1))) {}

  std::pair<double, double> operator()(Point at, double gap, double unit) const {
    const double shared = n_ * unit * (falling_ * at.x);
    return {rising_ * (sum_ * at.x * unit) * shared, n_ * unit + shared + next_ * ((gap + 1 + n_ * (1 + at.y)) * unit)};
  }

 private:
  double n_, falling_, rising_, sum_, next_;
};

// I(x; a, b) over x^a y^b / (a B(a, b)), for x at most (a + 1) / (a + b + 2), where gap = a y - b x.
inline double lowerFraction(double a, double b, Point at, double gap, int* depth = nullptr) {
  const double unit = 1 / std::max(1.0, gap);
  const auto terms = [&](double n) { return BetaTerm(a, b, n)(at, gap, unit); };
  const double first = (gap + 1) * unit / (a + 1);
  const auto [top, bottom] = terms(1);
  return unit / (first + top / continuedFraction(bottom, [&](double n) { return terms(n + 1); }, depth));
}

// 1 - I(x; a, b) for a below 1, where it is of the order of a and the subtraction would cancel.
inline double upperOfSmallShape(double a, double b, double x) {
  double sum = 0;
  double power = 1;
  for (int n = 1; std::abs(power) > kNegligible; ++n) {
    power *= (n - b) * x / n;
    sum += power / (a + n);
  }
  const GammaRatio ratio(b, a);
  const double logLeading = a * std::log(x * ratio.base) + ratio.excess - logGammaOnePlus(a);
  return -std::expm1(logLeading) - std::exp(logLeading) * a * sum;
}

// shape (log(1 + t) - t), where t = change / shape and 1 + t = x sum / shape.
inline double deviance(double shape, double change, double x, double sum) {
  const double ratio = x * (sum / shape);
  if (std::isnormal(ratio)) return shape * logMinusLinear(change / shape, ratio);
  return shape * (std::log(x) + std::log(sum) - std::log(shape)) - change;
}

// The x / y past which the upper tail is below every double, by Chernoff's bound.
inline double farthestOdds(double a, double b) {
  const double reach = 40 * std::sqrt(a) + 1600;
  return reach < b ? (a + reach) / (b - reach) : kInfinity;
}

// For positive, finite a and b whose sum is finite.
class BetaDistribution {
 public:
  // One tail at a point, and x^a y^b / B(a, b), which is its derivative by log(x / y).
  struct Evaluation {
    Small tail;
    Small slope;
    double gap;
  };

  // Below this sum of the shapes, the plain powers of x and y are accurate.
  static constexpr double kLargeSum = 32;

  BetaDistribution(double a, double b)
      : a_(a),
        b_(b),
        sum_(a + b),
        lost_(lostFromSum(a, b)),
        size_(std::min(a, b) * (std::max(a, b) / sum_)),
        usesPowers_(sum_ < kLargeSum),
        scale_(usesPowers_
                   ? 1 / factorialRatio(a, b)
                   : stirlingFactor(sum_) / (stirlingFactor(a) * stirlingFactor(b) * kSqrtTwoPi * std::sqrt(size_))) {}

  double a() const { return a_; }
  double b() const { return b_; }

  Evaluation evaluate(Point at, bool upper) {
    const double gap = gapOf(a_, b_, sum_, lost_, at);
    const Small kernel = kernelAt(at, gap);
    const Small slope = kernel.times(size_);
    const bool uniform = UniformTail::applies(size_, kernel.exponent);
    const bool nearUpper = gap < (uniform ? 0 : at.x - at.y);
    Small near = kernel;
    if (uniform) {
      if (!uniform_) uniform_.emplace(size_, a_ / sum_, b_ / sum_);
      near.factor = uniform_->scaled(kernel.exponent, nearUpper);
    } else if (nearUpper) {
      near = kernel.times(lowerFraction(b_, a_, {at.y, at.x}, -gap)).times(a_, sum_);
    } else {
      near = kernel.times(lowerFraction(a_, b_, at, gap)).times(b_, sum_);
    }
    if (nearUpper == upper) return {near, slope, gap};
    const double far = 1 - near.value();
    if (far > 0.125 || (nearUpper ? b_ : a_) >= 1) return {{far}, slope, gap};
    return {{nearUpper ? upperOfSmallShape(b_, a_, at.y) : upperOfSmallShape(a_, b_, at.x)}, slope, gap};
  }

  // The x at which a tail of at most 1/2 equals `probability`.
  double quantile(double probability, bool upper) {
    const double odds = oddsOfQuantile(probability, upper);
    return odds / (1 + odds);
  }

  // The x / y of the same.
  //
  // The logarithm of either tail is concave in log(x / y), and goes from linear to exponential. Each step solves the
  // exponential that matches two derivatives, so convergence is cubic.
  double oddsOfQuantile(double probability, bool upper) {
    constexpr double kLeast = std::numeric_limits<double>::denorm_min();
    constexpr int kMostSteps = 100;
    const double least = std::clamp(1 / farthestOdds(b_, a_), kLeast, 1e300);
    const double most = std::clamp(farthestOdds(a_, b_), least, 1e300);
    double odds = std::clamp(a_ / b_, least, most);
    for (int count = 0; count < kMostSteps; ++count) {
      const auto [tail, slope, gap] = evaluate({odds / (1 + odds), 1 / (1 + odds)}, upper);
      const double rate = std::exp(slope.logOver(tail));
      const double newton = -tail.logOver({probability}) / rate;
      const double curvature = std::min((upper ? -gap : gap) - rate, 0.0);
      const double bend = std::max(curvature * newton, -0.9);
      const double step = std::clamp(std::abs(bend) > 1e-9 ? newton * (std::log1p(bend) / bend) : newton, -1e3, 1e3);
      if (std::isnan(step)) break;
      const double next = timesExp(odds, upper ? -step : step);
      if (next < kLeast && odds == kLeast) return 0;
      const double last = std::exchange(odds, std::clamp(next, least, most));
      if (odds == last || std::abs(step) < 0x1p-51 || std::abs(step) * (1 + std::abs(gap) + rate) < 1e-6) break;
    }
    return odds;
  }

 private:
  // x^a y^b / (size B(a, b)). Dividing by the size keeps it in range for tiny shapes.
  Small kernelAt(Point at, double gap) const {
    if (!usesPowers_) return {scale_, deviance(a_, -gap, at.x, sum_) + deviance(b_, gap, at.y, sum_)};
    const double powers = std::pow(at.x, a_) * std::pow(at.y, b_);
    if (powers > 1e-290) return {scale_ * powers};
    return {scale_, a_ * std::log(at.x) + b_ * std::log(at.y)};
  }

  double a_;
  double b_;
  double sum_;
  double lost_;
  // a b / (a + b)
  double size_;
  bool usesPowers_;
  double scale_;
  std::optional<UniformTail> uniform_;
};

// The x at which a tail of at most 1/2 equals `probability`, for shapes so small that their products underflow.
inline double quantileOfTinyShapes(double a, double b, double probability, bool upper) {
  // If both are tiny, all the mass is at 0 and 1, in shares that depend on their ratio alone.
  const int shortfall = -100 - std::ilogb(std::max(a, b));
  if (shortfall > 0) a = std::ldexp(a, shortfall), b = std::ldexp(b, shortfall);
  if (std::min(a, b) >= kTinyShape) return BetaDistribution(a, b).quantile(probability, upper);
  // Otherwise the mass away from the smaller shape's end is proportional to that shape, and far below 1/2.
  const bool atZero = a < b;
  constexpr double kScale = 0x1p300;
  if (upper != atZero || probability * kScale > 0.5) return atZero ? 0 : 1;
  (atZero ? a : b) *= kScale;
  return BetaDistribution(a, b).quantile(probability * kScale, upper);
}

}  // namespace octavo::special
