// Interpolates between the nodes of a rectangular grid of any number of dimensions.
#include <algorithm>
#include <vector>

#include "support/binding.h"
#include "support/parallel.h"

namespace octavo {
namespace {

// A weight on an element of the tables.
struct Term {
  Index offset;
  double weight;
};

struct Axis {
  Span<const double> knots;
  Index stride;
  // From a table to that of its slopes along this axis.
  Index slopeStride;
  double density;

  bool holds(double x) const { return x >= knots[0] && x <= knots[knots.size - 1]; }

  // The first guess is right if the knots are evenly spaced.
  Index cellOf(double x) const {
    const Index guess = std::min<double>(knots.size - 2, std::max(0.0, (x - knots[0]) * density));
    if (knots[guess] <= x && x < knots[guess + 1]) return guess;
    return std::upper_bound(knots.begin() + 1, knots.end() - 1, x) - knots.begin() - 1;
  }

  // A point on a knot gets one term, so that a gap beside it does no harm.
  int weigh(double x, int degree, Term* terms) const {
    const Index cell = cellOf(x);
    const double width = knots[cell + 1] - knots[cell];
    const double u = (x - knots[cell]) / width;
    const double v = 1 - u;
    const Index left = cell * stride;
    const Index right = left + stride;
    if (degree == 0 || u == 0 || v == 0) {
      terms[0] = {u < 0.5 ? left : right, u == u ? 1 : u};
      return 1;
    }
    terms[0] = {left, degree == 1 ? v : v * v * (1 + 2 * u)};
    terms[1] = {right, degree == 1 ? u : u * u * (1 + 2 * v)};
    if (degree == 1) return 2;
    terms[2] = {left + slopeStride, width * u * v * v};
    terms[3] = {right + slopeStride, -width * u * u * v};
    return 4;
  }
};

struct Stencil {
  Term terms[4];
  int count;
};

template <class T>
T contract(const T* table, const Stencil* stencils, Index axis) {
  const Stencil& own = stencils[axis];
  T sum = 0;
  for (int k = 0; k < own.count; ++k) {
    const T* const at = table + own.terms[k].offset;
    sum += own.terms[k].weight * (axis == 0 ? *at : contract(at, stencils, axis - 1));
  }
  return sum;
}

// `knots` holds the increasing knots of each axis in turn, and `points` has a column for each axis. For degree 3,
// `tables` has a column for each set of axes, numbered by its bits: the mixed derivative along them.
template <class T>
void evaluateGrid(Span<const double> knots, Span<const int32_t> lengths, MatrixView<const T> tables, int degree,
                  MatrixView<const double> points, std::optional<Span<const T>> fill, Span<T> y) {
  require(lengths.size > 0 && lengths.size < 32 && points.columns == lengths.size, "a coordinate for each axis");
  require(y.size == points.rows && (!fill || fill->size == 1), "a result for each point");
  std::vector<Axis> axes;
  Index used = 0, size = 1;
  for (const Index length : lengths) {
    require(length > 1 && length <= knots.size - used, "two or more knots on each axis");
    const Span<const double> own = knots.slice(used, length);
    axes.push_back(
        {own, size, checkedProduct(tables.rows, Index{1} << axes.size()), (length - 1) / (own[length - 1] - own[0])});
    used += length;
    size = checkedProduct(size, length);
  }
  const Index wanted = degree == 0 || degree == 1 ? 1 : Index{1} << lengths.size;
  require(tables.rows == size && tables.columns == wanted, "values, and perhaps slopes, at each node");
  parallelFor(y.size, grainFor(8 * wanted * lengths.size), [&](Index begin, Index end) {
    std::vector<Stencil> stencils(axes.size());
    for (Index k = begin; k < end; ++k) {
      bool isInside = true;
      for (Index a = 0; a < points.columns; ++a) {
        isInside &= axes[a].holds(points(k, a));
        stencils[a].count = axes[a].weigh(points(k, a), degree, stencils[a].terms);
      }
      y[k] = fill && !isInside ? (*fill)[0] : contract(tables.data, stencils.data(), points.columns - 1);
    }
  });
}

OCTAVO_EXPORT_TYPED(piecewise, evaluateGrid, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
