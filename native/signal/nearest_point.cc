// The point nearest to a given one within half-spaces that arrive one at a time, by the dual method of Goldfarb and
// Idnani, "A numerically stable dual method for solving strictly convex quadratic programs", 1983.
#include <cblas.h>

#include <algorithm>
#include <cmath>

#include "support/binding.h"
#include "support/memory.h"

namespace octavo {
namespace {

// A normal with less than this part of its square outside the span of others depends on them.
constexpr double kDependent = 1e-24;

// The `count` half-spaces that the point rests on. Their normals are `basis` times `triangle`, both n by n.
struct ActiveSet {
  int n, count;
  double *basis, *triangle, *multipliers;

  double* direction(Index k) const { return basis + k * n; }
  double* column(Index k) const { return triangle + k * n; }
  double dot(const double* a, const double* b) const { return cblas_ddot(n, a, 1, b, 1); }

  // The coordinates of `normal` in the basis, and the rest of it, whose square it returns.
  double split(const double* normal, double* inside, double* outside) const {
    std::fill_n(inside, count, 0);
    std::copy_n(normal, n, outside);
    const auto project = [&] {
      for (int k = 0; k < count; ++k) {
        const double overlap = dot(direction(k), outside);
        inside[k] += overlap;
        cblas_daxpy(n, -overlap, direction(k), 1, outside, 1);
      }
      return dot(outside, outside);
    };
    const double square = project();
    // Where most of it cancelled, a second pass removes the first one's rounding.
    return square > dot(normal, normal) / 4 ? square : project();
  }

  // The combination of the normals that has these coordinates.
  void solve(const double* coordinates, double* shares) const {
    std::copy_n(coordinates, count, shares);
    cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, count, triangle, n, shares, 1);
  }

  void add(const double* inside, const double* outside, double length, double multiplier) {
    std::copy_n(inside, count, column(count));
    column(count)[count] = length;
    std::transform(outside, outside + n, direction(count), [=](double x) { return x / length; });
    multipliers[count++] = multiplier;
  }

  // Drops one normal, and restores the triangle by plane rotations.
  void release(int index) {
    for (int k = index + 1; k < count; ++k) {
      std::copy_n(column(k), k + 1, column(k - 1));
      multipliers[k - 1] = multipliers[k];
    }
    --count;
    for (int k = index; k < count; ++k) {
      double* const corner = column(k) + k;
      const double length = std::hypot(corner[0], corner[1]), cos = corner[0] / length, sin = corner[1] / length;
      cblas_drot(count - k, corner, n, corner + 1, n, cos, sin);
      cblas_drot(n, direction(k), 1, direction(k + 1), 1, cos, sin);
    }
  }
};

// Moves the point until normal . point <= limit, and forgets the half-spaces that it leaves the edge of. Returns how
// many it then rests on, or -1 if they and this one have no point in common.
Index confine(Span<double> point, Span<const double> normal, double limit, Index count, Span<double> basis,
              Span<double> triangle, Span<double> multipliers) {
  const int n = toInt32(point.size);
  require(n > 0 && normal.size == n && multipliers.size == n && count >= 0 && count <= n, "vectors of one length");
  require(basis.size == checkedProduct(n, n) && triangle.size == basis.size, "square factors");
  ActiveSet active{n, static_cast<int>(count), basis.data, triangle.data, multipliers.data};
  const Scratch<double> inside(n), outside(n), shares(n);
  const double negligible = kDependent * active.dot(normal.data, normal.data);
  double excess = active.dot(normal.data, point.data) - limit, multiplier = 0;
  if (!(excess > 0)) return count;
  for (;;) {
    const double square = active.split(normal.data, inside.data(), outside.data());
    active.solve(inside.data(), shares.data());
    double step = square > negligible && active.count < n ? excess / square : HUGE_VAL;
    int released = -1;
    for (int k = 0; k < active.count; ++k) {
      if (shares[k] > 0 && multipliers[k] / shares[k] < step) step = multipliers[k] / shares[k], released = k;
    }
    if (!(step < HUGE_VAL)) return -1;
    cblas_daxpy(n, -step, outside.data(), 1, point.data, 1);
    for (int k = 0; k < active.count; ++k) multipliers[k] = std::max(0.0, multipliers[k] - step * shares[k]);
    multiplier += step;
    if (released < 0) {
      active.add(inside.data(), outside.data(), std::sqrt(square), multiplier);
      return active.count;
    }
    excess = std::max(excess - step * square, 0.0);
    active.release(released);
  }
}

OCTAVO_EXPORT(nearestPoint, confine);

}  // namespace
}  // namespace octavo
