// Systems so small that calling LAPACK, or allocating their factors, would cost more than solving them.
#include "lapack/small_lu.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

template <class T>
bool isTriangular(MatrixView<const T> a) {
  bool above = false, below = false;
  for (Index j = 1; j < a.rows && !(above && below); ++j) {
    for (Index i = 0; i < j; ++i) {
      above |= a(i, j) != T(0);
      below |= a(j, i) != T(0);
    }
  }
  return !(above && below);
}

// Hermitian, with a positive diagonal.
template <class T>
bool looksDefinite(MatrixView<const T> a) {
  for (Index j = 0; j < a.rows; ++j)
    for (Index i = j; i < a.rows; ++i)
      if (a(i, j) != conjugate(a(j, i)) || !(std::real(a(i, i)) > 0)) return false;
  return true;
}

// x = a \ b. Declines a matrix that is triangular, only looks definite, or may be ill-conditioned.
template <class T>
bool solveSmall(MatrixView<const T> a, Span<const T> b, Span<T> x) {
  const Index n = orderOf(a);
  require(n >= 1 && n <= kLargestOrder && b.size % n == 0 && x.size == b.size, "a small system");
  if (isTriangular(a)) return false;
  SmallLu<T> lu(a, !looksDefinite(a));
  if (!lu.isRegular()) return false;
  for (Index first = 0; first < b.size; first += n) lu.solve(&b[first], &x[first]);
  return true;
}

// NaN declines.
template <class T>
double smallDeterminant(MatrixView<const T> a) {
  require(orderOf(a) <= kLargestOrder, "a small matrix");
  return isTriangular(a) ? NAN : SmallLu<T>(a, true).determinant();
}

OCTAVO_EXPORT_TYPED(factorizations, solveSmall, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, smallDeterminant, OCTAVO_REAL);

}  // namespace
}  // namespace octavo::lapack
