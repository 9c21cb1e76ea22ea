// Triangular matrices: solving, inverting and estimating the condition.
#include "lapack/norms.h"
#include "lapack/routines.h"
#include "lapack/substitution.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(trtri)

Triangle triangleOf(bool upper) { return upper ? Triangle::kUpper : Triangle::kLower; }

template <class T>
void triangularSolve(MatrixView<const T> t, bool upper, bool adjoint, MatrixView<T> b) {
  require(b.rows == orderOf(t), "a right-hand side as tall as the matrix");
  withLargeStack([&] { divide<T>(whole(t), triangleOf(upper), adjoint, whole(b)); });
}

// The other triangle must hold zeros.
template <class T>
double triangularCondition(MatrixView<const T> t, bool upper, bool rough) {
  const auto solve = [&](Block<T> x, bool adjoint) { divide<T>(whole(t), triangleOf(upper), adjoint, x); };
  return estimateRcond<T>(orderOf(t), oneNorm(t), solve, rough);
}

template <class T>
void triangularInvert(MatrixView<T> t, bool upper) {
  const BlasThreadsFor threads(BlasJob::kFactorization, t);
  trtri<T>(upper ? 'U' : 'L', 'N', orderOf(t), t.data, lead(t));
}

OCTAVO_EXPORT_TYPED(factorizations, triangularSolve, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, triangularCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, triangularInvert, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
