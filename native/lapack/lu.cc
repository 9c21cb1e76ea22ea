// LU factorization with partial pivoting. L and U share one matrix; row k was swapped with row pivots[k], from 1.
#include "lapack/norms.h"
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(getrf)
OCTAVO_ROUTINE(getrs)
OCTAVO_ROUTINE(getri)

void requirePivots(Span<const int> pivots, Index n) {
  require(pivots.size == n, "a pivot for each row");
  for (const int row : pivots) require(row >= 1 && row <= n, "pivots within the matrix");
}

// Returns the 1-norm of a.
template <class T>
double luFactor(MatrixView<const T> a, Span<T> packed, Span<int> pivots) {
  require(packed.size == a.size() && pivots.size == std::min(a.rows, a.columns), "room for the factors");
  const double norm = oneNorm(a, packed.data);
  getrf<T>(a.rows, a.columns, packed, lead(a), pivots);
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
double luCondition(MatrixView<const T> packed, double norm) {
  return estimateRcond<T>(orderOf(packed), norm, [&](Block<T> x, bool adjoint) {
    divide<T>(whole(packed), adjoint ? Triangle::kUpper : Triangle::kUnitLower, adjoint, x);
    divide<T>(whole(packed), adjoint ? Triangle::kUnitLower : Triangle::kUpper, adjoint, x);
  });
}

template <class T>
void luInvert(MatrixView<T> packed, Span<const int> pivots) {
  const Index n = orderOf(packed);
  requirePivots(pivots, n);
  withWorkspace<T>([&](T* work, Index size) { return getri<T>(n, packed.data, lead(packed), pivots, work, size); });
}

OCTAVO_EXPORT_TYPED(factorizations, luFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luSolve, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, luInvert, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
