// Reductions that leave out NaN as they go, without a copy of the data.
#include "kernels/broadcast.h"
#include "kernels/panels.h"
#include "statistics/sums.h"
#include "support/binding.h"

namespace octavo {
namespace {

template <class T, class R, class Reduce>
void reduceLanes(Lanes<const T> x, Span<R> result, const Reduce& reduce) {
  require(result.size == x.count(), "one result for each lane");
  mapLanes(x, lanesLike(x, result), grainFor(x.length), [&](Span<const T> lane, Span<R> y) { y[0] = R(reduce(lane)); });
}

template <class T>
void sum(Lanes<const T> x, Span<T> result) {
  reduceLanes(x, result, sumOf<T>);
}

template <class T>
void count(Lanes<const T> x, Span<double> result) {
  reduceLanes(x, result, countOf<T>);
}

// About zero, or about the mean.
template <class T>
void sumOfSquares(Lanes<const T> x, bool centers, Span<RealOf<T>> result) {
  reduceLanes(x, result, [=](Span<const T> lane) {
    const Wide<T> mean = centers ? sumOf(lane) / countOf(lane) : Wide<T>{};
    return pairwiseSum<double>(lane, [=](T value) {
      const double square = squaredMagnitude(Wide<T>(value) - mean);
      return isNan(value) ? 0 : square;
    });
  });
}

template <class T>
void product(Lanes<const T> x, Span<T> result) {
  reduceLanes(x, result, [](Span<const T> lane) {
    Wide<T> total(1);
    for (const T value : lane) total = isNan(value) ? total : total * Wide<T>(value);
    return total;
  });
}

// The medians of lanes in ascending order, where NaN is last.
template <class T>
void middles(Lanes<const T> sorted, Span<T> result) {
  reduceLanes(sorted, result, [](Span<const T> lane) {
    const Index count = countOf(lane);
    if (count == 0) return T(NAN);
    const T lower = lane[(count - 1) / 2], upper = lane[count / 2];
    return lower == upper ? lower : lower / RealOf<T>(2) + upper / RealOf<T>(2);
  });
}

template <class T>
void replace(Layout layout, Span<const T> x, Span<const T> substitutes, Span<T> result) {
  broadcastCheap(
      layout, result, [](T value, T substitute) { return isNan(value) ? substitute : value; }, x, substitutes);
}

OCTAVO_EXPORT_TYPED(missing, sum, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(missing, count, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(missing, sumOfSquares, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(missing, product, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(missing, middles, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(missing, replace, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
