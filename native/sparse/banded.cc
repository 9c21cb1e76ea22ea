// Systems whose entries fill a band, by LAPACK.
#include <complex>
#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
#include <lapack.h>

#include "sparse/csc.h"
#include "support/memory.h"
#include "support/stack.h"

namespace octavo {
namespace {

// Solves in place by LU, or by Cholesky if `definite`. Returns the least ratio of a pivot to the largest entry of
// its column, or 0 if the factorization failed.
template <class T>
double bandSolve(Csc<T> a, int lower, int upper, bool definite, MatrixView<T> x) {
  require(a.rows == a.columns && a.rows > 0 && x.rows == a.rows, "a square system");
  require(lower >= 0 && upper >= 0 && lower < a.rows && upper < a.rows, "a band within the matrix");
  const int n = a.rows, count = toInt32(x.columns);
  const bool tridiagonal = lower == 1 && upper == 1;
  definite &= !tridiagonal;
  // LU needs room above the band for its row exchanges. The three diagonals are each stored whole.
  const int diagonalRow = tridiagonal ? 1 : definite ? 0 : toInt32(Index{lower} + upper);
  const int height = toInt32(Index{diagonalRow} + lower + 1);
  const Scratch<T> band(checkedProduct(height, n), T{});
  const auto entry = [&](Index row, Index j) -> T& { return band[tridiagonal ? row * n + j : row + j * height]; };
  const Scratch<double> largest(n, 0);
  for (Index j = 0; j < n; ++j) {
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      const Index below = a.indices[k] - j;
      if (below > lower || below < (definite ? 0 : -upper)) continue;
      entry(diagonalRow + below, j) = a.values[k];
      largest[j] = std::max(largest[j], std::abs(a.values[k]));
    }
  }

  int status = 0;
  withLargeStack([&] {
    if (tridiagonal) {
      T *above = &entry(0, 1), *diagonal = &entry(1, 0), *below = &entry(2, 0);
      if constexpr (isComplex<T>)
        LAPACK_zgtsv(&n, &count, below, diagonal, above, x.data, &n, &status);
      else
        LAPACK_dgtsv(&n, &count, below, diagonal, above, x.data, &n, &status);
    } else if (definite) {
      if constexpr (isComplex<T>)
        LAPACK_zpbsv("L", &n, &lower, &count, band.data(), &height, x.data, &n, &status);
      else
        LAPACK_dpbsv("L", &n, &lower, &count, band.data(), &height, x.data, &n, &status);
    } else {
      const Scratch<int> pivots(n);
      if constexpr (isComplex<T>)
        LAPACK_zgbsv(&n, &lower, &upper, &count, band.data(), &height, pivots.data(), x.data, &n, &status);
      else
        LAPACK_dgbsv(&n, &lower, &upper, &count, band.data(), &height, pivots.data(), x.data, &n, &status);
    }
  });
  if (status != 0) return 0;
  double least = 1;
  for (Index j = 0; j < n; ++j) {
    const double pivot = std::abs(entry(diagonalRow, j));
    least = std::min(least, (definite ? pivot * pivot : pivot) / largest[j]);
  }
  return least;
}

OCTAVO_EXPORT_TYPED(sparseFactors, bandSolve, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
