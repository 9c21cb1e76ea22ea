// Matrix products.
#include <cblas.h>

#include <algorithm>

#include "lapack/blas.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/stack.h"

namespace octavo {
namespace {

// Up to this many multiplications, plain loops finish before BLAS has packed its operands.
constexpr Index kMostSmallWork = 125;
// OpenBLAS runs smaller products on one thread, with little stack.
constexpr Index kLeastThreadedWork = 32 * 32 * 32;
// Its threads repay their start only from about here.
constexpr Index kWorkWorthThreads = 100 * 100 * 100;
constexpr Index kLeastSymmetricSide = 48;
constexpr Index kTile = 32;

// A matrix as stored, and how it enters a product: 'N' as it is, 'T' transposed, 'C' conjugated too.
template <class T>
struct Factor {
  MatrixView<const T> stored;
  char form;

  Index rows() const { return form == 'N' ? stored.rows : stored.columns; }
  Index columns() const { return form == 'N' ? stored.columns : stored.rows; }
  int leading() const { return toInt32(stored.rows); }
  bool conjugated() const { return isComplex<T> && form == 'C'; }
  CBLAS_TRANSPOSE option() const { return form == 'N' ? CblasNoTrans : conjugated() ? CblasConjTrans : CblasTrans; }
  T operator()(Index i, Index j) const {
    return form == 'N' ? stored(i, j) : conjugated() ? conjugate(stored(j, i)) : stored(j, i);
  }
};

// The routine for T among the single, double, single complex and double complex ones.
template <class T, class S, class D, class C, class Z>
auto routineFor(S s, D d, C c, Z z) {
  return std::get<(isComplex<T> ? 2 : 0) + (sizeof(RealOf<T>) == 8)>(std::tuple(s, d, c, z));
}

// CBLAS takes real scalars by value and complex ones by address.
template <class T, int value>
auto scalar() {
  static const T stored = value;
  if constexpr (isComplex<T>)
    return &stored;
  else
    return stored;
}

template <class T>
void multiplySmall(Factor<T> a, Factor<T> b, MatrixView<T> c) {
  for (Index j = 0; j < c.columns; ++j) {
    for (Index i = 0; i < c.rows; ++i) {
      T sum = 0;
      for (Index k = 0; k < a.columns(); ++k) sum += multiply(a(i, k), b(k, j));
      c(i, j) = sum;
    }
  }
}

template <class T>
void multiplyVector(Factor<T> a, const T* x, Span<T> y) {
  lapack::multiplyVector<T>(1, lapack::whole(a.stored), a.option(), x, 0, y);
}

// Calls visit(i, j) over a matrix in tiles, for work on both it and its transpose, until it returns false.
template <class Visit>
bool everyInTiles(Index rows, Index columns, bool upperOnly, Visit visit) {
  for (Index left = 0; left < columns; left += kTile) {
    for (Index top = 0; top < (upperOnly ? left + 1 : rows); top += kTile) {
      for (Index j = left; j < std::min(columns, left + kTile); ++j) {
        for (Index i = top; i < std::min(upperOnly ? j : rows, top + kTile); ++i) {
          if (!visit(i, j)) return false;
        }
      }
    }
  }
  return true;
}

// Whether b is a's conjugate transpose. Unrelated matrices differ at once, so asking costs nothing.
template <class T>
bool areAdjoint(Factor<T> a, Factor<T> b) {
  if (a.rows() != b.columns() || (isComplex<T> && a.form == 'T')) return false;
  return everyInTiles(a.rows(), a.columns(), false, [&](Index i, Index j) { return a(i, j) == conjugate(b(j, i)); });
}

// a a', in half the operations and exactly Hermitian.
template <class T>
void multiplyByAdjoint(Factor<T> a, MatrixView<T> c) {
  const auto herk = routineFor<T>(cblas_ssyrk, cblas_dsyrk, cblas_cherk, cblas_zherk);
  const int n = toInt32(c.rows);
  herk(CblasColMajor, CblasUpper, a.option(), n, toInt32(a.columns()), 1, a.stored.data, a.leading(), 0, c.data, n);
  everyInTiles(n, n, true, [&](Index i, Index j) { return c(j, i) = conjugate(c(i, j)), true; });
}

template <class T>
void multiplyOnBlas(Factor<T> a, Factor<T> b, MatrixView<T> c) {
  if (c.columns == 1 && c.rows > 1 && !b.conjugated()) return multiplyVector(a, b.stored.data, c.elements());
  if (c.rows == 1 && !a.conjugated() && !b.conjugated() && c.columns > 1) {
    return multiplyVector<T>({b.stored, b.form == 'N' ? 'T' : 'N'}, a.stored.data, c.elements());
  }
  if (c.size() == 1 && !a.conjugated() && !b.conjugated()) {
    return multiplyVector<T>({{a.stored.data, a.columns(), 1}, 'T'}, b.stored.data, c.elements());
  }
  if (c.rows >= kLeastSymmetricSide && areAdjoint(a, b)) return multiplyByAdjoint(a, c);
  const auto gemm = routineFor<T>(cblas_sgemm, cblas_dgemm, cblas_cgemm, cblas_zgemm);
  gemm(CblasColMajor, a.option(), b.option(), toInt32(c.rows), toInt32(c.columns), toInt32(a.columns()), scalar<T, 1>(),
       a.stored.data, a.leading(), b.stored.data, b.leading(), scalar<T, 0>(), c.data, toInt32(c.rows));
}

template <class T>
void multiplyFactors(Factor<T> a, Factor<T> b, Span<T> result) {
  const MatrixView<T> c{result.data, a.rows(), b.columns()};
  require(a.columns() == b.rows() && checkedProduct(c.rows, c.columns) == result.size, "shapes that agree");
  if (result.size == 0) return;
  const double work = double(c.size()) * a.columns();
  if (work <= kMostSmallWork) return multiplySmall(a, b, c);
  if (work < kLeastThreadedWork) return multiplyOnBlas(a, b, c);
  const BlasThreadsFor threads(c.rows > 1 && c.columns > 1 && work * (isComplex<T> ? 4 : 1) < kWorkWorthThreads);
  withLargeStack([&] { multiplyOnBlas(a, b, c); });
}

template <class T>
void product(MatrixView<const T> a, MatrixView<const T> b, Span<T> result) {
  multiplyFactors<T>({a, 'N'}, {b, 'N'}, result);
}

template <class T>
void productOfForms(MatrixView<const T> a, char formOfA, MatrixView<const T> b, char formOfB, Span<T> result) {
  multiplyFactors<T>({a, formOfA}, {b, formOfB}, result);
}

OCTAVO_EXPORT_TYPED(products, product, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(products, productOfForms, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
