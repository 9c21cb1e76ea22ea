// Scaling rows and columns by powers of two. Only exponents are added, so nothing overflows on the way.
#include <climits>
#include <numeric>
#include <vector>

#include "lapack/routines.h"
#include "sparse/csc.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

// The exponent of zero: so low that no scale lifts it, and yet safe to add to.
constexpr int kNoExponent = -(1 << 28);
// The matching usually takes a few passes over the matrix. It gives up after this many, with scales that still serve.
constexpr Index kMostMatchingPasses = 64;
constexpr int kEveningSweeps = 12;

template <class T>
RealOf<T> largerPart(T x) {
  return std::max(std::abs(std::real(x)), std::abs(std::imag(x)));
}

template <class T>
int exponentOf(T x) {
  const RealOf<T> size = largerPart(x);
  return size > 0 && std::isfinite(size) ? std::ilogb(size) : kNoExponent;
}

template <class T>
void shift(T& x, long exponent) {
  for (RealOf<T>& part : partsOf(Span<T>{&x, 1})) part = std::scalbln(part, exponent);
}

int cancelling(long exponent) { return exponent < kNoExponent / 2 ? 0 : -exponent; }

// How many binary places apart the largest elements of the rows and columns lie, with `reference` among them unless
// that is 0. Lines of zeros do not count.
template <class T>
int scaleSpread(MatrixView<const T> a, double reference) {
  using Real = RealOf<T>;
  const Scratch<Real> sizes(a.rows + a.columns, 0);
  vectorizedUnfused([&](auto unit) {
    using P = Pack<Real, decltype(unit)>;
    constexpr Index kLanes = packSize<Real, decltype(unit)>;
    const auto larger = [](auto size, auto known) { return size > known ? size : known; };
    for (Index j = 0; j < a.columns; ++j) {
      Real largest = 0;
      Index i = 0;
      if constexpr (!isComplex<T>) {
        P inColumn = {};
        for (; i + kLanes <= a.rows; i += kLanes) {
          const P x = loadPack<P>(&a(i, j)), size = larger(x, -x);
          storePack(&sizes[i], larger(size, loadPack<P>(&sizes[i])));
          inColumn = larger(size, inColumn);
        }
        for (Index lane = 0; lane < kLanes; ++lane) largest = larger(Real(inColumn[lane]), largest);
      }
      for (; i < a.rows; ++i) {
        sizes[i] = larger(largerPart(a(i, j)), sizes[i]);
        largest = larger(largerPart(a(i, j)), largest);
      }
      sizes[a.rows + j] = largest;
    }
  });
  double least = reference > 0 ? reference : INFINITY, most = reference;
  for (const double size : sizes)
    if (size > 0) least = std::min(least, size), most = std::max(most, size);
  return most > 0 && std::isfinite(most) ? exponentOf(most) - exponentOf(least) : 0;
}

// Moves the scales until some element of each row and column, all in different ones, is as large as any. This is the
// Hungarian method on the exponents (Olschowka and Neumaier 1996). It stops early if the pattern is singular.
template <class T>
void matchLargest(MatrixView<const T> a, Span<int> rows, Span<int> columns) {
  const Index n = a.rows;
  std::vector<Index> columnOf(n, -1), reachedFrom(n);
  std::vector<int> slack(n);
  std::vector<char> inTree(n);
  for (Index root = 0, visits = 0; root < n && visits < kMostMatchingPasses * n; ++root) {
    std::fill(slack.begin(), slack.end(), INT_MAX);
    std::fill(inTree.begin(), inTree.end(), false);
    Index row = -1;
    do {
      const Index from = row, j = from < 0 ? root : columnOf[from];
      row = -1;
      ++visits;
      for (Index i = 0; i < n; ++i) {
        if (inTree[i]) continue;
        const int gap = -(exponentOf(a(i, j)) + rows[i] + columns[j]);
        if (gap < slack[i]) slack[i] = gap, reachedFrom[i] = from;
        if (row < 0 || slack[i] < slack[row] || (slack[i] == slack[row] && columnOf[i] < 0)) row = i;
      }
      const int step = slack[row];
      if (step > -kNoExponent / 2) return;
      columns[root] += step;
      for (Index i = 0; i < n; ++i) {
        if (inTree[i])
          rows[i] -= step, columns[columnOf[i]] += step;
        else
          slack[i] -= step;
      }
      inTree[row] = true;
    } while (columnOf[row] >= 0);
    for (; row >= 0; row = reachedFrom[row]) columnOf[row] = reachedFrom[row] < 0 ? root : columnOf[reachedFrom[row]];
  }
}

// Many scales suit one matching. A few of Sinkhorn and Knopp's sweeps move them towards those at which every row and
// column has the same sum, which do not depend on the units that the matrix came in.
template <class T>
void evenSums(MatrixView<const T> a, Span<int> rows, Span<int> columns) {
  const Index n = a.rows;
  const Scratch<double> sizes(a.size()), rowFactors(n, 1), columnFactors(n), rowSums(n);
  for (Index j = 0; j < n; ++j)
    for (Index i = 0; i < n; ++i) sizes[i + j * n] = std::scalbn(double{largerPart(a(i, j))}, rows[i] + columns[j]);
  const auto reciprocal = [](double sum) { return std::isnormal(sum) ? 1 / sum : 1; };
  for (int sweep = 0; sweep < kEveningSweeps; ++sweep) {
    std::fill(rowSums.begin(), rowSums.end(), 0);
    for (Index j = 0; j < n; ++j) {
      const double* const column = &sizes[j * n];
      const double factor = columnFactors[j] =
          reciprocal(std::transform_reduce(column, column + n, rowFactors.data(), 0.0));
      for (Index i = 0; i < n; ++i) rowSums[i] += column[i] * factor;
    }
    std::transform(rowSums.begin(), rowSums.end(), rowFactors.data(), reciprocal);
  }
  for (Index k = 0; k < n; ++k) rows[k] += std::ilogb(rowFactors[k]), columns[k] += std::ilogb(2 * columnFactors[k]);
}

// Finds the exponents that bring the largest element of each column near 1, once the rows are scaled.
template <class T>
void levelColumns(MatrixView<const T> a, Span<const int> rows, Span<int> columns) {
  require(rows.size == a.rows && columns.size == a.columns, "an exponent for each row and column");
  for (Index j = 0; j < a.columns; ++j) {
    long largest = kNoExponent;
    for (Index i = 0; i < a.rows; ++i) largest = std::max(largest, long{exponentOf(a(i, j))} + rows[i]);
    columns[j] = cancelling(largest);
  }
}

// Finds the exponents that bring the 1-norm of each row and column of a square matrix near 1.
template <class T>
void equilibrate(MatrixView<const T> a, Span<int> rows, Span<int> columns) {
  const Index n = orderOf(a);
  require(rows.size == n, "an exponent for each row");
  std::fill(rows.begin(), rows.end(), kNoExponent);
  for (Index j = 0; j < n; ++j)
    for (Index i = 0; i < n; ++i) rows[i] = std::max(rows[i], exponentOf(a(i, j)));
  std::transform(rows.begin(), rows.end(), rows.data, cancelling);
  levelColumns<T>(a, rows, columns);
  matchLargest(a, rows, columns);
  evenSums(a, rows, columns);
}

// Multiplies a(i, j) by 2 ^ (rows[i] + columns[j]).
template <class T>
void shiftExponents(MatrixView<T> a, Span<const int> rows, Span<const int> columns) {
  require(rows.size == a.rows && columns.size == a.columns, "an exponent for each row and column");
  for (Index j = 0; j < a.columns; ++j)
    for (Index i = 0; i < a.rows; ++i) shift(a(i, j), long{rows[i]} + columns[j]);
}

// Finds the exponents that bring the largest entry of each row and column near 1, and the entries that they give.
template <class T>
void equilibrateSparse(Csc<T> a, Span<int> rows, Span<int> columns, Span<T> scaled) {
  require(rows.size == a.rows && columns.size == a.columns && scaled.size == a.count, "room for the scaled matrix");
  std::fill(rows.begin(), rows.end(), kNoExponent);
  for (Index k = 0; k < a.count; ++k) rows[a.indices[k]] = std::max(rows[a.indices[k]], exponentOf(a.values[k]));
  std::transform(rows.begin(), rows.end(), rows.data, cancelling);
  for (Index j = 0; j < a.columns; ++j) {
    int largest = kNoExponent;
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k)
      largest = std::max(largest, exponentOf(a.values[k]) + rows[a.indices[k]]);
    columns[j] = cancelling(largest);
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k)
      shift(scaled[k] = a.values[k], rows[a.indices[k]] + columns[j]);
  }
}

// Whether every number is zero, or has a magnitude between 1 / bound and bound.
bool areWithin(Span<const double> numbers, double bound) {
  return vectorizedUnfused([numbers, bound, least = 1 / bound](auto) {
    Index others = 0;
    for (const double x : numbers) others += !((std::abs(x) < bound) & ((std::abs(x) > least) | (x == 0)));
    return others == 0;
  });
}

OCTAVO_EXPORT_TYPED(scales, scaleSpread, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scales, levelColumns, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scales, equilibrate, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scales, shiftExponents, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scales, equilibrateSparse, OCTAVO_DOUBLE);
OCTAVO_EXPORT(scales, areWithin);

}  // namespace
}  // namespace octavo::lapack
