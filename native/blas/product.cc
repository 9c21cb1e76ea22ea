#include "blas/product.h"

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

template <class T>
CBLAS_TRANSPOSE optionOf(Factor<T> a) {
  return a.form == 'N' ? CblasNoTrans : a.conjugated() ? CblasConjTrans : CblasTrans;
}

// The routine for T among the single, double, single complex and double complex ones.
template <class T, class S, class D, class C, class Z>
auto routineFor(S s, D d, C c, Z z) {
  return std::get<(isComplex<T> ? 2 : 0) + (sizeof(RealOf<T>) == 8)>(std::tuple(s, d, c, z));
}

template <class T>
void multiplySmall(T scale, Factor<T> a, Factor<T> b, bool adds, MatrixView<T> c) {
  for (Index j = 0; j < c.columns; ++j) {
    for (Index i = 0; i < c.rows; ++i) {
      T sum = 0;
      for (Index k = 0; k < a.columns(); ++k) sum += multiply(a(i, k), b(k, j));
      if (scale != T(1)) sum = multiply(scale, sum);
      c(i, j) = adds ? c(i, j) + sum : sum;
    }
  }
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
  const bool isOneMatrix = a.stored.data == b.stored.data && (a.form == 'N') != (b.form == 'N');
  if (isOneMatrix && (!isComplex<T> || b.form != 'T')) return true;
  return everyInTiles(a.rows(), a.columns(), false, [&](Index i, Index j) { return a(i, j) == conjugate(b(j, i)); });
}

// a a', in half the operations and exactly Hermitian.
template <class T>
void multiplyByAdjoint(RealOf<T> scale, Factor<T> a, MatrixView<T> c) {
  const auto herk = routineFor<T>(cblas_ssyrk, cblas_dsyrk, cblas_cherk, cblas_zherk);
  const int n = toInt32(c.rows);
  herk(CblasColMajor, CblasUpper, optionOf(a), n, toInt32(a.columns()), scale, a.stored.data, toInt32(a.stored.rows), 0,
       c.data, n);
  everyInTiles(n, n, true, [&](Index i, Index j) { return c(j, i) = conjugate(c(i, j)), true; });
}

template <class T>
void multiplyOnBlas(T scale, Factor<T> a, Factor<T> b, bool adds, MatrixView<T> c) {
  const T kept = adds ? 1 : 0;
  const auto multiplyVector = [&](Factor<T> matrix, const T* x) {
    lapack::multiplyVector<T>(scale, lapack::whole(matrix.stored), optionOf(matrix), x, kept, c.elements());
  };
  if (c.columns == 1 && c.rows > 1 && !b.conjugated()) return multiplyVector(a, b.stored.data);
  if (c.rows == 1 && !a.conjugated() && !b.conjugated()) {
    if (c.columns > 1) return multiplyVector({b.stored, b.form == 'N' ? 'T' : 'N'}, a.stored.data);
    return multiplyVector({{a.stored.data, a.columns(), 1}, 'T'}, b.stored.data);
  }
  if (c.rows >= kLeastSymmetricSide && std::imag(scale) == 0 && areAdjoint(a, b)) {
    if (!adds) return multiplyByAdjoint(std::real(scale), a, c);
    // The sum need not be Hermitian, so its terms are formed apart.
    const Scratch<T> product(c.size());
    multiplyByAdjoint(std::real(scale), a, {product.data(), c.rows, c.columns});
    return void(std::transform(c.data, c.data + c.size(), product.data(), c.data, std::plus<T>()));
  }
  const auto gemm = routineFor<T>(cblas_sgemm, cblas_dgemm, cblas_cgemm, cblas_zgemm);
  gemm(CblasColMajor, optionOf(a), optionOf(b), toInt32(c.rows), toInt32(c.columns), toInt32(a.columns()),
       lapack::factor(scale), a.stored.data, toInt32(a.stored.rows), b.stored.data, toInt32(b.stored.rows),
       lapack::factor(kept), c.data, toInt32(c.rows));
}

template <class T>
void product(MatrixView<const T> a, MatrixView<const T> b, Span<T> result) {
  multiplyFactors<T>(1, {a, 'N'}, {b, 'N'}, false, result);
}

template <class T>
void productOfForms(MatrixView<const T> a, char formOfA, MatrixView<const T> b, char formOfB, Span<T> result) {
  multiplyFactors<T>(1, {a, formOfA}, {b, formOfB}, false, result);
}

OCTAVO_EXPORT_TYPED(products, product, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(products, productOfForms, OCTAVO_FLOAT);

}  // namespace

template <class T>
void multiplyFactors(T scale, Factor<T> a, Factor<T> b, bool adds, Span<T> result) {
  const MatrixView<T> c{result.data, a.rows(), b.columns()};
  require(a.columns() == b.rows() && checkedProduct(c.rows, c.columns) == result.size, "shapes that agree");
  if (result.size == 0) return;
  const double work = double(c.size()) * a.columns();
  if (work <= kMostSmallWork) return multiplySmall(scale, a, b, adds, c);
  if (work < kLeastThreadedWork) return multiplyOnBlas(scale, a, b, adds, c);
  const BlasThreadsFor threads(c.rows > 1 && c.columns > 1 && work * (isComplex<T> ? 4 : 1) < kWorkWorthThreads);
  withLargeStack([&] { multiplyOnBlas(scale, a, b, adds, c); });
}

#define OCTAVO_INSTANTIATE(T) template void multiplyFactors(T, Factor<T>, Factor<T>, bool, Span<T>)
OCTAVO_INSTANTIATE(double);
OCTAVO_INSTANTIATE(float);
OCTAVO_INSTANTIATE(Complex128);
OCTAVO_INSTANTIATE(Complex64);

}  // namespace octavo
