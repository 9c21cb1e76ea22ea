// Work on the lanes of an array as contiguous vectors. Strided lanes are copied a panel of neighbours at a time,
// so that every cache line that is fetched is used whole.
#pragma once

#include <cstring>

#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {

// A few lanes side by side in memory, each contiguous and aligned.
template <class T>
class Panel {
 public:
  // The gap keeps lanes whose length is a power of 2 out of each other's cache sets.
  Panel(Index width, Index length)
      : length_(length), pitch_((length + 15) / 8 * 8), elements_(checkedProduct(width, pitch_)) {}

  // How many lanes of this length fit in the second-level cache.
  static Index widthFor(Index length) { return std::clamp<Index>((1 << 18) / (sizeof(T) * (length + 1)), 4, 16); }

  Span<T> lane(Index k) const { return {elements_.data() + k * pitch_, length_}; }

  void gather(const T* from, Index stride, Index width) const {
    for (Index j = 0; j < length_; ++j, from += stride) {
      prefetch(from, stride, width, j);
      for (Index k = 0; k < width; ++k) std::memcpy(&elements_[k * pitch_ + j], from + k, sizeof(T));
    }
  }

  void scatter(T* to, Index stride, Index width) const {
    for (Index j = 0; j < length_; ++j, to += stride) {
      prefetch(to, stride, width, j);
      for (Index k = 0; k < width; ++k) std::memcpy(to + k, &elements_[k * pitch_ + j], sizeof(T));
    }
  }

 private:
  // Processors do not prefetch across pages by themselves.
  void prefetch(const T* row, Index stride, Index width, Index j) const {
    constexpr Index kRowsAhead = 8;
    if (j + kRowsAhead >= length_) return;
    for (Index k = 0; k < width; k += 64 / sizeof(T)) __builtin_prefetch(row + kRowsAhead * stride + k);
  }

  Index length_;
  Index pitch_;
  Scratch<T> elements_;
};

// The lanes of `y`, which must be as many as those of `x` and lie the same way, whatever their length.
template <class T, class Other>
Lanes<T> lanesLike(Lanes<Other> x, Span<T> y) {
  const Index length = x.count() > 0 ? y.size / x.count() : 0;
  require(length * x.count() == y.size, "a result with the lanes of the argument");
  return {y.data, x.stride, length, x.blocks};
}

// Calls body(lane of x, lane of y) for every lane, with at least `grain` lanes to a thread. `y` may be `x`.
template <class From, class To, class Body>
void mapLanes(Lanes<const From> x, Lanes<To> y, Index grain, const Body& body) {
  if (y.size() == 0) return;
  if (x.stride == 1) {
    return parallelFor(x.blocks, grain, [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) body(Span<const From>{x.block(k), x.length}, Span<To>{y.block(k), y.length});
    });
  }
  const Index width = std::min(x.stride, Panel<To>::widthFor(std::max(x.length, y.length)));
  const Index panelsPerBlock = ceilDivide(x.stride, width);
  parallelFor(panelsPerBlock * x.blocks, ceilDivide(grain, width), [&](Index begin, Index end) {
    const Panel<From> in(width, x.length);
    const Panel<To> out(width, y.length);
    for (Index panel = begin; panel < end; ++panel) {
      const Index block = panel / panelsPerBlock, first = panel % panelsPerBlock * width;
      const Index count = std::min(width, x.stride - first);
      in.gather(x.block(block) + first, x.stride, count);
      for (Index k = 0; k < count; ++k) body(Span<const From>(in.lane(k)), out.lane(k));
      out.scatter(y.block(block) + first, y.stride, count);
    }
  });
}

}  // namespace octavo
