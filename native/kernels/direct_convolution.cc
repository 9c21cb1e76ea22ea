#include "kernels/direct_convolution.h"

#include <algorithm>

#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The outputs and the taps of one tile. Its sums, samples and taps fit in the first-level cache.
constexpr Index kTile = 512;
// Room for the sums that a last whole vector computes past the end of a tile.
constexpr Index kOverrun = 16;

// sums[i] = the sum over j of taps[j * step] * x[i - j * step], for `Packs` vectors of i.
template <int Packs, class Unit, class R>
[[gnu::always_inline]] inline void slidePacks(const R* x, const R* taps, Index tapCount, Index step, R* sums) {
  using P = Pack<R, Unit>;
  constexpr Index size = packSize<R, Unit>;
  P totals[Packs] = {};
  for (Index j = 0; j < tapCount * step; j += step) {
    for (int k = 0; k < Packs; ++k) totals[k] += taps[j] * loadPack<P>(x + k * size - j);
  }
  for (int k = 0; k < Packs; ++k) storePack(sums + k * size, totals[k]);
}

template <class R>
void slide(const R* x, const R* taps, Index tapCount, Index step, R* sums, Index count) {
  vectorized([=](auto unit) {
    using Unit = decltype(unit);
    constexpr Index size = packSize<R, Unit>;
    Index i = 0;
    for (; i + 8 * size <= count; i += 8 * size) slidePacks<8, Unit>(x + i, taps, tapCount, step, sums + i);
    for (; i + 2 * size <= count; i += 2 * size) slidePacks<2, Unit>(x + i, taps, tapCount, step, sums + i);
    for (; i < count; i += size) slidePacks<1, Unit>(x + i, taps, tapCount, step, sums + i);
  });
}

// y[i] += the sum over j of taps[j] * x[i - j]. Complex numbers slide as their parts, once for each part of the taps.
template <class T>
void addTile(const T* x, Span<const T> taps, Span<T> y) {
  using R = RealOf<T>;
  constexpr Index parts = partsPerElement<T>;
  alignas(64) R sums[parts][parts * kTile + kOverrun];
  for (Index part = 0; part < parts; ++part) {
    slide(reinterpret_cast<const R*>(x), partsOf(taps).data + part, taps.size, parts, sums[part], parts * y.size);
  }
  for (Index i = 0; i < y.size; ++i) {
    if constexpr (isComplex<T>)
      y[i] += T(sums[0][2 * i] - sums[1][2 * i + 1], sums[0][2 * i + 1] + sums[1][2 * i]);
    else
      y[i] += sums[0][i];
  }
}

// The same as addConvolution, a tap at a time, for taps that must not meet the zeros around x.
template <class T>
void addTapByTap(Span<const T> x, Span<const T> h, Index first, Span<T> y) {
  for (Index j = 0; j < h.size; ++j) {
    const Index end = std::min(y.size, x.size + j - first);
    for (Index i = std::max<Index>(j - first, 0); i < end; ++i) y[i] += multiply(h[j], x[first + i - j]);
  }
}

template <class T>
void addAnyTile(Span<const T> x, Span<const T> taps, Index first, Span<T> y) {
  const Index start = first - (taps.size - 1), span = taps.size - 1 + y.size + kOverrun;
  if (start >= 0 && start + span <= x.size) return addTile(x.data + first, taps, y);
  if (!std::all_of(taps.begin(), taps.end(), isFinite<T>)) return addTapByTap(x, taps, first, y);
  RealOf<T> parts[partsPerElement<T> * (2 * kTile + kOverrun)];
  T* const padded = reinterpret_cast<T*>(parts);
  for (Index k = 0; k < span; ++k) padded[k] = start + k >= 0 && start + k < x.size ? x[start + k] : T(0);
  addTile(padded + taps.size - 1, taps, y);
}

}  // namespace

template <class T>
void addConvolution(Span<const T> x, Span<const T> h, Index first, Span<T> y) {
  for (Index i = 0; i < y.size; i += kTile) {
    const Span<T> tile = y.slice(i, std::min(kTile, y.size - i));
    const Index lastTap = std::min(h.size, first + i + tile.size);
    for (Index j = std::max<Index>(first + i - x.size + 1, 0); j < lastTap; j += kTile) {
      addAnyTile(x, h.slice(j, std::min(kTile, lastTap - j)), first + i - j, tile);
    }
  }
}

template void addConvolution(Span<const double>, Span<const double>, Index, Span<double>);
template void addConvolution(Span<const float>, Span<const float>, Index, Span<float>);
template void addConvolution(Span<const Complex128>, Span<const Complex128>, Index, Span<Complex128>);
template void addConvolution(Span<const Complex64>, Span<const Complex64>, Index, Span<Complex64>);

namespace {

// The part of the full two-dimensional convolution that starts at the given row and column.
template <class T>
void ofMatrices(MatrixView<const T> x, MatrixView<const T> h, Index firstRow, Index firstColumn, MatrixView<T> y) {
  if (y.size() == 0) return;
  if (x.size() == 0 || h.size() == 0) return void(std::fill_n(y.data, y.size(), 0));
  parallelFor(y.columns, grainFor(y.rows * (1 + h.size() / 4)), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      std::fill_n(&y(0, j), y.rows, 0);
      const Index column = firstColumn + j;
      for (Index k = std::max<Index>(column - x.columns + 1, 0); k < std::min(h.columns, column + 1); ++k) {
        addConvolution(x.column(column - k), h.column(k), firstRow, y.column(j));
      }
    }
  });
}

OCTAVO_EXPORT_TYPED(convolution, ofMatrices, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
