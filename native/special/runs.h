// Series and continued fractions at all the points of a block at once, for a function whose parameters do not vary.
// The number of terms depends on the parameters alone, so that no value depends on its neighbours.
#pragma once

#include <vector>

#include "kernels/elementary.h"
#include "special/maps.h"

namespace octavo::special {

// With fewer points, preparing the terms would cost more than it saves.
inline constexpr Index kLeastRun = 32;
// The fractions are not rescaled, so a deeper one could overflow.
inline constexpr int kDeepestFraction = 90;

using Run = double[kBlockSize];

// The points of a block that one method serves, packed together.
struct Selection {
  template <class Predicate>
  Selection(Index size, const double* points, Predicate suits) {
    for (Index k = 0; k < size; ++k) {
      places[count] = k;
      x[count] = points[k];
      count += suits(points[k]);
    }
  }

  void putBack(const double* values, double* y) const {
    for (Index k = 0; k < count; ++k) y[places[k]] = values[k];
  }

  Index count = 0;
  int16_t places[kBlockSize];
  Run x;
};

// y = c[0] + c[1] x + ...
inline void polynomialOfRun(const std::vector<double>& c, Index count, double* y, const double* x) {
  const auto at = [&](Index n) { return n < Index(c.size()) ? c[n] : 0; };
  std::fill_n(y, count, 0);
  for (Index n = (Index(c.size()) - 1) / 4 * 4; n >= 0; n -= 4) {
    forEachVectorized(count, [=, c0 = at(n), c1 = at(n + 1), c2 = at(n + 2), c3 = at(n + 3)](Index k) {
      y[k] = (((y[k] * x[k] + c3) * x[k] + c2) * x[k] + c1) * x[k] + c0;
    });
  }
}

// y = a1 / (b1 + a2 / (b2 + ...)) to `depth` terms, where termsAt(n)(k) gives the pair (an, bn) of point k.
template <class TermsAt>
void fractionOfRun(int depth, Index count, double* y, TermsAt termsAt) {
  Run bottoms;
  double* const bottom = bottoms;
  std::fill_n(y, count, 0);
  std::fill_n(bottom, count, 1);
  for (int n = depth; n > 0; --n) {
    forEachVectorized(count, [=, terms = termsAt(double(n))](Index k) {
      const auto [a, b] = terms(k);
      const double top = y[k];
      y[k] = a * bottom[k];
      bottom[k] = b * bottom[k] + top;
    });
  }
  forEachVectorized(count, [=](Index k) { y[k] /= bottom[k]; });
}

// y = x ^ exponent.
inline void powerOfRun(Index count, double* y, const double* x, double exponent) {
  Run exponents;
  std::fill_n(exponents, count, exponent);
  elementary::pow(count, y, x, exponents);
}

}  // namespace octavo::special
