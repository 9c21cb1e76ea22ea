// The incomplete gamma functions of arrays, and their inverse.
#include "special/incomplete_gamma.h"

#include "kernels/broadcast.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

template <class R>
void gammainc(Layout layout, Span<const double> x, Span<const double> a, Span<R> y, bool upper, bool scaled) {
  const auto kernel = [&](Index first, Index count, const double* points, const double* shapes) {
    Reused<IncompleteGamma, double, bool, bool> function;
    for (Index k = 0; k < count; ++k) {
      require(!(shapes[k] < 0), "a shape of at least 0");
      y[first + k] = narrow<R>(function(shapes[k], upper, scaled)(points[k]));
    }
  };
  broadcastBlocks(layout, y.size, kSeriesCost, kernel, x, a);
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
