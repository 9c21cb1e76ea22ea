// The steps between calls to LAPACK: cutting, scaling and combining matrices; and the products that BLAS lacks.
#include "lapack/blas.h"
#include "lapack/routines.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

template <class Body>
void forEachColumn(Index rows, Index columns, const Body& body) {
  if (rows == 0) return;
  parallelFor(columns, grainFor(rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) body(j);
  });
}

// Fills `to` from the corner of `from` at (top, left), keeping `below` subdiagonals and `above` superdiagonals.
// All else is zero, as is whatever lies beyond `from`.
template <class T>
void copyBand(MatrixView<const T> from, Index top, Index left, Index below, Index above, MatrixView<T> to) {
  require(top <= from.rows && left <= from.columns, "a corner within the matrix");
  forEachColumn(to.rows, to.columns, [&](Index j) {
    const Index end = left + j < from.columns ? std::min({j + below + 1, to.rows, from.rows - top}) : 0;
    const Index begin = std::clamp<Index>(j - above, 0, end);
    T* const column = &to(0, j);
    std::fill(column, column + begin, T(0));
    if (end > begin) std::copy_n(&from(top + begin, left + j), end - begin, column + begin);
    std::fill(column + end, column + to.rows, T(0));
  });
}

template <class T>
void paste(MatrixView<const T> from, Index top, Index left, MatrixView<T> to) {
  require(top + from.rows <= to.rows && left + from.columns <= to.columns, "a block within the matrix");
  forEachColumn(from.rows, from.columns, [&](Index j) { std::copy_n(&from(0, j), from.rows, &to(top, left + j)); });
}

// to(order(i), :) = from(i, :), with `order` counting from 1.
template <class T>
void scatterRows(MatrixView<const T> from, Span<const int> order, Span<T> result) {
  const MatrixView<T> to = shaped(result, order.size, from.columns);
  require(order.size == from.rows, "a place for each row");
  for (const int row : order) require(row >= 1 && row <= from.rows, "places within the matrix");
  forEachColumn(from.rows, from.columns, [&](Index j) {
    for (Index i = 0; i < from.rows; ++i) to(order[i] - 1, j) = from(i, j);
  });
}

template <class T>
void scaleColumns(MatrixView<T> a, Span<const T> factors) {
  require(factors.size == a.columns, "a factor for each column");
  forEachColumn(a.rows, a.columns, [&](Index j) {
    for (T& value : a.column(j)) value = multiply(value, factors[j]);
  });
}

// sum = (fresh ? 0 : sum) + weight * term.
template <class T>
void accumulate(Span<const T> term, double weight, bool fresh, Span<T> sum) {
  require(term.size == sum.size, "matrices of one size");
  const auto from = partsOf(term);
  const auto to = partsOf(sum);
  const RealOf<T> factor = weight;
  parallelFor(to.size, 4 * kCheapGrain, [&](Index begin, Index end) {
    vectorized([=](auto) {
      if (fresh)
        for (Index k = begin; k < end; ++k) to[k] = factor * from[k];
      else
        for (Index k = begin; k < end; ++k) to[k] += factor * from[k];
    });
  });
}

template <class T>
void kronecker(MatrixView<const T> a, MatrixView<const T> b, Span<T> result) {
  const MatrixView<T> c = shaped(result, checkedProduct(a.rows, b.rows), checkedProduct(a.columns, b.columns));
  forEachColumn(c.rows, c.columns, [&](Index j) {
    const T* const inner = &b(0, j % b.columns);
    T* next = &c(0, j);
    for (const T outer : a.column(j / b.columns))
      for (Index i = 0; i < b.rows; ++i) *next++ = multiply(outer, inner[i]);
  });
}

OCTAVO_EXPORT_TYPED(blocks, copyBand, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, paste, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, scatterRows, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, scaleColumns, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, accumulate, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(blocks, kronecker, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
