// Upsampling, FIR filtering and downsampling in one pass that computes only the outputs that are kept.
#include "kernels/panels.h"
#include "support/binding.h"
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

  // y[k] is the output at time `first + k * down`, counted at the upsampled rate.
  void run(Span<const T> x, Index first, Span<T> y) const {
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
  mapLanes(x, results, grainFor(results.length * cost), [&](Span<const T> in, Span<T> out) {
    parallelFor(out.size, grainFor(cost),
                [&](Index begin, Index end) { filter.run(in, first + begin * down, out.slice(begin, end - begin)); });
  });
}

OCTAVO_EXPORT_TYPED(filtering, polyphase, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
