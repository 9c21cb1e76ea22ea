// The median of a sliding window: by two heaps in log(width) steps a sample, or for narrow windows by keeping several
// stretches of the signal sorted side by side in vectors.
#include <limits>

#include "kernels/halves.h"
#include "kernels/panels.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo {
namespace {

// Vectors beat heaps up to this width for each stretch that they hold.
constexpr Index kWidthPerStretch = 96;

struct Window {
  Index width;
  bool omitsNan;
  // Whether positions outside the signal are left out, rather than taken as zero.
  bool truncates;

  Index before() const { return width / 2; }
  Index after() const { return width - 1 - before(); }
};

template <class R>
void mediansByHeaps(Span<const R> x, const Window& window, Index begin, Index end, R* y) {
  if (begin == end) return;
  Halves<R> halves(window.width);
  // Each sample is read once, so another thread that writes to x cannot make the heaps lose a slot.
  const Scratch<R> values(window.width);
  Index nans = 0;
  const auto update = [&](Index position, Index slot, bool enters) {
    const bool inside = position >= 0 && position < x.size;
    if (!inside && window.truncates) return;
    if (enters) values[slot] = inside ? x[position] : 0;
    const R value = values[slot];
    if (std::isnan(value))
      nans += enters ? 1 : -1;
    else
      enters ? halves.insert(slot, value) : halves.remove(slot);
  };
  for (Index slot = 0; slot < window.width; ++slot) update(begin - window.before() + slot, slot, true);
  for (Index k = begin, slot = 0; k < end; ++k, slot = slot + 1 < window.width ? slot + 1 : 0) {
    y[k] = nans > 0 && !window.omitsNan ? NAN : halves.median();
    update(k - window.before(), slot, false);
    update(k + window.after() + 1, slot, true);
  }
}

// The medians of as many stretches of `length` windows as a vector holds. The first window starts at x; none has a NaN.
template <class R>
void mediansBySorting(const R* x, Index width, Index length, R* y) {
  constexpr R kInfinity = std::numeric_limits<R>::infinity();
  const Scratch<R> storage((width + 1) * vectorBytes / sizeof(R), kInfinity);
  vectorized([=, memory = storage.data()](auto unit) {
    using P = Pack<R, decltype(unit)>;
    constexpr Index stretches = packSize<R, decltype(unit)>;
    P* const sorted = reinterpret_cast<P*>(memory);
    for (Index k = 0; k < length + width - 1; ++k) {
      P entering, leaving = P{} + kInfinity, below = -leaving;
      for (Index s = 0; s < stretches; ++s) entering[s] = x[s * length + k];
      if (k >= width) {
        for (Index s = 0; s < stretches; ++s) leaving[s] = x[s * length + k - width];
      }
      // Closes the gap that one number leaves and opens one for the other, without a branch.
      for (Index i = 0; i < width; ++i) {
        const P kept = sorted[i] < leaving ? sorted[i] : sorted[i + 1];
        const P least = kept < entering ? kept : entering;
        sorted[i] = below > least ? below : least;
        below = kept;
      }
      if (k < width - 1) continue;
      const P medians = midpoint(sorted[(width - 1) / 2], sorted[width / 2]);
      for (Index s = 0; s < stretches; ++s) y[s * length + k - (width - 1)] = medians[s];
    }
  });
}

template <class R>
void mediansOfTile(Span<const R> x, const Window& window, Index begin, Index end, R* y) {
  const Index stretches = vectorBytes / sizeof(R);
  const Index first = std::max(begin, window.before());
  const Index length = (std::min(end, x.size - window.after()) - first) / stretches;
  const Index last = first + length * stretches;
  if (window.width > kWidthPerStretch * stretches || length < window.width ||
      std::any_of(&x[first - window.before()], x.data + last + window.after(), isNan<R>)) {
    return mediansByHeaps(x, window, begin, end, y);
  }
  mediansByHeaps(x, window, begin, first, y);
  mediansBySorting(&x[first - window.before()], window.width, length, y + first);
  mediansByHeaps(x, window, last, end, y);
}

// The window of sample k starts at k - floor(width / 2).
template <class R>
void runningMedian(Lanes<const R> x, Index width, bool omitsNan, bool truncates, Span<R> y) {
  require(width >= 1 && y.size == x.size(), "a width, and a result as large as x");
  // A wider window than this covers the whole signal from every place, and zeros fill over half of it.
  const Window window{std::min(width, 2 * x.length + 3), omitsNan, truncates};
  const Index tile = std::max<Index>(1 << 14, 4 * window.width);
  mapLanes(x, lanesLike(x, y), grainFor(32 * x.length), [&](Span<const R> in, Span<R> out) {
    parallelTasks(ceilDivide(in.size, tile),
                  [&](Index k) { mediansOfTile(in, window, k * tile, std::min((k + 1) * tile, in.size), out.data); });
  });
}

OCTAVO_EXPORT_TYPED(filtering, runningMedian, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
