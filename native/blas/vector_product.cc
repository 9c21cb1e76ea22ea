#include "blas/vector_product.h"

#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr int kGroup = 4;
// A part of the result, or of x, of this many rows stays in the first-level cache.
constexpr Index kPanelRows = 2048;

// Calls onPack(i, packs...) down `width` columns, and onElement(i) for the rows that are left.
// It fetches the next group meanwhile, since the processor's own guesses stop at each page.
template <int width, class T, class Unit, class OnPack, class OnElement>
void walkColumns(const T* first, Index leading, Index rows, OnPack onPack, OnElement onElement) {
  constexpr Index kLanes = packSize<T, Unit>;
  Index i = 0;
  for (; i + kLanes <= rows; i += kLanes) {
    Pack<T, Unit> packs[width];
#pragma GCC unroll 4
    for (int c = 0; c < width; ++c) {
      packs[c] = loadPack<Pack<T, Unit>>(first + c * leading + i);
      __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(first + c * leading + i) +
                                                       width * leading * sizeof(T)));
    }
    onPack(i, packs);
  }
  for (; i < rows; ++i) onElement(i);
}

template <int width, class T, class Unit>
void addColumns(const T* first, Index leading, Index rows, const T* x, T* __restrict y) {
  using P = Pack<T, Unit>;
  T factors[width];
  std::copy_n(x, width, factors);
  const auto onPack = [&](Index i, const P* packs) {
    P sum = loadPack<P>(y + i);
#pragma GCC unroll 4
    for (int c = 0; c < width; ++c) sum += packs[c] * factors[c];
    storePack(y + i, sum);
  };
  const auto onElement = [&](Index i) {
    for (int c = 0; c < width; ++c) y[i] += first[c * leading + i] * factors[c];
  };
  walkColumns<width, T, Unit>(first, leading, rows, onPack, onElement);
}

template <int width, class T, class Unit>
void addDots(const T* first, Index leading, Index rows, const T* x, T* y) {
  using P = Pack<T, Unit>;
  P sums[width] = {};
  T rests[width] = {};
  const auto onPack = [&](Index i, const P* packs) {
#pragma GCC unroll 4
    for (int c = 0; c < width; ++c) sums[c] += packs[c] * loadPack<P>(x + i);
  };
  const auto onElement = [&](Index i) {
    for (int c = 0; c < width; ++c) rests[c] += first[c * leading + i] * x[i];
  };
  walkColumns<width, T, Unit>(first, leading, rows, onPack, onElement);
  for (int c = 0; c < width; ++c) {
    for (Index lane = 0; lane < packSize<T, Unit>; ++lane) rests[c] += sums[c][lane];
    y[c] += rests[c];
  }
}

// Adds to y the product over a rectangle of a.
template <class T>
void addPart(MatrixView<const T> a, bool isTransposed, Index top, Index bottom, Index left, Index right, const T* x,
             T* y) {
  vectorized([=](auto unit) {
    using Unit = decltype(unit);
    for (Index i = top; i < bottom; i += kPanelRows) {
      const Index rows = std::min(kPanelRows, bottom - i);
      for (Index j = left; j < right;) {
        const bool isGroup = j + kGroup <= right;
        if (isTransposed && isGroup)
          addDots<kGroup, T, Unit>(&a(i, j), a.rows, rows, x + i, y + j);
        else if (isTransposed)
          addDots<1, T, Unit>(&a(i, j), a.rows, rows, x + i, y + j);
        else if (isGroup)
          addColumns<kGroup, T, Unit>(&a(i, j), a.rows, rows, x + j, y + i);
        else
          addColumns<1, T, Unit>(&a(i, j), a.rows, rows, x + j, y + i);
        j += isGroup ? kGroup : 1;
      }
    }
  });
}

}  // namespace

template <class T>
void multiplyLargeByVector(T scale, MatrixView<const T> a, bool isTransposed, const T* x, bool adds, T* y) {
  const Index length = isTransposed ? a.columns : a.rows;
  const Index parts = std::min<Index>(threadCount(), ceilDivide(a.size(), kCheapGrain));
  // Each thread takes whole columns unless the matrix is tall. Threads that share elements of y sum apart.
  const bool splitsRows = a.columns < 8 * parts || (!isTransposed && a.rows > parts * kPanelRows);
  const Index copies = splitsRows == isTransposed ? parts : 1, pitch = length + 16;
  const Scratch<T> sums(copies * pitch, 0);
  parallelTasks(parts, [&](Index part) {
    const Index count = splitsRows ? a.rows : a.columns, begin = count * part / parts, end = count * (part + 1) / parts;
    T* const own = sums.data() + part % copies * pitch;
    splitsRows ? addPart(a, isTransposed, begin, end, 0, a.columns, x, own)
               : addPart(a, isTransposed, 0, a.rows, begin, end, x, own);
  });
  for (Index copy = 1; copy < copies; ++copy) {
    for (Index k = 0; k < length; ++k) sums[k] += sums[copy * pitch + k];
  }
  for (Index k = 0; k < length; ++k) y[k] = adds ? y[k] + scale * sums[k] : scale * sums[k];
}

template void multiplyLargeByVector(double, MatrixView<const double>, bool, const double*, bool, double*);
template void multiplyLargeByVector(float, MatrixView<const float>, bool, const float*, bool, float*);

}  // namespace octavo
