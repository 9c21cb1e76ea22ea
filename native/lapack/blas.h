// The BLAS that the factorizations are built from, on parts of matrices.
#pragma once

#include <cblas.h>

#include <algorithm>

#include "support/memory.h"
#include "support/threads.h"
#include "support/views.h"

namespace octavo::lapack {

// A rectangle within a column-major matrix.
template <class T>
struct Block {
  T* data;
  Index rows;
  Index columns;
  Index stride;

  T& operator()(Index i, Index j) const { return data[i + j * stride]; }
  Block part(Index i, Index j, Index height, Index width) const { return {&(*this)(i, j), height, width, stride}; }
  operator Block<const T>() const { return {data, rows, columns, stride}; }
};

template <class T>
Block<T> whole(MatrixView<T> a) {
  return {a.data, a.rows, a.columns, std::max<Index>(a.rows, 1)};
}

#define OCTAVO_CBLAS(name, ...)                    \
  if constexpr (std::is_same_v<T, double>)         \
    cblas_d##name(CblasColMajor, __VA_ARGS__);     \
  else if constexpr (std::is_same_v<T, float>)     \
    cblas_s##name(CblasColMajor, __VA_ARGS__);     \
  else if constexpr (std::is_same_v<T, Complex64>) \
    cblas_c##name(CblasColMajor, __VA_ARGS__);     \
  else                                             \
    cblas_z##name(CblasColMajor, __VA_ARGS__)

// CBLAS takes real factors by value and complex ones by address.
template <class T>
auto factor(const T& value) {
  if constexpr (isComplex<T>)
    return &value;
  else
    return value;
}

inline CBLAS_TRANSPOSE operation(bool adjoint) { return adjoint ? CblasConjTrans : CblasNoTrans; }

// y = alpha op(a) x + beta y.
template <class T>
void multiplyVector(T alpha, Block<const T> a, CBLAS_TRANSPOSE form, const T* x, T beta, Span<T> y) {
  // Some versions scale by beta even when it is zero, which would keep a stray NaN.
  if (beta == T(0)) std::fill(y.begin(), y.end(), T(0));
  const BlasThreadsFor threads(BlasJob::kVectorProduct, a);
  OCTAVO_CBLAS(gemv, form, toInt32(a.rows), toInt32(a.columns), factor(alpha), a.data, toInt32(a.stride), x, 1,
               factor(beta), y.data, 1);
}

// c = alpha op(a) op(b) + beta c.
template <class T>
void multiplyAdd(T alpha, Block<const T> a, bool adjointA, Block<const T> b, bool adjointB, T beta, Block<T> c) {
  const int m = toInt32(c.rows), n = toInt32(c.columns), k = toInt32(adjointA ? a.rows : a.columns);
  if (n == 1 && k > 0 && !adjointB) return multiplyVector<T>(alpha, a, operation(adjointA), b.data, beta, {c.data, m});
  OCTAVO_CBLAS(gemm, operation(adjointA), operation(adjointB), m, n, k, factor(alpha), a.data, a.stride, b.data,
               b.stride, factor(beta), c.data, c.stride);
}

// c -= a b.
template <class T>
void subtractProduct(Block<const T> a, Block<const T> b, Block<T> c) {
  multiplyAdd<T>(-1, a, false, b, false, 1, c);
}

}  // namespace octavo::lapack
