// Householder QR in compact WY form: the reflectors lie below R, and `t` holds a triangle for each panel of
// t.rows of them. Unlike geqrf and orgqr, this form spends nearly all its time in matrix products.
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(geqrt)
OCTAVO_ROUTINE(geqp3)
OCTAVO_ROUTINE(gemqrt)
OCTAVO_AUXILIARY(larft)

template <class T>
void requirePanels(MatrixView<T> a, MatrixView<T> t) {
  require(t.columns == std::min(a.rows, a.columns) && t.rows >= 1 && t.rows <= t.columns, "triangles for each panel");
}

template <class T>
void qrFactor(MatrixView<T> a, MatrixView<T> t) {
  const BlasThreadsFor threads(BlasJob::kFactorization, a);
  requirePanels(a, t);
  const Scratch<T> work(t.rows * a.columns);
  geqrt<T>(a.rows, a.columns, t.rows, a.data, a.rows, t.data, t.rows, work);
}

// `order` must start as zeros, and receives the original place of each column, from 1.
template <class T>
void qrFactorPivoted(MatrixView<T> a, MatrixView<T> t, Span<int> order) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  requirePanels(a, t);
  require(order.size == a.columns, "a place for each column");
  const Scratch<T> tau(t.columns);
  const Scratch<RealOf<T>> norms(2 * a.columns);
  // What a query would ask for overflows when the matrix is very wide, though so few rows need no blocks.
  const Scratch<T> work(toInt32(2 * a.columns + (a.columns + 1) * std::min<Index>(t.columns, 64)));
  if constexpr (isComplex<T>)
    geqp3<T>(a.rows, a.columns, a.data, a.rows, order, tau, work, work.size(), norms);
  else
    geqp3<T>(a.rows, a.columns, a.data, a.rows, order, tau, work, work.size());
  withLargeStack([&] {
    for (Index k = 0; k < t.columns; k += t.rows)
      larft<T>('F', 'C', a.rows - k, std::min(t.rows, t.columns - k), &a(k, k), a.rows, &tau[k], &t(0, k), t.rows);
  });
}

// c = Q c, or Q' c.
template <class T>
void qrApply(MatrixView<const T> v, MatrixView<const T> t, bool adjoint, MatrixView<T> c) {
  requirePanels(v, t);
  require(c.rows == v.rows, "a matrix as tall as Q");
  const Scratch<T> work(t.rows * c.columns);
  gemqrt<T>('L', adjoint ? (isComplex<T> ? 'C' : 'T') : 'N', c.rows, c.columns, t.columns, t.rows, v.data, v.rows,
            t.data, t.rows, c.data, c.rows, work);
}

// Turns the leading columns of the identity into those of Q. Going backward, each panel meets only a corner.
template <class T>
void qrExpand(MatrixView<const T> v, MatrixView<const T> t, MatrixView<T> q) {
  const BlasThreadsFor threads(BlasJob::kFactorization, q);
  requirePanels(v, t);
  require(q.rows == v.rows && q.columns >= t.columns, "room for Q");
  const Scratch<T> work(t.rows * q.columns);
  for (Index k = (t.columns - 1) / t.rows * t.rows; k >= 0; k -= t.rows) {
    const Index width = std::min(t.rows, t.columns - k);
    gemqrt<T>('L', 'N', q.rows - k, q.columns - k, width, width, &v(k, k), v.rows, &t(0, k), t.rows, &q(k, k), q.rows,
              work);
  }
}

OCTAVO_EXPORT_TYPED(factorizations, qrFactor, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, qrFactorPivoted, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, qrApply, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, qrExpand, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
