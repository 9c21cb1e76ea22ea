// The incomplete gamma functions of arrays, and their inverse.
#include "special/incomplete_gamma.h"

#include "kernels/broadcast.h"
#include "special/runs.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// IncompleteGamma's series and fraction for one moderate shape, in vector instructions.
class GammaTailOfOneShape {
 public:
  static bool serves(double a) { return a >= 1e-3 && a < IncompleteGamma::kLargeShape; }

  GammaTailOfOneShape(double a, bool upper) : a_(a), upper_(upper), end_(IncompleteGamma::endOfSeries(a, upper)) {
    long double coefficient = 1;
    double termAtEnd = 1;
    for (int k = 1; termAtEnd > kNegligible; ++k) {
      series_.push_back(coefficient);
      coefficient /= static_cast<long double>(a) + k;
      termAtEnd *= end_ / (a + k);
    }
    continuedFraction(1.0, [&](double n) { return legendreTerms(a, 1 / (end_ - a + 1), n); }, &depth_);
    depth_ += 2;
  }

  // It leaves NaN where the general method is needed.
  void operator()(Index count, const double* x, double* y) const {
    // Within these, the front of each tail stays in range.
    const double least = std::max(1e-300, std::exp(-500 / a_)), most = 600;
    std::fill_n(y, count, kNan);
    Run tails;
    if (!upper_ || a_ >= 1) {
      const Selection below(count, x, [&](double point) { return (point > least) & (point <= end_); });
      polynomialOfRun(series_, below.count, tails, below.x);
      finish(below, false, tails, y);
    }
    if (depth_ <= kDeepestFraction) {
      const Selection above(count, x, [&](double point) { return (point > end_) & (point < most); });
      upperFractions(above, tails);
      finish(above, true, tails, y);
    }
  }

 private:
  void upperFractions(const Selection& points, double* tails) const {
    Run units;
    double* const unit = units;
    const double a = a_;
    forEachVectorized(points.count, [=, x = points.x + 0](Index k) { unit[k] = 1 / (x[k] - a + 1); });
    fractionOfRun(depth_, points.count, tails,
                  [=](double n) { return [=](Index k) { return legendreTerms(a, unit[k], n); }; });
    forEachVectorized(points.count, [=](Index k) { tails[k] = a * unit[k] / (1 + tails[k]); });
  }

  // From scaled tails to the wanted function.
  void finish(const Selection& points, bool areUpper, double* tails, double* y) const {
    Run room[2];
    double *const power = room[0], *const decay = room[1];
    powerOfRun(points.count, power, points.x, a_);
    forEachVectorized(points.count, [=, x = points.x + 0](Index k) { decay[k] = -x[k]; });
    elementary::exp(points.count, decay, decay);
    forEachVectorized(points.count, [=, divisor = divisor_, isWanted = areUpper == upper_](Index k) {
      const double tail = power[k] / divisor * decay[k] * tails[k];
      tails[k] = isWanted ? std::min(tail, 1.0) : 1 - tail;
    });
    points.putBack(tails, y);
  }

  double a_;
  bool upper_;
  double end_;
  double divisor_ = factorial(a_);
  std::vector<double> series_;
  int depth_ = 0;
};

template <class R>
void gammainc(Layout layout, Span<const double> x, Span<const double> a, Span<R> y, bool upper, bool scaled) {
  std::optional<GammaTailOfOneShape> quick;
  if (!isComplex<R> && !scaled && y.size >= kLeastRun && a.size == 1 && GammaTailOfOneShape::serves(a[0]))
    quick.emplace(a[0], upper);
  const auto kernel = [&](Index first, Index count, const double* points, const double* shapes) {
    Reused<IncompleteGamma, double, bool, bool> function;
    if constexpr (!isComplex<R>) {
      if (quick) (*quick)(count, points, &y[first]);
    }
    for (Index k = 0; k < count; ++k) {
      if (quick && !isNan(y[first + k])) continue;
      require(!(shapes[k] < 0), "a shape of at least 0");
      y[first + k] = narrow<R>(function(shapes[k], upper, scaled)(points[k]));
    }
  };
  broadcastBlocks(layout, y.size, quick ? 4 * kVectorCost : kSeriesCost, kernel, x, a);
}

void gammaincinv(Layout layout, Span<const double> y, Span<const double> a, Span<double> x, bool upper) {
  const auto kernel = [&](Index first, Index count, const double* tails, const double* shapes) {
    Reused<InverseGamma, double> inverse;
    for (Index k = 0; k < count; ++k) {
      require(!(shapes[k] < 0 || tails[k] < 0 || tails[k] > 1), "a probability, and a shape of at least 0");
      x[first + k] = std::isnan(shapes[k]) ? kNan : inverse(shapes[k])(tails[k], upper);
    }
  };
  broadcastBlocks(layout, x.size, 4 * kSeriesCost, kernel, y, a);
}

OCTAVO_EXPORT_TYPED(special, gammainc, OCTAVO_DOUBLE);
OCTAVO_EXPORT(special, gammaincinv);

}  // namespace
}  // namespace octavo::special
