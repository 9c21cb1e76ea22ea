// The products of matching pages.
#include "lapack/blas.h"
#include "lapack/pages.h"

namespace octavo::lapack {
namespace {

constexpr Index kMostShortRows = 8;
constexpr Index kMostShortElements = 256;

// Pages as they enter a product: 'N' as they are, 'T' transposed, 'C' conjugated too.
template <class T>
struct Factors {
  Pages<const T> pages;
  char form;

  Index rows() const { return form == 'N' ? pages.rows : pages.columns; }
  Index columns() const { return form == 'N' ? pages.columns : pages.rows; }
  CBLAS_TRANSPOSE option() const { return form == 'T' ? CblasTrans : operation(form != 'N'); }

  // The elements of one page in its form, which are put in `room` if they must move.
  const T* elements(Index page, T* room) const {
    if (form == 'N') return pages[page].data;
    transposeInto(pages[page], room);
    return room;
  }

  [[gnu::noinline]] void transposeInto(MatrixView<const T> a, T* room) const {
    for (Index i = 0; i < a.rows; ++i)
      for (Index j = 0; j < a.columns; ++j) *room++ = form == 'C' ? conjugate(a(i, j)) : a(i, j);
  }
};

// With the height known at compile time, a column of the product stays in registers.
template <Index kRows, class T>
void multiplyShort(const Factors<T>& left, const Factors<T>& right, const Pages<T>& result, Index begin, Index end) {
  T roomForA[kMostShortElements], roomForB[kMostShortElements];
  const auto run = [&, inner = left.columns(), columns = result.columns](auto) {
    for (Index page = begin; page < end; ++page) {
      const T* __restrict a = left.elements(page, roomForA);
      const T* __restrict b = right.elements(page, roomForB);
      T* __restrict c = result[page].data;
      for (Index j = 0; j < columns; ++j, c += kRows, b += inner) {
        if constexpr (!isComplex<T> && kRows > 1 && (kRows & (kRows - 1)) == 0) {
          using Column = Pack<T, VectorUnit<kRows * sizeof(T)>>;
          Column sums{};
          for (Index k = 0; k < inner; ++k) sums += loadPack<Column>(a + k * kRows) * b[k];
          storePack(c, sums);
        } else {
          T sums[kRows] = {};
          for (Index k = 0; k < inner; ++k)
            for (Index i = 0; i < kRows; ++i) sums[i] += multiply(a[i + k * kRows], b[k]);
          std::copy_n(sums, kRows, c);
        }
      }
    }
  };
  if constexpr (!isComplex<T> && kRows % 4 == 0)
    vectorizedUnfused(run);
  else
    run(0);
}

template <class T>
void pageProducts(Pages<const T> a, char formOfA, Pages<const T> b, char formOfB, Span<T> products) {
  const Factors<T> left{a, formOfA}, right{b, formOfB};
  const Index m = left.rows(), k = left.columns(), n = right.columns();
  require(right.rows() == k && a.count == b.count, "pages that fit together");
  const Pages<T> c = pagesIn(products, m, n, a.count);
  if (products.size == 0 || k == 0) return std::fill(products.begin(), products.end(), T{});
  if (m <= kMostShortRows && std::max(m, n) * k <= kMostShortElements) {
    constexpr decltype(&multiplyShort<1, T>) kShort[kMostShortRows] = {
        multiplyShort<1, T>, multiplyShort<2, T>, multiplyShort<3, T>, multiplyShort<4, T>,
        multiplyShort<5, T>, multiplyShort<6, T>, multiplyShort<7, T>, multiplyShort<8, T>};
    return parallelFor(c.count, grainFor(m * n * (k + 1)),
                       [&](Index begin, Index end) { kShort[m - 1](left, right, c, begin, end); });
  }
  const T one = 1, zero = 0;
  forPages(c.count, double(m) * n * k, [&](Index begin, Index end) {
    for (Index p = begin; p < end; ++p) {
      OCTAVO_CBLAS(gemm, left.option(), right.option(), toInt32(m), toInt32(n), toInt32(k), factor(one), a[p].data,
                   a.rows, b[p].data, b.rows, factor(zero), c[p].data, m);
    }
  });
}

OCTAVO_EXPORT_TYPED(pages, pageProducts, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
