// Densities, tails and quantiles of the continuous distributions.
//
// A far tail is exp(-E) times a tame factor, and an error of one part in 1e16 in E costs E such parts. So the tame
// factor comes from the special functions, and E and the argument that it depends on are kept in extended precision.
#include "kernels/broadcast.h"
#include "kernels/elementary.h"
#include "special/error_functions.h"
#include "special/incomplete_beta.h"
#include "special/incomplete_gamma.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

using Extended = long double;

// Above this, a tail in plain double precision is as good.
constexpr double kFarTail = 1e-4;

bool isPositive(double x) { return x > 0 && x < kInfinity; }

// shape (log(ratio) - t), where t = ratio - 1 = change / shape.
Extended extendedDeviance(Extended shape, Extended change, Extended ratio) {
  const Extended t = change / shape;
  return shape * (std::abs(t) < 0.5 ? std::log1p(t) - t : std::log(ratio) - t);
}

// The logarithm of a tail, and the size of its derivative by the logarithm of the variable.
struct LogTail {
  Extended value;
  Extended rate;
};

// Newton's method on logarithms. It converges from any start, since the logarithm of either tail is concave there.
template <class Evaluate>
Extended solveTail(Extended x, Extended most, double probability, bool upper, Evaluate evaluate) {
  constexpr int kMostSteps = 200;
  const Extended target = std::log(Extended(probability)), least = std::numeric_limits<Extended>::min();
  for (int count = 0; count < kMostSteps; ++count) {
    const LogTail tail = evaluate(x);
    const Extended step = std::clamp<Extended>((target - tail.value) / tail.rate, -2000, 2000);
    if (std::isnan(step)) break;
    const Extended last = std::exchange(x, std::clamp(x * std::exp(upper ? -step : step), least, most));
    if (x == last || std::abs(step) < 1e-17 || std::abs(step) * (1 + tail.rate) < 1e-9) break;
  }
  return x;
}

// The logarithm of a tail that is `atEdge` at the edge of a region where its complement is a plain power, at a point
// `ratio` times as far from the end of the support.
Extended logTailBeyond(Extended atEdge, Extended power, Extended ratio) {
  return std::log(atEdge - (1 - atEdge) * std::expm1(power * std::log(ratio)));
}

// The density at 0 of a distribution that starts like atShapeOne x^(shape - 1).
double densityAtZero(double shape, double atShapeOne) { return shape < 1 ? kInfinity : shape > 1 ? 0 : atShapeOne; }

// Each distribution has `accepts` for its parameters and the ends of its support. `density` is asked within the
// support, `tail` strictly within it, and `quantile` for a tail of at most 1/2.
struct Normal {
  static constexpr double kLowest = -kInfinity, kHighest = kInfinity;
  static bool accepts(double mean, double deviation) { return std::isfinite(mean) && isPositive(deviation); }

  Normal(double mean, double deviation) : mean(mean), deviation(deviation) {}

  Extended standard(double x) const { return (Extended(x) - mean) / deviation; }

  static double gaussian(Extended z) {
    const Extended exponent = std::min<Extended>(z * z / 2, 1e4);
    const double leading = exponent;
    return std::exp(-leading) * (1 - double(exponent - leading));
  }

  double density(double x) const { return gaussian(standard(x)) / kSqrtTwoPi / deviation; }

  double tail(double x, bool upper) const {
    const Extended z = standard(x);
    const double near = library::erfcx(std::min<Extended>(std::abs(z), 100) * M_SQRT1_2) / 2 * gaussian(z);
    return (z > 0) == upper ? near : 1 - near;
  }

  double quantile(double probability, bool upper) const {
    return mean + deviation * ((upper ? M_SQRT2 : -M_SQRT2) * library::erfcinv(2 * probability));
  }

  double mean, deviation;
};

class Gamma {
 public:
  static constexpr double kLowest = 0, kHighest = kInfinity;
  static bool accepts(double shape, double scale) { return isPositive(shape) && isPositive(scale); }

  Gamma(double shape, double scale)
      : a_(shape),
        scale_(scale),
        logFront_(std::log(std::sqrt(Extended(shape)) / kSqrtTwoPi / stirlingFactor(shape))),
        plain_{{shape, false, false}, {shape, true, false}},
        scaled_{{shape, false, true}, {shape, true, true}},
        inverse_(shape) {}

  double density(double x) const {
    return x == 0 ? densityAtZero(a_, 1 / scale_) : std::exp(logSlope(Extended(x) / scale_)) / x;
  }

  double tail(double x, bool upper) {
    const double point = x / scale_, plain = plain_[upper](point).real();
    return plain > kFarTail && point > kLeastPoint ? plain : std::exp(logTail(Extended(x) / scale_, upper).value);
  }

  double quantile(double probability, bool upper) {
    const Extended most = a_ + 40 * std::sqrt(Extended(a_)) + 1600;
    const Extended start = std::max(inverse_(probability, upper), kLeastPoint);
    return scale_ * solveTail(start, most, probability, upper, [&](Extended x) { return logTail(x, upper); });
  }

 private:
  // Below this the lower tail is a plain power.
  static constexpr double kLeastPoint = 1e-290;

  // log(x^a e^-x / Gamma(a))
  Extended logSlope(Extended x) const { return logFront_ + extendedDeviance(a_, x - a_, x / a_); }

  LogTail logTail(Extended x, bool upper) {
    const double point = std::clamp<Extended>(x, kLeastPoint, std::numeric_limits<double>::max());
    const Extended slope = logSlope(x);
    Extended value;
    if (upper ? x > a_ : x <= a_)
      value = slope + std::log(Extended(scaled_[upper](point).real()) / a_);
    else if (x < kLeastPoint)
      value = logTailBeyond(plain_[upper](point).real(), a_, x / kLeastPoint);
    else
      value = std::log(Extended(plain_[upper](point).real()));
    return {value, std::exp(slope - value)};
  }

  double a_;
  double scale_;
  Extended logFront_;
  // The lower tail, and the upper.
  IncompleteGamma plain_[2];
  IncompleteGamma scaled_[2];
  InverseGamma inverse_;
};

// The beta distribution as one of the odds x / (1 - x), which hold both x and its complement exactly.
class BetaOdds {
 public:
  BetaOdds(double a, double b)
      : a_(a),
        b_(b),
        logFront_(std::log(std::sqrt(a_ * b_ / (a_ + b_)) / kSqrtTwoPi * stirlingFactor(a + b) / stirlingFactor(a) /
                           stirlingFactor(b))),
        beta_(a, b) {}

  // x^a (1 - x)^b / B(a, b), the derivative of the lower tail by the logarithm of the odds.
  Extended slope(Extended odds) const { return std::exp(logSlope(odds)); }

  double tail(Extended odds, bool upper) {
    const double plain = evaluate(odds, upper).tail.value();
    const bool isPlain = plain > kFarTail && odds > 1 / kMostOdds && odds < kMostOdds;
    return std::min(isPlain ? plain : double(std::exp(logTail(odds, upper).value)), 1.0);
  }

  Extended quantile(double probability, bool upper) {
    const double start = std::clamp(beta_.oddsOfQuantile(probability, upper), 1 / kMostOdds, kMostOdds);
    return solveTail(start, std::numeric_limits<Extended>::max() / 4, probability, upper,
                     [&](Extended odds) { return logTail(odds, upper); });
  }

 private:
  // Past this the smaller tail is a plain power.
  static constexpr double kMostOdds = 1e280;

  BetaDistribution::Evaluation evaluate(Extended given, bool upper) {
    const Extended odds = std::clamp<Extended>(given, 1 / kMostOdds, kMostOdds);
    return beta_.evaluate({double(odds / (1 + odds)), double(1 / (1 + odds))}, upper);
  }

  Extended logSlope(Extended odds) const {
    const Extended y = 1 / (1 + odds), x = odds * y, gap = a_ * y - b_ * x, sum = a_ + b_;
    return logFront_ + extendedDeviance(a_, -gap, x * (sum / a_)) + extendedDeviance(b_, gap, y * (sum / b_));
  }

  LogTail logTail(Extended odds, bool upper) {
    const Extended slope = logSlope(odds);
    const bool isBeyond = upper ? odds < 1 / kMostOdds : odds > kMostOdds;
    Extended value;
    if (isBeyond) {
      const double atEdge = evaluate(odds, upper).tail.value();
      value = upper ? logTailBeyond(atEdge, a_, odds * kMostOdds) : logTailBeyond(atEdge, b_, kMostOdds / odds);
    } else {
      const auto at = evaluate(odds, upper);
      // Only the tail on the point's own side shares the slope's exponent.
      value = at.tail.exponent == 0 && at.tail.factor > kFarTail && odds > 1 / kMostOdds && odds < kMostOdds
                  ? std::log(Extended(at.tail.factor))
                  : slope + at.tail.logOver(at.slope);
    }
    return {value, std::exp(slope - value)};
  }

  Extended a_;
  Extended b_;
  Extended logFront_;
  BetaDistribution beta_;
};

struct Beta {
  static constexpr double kLowest = 0, kHighest = 1;
  static bool accepts(double a, double b) { return a > 0 && b > 0 && a + b < kInfinity; }

  Beta(double a, double b) : a(a), b(b), odds(a, b) {}

  static Extended oddsOf(Extended x) { return x / (1 - x); }

  double density(double x) const {
    if (x == 0 || x == 1) return x == 0 ? densityAtZero(a, b) : densityAtZero(b, a);
    return odds.slope(oddsOf(x)) / x / (1 - Extended(x));
  }

  double tail(double x, bool upper) { return odds.tail(oddsOf(x), upper); }

  double quantile(double probability, bool upper) {
    if (std::min(a, b) < kTinyShape) return quantileOfTinyShapes(a, b, probability, upper);
    const Extended found = odds.quantile(probability, upper);
    return found / (1 + found);
  }

  double a, b;
  BetaOdds odds;
};

// m F / n has the odds of beta(m / 2, n / 2).
struct Fisher {
  static constexpr double kLowest = 0, kHighest = kInfinity;
  static bool accepts(double m, double n) { return Beta::accepts(m / 2, n / 2); }

  Fisher(double m, double n) : m(m), ratio(Extended(m) / n), odds(m / 2, n / 2) {}

  double density(double x) const { return x == 0 ? densityAtZero(m / 2, 1) : odds.slope(x * ratio) / x; }
  double tail(double x, bool upper) { return odds.tail(x * ratio, upper); }
  double quantile(double probability, bool upper) { return odds.quantile(probability, upper) / ratio; }

  double m;
  Extended ratio;
  BetaOdds odds;
};

// t^2 / n has the odds of beta(1 / 2, n / 2).
struct Student {
  static constexpr double kLowest = -kInfinity, kHighest = kInfinity;
  static bool accepts(double n, double) { return n / 2 > 0; }

  // With more degrees of freedom than this, it is the normal distribution to the last digit.
  static constexpr double kMostFreedom = 1e24;

  Student(double given, double) : n(std::min(given, kMostFreedom)), odds(0.5, n / 2) {}

  double density(double t) const {
    const Extended size = std::max(std::abs(t), 1e-100);
    return odds.slope(size * size / n) / size;
  }

  double tail(double t, bool upper) {
    const double near = t == 0 ? 0.5 : odds.tail(Extended(t) * t / n, true) / 2;
    return (t > 0) == upper ? near : 1 - near;
  }

  double quantile(double probability, bool upper) {
    if (probability == 0.5) return 0;
    const bool isOuter = probability < 0.25;
    const double size = std::sqrt(n * odds.quantile(isOuter ? 2 * probability : 1 - 2 * probability, isOuter));
    return upper ? size : -size;
  }

  double n;
  BetaOdds odds;
};

enum Quantity { kDensity, kTail, kQuantile };

template <class D>
double valueOf(D& distribution, int quantity, double x, bool upper) {
  if (quantity == kDensity) return x < D::kLowest || x > D::kHighest || std::isinf(x) ? 0 : distribution.density(x);
  if (quantity == kTail) return x <= D::kLowest ? upper : x >= D::kHighest ? !upper : distribution.tail(x, upper);
  if (x < 0 || x > 1) return kNan;
  if (x == 0 || x == 1) return (x == 0) == upper ? D::kHighest : D::kLowest;
  return distribution.quantile(std::min(x, 1 - x), upper == (x <= 0.5));
}

// Normal densities or tails in vector instructions, where the rounding of z costs little. NaN elsewhere.
void nearNormal(Index count, const double* x, const double* mean, const double* deviation, int quantity, bool upper,
                double* y) {
  constexpr double kMostDeviations = 6;
  double standard[kBlockSize];
  double* const z = standard;
  forEachVectorized(count, [=](Index k) { z[k] = (x[k] - mean[k]) / deviation[k] * (upper ? M_SQRT1_2 : -M_SQRT1_2); });
  if (quantity == kTail) {
    erfcOfRun(count, y, z);
  } else {
    forEachVectorized(count, [=](Index k) { y[k] = -z[k] * z[k]; });
    elementary::exp(count, y, y);
  }
  forEachVectorized(count, [=](Index k) {
    const bool isNear =
        (std::abs(z[k]) <= kMostDeviations * M_SQRT1_2) & (deviation[k] > 0) & (deviation[k] < kInfinity);
    y[k] = !isNear ? kNan : quantity == kTail ? y[k] / 2 : y[k] / kSqrtTwoPi / deviation[k];
  });
}

// Parameters that are out of range give NaN.
template <class D>
void evaluate(Layout layout, Span<const double> x, Span<const double> first, Span<const double> second, int quantity,
              bool upper, Span<double> result) {
  const auto kernel = [&](Index offset, Index count, const double* v, const double* a, const double* b) {
    Reused<D, double, double> distribution;
    const bool hasQuickForm = std::is_same_v<D, Normal> && quantity != kQuantile;
    if (hasQuickForm) nearNormal(count, v, a, b, quantity, upper, &result[offset]);
    for (Index k = 0; k < count; ++k) {
      double& y = result[offset + k];
      if (hasQuickForm && !std::isnan(y)) continue;
      if (std::isnan(v[k]))
        y = kNan;
      else if (D::accepts(a[k], b[k]))
        y = valueOf(distribution(a[k], b[k]), quantity, v[k], upper);
      else if (std::is_same_v<D, Normal> && quantity == kTail && b[k] == 0 && std::isfinite(a[k]))
        y = (v[k] >= a[k]) != upper;
      else
        y = kNan;
    }
  };
  broadcastBlocks(layout, result.size, kSeriesCost, kernel, x, first, second);
}

#define OCTAVO_FAMILIES(f)                                                                                 \
  OCTAVO_VARIANT(f, "normal", Normal), OCTAVO_VARIANT(f, "gamma", Gamma), OCTAVO_VARIANT(f, "beta", Beta), \
      OCTAVO_VARIANT(f, "fisher", Fisher), OCTAVO_VARIANT(f, "student", Student)
OCTAVO_EXPORT_TYPED(distributions, evaluate, OCTAVO_FAMILIES);

}  // namespace
}  // namespace octavo::special
