// LU factorization with partial pivoting. L and U share one matrix; row k was swapped with row pivots[k], from 1.
#include "lapack/norms.h"
#include "lapack/routines.h"
#include "lapack/substitution.h"
#include "support/binding.h"
#include "support/parallel.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(getrf)
OCTAVO_ROUTINE(getrf2)
OCTAVO_ROUTINE(getrs)

// From this order on, a real matrix is factored in panels.
constexpr Index kLeastOrderInPanels = 256;
// From this many right-hand sides on, `divide` is quicker than LAPACK's solver.
constexpr Index kManySides = 32;
constexpr Index kLeastSharedColumns = 32;

void requirePivots(Span<const int> pivots, Index n) {
  require(pivots.size == n, "a pivot for each row");
  for (const int row : pivots) require(row >= 1 && row <= n, "pivots within the matrix");
}

template <class T>
bool hasTinyPivot(MatrixView<T> packed) {
  for (Index k = 0; k < std::min(packed.rows, packed.columns); ++k)
    if (std::abs(packed(k, k)) < std::numeric_limits<RealOf<T>>::min()) return true;
  return false;
}

// Makes the exchanges of steps [first, end) in each column, or undoes them.
template <class T>
void exchangeRows(Block<T> a, const int* pivots, Index first, Index end, bool undoes = false) {
  for (Index j = 0; j < a.columns; ++j) {
    T* const column = &a(0, j);
    if (undoes)
      for (Index k = end - 1; k >= first; --k) std::swap(column[k], column[pivots[k] - 1]);
    else
      for (Index k = first; k < end; ++k) std::swap(column[k], column[pivots[k] - 1]);
  }
}

// As getrf. One thread factors the next panel while the others still apply the last one to the columns beyond it.
template <class T>
void factorInPanels(Block<T> a, int* pivots) {
  const BlasThreadsFor oneThread(true);
  const Index m = a.rows, n = a.columns, steps = std::min(m, n);
  const Index width = steps < 768 ? 64 : steps < 3072 ? 128 : 256;
  const auto endOf = [=](Index panel) { return std::min(panel + width, steps); };
  const auto factorPanel = [&](Index panel) {
    getrf<T>(m - panel, endOf(panel) - panel, &a(panel, panel), a.stride, pivots + panel);
    for (Index k = panel; k < endOf(panel); ++k) pivots[k] += panel;
  };
  const auto applyPanel = [&](Index panel, Index left, Index right) {
    if (left >= right) return;
    const Index end = endOf(panel), size = end - panel;
    const Block<T> top = a.part(panel, left, size, right - left);
    exchangeRows(a.part(0, left, m, right - left), pivots, panel, end);
    divide<T>(a.part(panel, panel, size, size), Triangle::kUnitLower, false, top);
    if (end < m) subtractProduct<T>(a.part(end, panel, m - end, size), top, a.part(end, left, m - end, right - left));
  };

  factorPanel(0);
  for (Index panel = 0; panel < steps; panel += width) {
    const Index next = endOf(panel), beyond = endOf(next);
    // Factoring a panel costs about as much as updating its own number of columns.
    const Index credit = beyond - next, least = std::max(2 * credit, kLeastSharedColumns);
    const Index sharers = std::clamp<Index>(ceilDivide(n - next + credit, kLeastSharedColumns), 1, blasSharers());
    const Index firstEnd = std::min(n, next - credit + std::max(least, (n - next + credit) / sharers));
    const auto start = [&](Index task) {
      return task == sharers ? n : firstEnd + (n - firstEnd) * (task - 1) / (sharers - 1);
    };
    parallelTasks(sharers, [&](Index task) {
      applyPanel(panel, task == 0 ? next : start(task), start(task + 1));
      if (task == 0 && next < steps) factorPanel(next);
    });
  }
  parallelTasks(ceilDivide(steps, width), [&](Index k) {
    const Index panel = k * width;
    exchangeRows(a.part(0, panel, m, endOf(panel) - panel), pivots, endOf(panel), steps);
  });
}

// Returns the 1-norm of a.
template <class T>
double luFactor(MatrixView<const T> a, Span<T> packed, Span<int> pivots) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  require(packed.size == a.size() && pivots.size == std::min(a.rows, a.columns), "room for the factors");
  const double norm = oneNorm(a, packed.data);
  if (!isComplex<T> && pivots.size >= kLeastOrderInPanels)
    factorInPanels(whole(shaped(packed, a.rows, a.columns)), pivots.data);
  else
    getrf<T>(a.rows, a.columns, packed, lead(a), pivots);
  // OpenBLAS's getrf cannot divide by a subnormal pivot, and some versions leave a zero in its place. LAPACK's own can.
  if (hasTinyPivot(shaped(packed, a.rows, a.columns))) {
    std::copy_n(a.data, a.size(), packed.data);
    getrf2<T>(a.rows, a.columns, packed, lead(a), pivots);
  }
  return norm;
}

// b = (L U) \ b, or (L U)' \ b.
template <class T>
void divideByFactors(MatrixView<const T> packed, bool adjoint, Block<T> b) {
  divide<T>(whole(packed), adjoint ? Triangle::kUpper : Triangle::kUnitLower, adjoint, b);
  divide<T>(whole(packed), adjoint ? Triangle::kUnitLower : Triangle::kUpper, adjoint, b);
}

template <class T>
void luSolve(MatrixView<const T> packed, Span<const int> pivots, bool adjoint, MatrixView<T> b) {
  const Index n = orderOf(packed);
  requirePivots(pivots, n);
  require(b.rows == n, "a right-hand side as tall as the matrix");
  if (isComplex<T> || b.columns < kManySides) {
    getrs<T>(adjoint ? (isComplex<T> ? 'C' : 'T') : 'N', n, b.columns, packed.data, lead(packed), pivots, b.data,
             lead(b));
    return;
  }
  shareBlasWork(b.columns, std::max(kManySides, grainFor(n * n / 8)), [&](Index begin, Index end) {
    const Block<T> part = whole(b).part(0, begin, n, end - begin);
    if (!adjoint) exchangeRows(part, pivots.data, 0, n);
    divideByFactors(packed, adjoint, part);
    if (adjoint) exchangeRows(part, pivots.data, 0, n, true);
  });
}

template <class T>
double luCondition(MatrixView<const T> packed, double norm, bool rough) {
  const auto solve = [&](Block<T> x, bool adjoint) { divideByFactors(packed, adjoint, x); };
  return estimateRcond<T>(orderOf(packed), norm, solve, rough);
}

// Turns inv(U) into inv(U) / L * P. Unlike getri it needs no narrow panels, and so threads well.
template <class T>
void luFinishInverse(MatrixView<const T> packed, Span<const int> pivots, Span<T> inverse) {
  const Index n = orderOf(packed);
  requirePivots(pivots, n);
  const MatrixView<T> x = shaped(inverse, n, n);
  withLargeStack([&] { divide<T>(whole(packed), Triangle::kUnitLower, false, whole(x), CblasRight); });
  parallelFor(n, std::max<Index>(grainFor(n), 256), [&](Index top, Index bottom) {
    for (Index j = n - 1; j >= 0; --j)
      if (pivots[j] != j + 1) std::swap_ranges(&x(top, j), &x(0, j) + bottom, &x(top, pivots[j] - 1));
  });
}

OCTAVO_EXPORT_TYPED(factorizations, luFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luSolve, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luFinishInverse, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
