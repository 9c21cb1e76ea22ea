// Removal of a mean or a straight line.
#pragma once

#include "support/views.h"

namespace octavo {

// y = x less its least-squares polynomial of degree 0 or 1. `y` may be `x`.
template <class T>
void subtractTrend(Span<const T> x, int degree, T* y) {
  using Wide = std::conditional_t<isComplex<T>, Complex128, double>;
  const double n = x.size, centre = (n - 1) / 2;
  // Sums of differences from one sample lose nothing to a large offset.
  const Wide origin = x.size > 0 && isFinite(x[0]) ? Wide(x[0]) : Wide();
  Wide sum = 0, moment = 0;
  for (Index k = 0; k < x.size; ++k) {
    const Wide value = Wide(x[k]) - origin;
    sum += value;
    moment += value * (k - centre);
  }
  const Wide mean = sum / n, slope = degree > 0 && n > 1 ? moment * (12 / (n * (n * n - 1))) : Wide();
  for (Index k = 0; k < x.size; ++k) y[k] = T(Wide(x[k]) - origin - mean - slope * (k - centre));
}

}  // namespace octavo
