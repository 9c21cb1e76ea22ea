// Triangular systems, and the Cholesky factorization.
#include "lapack/norms.h"
#include "lapack/routines.h"
#include "support/binding.h"
#include "support/parallel.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(trtri)
OCTAVO_ROUTINE(potrf)
OCTAVO_ROUTINE(potri)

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

// Factors, in place, the triangle that holds the matrix. Returns 0, or the order of the first minor that is not
// positive.
template <class T>
Index choleskyFactor(MatrixView<T> a, bool upper) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  const Index n = orderOf(a);
  const Index info = potrf<T>(upper ? 'U' : 'L', n, a.data, lead(a));
  // OpenBLAS lets NaN pass for positive.
  for (Index k = 0; k < (info > 0 ? info : n); ++k)
    if (isNan(a(k, k))) return k + 1;
  return info;
}

template <class T>
double choleskyCondition(MatrixView<const T> r, double norm, bool rough) {
  const auto solve = [&](Block<T> x, bool) {
    divide<T>(whole(r), Triangle::kUpper, true, x);
    divide<T>(whole(r), Triangle::kUpper, false, x);
  };
  return estimateRcond<T>(orderOf(r), norm, solve, rough);
}

// Makes a matrix Hermitian from its upper triangle.
template <class T>
void mirrorUpper(MatrixView<T> a) {
  constexpr Index kTile = 32;
  const Index n = orderOf(a);
  parallelFor(ceilDivide(n, kTile), grainFor(kTile * n), [&](Index begin, Index end) {
    for (Index first = begin * kTile; first < end * kTile; first += kTile)
      for (Index i = first; i < n; ++i)
        for (Index j = first; j < std::min(first + kTile, i); ++j) a(i, j) = conjugate(a(j, i));
  });
  for (Index k = 0; k < n; ++k) a(k, k) = std::real(a(k, k));
}

// Replaces an upper triangular r by the inverse of r' r.
template <class T>
void choleskyInvert(MatrixView<T> r) {
  const BlasThreadsFor threads(BlasJob::kFactorization, r);
  const Index n = orderOf(r);
  if constexpr (isComplex<T>) {
    // OpenBLAS's complex dot product along a row reads one element too many, so the matrix gets a spare column.
    const Scratch<T> padded(r.size() + n);
    std::copy_n(r.data, r.size(), padded.data());
    potri<T>('U', n, padded, lead(r));
    std::copy_n(padded.data(), r.size(), r.data);
  } else {
    potri<T>('U', n, r.data, lead(r));
  }
  mirrorUpper(r);
}

OCTAVO_EXPORT_TYPED(factorizations, triangularSolve, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, triangularCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, triangularInvert, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, choleskyFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, choleskyCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, choleskyInvert, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, mirrorUpper, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
