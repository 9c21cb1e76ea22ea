// Sparse LU factorization by UMFPACK.
#include <umfpack.h>

#include <numeric>

#include "sparse/builder.h"
#include "sparse/suitesparse.h"

namespace octavo {
namespace {

void check(int status) {
  if (status == UMFPACK_ERROR_out_of_memory) failOutOfMemory();
  if (status < 0) fail("NATIVE", "UMFPACK failed with status " + std::to_string(status));
}

template <class T>
double* parts(const T* values) {
  return reinterpret_cast<double*>(writablePointer(values));
}

// Sorts the permutation as it counts the exchanges.
double signOf(Span<int64_t> order) {
  double sign = 1;
  for (Index k = 0; k < order.size; ++k) {
    for (; order[k] != k; sign = -sign) std::swap(order[k], order[order[k]]);
  }
  return sign;
}

// The product times 2 ^ exponent. Powers of two are kept apart, so that only a product that is itself out of range
// overflows or underflows.
template <class T>
T productOf(Span<T> factors, Index exponent) {
  const auto scaled = [](T x, Index power) {
    for (double& part : partsOf(Span<T>{&x, 1})) part = std::scalbln(part, power);
    return x;
  };
  const auto normalized = [&](T x) {
    if (x == T{} || !isFinite(x)) return x;
    const int power = std::ilogb(std::max(std::abs(std::real(x)), std::abs(std::imag(x))));
    exponent += power;
    return scaled(x, -power);
  };
  T product = 1;
  for (const T factor : factors) product = normalized(product * normalized(factor));
  return scaled(product, exponent);
}

struct Pivoting {
  // The least size of a pivot against the largest in its column, and the same for a diagonal pivot.
  double tolerance = UMFPACK_DEFAULT_PIVOT_TOLERANCE;
  double diagonalTolerance = UMFPACK_DEFAULT_SYM_PIVOT_TOLERANCE;
  bool reorder = true;
  bool scale = true;
};

template <class T>
struct Handles {
  Handles() = default;
  Handles(const Handles&) = delete;
  ~Handles() {
    (isComplex<T> ? umfpack_zl_free_symbolic : umfpack_dl_free_symbolic)(&symbolic);
    (isComplex<T> ? umfpack_zl_free_numeric : umfpack_dl_free_numeric)(&numeric);
  }

  void* symbolic = nullptr;
  void* numeric = nullptr;
};

// The complex routines take interleaved data when their pointer to imaginary parts is null.
template <class T>
class Lu {
 public:
  Lu(const Csc<T>& a, const Pivoting& pivoting) : a_(a), pattern_(a) {
    require(a.rows > 0 && a.columns > 0, "a matrix that is not empty");
    umfpack_dl_defaults(control_);
    control_[UMFPACK_IRSTEP] = 1;
    control_[UMFPACK_PIVOT_TOLERANCE] = pivoting.tolerance;
    control_[UMFPACK_SYM_PIVOT_TOLERANCE] = pivoting.diagonalTolerance;
    if (!pivoting.scale) control_[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
    Scratch<int64_t> order;
    if (!pivoting.reorder) {
      order = Scratch<int64_t>(a.columns);
      std::iota(order.begin(), order.end(), 0);
      control_[UMFPACK_FIXQ] = 1;
      control_[UMFPACK_SINGLETONS] = 0;
    }
    const int64_t *p = pattern_.starts.data(), *i = pattern_.indices.data();
    const double* x = parts(a.values);
    void** symbolic = &handles_.symbolic;
    int status = 0;
    runSuiteSparse([&] {
      status = isComplex<T>
                   ? umfpack_zl_qsymbolic(a.rows, a.columns, p, i, x, nullptr, order.data(), symbolic, control_, info_)
                   : umfpack_dl_qsymbolic(a.rows, a.columns, p, i, x, order.data(), symbolic, control_, info_);
    });
    check(status);
    if (info_[UMFPACK_STRATEGY_USED] == UMFPACK_STRATEGY_SYMMETRIC && info_[UMFPACK_SYMMETRIC_LUNZ] > 0) {
      requireWithinLimit(static_cast<Index>(info_[UMFPACK_SYMMETRIC_LUNZ] / 2) * sizeof(T));
    }
    runSuiteSparse([&] {
      status = isComplex<T> ? umfpack_zl_numeric(p, i, x, nullptr, *symbolic, &handles_.numeric, control_, info_)
                            : umfpack_dl_numeric(p, i, x, *symbolic, &handles_.numeric, control_, info_);
    });
    check(status);
  }

  // The smallest pivot over the largest.
  double pivotRatio() const { return info_[UMFPACK_RCOND] > 0 ? info_[UMFPACK_RCOND] : 0; }

  // With iterative refinement.
  void solve(const T* b, T* x) const {
    const int64_t *p = pattern_.starts.data(), *i = pattern_.indices.data();
    void* numeric = handles_.numeric;
    check(isComplex<T>
              ? umfpack_zl_solve(UMFPACK_A, p, i, parts(a_.values), nullptr, parts(x), nullptr, parts(b), nullptr,
                                 numeric, control_, nullptr)
              : umfpack_dl_solve(UMFPACK_A, p, i, parts(a_.values), parts(x), parts(b), numeric, control_, nullptr));
  }

  // Of an unscaled matrix. UMFPACK's own routine never returns from an infinite pivot, and rounds as it rescales.
  T determinant(Index exponent) const {
    const Scratch<T> pivots(a_.rows);
    const Scratch<int64_t> rowOrder(a_.rows), columnOrder(a_.rows);
    int64_t *p = rowOrder.data(), *q = columnOrder.data();
    check(isComplex<T> ? umfpack_zl_get_numeric(nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr,
                                                p, q, parts(pivots.data()), nullptr, nullptr, nullptr, handles_.numeric)
                       : umfpack_dl_get_numeric(nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, p, q,
                                                parts(pivots.data()), nullptr, nullptr, handles_.numeric));
    return signOf(rowOrder.span()) * signOf(columnOrder.span()) * productOf(pivots.span(), exponent);
  }

  Record factors() const {
    int64_t lowerCount, upperCount, m, n, pivots, reciprocal;
    check((isComplex<T> ? umfpack_zl_get_lunz : umfpack_dl_get_lunz)(&lowerCount, &upperCount, &m, &n, &pivots,
                                                                     handles_.numeric));
    Record result;
    const Span<double> scale = result.addArray<double>("rowScale", m);
    const Scratch<int64_t> rowOrder(m), columnOrder(n);
    // UMFPACK gives L by rows. One triangle is fetched at a time, to save memory.
    for (const bool lower : {true, false}) {
      const Index count = toInt32(lower ? lowerCount : upperCount), lines = lower ? m : n;
      const Scratch<int64_t> wideStarts(lines + 1), wideIndices(count);
      const Scratch<T> values(count);
      int64_t *starts[2] = {}, *indices[2] = {};
      double* numbers[2] = {};
      starts[lower] = wideStarts.data(), indices[lower] = wideIndices.data(), numbers[lower] = parts(values.data());
      check(isComplex<T> ? umfpack_zl_get_numeric(starts[1], indices[1], numbers[1], nullptr, starts[0], indices[0],
                                                  numbers[0], nullptr, rowOrder.data(), columnOrder.data(), nullptr,
                                                  nullptr, &reciprocal, scale.data, handles_.numeric)
                         : umfpack_dl_get_numeric(starts[1], indices[1], numbers[1], starts[0], indices[0], numbers[0],
                                                  rowOrder.data(), columnOrder.data(), nullptr, &reciprocal, scale.data,
                                                  handles_.numeric));
      const Scratch<int> narrowStarts(lines + 1), narrowIndices(count);
      std::copy(wideStarts.begin(), wideStarts.end(), narrowStarts.data());
      std::copy_n(wideIndices.data(), wideStarts[lines], narrowIndices.data());
      const Csc<T> triangle{{std::min(m, n), lines, wideStarts[lines], narrowStarts.data(), narrowIndices.data()},
                            values.data()};
      result.setRecord(lower ? "lower" : "upper", lower ? transposedRecord(triangle, false) : tidyRecord(triangle));
    }
    if (!reciprocal) std::transform(scale.begin(), scale.end(), scale.data, [](double x) { return 1 / x; });
    std::copy(rowOrder.begin(), rowOrder.end(), result.addArray<int>("rowOrder", m).data);
    std::copy(columnOrder.begin(), columnOrder.end(), result.addArray<int>("columnOrder", n).data);
    return result.setNumber("pivotRatio", pivotRatio());
  }

 private:
  Csc<T> a_;
  WidePattern pattern_;
  Handles<T> handles_;
  double control_[UMFPACK_CONTROL];
  double info_[UMFPACK_INFO];
};

// lower * upper = (diag(rowScale) * A)(rowOrder, columnOrder).
template <class T>
Record luFactor(Csc<T> a, double tolerance, double diagonalTolerance, bool reorder, bool scale) {
  return Lu<T>(a, {tolerance, diagonalTolerance, reorder, scale}).factors();
}

// Returns the pivot ratio, which is 0 if the matrix is singular and x has not been written.
template <class T>
double luSolve(Csc<T> a, MatrixView<const T> b, Span<T> x) {
  require(a.rows == a.columns && b.rows == a.rows && x.size == b.size(), "a square system");
  const Lu<T> lu(a, {});
  if (lu.pivotRatio() == 0) return 0;
  parallelFor(b.columns, grainFor(10 * a.count), [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) lu.solve(b.column(c).data, x.data + c * b.rows);
  });
  return lu.pivotRatio();
}

// The determinant times 2 ^ exponent.
template <class T>
void determinant(Csc<T> a, int exponent, Span<T> result) {
  require(a.rows == a.columns && result.size == 1, "a square matrix");
  Pivoting unscaled;
  unscaled.scale = false;
  unscaled.diagonalTolerance = unscaled.tolerance;
  result[0] = Lu<T>(a, unscaled).determinant(exponent);
}

OCTAVO_EXPORT_TYPED(sparseFactors, luFactor, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseFactors, luSolve, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseFactors, determinant, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
