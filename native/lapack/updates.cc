// Updates of Cholesky, QR and LU factors in place. Places count from 1, and factors that grow come already enlarged.
#include "lapack/qrupdate.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

template <class T>
using Reals = Scratch<RealOf<T>>;

// The library overwrites its vectors.
template <class T>
Scratch<T> copyOf(Span<const T> x, Index size) {
  require(x.size == size, "a vector that fits the factors");
  return Scratch<T>(x);
}

void requirePlace(Index place, Index count) { require(place >= 1 && place <= count, "a place within the matrix"); }

template <class T>
void requireQr(MatrixView<T> q, MatrixView<T> r) {
  require(q.columns == r.rows && r.rows >= 1 && (q.columns == q.rows || (r.rows == r.columns && q.columns < q.rows)),
          "a full or an economy factorization");
}

// Rotations leave any phase on the diagonal, where that of a Cholesky factor is positive.
template <class T>
void makeDiagonalPositive(MatrixView<T> r, Index order) {
  const Scratch<T> phases(order);
  Index first = order;
  for (Index j = 0; j < order; ++j) {
    const RealOf<T> size = std::abs(r(j, j));
    phases[j] = size > 0 && std::isfinite(size) ? conjugate(r(j, j)) / size : 1;
    if (phases[j] != T(1)) first = std::min(first, j), r(j, j) = size;
    for (Index i = first; i < j; ++i) r(i, j) = multiply(phases[i], r(i, j));
  }
}

template <class T>
int choleskyUpdate(MatrixView<T> r, Span<const T> u, bool downdate) {
  const Index n = orderOf(r);
  int info = 0;
  if (downdate)
    ch1dn<T>(n, r.data, lead(r), copyOf(u, n), Reals<T>(n), &info);
  else
    ch1up<T>(n, r.data, lead(r), copyOf(u, n), Reals<T>(n));
  return info;
}

template <class T>
int choleskyInsert(MatrixView<T> r, Index j, Span<const T> u) {
  const Index n = orderOf(r);
  requirePlace(j, n);
  int info = 0;
  chinx<T>(n - 1, r.data, n, j, copyOf(u, n), Reals<T>(n), &info);
  makeDiagonalPositive(r, n);
  return info;
}

template <class T>
void choleskyDelete(MatrixView<T> r, Index j) {
  const Index n = orderOf(r);
  requirePlace(j, n);
  chdex<T>(n, r.data, n, j, Reals<T>(n));
  makeDiagonalPositive(r, n - 1);
}

template <class T>
void choleskyShift(MatrixView<T> r, Index i, Index j) {
  const Index n = orderOf(r);
  requirePlace(i, n);
  requirePlace(j, n);
  chshxWithWork<T>(n, n, r.data, n, i, j);
  makeDiagonalPositive(r, n);
}

template <class T>
void qrUpdate(MatrixView<T> q, MatrixView<T> r, Span<const T> u, Span<const T> v) {
  requireQr(q, r);
  qr1upWithWork<T>(q.rows, q.rows, r.columns, r.rows, q.data, q.rows, r.data, r.rows, copyOf(u, q.rows),
                   copyOf(v, r.columns));
}

template <class T>
void qrInsertColumn(MatrixView<T> q, MatrixView<T> r, Index j, Span<const T> x) {
  const Index m = orderOf(q);
  requireQr(q, r);
  requirePlace(j, r.columns);
  qrinc<T>(m, r.columns - 1, m, q.data, m, r.data, m, j, copyOf(x, m), Reals<T>(m));
}

template <class T>
void qrDeleteColumn(MatrixView<T> q, MatrixView<T> r, Index j) {
  requireQr(q, r);
  requirePlace(j, r.columns);
  qrdec<T>(q.rows, r.columns, r.rows, q.data, q.rows, r.data, r.rows, j, Reals<T>(q.rows));
}

template <class T>
void qrShift(MatrixView<T> q, MatrixView<T> r, Index i, Index j) {
  requireQr(q, r);
  requirePlace(i, r.columns);
  requirePlace(j, r.columns);
  qrshcWithWork<T>(q.rows, q.rows, r.columns, r.rows, q.data, q.rows, r.data, r.rows, i, j);
}

template <class T>
void qrInsertRow(MatrixView<T> q, MatrixView<T> r, Index j, Span<const T> x) {
  const Index m = orderOf(q);
  requireQr(q, r);
  requirePlace(j, m);
  qrinr<T>(m - 1, r.columns, q.data, m, r.data, m, j, copyOf(x, r.columns), Reals<T>(m));
}

template <class T>
void qrDeleteRow(MatrixView<T> q, MatrixView<T> r, Index j) {
  const Index m = orderOf(q);
  requireQr(q, r);
  requirePlace(j, m);
  qrderWithWork<T>(m, m, r.columns, q.data, m, r.data, m, j);
}

// One update for each column of x and y. Pivots if given the order of the rows, from 1.
template <class T>
void luUpdate(MatrixView<T> l, MatrixView<T> u, std::optional<Span<int>> order, MatrixView<const T> x,
              MatrixView<const T> y) {
  const Index m = l.rows, n = u.columns, k = std::min(m, n);
  require(k >= 1 && l.columns == k && u.rows == k && x.columns == y.columns, "matching factors");
  if (order) {
    require(order->size == m, "a place for each row");
    for (const int place : *order) requirePlace(place, m);
  }
  for (Index j = 0; j < x.columns; ++j) {
    const Scratch<T> left = copyOf(x.column(j), m), right = copyOf(y.column(j), n);
    if (order)
      lup1up<T>(m, n, l.data, m, u.data, k, order, left, right, Scratch<T>(m));
    else
      lu1up<T>(m, n, l.data, m, u.data, k, left, right);
  }
}

OCTAVO_EXPORT_TYPED(updates, choleskyUpdate, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, choleskyInsert, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, choleskyDelete, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, choleskyShift, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrUpdate, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrInsertColumn, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrDeleteColumn, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrShift, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrInsertRow, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, qrDeleteRow, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(updates, luUpdate, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
