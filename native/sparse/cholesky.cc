// Sparse Cholesky factorization by CHOLMOD, from the upper triangle of a matrix.
#include <mutex>

#include "sparse/suitesparse.h"

namespace octavo {
namespace {

struct Cholmod {
  Cholmod() {
    cholmod_start(&common);
    common.print = 0;
  }
  Cholmod(const Cholmod&) = delete;
  ~Cholmod() {
    cholmod_free_dense(&solution, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
  }

  cholmod_common common;
  cholmod_factor* factor = nullptr;
  cholmod_dense* solution = nullptr;
};

template <class T>
class Cholesky : Cholmod {
 public:
  // With `partial`, the columns before a failure are completed.
  Cholesky(const Csc<T>& a, bool reorder, bool partial) : a_(a) {
    require(a.rows == a.columns && a.rows > 0, "a square matrix that is not empty");
    cholmod_sparse matrix = cholmodView(a, a.starts, a.indices);
    matrix.stype = 1;
    common.final_ll = true;
    common.quick_return_if_not_posdef = !partial;
    if (partial) common.supernodal = CHOLMOD_SUPERNODAL;
    analyze(matrix, reorder);
    requireWithinLimit(static_cast<Index>(common.lnz) * sizeof(T));
    runSuiteSparse([&] { cholmod_factorize(&matrix, factor, &common); });
    checkStatus(common);
  }

  // The number of columns that were factored: all of them if the matrix is positive definite.
  Index completed() const { return factor->minor; }
  const int* order() const { return static_cast<const int*>(factor->Perm); }

  // Calls visit(j, rows, values, length) for each completed column of L.
  template <class Visit>
  void forEachColumn(Visit visit) const {
    const auto integers = [](const void* array) { return static_cast<const int*>(array); };
    const T* values = static_cast<const T*>(factor->x);
    if (!factor->is_super) {
      const int* starts = integers(factor->p);
      for (Index j = 0; j < completed(); ++j) {
        visit(j, integers(factor->i) + starts[j], values + starts[j], integers(factor->nz)[j]);
      }
      return;
    }
    const int *firsts = integers(factor->super), *rowStarts = integers(factor->pi);
    for (size_t s = 0; s < factor->nsuper; ++s) {
      const Index height = rowStarts[s + 1] - rowStarts[s];
      for (Index c = 0; firsts[s] + c < std::min<Index>(firsts[s + 1], completed()); ++c) {
        const T* diagonal = values + integers(factor->px)[s] + c * height + c;
        visit(firsts[s] + c, integers(factor->s) + rowStarts[s] + c, diagonal, height - c);
      }
    }
  }

  // The least part of a diagonal entry that is left in its pivot. Scaling the matrix does not change it.
  double pivotRatio() const {
    if (completed() < a_.rows) return 0;
    double least = 1;
    forEachColumn([&](Index j, const int*, const T* values, Index) {
      least = std::min(least, squaredMagnitude(values[0]) / std::real(a_.at(order()[j], order()[j])));
    });
    return least;
  }

  void solve(MatrixView<const T> b, Span<T> x) {
    require(b.rows == a_.rows && x.size == b.size(), "a right-hand side that fits");
    cholmod_dense right = cholmodView(b);
    runSuiteSparse([&] { solution = cholmod_solve(CHOLMOD_A, factor, &right, &common); });
    checkStatus(common);
    std::copy_n(static_cast<const T*>(solution->x), x.size, x.data);
  }

 private:
  void analyze(cholmod_sparse& matrix, bool reorder) {
    const auto run = [&] { factor = cholmod_analyze(&matrix, &common); };
    common.nmethods = 1;
    common.method[0].ordering = reorder ? CHOLMOD_AMD : CHOLMOD_NATURAL;
    common.postorder = reorder;
    runSuiteSparse(run);
    // Nested dissection is slow to find, and pays only where the work is great for the size of the matrix.
    constexpr double kOperationsPerEntry = 2e4;
    if (reorder && (!factor || common.fl > kOperationsPerEntry * a_.count)) {
      cholmod_free_factor(&factor, &common);
      common.nmethods = 2;
      common.method[1].ordering = CHOLMOD_METIS;
      // METIS ends the process when memory runs out, so CHOLMOD first tries twice its usual bound.
      common.metis_memory = 2;
      // Not every build of it keeps its state apart for each thread.
      static std::mutex metis;
      const std::lock_guard lock(metis);
      runSuiteSparse(run);
    }
    if (!factor) checkStatus(common);
    require(factor != nullptr, "an ordering");
  }

  Csc<T> a_;
};

// The completed columns of L, where L * L' = A(order, order).
template <class T>
Record choleskyFactor(Csc<T> a, bool reorder, bool partial) {
  const Cholesky<T> cholesky(a, reorder, partial);
  const Index columns = partial || cholesky.completed() == a.rows ? cholesky.completed() : 0;
  Index count = 0;
  if (columns > 0) {
    cholesky.forEachColumn([&](Index, const int*, const T* values, Index length) {
      count += std::count_if(values, values + length, [](T x) { return x != T{}; });
    });
  }
  CscResult<T> lower(a.rows, columns, count);
  count = lower.starts[0] = 0;
  if (columns > 0) {
    cholesky.forEachColumn([&](Index j, const int* rows, const T* values, Index length) {
      for (Index k = 0; k < length; ++k) {
        if (values[k] == T{}) continue;
        lower.indices[count] = rows[k];
        lower.values[count++] = values[k];
      }
      lower.starts[j + 1] = count;
    });
  }
  std::copy_n(cholesky.order(), a.rows, lower.record.template addArray<int>("order", a.rows).data);
  return lower.record.setNumber("pivotRatio", cholesky.pivotRatio());
}

// Returns the pivot ratio, which is 0 if the matrix is not positive definite and x has not been written.
template <class T>
double choleskySolve(Csc<T> a, MatrixView<const T> b, Span<T> x) {
  Cholesky<T> cholesky(a, true, false);
  const double ratio = cholesky.pivotRatio();
  if (ratio > 0) cholesky.solve(b, x);
  return ratio;
}

OCTAVO_EXPORT_TYPED(sparseFactors, choleskyFactor, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseFactors, choleskySolve, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
