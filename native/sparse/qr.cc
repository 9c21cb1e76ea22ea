// Sparse QR factorization by SPQR.
#include <numeric>

#include "sparse/builder.h"
#include "sparse/suitesparse.h"
// Its header must follow CHOLMOD's, which it would otherwise include with C linkage.
#include <SuiteSparseQR_C.h>

namespace octavo {
namespace {

struct Spqr {
  Spqr(Index rows, Index columns) : rows(rows), columns(columns) {
    cholmod_l_start(&common);
    common.print = 0;
  }
  Spqr(const Spqr&) = delete;
  ~Spqr() {
    for (cholmod_sparse** matrix : {&upper, &vectors}) cholmod_l_free_sparse(matrix, &common);
    for (cholmod_dense** matrix : {&applied, &coefficients}) cholmod_l_free_dense(matrix, &common);
    cholmod_l_free(columns, sizeof(int64_t), columnOrder, &common);
    cholmod_l_free(rows, sizeof(int64_t), rowPlaces, &common);
    cholmod_l_finish(&common);
  }

  Index rows, columns;
  cholmod_common common;
  cholmod_sparse *upper = nullptr, *vectors = nullptr;
  cholmod_dense *applied = nullptr, *coefficients = nullptr;
  int64_t *columnOrder = nullptr, *rowPlaces = nullptr;
};

// A copy of a matrix, with `lastRow` below it if that is given.
template <class T>
Record copyOf(cholmod_sparse* matrix, const T* lastRow, cholmod_common& common) {
  if (!matrix->sorted) cholmod_l_sort(matrix, &common);
  checkStatus(common);
  const auto *starts = static_cast<const int64_t*>(matrix->p), *indices = static_cast<const int64_t*>(matrix->i);
  const Index rows = matrix->nrow, columns = matrix->ncol;
  return buildColumns<T>(rows + (lastRow != nullptr), columns, starts[columns], [&](Index j, ColumnWriter<T>& writer) {
    for (Index k = starts[j]; k < starts[j + 1]; ++k) writer.add(indices[k], static_cast<const T*>(matrix->x)[k]);
    if (lastRow) writer.store(rows, lastRow[j]);
  });
}

// A(:, columnOrder) = Q * upper, where upper has at least `height` rows. With `revealRank`, negligible columns go
// last and `rank` counts the others. `applied` is Q' * b. With `keepQ`, Q' * x is the adjoint of `reflections`
// applied to x with its element i moved to rowPlaces[i].
template <class T>
Record qrFactor(Csc<T> a, Index height, bool reorder, bool revealRank, bool keepQ,
                std::optional<MatrixView<const T>> b) {
  require(a.rows > 0 && a.columns > 0, "a matrix that is not empty");
  require(!b || (b->rows == a.rows && b->columns > 0), "a right-hand side that fits");
  const WidePattern pattern(a);
  cholmod_sparse matrix = cholmodView(a, pattern.starts.data(), pattern.indices.data());
  cholmod_dense right = cholmodView(b.value_or(MatrixView<const T>{}));
  Spqr qr(a.rows, a.columns);
  Index rank = 0;
  runSuiteSparse([&] {
    rank = SuiteSparseQR_C(reorder ? SPQR_ORDERING_COLAMD : SPQR_ORDERING_FIXED, revealRank ? SPQR_DEFAULT_TOL : 0,
                           height, 0, &matrix, nullptr, b ? &right : nullptr, nullptr, b ? &qr.applied : nullptr,
                           &qr.upper, &qr.columnOrder, keepQ ? &qr.vectors : nullptr, keepQ ? &qr.rowPlaces : nullptr,
                           keepQ ? &qr.coefficients : nullptr, &qr.common);
  });
  checkStatus(qr.common);
  require(rank >= 0 && qr.upper, "a factorization");

  Record result;
  result.setNumber("rank", rank).setRecord("upper", copyOf<T>(qr.upper, nullptr, qr.common));
  const Span<int> order = result.addArray<int>("columnOrder", a.columns);
  if (qr.columnOrder)
    std::copy_n(qr.columnOrder, a.columns, order.data);
  else
    std::iota(order.begin(), order.end(), 0);
  if (b) {
    const Span<T> applied = result.addArray<T>("applied", qr.applied->nrow * qr.applied->ncol);
    std::copy_n(static_cast<const T*>(qr.applied->x), applied.size, applied.data);
  }
  if (keepQ) {
    const T* coefficients = writablePointer(static_cast<const T*>(qr.coefficients->x));
    result.setRecord("reflections", copyOf(qr.vectors, coefficients, qr.common));
    std::copy_n(qr.rowPlaces, a.rows, result.addArray<int>("rowPlaces", a.rows).data);
  }
  return result;
}

OCTAVO_EXPORT_TYPED(sparseFactors, qrFactor, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
