// Multiplies out the factors of a polynomial, in an order that keeps the partial products small.
#include <algorithm>
#include <numeric>
#include <vector>

#include "support/binding.h"

namespace octavo {
namespace {

// Up to this degree, the order of the factors costs at most a digit or so.
constexpr Index kOrderMattersAbove = 8;

// The positions of `points`, ordered so that each is as far as can be, by the product of distances, from those before.
void lejaOrder(Span<const Complex128> points, Span<int32_t> order) {
  require(order.size == points.size, "a position for each point");
  std::iota(order.begin(), order.end(), 0);
  std::vector<double> products(points.size);
  double scale = 1;
  for (Index k = 0; k < points.size; ++k) {
    const Complex128 last = k > 0 ? points[order[k - 1]] : 0;
    Index best = k;
    for (Index j = k; j < points.size; ++j) {
      // A repeated point counts as very near, so that the repeats are still ranked among themselves.
      const double distance = squaredMagnitude(points[order[j]] - last), square = distance > 0 ? distance : 1e-30;
      products[j] = k < 2 ? square : products[j] * scale * square;
      if (products[j] > products[best]) best = j;
    }
    std::swap(order[k], order[best]);
    std::swap(products[k], products[best]);
    scale = 1 / products[k];
  }
}

// `work` starts with the roots, and afterwards with the monic coefficients, highest power first.
void expandRoots(Span<Complex128> work, Index degree) {
  require(work.size > degree, "room for the coefficients");
  const std::vector<Complex128> roots(work.begin(), work.begin() + degree);
  std::vector<int32_t> order(degree);
  std::iota(order.begin(), order.end(), 0);
  if (degree > kOrderMattersAbove) lejaOrder({roots.data(), degree}, {order.data(), degree});
  std::fill_n(work.begin(), degree + 1, 0);
  work[0] = 1;
  for (Index done = 0; done < degree; ++done) {
    const Complex128 root = roots[order[done]];
    for (Index k = done + 1; k > 0; --k) {
      // Real factors stay real even if they are infinite.
      const bool isReal = root.imag() == 0 && work[k - 1].imag() == 0;
      work[k] -= isReal ? Complex128(root.real() * work[k - 1].real()) : multiply(root, work[k - 1]);
    }
  }
}

OCTAVO_EXPORT(polynomials, lejaOrder);
OCTAVO_EXPORT(polynomials, expandRoots);

}  // namespace
}  // namespace octavo
