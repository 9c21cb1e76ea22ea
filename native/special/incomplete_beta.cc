// The regularised incomplete beta function I(x; a, b) and its inverse.
#include "special/incomplete_beta.h"

#include "kernels/broadcast.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// Applies inside(distribution, value) strictly between 0 and 1, and atLimit(value, mean) where all the mass is at
// the mean, as it is for an infinite shape.
template <class Inside, class AtLimit>
void mapDistribution(Layout layout, Span<const double> values, Span<const double> a, Span<const double> b,
                     Span<double> result, bool upper, Inside inside, AtLimit atLimit) {
  const auto kernel = [&](Index first, Index count, const double* v, const double* p, const double* q) {
    Reused<BetaDistribution, double, double> distribution;
    for (Index k = 0; k < count; ++k) {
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
  broadcastBlocks(layout, result.size, kSeriesCost, kernel, values, a, b);
}

void betainc(Layout layout, Span<const double> x, Span<const double> a, Span<const double> b, Span<double> result,
             bool upper) {
  mapDistribution(
      layout, x, a, b, result, upper,
      [=](BetaDistribution& beta, double at) {
        return std::clamp(beta.evaluate({at, 1 - at}, upper).tail.value(), 0.0, 1.0);
      },
      [=](double at, double mean) { return at == mean ? 0.5 : (at > mean) != upper; });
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
