// The Cholesky factorization.
#include <cmath>

#include "lapack/norms.h"
#include "lapack/routines.h"
#include "lapack/substitution.h"
#include "support/binding.h"
#include "support/parallel.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(potrf)
OCTAVO_ROUTINE(potri)

constexpr Index kLeafOrder = 64;
// The order of a triangle whose update repays another thread.
constexpr Index kLeastShare = 48;

// c -= a' a in the upper triangle, or c -= a a' in the lower. Each thread takes a strip of equal area.
template <class T>
void subtractGram(Block<const T> a, bool upper, Block<T> c) {
  const Index n = c.rows, depth = upper ? a.rows : a.columns;
  const auto slice = [&](Index first, Index count) {
    return upper ? a.part(0, first, depth, count) : a.part(first, 0, count, depth);
  };
  const auto edge = [=](Index share) { return share == n ? n : Index(std::sqrt(double(share) * n)) / 8 * 8; };
  shareBlasWork(n, kLeastShare, [&](Index begin, Index end) {
    const Index first = edge(begin), count = edge(end) - first;
    const Block<const T> own = slice(first, count);
    if (first > 0 && upper) multiplyAdd<T>(-1, slice(0, first), true, own, false, 1, c.part(0, first, first, count));
    if (first > 0 && !upper) multiplyAdd<T>(-1, own, false, slice(0, first), true, 1, c.part(first, 0, count, first));
    const auto syrk = std::get<std::is_same_v<T, double>>(std::pair(&cblas_ssyrk, &cblas_dsyrk));
    syrk(CblasColMajor, upper ? CblasUpper : CblasLower, upper ? CblasTrans : CblasNoTrans, toInt32(count),
         toInt32(depth), -1, own.data, own.stride, 1, &c(first, first), c.stride);
  });
}

// As potrf. A real matrix is factored by halves, for the sake of the quicker `divide`.
template <class T>
Index factorTriangle(Block<T> a, bool upper) {
  const Index n = a.rows;
  if constexpr (!isComplex<T>) {
    if (n > 2 * kLeafOrder) {
      const BlasThreadsFor oneThread(true);
      const Index half = std::min(n / (2 * kLeafOrder), Index{4}) * kLeafOrder;
      const Block<T> corner = a.part(0, 0, half, half), rest = a.part(half, half, n - half, n - half);
      const Block<T> border = upper ? a.part(0, half, half, n - half) : a.part(half, 0, n - half, half);
      if (const Index failedAt = factorTriangle(corner, upper)) return failedAt;
      divide<T>(corner, upper ? Triangle::kUpper : Triangle::kLower, true, border, upper ? CblasLeft : CblasRight);
      subtractGram<T>(border, upper, rest);
      const Index failedAt = factorTriangle(rest, upper);
      return failedAt == 0 ? 0 : half + failedAt;
    }
  }
  return potrf<T>(upper ? 'U' : 'L', n, a.data, a.stride);
}

// Factors, in place, the triangle that holds the matrix. Returns 0, or the order of the first minor that is not
// positive.
template <class T>
Index choleskyFactor(MatrixView<T> a, bool upper) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  const Index n = orderOf(a);
  const Index info = factorTriangle(whole(a), upper);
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

OCTAVO_EXPORT_TYPED(factorizations, choleskyFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, choleskyCondition, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, choleskyInvert, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, mirrorUpper, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
