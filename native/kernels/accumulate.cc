// Values gathered by group, running extremes, and choices by a mask.
#include "kernels/broadcast.h"
#include "kernels/ordering.h"
#include "kernels/panels.h"
#include "support/binding.h"

namespace octavo {
namespace {

enum Combination { kSum, kProduct, kMaximum, kMinimum };

// Combines each value, or the only one, into the total that its index from 1 names. A total with none is left as it is.
template <class T>
void byGroup(Span<const double> indices, Span<const T> values, int combination, Span<T> totals) {
  require(values.size == indices.size || values.size == 1, "one value, or one for each index");
  const Scratch<uint8_t> isStarted(totals.size, 0);
  const auto run = [&, step = Index(values.size > 1)](auto combine) {
    for (Index k = 0; k < indices.size; ++k) {
      require(indices[k] >= 1 && indices[k] <= totals.size, "indices within the result");
      const Index place = Index(indices[k]) - 1;
      totals[place] = isStarted[place] ? combine(totals[place], values[k * step]) : values[k * step];
      isStarted[place] = 1;
    }
  };
  if (combination == kSum) return run([](T a, T b) { return a + b; });
  if (combination == kProduct) return run([](T a, T b) { return a * b; });
  combination == kMaximum ? run(Extreme<true>()) : run(Extreme<false>());
}

// Calls record(k, position of the extreme so far) along a lane.
template <bool largest, class T, class Recorder>
void trackExtreme(Span<const T> x, bool reverse, bool keepsNan, Recorder record) {
  Index best = reverse ? x.size - 1 : 0;
  T extreme = x[best];
  for (Index step = 0; step < x.size; ++step) {
    const Index k = reverse ? x.size - 1 - step : step;
    const bool isBetter =
        keepsNan ? !isNan(extreme) && (isNan(x[k]) || beats<largest>(x[k], extreme)) : beats<largest>(x[k], extreme);
    if (isBetter) extreme = x[best = k];
    record(k, best);
  }
}

template <class T, class R, class Pick>
void mapExtremes(Lanes<const T> x, bool largest, bool reverse, bool keepsNan, Span<R> y, Pick pick) {
  require(y.size == x.size(), "a result as large as x");
  mapLanes(x, lanesLike(x, y), grainFor(2 * x.length), [=](Span<const T> in, Span<R> out) {
    const auto record = [=](Index k, Index best) { out[k] = pick(in, best); };
    largest ? trackExtreme<true>(in, reverse, keepsNan, record) : trackExtreme<false>(in, reverse, keepsNan, record);
  });
}

template <class T>
void runningExtremes(Lanes<const T> x, bool largest, bool reverse, bool keepsNan, Span<T> y) {
  mapExtremes(x, largest, reverse, keepsNan, y, [](Span<const T> lane, Index best) { return lane[best]; });
}

template <class T>
void runningPlaces(Lanes<const T> x, bool largest, bool reverse, bool keepsNan, Span<double> y) {
  mapExtremes(x, largest, reverse, keepsNan, y, [](Span<const T>, Index best) { return best + 1; });
}

template <class T>
void choose(Layout layout, Span<const uint8_t> mask, Span<const T> ifTrue, Span<const T> ifFalse, Span<T> result) {
  broadcastCheap(layout, result, [](uint8_t flag, T a, T b) { return flag ? a : b; }, mask, ifTrue, ifFalse);
}

// Index k, from 1, `counts[k]` times over.
void repeatIndices(Span<const double> counts, Span<double> indices) {
  Index filled = 0;
  for (Index k = 0; k < counts.size; ++k) {
    require(counts[k] >= 0 && counts[k] <= indices.size - filled, "counts that fit the result");
    std::fill_n(indices.data + filled, Index(counts[k]), k + 1);
    filled += Index(counts[k]);
  }
  require(filled == indices.size, "counts that fill the result");
}

OCTAVO_EXPORT_TYPED(accumulating, byGroup, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(accumulating, runningExtremes, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(accumulating, runningPlaces, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(accumulating, choose, OCTAVO_FLOAT);
OCTAVO_EXPORT(accumulating, repeatIndices);

}  // namespace
}  // namespace octavo
