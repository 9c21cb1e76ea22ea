// The regularised incomplete beta function I(x; a, b) and its inverse.
#include "special/incomplete_beta.h"

#include "kernels/broadcast.h"
#include "special/runs.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// BetaDistribution's fraction for one pair of moderate shapes, in vector instructions.
class BetaTailOfOnePair {
 public:
  static bool serves(double a, double b) { return std::min(a, b) >= 1e-3 && a + b < BetaDistribution::kLargeSum; }

  BetaTailOfOnePair(double a, double b, bool upper)
      : a_(a), b_(b), upper_(upper), middle_((a + 1) / (a + b + 2)), scale_(1 / factorialRatio(a, b)) {
    // Each fraction is at its deepest where they meet.
    const double gap = a - (a + b) * middle_;
    lowerFraction(a, b, {middle_, 1 - middle_}, gap, &depths_[0]);
    lowerFraction(b, a, {1 - middle_, middle_}, -gap, &depths_[1]);
  }

  // It leaves NaN where the general method is needed.
  void operator()(Index count, const double* x, double* y) const {
    std::fill_n(y, count, kNan);
    fromNearTail(Selection(count, x, [&](double point) { return (point > 0) & (point <= middle_); }), false, y);
    fromNearTail(Selection(count, x, [&](double point) { return (point > middle_) & (point < 1); }), true, y);
  }

 private:
  void fromNearTail(const Selection& points, bool nearUpper, double* result) const {
    const Index count = points.count;
    const int depth = depths_[nearUpper] + 3;
    if (count == 0 || depth > kDeepestFraction) return;
    Run room[6];
    double *const rest = room[0], *const gap = room[1], *const unit = room[2], *const tail = room[3];
    double *const powerOfX = room[4], *const powerOfY = room[5];
    // The upper tail is the lower one of the mirror image.
    const double a = nearUpper ? b_ : a_, b = nearUpper ? a_ : b_;
    const double *const x = nearUpper ? rest : points.x, *const y = nearUpper ? points.x : rest;
    const double sum = a + b, lost = lostFromSum(a, b);
    forEachVectorized(count, [=, given = points.x + 0](Index k) { rest[k] = 1 - given[k]; });
    forEachVectorized(count, [=](Index k) {
      gap[k] = gapOf(a, b, sum, lost, {x[k], y[k]});
      unit[k] = 1 / std::max(1.0, gap[k]);
    });
    fractionOfRun(depth, count, tail, [=](double n) {
      return [=, term = BetaTerm(a, b, n)](Index k) { return term({x[k], y[k]}, gap[k], unit[k]); };
    });
    powerOfRun(count, powerOfX, x, a);
    powerOfRun(count, powerOfY, y, b);
    // The other tail of a small shape cancels unless it is large.
    const double leastFar = a >= 1 ? 0 : 0.125;
    forEachVectorized(count, [=, scale = scale_ * (b / sum), isWanted = nearUpper == upper_](Index k) {
      const double powers = powerOfX[k] * powerOfY[k];
      const double near = scale * powers * (unit[k] / ((gap[k] + 1) * unit[k] / (a + 1) + tail[k]));
      const bool holds = (powers > 1e-280) & (near <= 1) & (isWanted | (1 - near > leastFar));
      tail[k] = !holds ? kNan : isWanted ? near : 1 - near;
    });
    points.putBack(tail, result);
  }

  double a_, b_;
  bool upper_;
  double middle_, scale_;
  int depths_[2] = {};
};

// Applies inside(distribution, value) strictly between 0 and 1, and atLimit(value, mean) where all the mass is at
// the mean, as it is for an infinite shape. `quick` gives what values it can first.
template <class Inside, class AtLimit>
void mapDistribution(Layout layout, Span<const double> values, Span<const double> a, Span<const double> b,
                     Span<double> result, bool upper, Inside inside, AtLimit atLimit,
                     const std::optional<BetaTailOfOnePair>& quick = {}) {
  const auto kernel = [&](Index first, Index count, const double* v, const double* p, const double* q) {
    Reused<BetaDistribution, double, double> distribution;
    if (quick) (*quick)(count, v, &result[first]);
    for (Index k = 0; k < count; ++k) {
      if (quick && !std::isnan(result[first + k])) continue;
      require(!(v[k] < 0 || v[k] > 1 || p[k] <= 0 || q[k] <= 0), "values from 0 to 1 and positive shapes");
      double& y = result[first + k];
      if (std::isnan(v[k] + p[k] / q[k]))
        y = kNan;
      else if (v[k] == 0 || v[k] == 1)
        y = upper ? 1 - v[k] : v[k];
      else if (std::isinf(p[k] + q[k]))
        y = atLimit(v[k], 1 / (1 + q[k] / p[k]));
      else
        y = inside(distribution(p[k], q[k]), v[k]);
    }
  };
  broadcastBlocks(layout, result.size, quick ? 4 * kVectorCost : kSeriesCost, kernel, values, a, b);
}

void betainc(Layout layout, Span<const double> x, Span<const double> a, Span<const double> b, Span<double> result,
             bool upper) {
  std::optional<BetaTailOfOnePair> quick;
  if (result.size >= kLeastRun && a.size == 1 && b.size == 1 && BetaTailOfOnePair::serves(a[0], b[0]))
    quick.emplace(a[0], b[0], upper);
  mapDistribution(
      layout, x, a, b, result, upper,
      [=](BetaDistribution& beta, double at) {
        return std::clamp(beta.evaluate({at, 1 - at}, upper).tail.value(), 0.0, 1.0);
      },
      [=](double at, double mean) { return at == mean ? 0.5 : (at > mean) != upper; }, quick);
}

void betaincinv(Layout layout, Span<const double> y, Span<const double> a, Span<const double> b, Span<double> result,
                bool upper) {
  mapDistribution(
      layout, y, a, b, result, upper,
      [=](BetaDistribution& beta, double p) {
        const double tail = std::min(p, 1 - p);
        const bool isUpper = upper == (p <= 0.5);
        return std::min(beta.a(), beta.b()) < kTinyShape ? quantileOfTinyShapes(beta.a(), beta.b(), tail, isUpper)
                                                         : beta.quantile(tail, isUpper);
      },
      [](double, double mean) { return mean; });
}

OCTAVO_EXPORT(special, betainc);
OCTAVO_EXPORT(special, betaincinv);

}  // namespace
}  // namespace octavo::special
