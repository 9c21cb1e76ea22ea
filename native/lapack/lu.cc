// LU factorization with partial pivoting. L and U share one matrix; row k was swapped with row pivots[k], from 1.
#include "lapack/norms.h"
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(getrf)
OCTAVO_ROUTINE(getrf2)
OCTAVO_ROUTINE(getrs)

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

// Returns the 1-norm of a.
template <class T>
double luFactor(MatrixView<const T> a, Span<T> packed, Span<int> pivots) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  require(packed.size == a.size() && pivots.size == std::min(a.rows, a.columns), "room for the factors");
  const double norm = oneNorm(a, packed.data);
  getrf<T>(a.rows, a.columns, packed, lead(a), pivots);
  // OpenBLAS's getrf cannot divide by a subnormal pivot, and some versions leave a zero in its place. LAPACK's own can.
  if (hasTinyPivot(shaped(packed, a.rows, a.columns))) {
    std::copy_n(a.data, a.size(), packed.data);
    getrf2<T>(a.rows, a.columns, packed, lead(a), pivots);
  }
  return norm;
}

template <class T>
void luSolve(MatrixView<const T> packed, Span<const int> pivots, bool adjoint, MatrixView<T> b) {
  const Index n = orderOf(packed);
  requirePivots(pivots, n);
  require(b.rows == n, "a right-hand side as tall as the matrix");
  getrs<T>(adjoint ? (isComplex<T> ? 'C' : 'T') : 'N', n, b.columns, packed.data, lead(packed), pivots, b.data,
           lead(b));
}

template <class T>
double luCondition(MatrixView<const T> packed, double norm, bool rough) {
  const auto solve = [&](Block<T> x, bool adjoint) {
    divide<T>(whole(packed), adjoint ? Triangle::kUpper : Triangle::kUnitLower, adjoint, x);
    divide<T>(whole(packed), adjoint ? Triangle::kUnitLower : Triangle::kUpper, adjoint, x);
  };
  return estimateRcond<T>(orderOf(packed), norm, solve, rough);
}

// Turns inv(U) into inv(U) / L * P. Unlike getri it needs no narrow panels, and so threads well.
template <class T>
void luFinishInverse(MatrixView<const T> packed, Span<const int> pivots, Span<T> inverse) {
  const Index n = orderOf(packed);
  requirePivots(pivots, n);
  const MatrixView<T> x = shaped(inverse, n, n);
  withLargeStack([&] { divide<T>(whole(packed), Triangle::kUnitLower, false, whole(x), CblasRight); });
  for (Index j = n - 1; j >= 0; --j)
    if (pivots[j] != j + 1) std::swap_ranges(x.column(j).begin(), x.column(j).end(), x.column(pivots[j] - 1).begin());
}

OCTAVO_EXPORT_TYPED(factorizations, luFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luSolve, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luFinishInverse, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
