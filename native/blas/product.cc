#include "blas/product.h"

#include <cblas.h>

#include <algorithm>
#include <atomic>

#include "blas/vector_product.h"
#include "lapack/blas.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"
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
  std::atomic<bool> holds{true};
  parallelFor(ceilDivide(columns, kTile), grainFor(2 * kTile * rows), [&](Index begin, Index end) {
    for (Index left = begin * kTile; left < end * kTile && holds; left += kTile) {
      for (Index top = 0; top < (upperOnly ? left + 1 : rows); top += kTile) {
        bool all = true;
        for (Index j = left; j < std::min(columns, left + kTile); ++j) {
          for (Index i = top, last = std::min(upperOnly ? j : rows, top + kTile); i < last; ++i) all &= visit(i, j);
        }
        if (!all) return void(holds = false);
      }
    }
  });
  return holds;
}

// Whether b is a's conjugate transpose. Unrelated matrices differ at once, so asking costs nothing.
template <class T>
bool areAdjoint(Factor<T> a, Factor<T> b) {
  if (a.rows() != b.columns() || (isComplex<T> && a.form == 'T')) return false;
  const bool isOneMatrix = a.stored.data == b.stored.data && (a.form == 'N') != (b.form == 'N');
  if (isOneMatrix && (!isComplex<T> || b.form != 'T')) return true;
  const auto mirrors = [=](Index i, Index j) { return a(i, j) == conjugate(b(j, i)); };
  if (!mirrors(1, 0) || !mirrors(a.rows() - 1, a.columns() / 2)) return false;
  if (a.form != 'N' || b.form != 'N') return everyInTiles(a.rows(), a.columns(), false, mirrors);
  const auto storedMirrors = [x = a.stored, y = b.stored](Index i, Index j) { return x(i, j) == conjugate(y(j, i)); };
  return everyInTiles(a.rows(), a.columns(), false, storedMirrors);
}

// c = scale a b + kept c, over `count` of the inner dimension from `first`. Of a Hermitian c, only the upper triangle.
template <class T>
void multiplyPart(T scale, Factor<T> a, Factor<T> b, Index first, Index count, bool isHermitian, T kept,
                  MatrixView<T> c) {
  const T* const left = a.stored.data + first * (a.form == 'N' ? a.stored.rows : 1);
  const T* const right = b.stored.data + first * (b.form == 'N' ? 1 : b.stored.rows);
  const int m = toInt32(c.rows), k = toInt32(count), leading = toInt32(a.stored.rows);
  if (isHermitian) {
    const auto herk = routineFor<T>(cblas_ssyrk, cblas_dsyrk, cblas_cherk, cblas_zherk);
    herk(CblasColMajor, CblasUpper, optionOf(a), m, k, std::real(scale), left, leading, std::real(kept), c.data, m);
  } else {
    const auto gemm = routineFor<T>(cblas_sgemm, cblas_dgemm, cblas_cgemm, cblas_zgemm);
    gemm(CblasColMajor, optionOf(a), optionOf(b), m, toInt32(c.columns), k, lapack::factor(scale), left, leading, right,
         toInt32(b.stored.rows), lapack::factor(kept), c.data, m);
  }
}

// OpenBLAS shares out the result, which leaves its threads little to do when the inner dimension is the long one.
// Here each thread takes a part of that dimension, in slabs small enough to need no packing if the result is tiny.
template <class T>
void multiplyInParts(T scale, Factor<T> a, Factor<T> b, bool isHermitian, Index parts, MatrixView<T> c) {
  const Index inner = a.columns();
  const Index slab = c.size() <= kTile * kTile ? kWorkWorthThreads / 4 / c.size() : inner;
  const Scratch<T> others((parts - 1) * c.size(), 0);
  const BlasThreadsFor oneThread(true);
  parallelTasks(parts, [&](Index part) {
    const MatrixView<T> sum{part == 0 ? c.data : others.data() + (part - 1) * c.size(), c.rows, c.columns};
    const Index begin = inner * part / parts, end = inner * (part + 1) / parts;
    for (Index first = begin; first < end; first += slab)
      multiplyPart<T>(scale, a, b, first, std::min(slab, end - first), isHermitian, first > begin ? 1 : 0, sum);
  });
  for (const T* other = others.begin(); other < others.end(); other += c.size())
    std::transform(c.data, c.data + c.size(), other, c.data, std::plus<T>());
}

template <class T>
void multiplyOnBlas(T scale, Factor<T> a, Factor<T> b, bool adds, MatrixView<T> c) {
  const T kept = adds ? 1 : 0;
  const auto multiplyVector = [&](Factor<T> matrix, const T* x) {
    if constexpr (!isComplex<T>) {
      const auto [data, rows, columns] = matrix.stored;
      if (std::min(rows, 8 * columns) >= 64 && rows * columns * Index{sizeof(T)} >= Index(BlasJob::kVectorProduct))
        return multiplyLargeByVector(scale, matrix.stored, matrix.form != 'N', x, adds, c.data);
    }
    lapack::multiplyVector<T>(scale, lapack::whole(matrix.stored), optionOf(matrix), x, kept, c.elements());
  };
  if (c.columns == 1 && c.rows > 1 && !b.conjugated()) return multiplyVector(a, b.stored.data);
  if (c.rows == 1 && !a.conjugated() && !b.conjugated()) {
    if (c.columns > 1) return multiplyVector({b.stored, b.form == 'N' ? 'T' : 'N'}, a.stored.data);
    return multiplyVector({{a.stored.data, a.columns(), 1}, 'T'}, b.stored.data);
  }
  // A product with the adjoint takes half the operations, and comes out exactly Hermitian.
  const bool isHermitian = c.rows >= kLeastSymmetricSide && std::imag(scale) == 0 && areAdjoint(a, b);
  const bool isLarge = double(c.size()) * a.columns() >= kWorkWorthThreads;
  const Index parts = isLarge ? std::min<Index>(threadCount(), a.columns() / (8 * std::max(c.rows, c.columns))) : 0;
  const bool isSplit = parts == threadCount() || (parts > 1 && c.size() <= kTile * kTile);
  if (!isHermitian && !isSplit) return multiplyPart(scale, a, b, 0, a.columns(), false, kept, c);

  const auto apart = adds ? Scratch<T>(c.size()) : Scratch<T>();
  const MatrixView<T> product{adds ? apart.data() : c.data, c.rows, c.columns};
  if (isSplit)
    multiplyInParts(scale, a, b, isHermitian, parts, product);
  else
    multiplyPart<T>(scale, a, b, 0, a.columns(), true, 0, product);
  if (isHermitian)
    everyInTiles(c.rows, c.rows, true,
                 [=](Index i, Index j) { return product(j, i) = conjugate(product(i, j)), true; });
  if (adds) std::transform(c.data, c.data + c.size(), product.data, c.data, std::plus<T>());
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
