// The two eliminations that LAPACK lacks: Gauss-Jordan and modified Gram-Schmidt.
#include "lapack/blas.h"
#include "lapack/routines.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

template <class T>
void subtractMultiple(const T* source, T weight, Span<T> target) {
  vectorizedUnfused([=](auto) {
    for (Index i = 0; i < target.size; ++i) target[i] -= multiply(source[i], weight);
  });
}

// Brings a to reduced row echelon form. Lists the pivot columns, from 1, and returns how many there are.
template <class T>
Index reduceRows(MatrixView<T> a, double tolerance, Span<double> pivotColumns) {
  require(pivotColumns.size == std::min(a.rows, a.columns), "room for the pivots");
  Index row = 0;
  for (Index j = 0; j < a.columns && row < a.rows; ++j) {
    const Span<T> column = a.column(j);
    T* const largest = std::max_element(&column[row], column.end(), [](T x, T y) { return std::abs(x) < std::abs(y); });
    if (std::abs(*largest) <= tolerance) {
      std::fill(&column[row], column.end(), T(0));
      continue;
    }
    const Index source = largest - column.data;
    std::swap(*largest, column[row]);
    parallelFor(a.columns - j - 1, grainFor(a.rows), [&](Index begin, Index end) {
      for (Index k = j + 1 + begin; k < j + 1 + end; ++k) {
        std::swap(a(source, k), a(row, k));
        const T weight = a(row, k) / column[row];
        subtractMultiple(column.data, weight, a.column(k));
        a(row, k) = weight;
      }
    });
    std::fill(column.begin(), column.end(), T(0));
    column[row] = 1;
    pivotColumns[row++] = j + 1;
  }
  return row;
}

// Takes from x its part along each column of `basis` in turn, and records the coefficients.
template <class T>
void gramSchmidt(MatrixView<const T> basis, Span<T> x, Span<T> coefficients) {
  require(x.size == basis.rows && coefficients.size >= basis.columns, "a vector as long as the basis's");
  const Block<const T> columns = whole(basis), vector = {x.data, x.size, 1, columns.stride};
  for (Index j = 0; j < basis.columns; ++j) {
    multiplyAdd<T>(1, columns.part(0, j, x.size, 1), true, vector, false, 0, {&coefficients[j], 1, 1, 1});
    subtractMultiple(&basis(0, j), coefficients[j], x);
  }
}

OCTAVO_EXPORT_TYPED(factorizations, reduceRows, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(factorizations, gramSchmidt, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
