// Upsampling, FIR filtering and downsampling in one pass that computes only the outputs that are kept.
#include "kernels/panels.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/simd.h"

namespace octavo {
namespace {

template <class R, int Bytes>
[[gnu::always_inline]] inline R sumOfPack(const Pack<R, VectorUnit<Bytes>>& pack) {
  if constexpr (Bytes == 2 * sizeof(R)) {
    return pack[0] + pack[1];
  } else {
    Pack<R, VectorUnit<Bytes / 2>> halves[2];
    std::memcpy(halves, &pack, Bytes);
    return sumOfPack<R, Bytes / 2>(halves[0] + halves[1]);
  }
}

// `size` is a whole number of vectors.
template <class Unit, class R>
[[gnu::always_inline]] inline R dotProduct(const R* a, const R* b, Index size) {
  using P = Pack<R, Unit>;
  constexpr Index step = packSize<R, Unit>;
  P even{}, odd{};
  Index k = 0;
  for (; k + step < size; k += 2 * step) {
    even += loadPack<P>(a + k) * loadPack<P>(b + k);
    odd += loadPack<P>(a + k + step) * loadPack<P>(b + k + step);
  }
  if (k < size) even += loadPack<P>(a + k) * loadPack<P>(b + k);
  return sumOfPack<R, Unit::bytes>(even + odd);
}

template <class T>
class Polyphase {
 public:
  // Phase r holds the taps r, r + up, ... last first, after enough zeros to fill whole vectors.
  Polyphase(Span<const T> h, Index up, Index down)
      : up_(up),
        down_(down),
        taps_(h.size),
        phases_(std::min(up, h.size)),
        width_(ceilDivide(ceilDivide(h.size, up) * sizeof(T), vectorBytes) * vectorBytes / sizeof(T)),
        table_(checkedProduct(phases_, width_), T(0)) {
    for (Index k = 0; k < h.size; ++k) table_[(k % up + 1) * width_ - 1 - k / up] = h[k];
  }

  Index width() const { return width_; }

  // The outputs of one tile, or 0 if tiles do not suit this filter.
  Index tileOutputs() const {
    const bool suits =
        !isComplex<T> && phases_ == up_ && (double(down_) + 2 * width_) * kTileRowBytes <= kMostTileBytes;
    return suits ? kTileLanes * stretch() * up_ : 0;
  }

  // y[k] is the output at time `first + k * down`, counted at the upsampled rate.
  void run(Span<const T> x, Index first, Span<T> y) const {
    if constexpr (!isComplex<T>) {
      const bool isTile = y.size > 0 && y.size == tileOutputs();
      if (isTile && first / up_ + 1 >= width_ && first / up_ + kTileLanes * stretch() * down_ < x.size)
        return runTile(x, first, y);
    }
    vectorized([&](auto unit) {
      const Index wholeStep = down_ / up_, phaseStep = down_ % up_;
      Index newest = first / up_, phase = first % up_;
      for (T& output : y) {
        output = phase < phases_ ? outputAt<decltype(unit)>(x, newest, phase) : T(0);
        phase += phaseStep;
        newest += wholeStep + (phase >= up_);
        if (phase >= up_) phase -= up_;
      }
    });
  }

 private:
  static constexpr Index kTileRowBytes = 256, kTileLanes = kTileRowBytes / sizeof(T), kMostTileBytes = 1 << 19;

  // The phases repeat every `up` outputs. A lane of a tile takes this many such periods, which span about the filter.
  Index stretch() const { return ceilDivide(width_, down_); }

  // Lays stretches of x side by side. They meet the same taps in the same order, so each tap multiplies whole vectors.
  void runTile(Span<const T> x, Index first, Span<T> y) const {
    const Index inputs = stretch() * down_, outputs = stretch() * up_, rows = inputs + width_;
    const Scratch<T> tile(rows * kTileLanes);
    const T* const oldest = x.data + first / up_ + 1 - width_;
    for (Index row = 0; row < rows; ++row) {
      for (Index lane = 0; lane < kTileLanes; ++lane) tile[row * kTileLanes + lane] = oldest[lane * inputs + row];
    }
    vectorized([&](auto unit) {
      for (Index k = 0, time = first % up_; k < outputs; ++k, time += down_) {
        const Index phase = time % up_, padding = width_ - ceilDivide(taps_ - phase, up_);
        T sums[kTileLanes];
        weighRows<decltype(unit)>(table_.span().slice(phase * width_ + padding, width_ - padding),
                                  &tile[(time / up_ + padding) * kTileLanes], sums);
        for (Index lane = 0; lane < kTileLanes; ++lane) y[lane * outputs + k] = sums[lane];
      }
    });
  }

  template <class Unit>
  static void weighRows(Span<const T> taps, const T* rows, T* sums) {
    using P = Pack<T, Unit>;
    constexpr Index kStep = packSize<T, Unit>;
    for (Index lane = 0; lane < kTileLanes; lane += 4 * kStep) {
      P even[4] = {}, odd[4] = {};
      const auto add = [&](P* sum, Index k) {
#pragma GCC unroll 4
        for (int p = 0; p < 4; ++p) sum[p] += taps[k] * loadPack<P>(rows + k * kTileLanes + lane + p * kStep);
      };
      Index k = 0;
      for (; k + 1 < taps.size; k += 2) add(even, k), add(odd, k + 1);
      if (k < taps.size) add(even, k);
      for (int p = 0; p < 4; ++p) storePack(sums + lane + p * kStep, even[p] + odd[p]);
    }
  }

  template <class Unit>
  T outputAt(Span<const T> x, Index newest, Index phase) const {
    const T* const taps = table_.data() + phase * width_;
    const Index oldest = newest + 1 - width_;
    if constexpr (!isComplex<T>) {
      if (oldest >= 0 && newest < x.size) {
        const T sum = dotProduct<Unit>(taps, x.data + oldest, width_);
        // A NaN may come from a sample that met only the padding.
        if (!isNan(sum)) return sum;
      }
    }
    T sum = 0;
    const Index end = std::min(width_, x.size - oldest);
    for (Index k = std::max(width_ - ceilDivide(taps_ - phase, up_), -oldest); k < end; ++k) {
      sum += multiply(taps[k], x[oldest + k]);
    }
    return sum;
  }

  Index up_, down_, taps_, phases_, width_;
  Scratch<T> table_;
};

// For each lane, y[k] = the sum over j of x[j] h[first + k down - j up].
template <class T>
void polyphase(Lanes<const T> x, Span<const T> h, Index up, Index down, Index first, Span<T> y) {
  const Lanes<T> results = lanesLike(x, y);
  require(up >= 1 && down >= 1, "factors of at least 1");
  require(checkedProduct(results.length, down) < PTRDIFF_MAX - first, "times that can be counted");
  const Polyphase<T> filter(h, up, down);
  const Index cost = 8 + filter.width() / 4;
  const Index tile = filter.tileOutputs(), block = tile > 0 && 3 * tile <= results.length ? tile : 256;
  mapLanes(x, results, grainFor(results.length * cost), [&](Span<const T> in, Span<T> out) {
    parallelFor(ceilDivide(out.size, block), grainFor(block * cost), [&](Index begin, Index end) {
      for (Index k = begin * block; k < end * block; k += block)
        filter.run(in, first + k * down, out.slice(k, std::min(block, out.size - k)));
    });
  });
}

OCTAVO_EXPORT_TYPED(filtering, polyphase, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
