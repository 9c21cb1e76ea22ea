// Bunch and Kaufman's factorization of a Hermitian matrix, L * D * L', packed in the lower triangle as sytrf packs it.
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE_PAIR(sytrf, hetrf)
OCTAVO_ROUTINE_PAIR(sytrs, hetrs)
OCTAVO_ROUTINE_PAIR(sycon, hecon)

// Factors in place, and returns the reciprocal condition number of a matrix with the given 1-norm.
template <class T>
double ldlFactor(MatrixView<T> a, Span<int> pivots, double norm) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  const Index n = orderOf(a);
  require(pivots.size == n && std::isfinite(norm), "a pivot for each row, and a finite norm");
  const auto factor = [&](T* work, Index size) { return sytrf<T>('L', n, a.data, lead(a), pivots, work, size); };
  if (withWorkspace<T>(factor) > 0) return 0;
  const Scratch<T> work(2 * n);
  double rcond = 0;
  if constexpr (isComplex<T>)
    sycon<T>('L', n, a.data, lead(a), pivots, norm, &rcond, work);
  else
    sycon<T>('L', n, a.data, lead(a), pivots, norm, &rcond, work, Scratch<int>(n));
  return rcond;
}

// Two equal negative pivots mark a 2x2 block of D.
template <class T>
void ldlSolve(MatrixView<const T> packed, Span<const int> pivots, MatrixView<T> b) {
  const Index n = orderOf(packed);
  require(pivots.size == n && b.rows == n, "a pivot and a row of the right-hand side for each row");
  for (Index k = 0; k < n; ++k) {
    const Index row = pivots[k];
    require(row != 0 && std::abs(row) <= n, "pivots within the matrix");
    if (row < 0) require(++k < n && pivots[k] == row, "negative pivots in pairs");
  }
  sytrs<T>('L', n, b.columns, packed.data, lead(packed), pivots, b.data, lead(b));
}

OCTAVO_EXPORT_TYPED(factorizations, ldlFactor, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(factorizations, ldlSolve, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::lapack
