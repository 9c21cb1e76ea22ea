// Sorting along a dimension.
#include "kernels/ordering.h"
#include "kernels/sort_keys.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr Index kSortCost = 16;

// Calls visit(k, k * stride) over a range, vectorised if the lane is contiguous.
template <class Visit>
void visitLane(Index first, Index last, Index stride, Visit visit) {
  if (stride != 1) {
    for (Index k = first; k < last; ++k) visit(k, k * stride);
    return;
  }
  vectorized([=](auto) {
    const Visit own = visit;
    for (Index k = first, end = last; k < end; ++k) own(k, k);
  });
}

// Calls body(offset of the lane, its keys) after sorting keyOf(element, position) over each lane.
template <class Key, class T, class KeyFunction, class Body>
void forEachSortedLane(Lanes<const T> x, KeyFunction keyOf, Body body) {
  if (x.size() == 0) return;
  const Index threads = threadCount() / x.count();
  parallelFor(x.count(), grainFor(kSortCost * x.length), [&](Index begin, Index end) {
    const Scratch<Key> keys(x.length);
    for (Index lane = begin; lane < end; ++lane) {
      const T* const from = x.lane(lane);
      parallelFor(x.length, kCheapGrain, [&, stride = x.stride](Index first, Index last) {
        visitLane(first, last, stride, [=, to = keys.data()](Index k, Index at) { to[k] = keyOf(from[at], k); });
      });
      sortKeys(keys.span(), threads);
      body(from - x.data, keys.span());
    }
  });
}

template <class T>
void sortValues(Lanes<const T> x, bool descending, Span<T> sorted) {
  require(sorted.size == x.size(), "a result as large as x");
  const Keys<T> order(descending);
  const auto store = [&](Index offset, Span<KeyOf<T>> keys) {
    parallelFor(x.length, kCheapGrain, [=](Index first, Index last) {
      visitLane(first, last, x.stride, [=, to = &sorted[offset]](Index k, Index at) { to[at] = order.value(keys[k]); });
    });
  };
  forEachSortedLane<KeyOf<T>>(x, [=](T value, Index) { return order.of(value); }, store);
}

// Puts each run of complex numbers of one magnitude in order of angle.
template <class T>
void breakTiesByAngle(Span<Ranked> ranks, const T* lane, Index stride, Keys<RealOf<T>> order) {
  for (Index first = 0, end = 0; first < ranks.size; first = end) {
    while (end < ranks.size && ranks[end].hi == ranks[first].hi) ++end;
    if (end - first == 1 || isNan(lane[ranks[first].lo * stride])) continue;
    for (Index k = first; k < end; ++k) ranks[k].hi = order.of(principalAngle(lane[ranks[k].lo * stride]));
    sortOnThisThread(&ranks[first], end - first);
  }
}

// A stable sort, which also gives the index from 1 that each element had.
template <class T>
void sortStably(Lanes<const T> x, bool descending, Span<T> sorted, std::optional<Span<double>> indices) {
  require(sorted.size == x.size() && (!indices || indices->size == x.size()), "results as large as x");
  const Keys<RealOf<T>> order(descending);
  const auto rank = [=](T value, Index position) {
    Ranked ranked;
    ranked.lo = position;
    if constexpr (isComplex<T>)
      ranked.hi = order.of(isNan(value) ? NAN : std::abs(value));
    else
      ranked.hi = order.of(value + 0);  // Makes -0 equal to 0.
    return ranked;
  };
  forEachSortedLane<Ranked>(x, rank, [&](Index offset, Span<Ranked> ranks) {
    if constexpr (isComplex<T>) breakTiesByAngle(ranks, x.data + offset, x.stride, order);
    parallelFor(x.length, kCheapGrain / 4, [&](Index first, Index last) {
      for (Index k = first; k < last; ++k) {
        sorted[offset + k * x.stride] = x.data[offset + ranks[k].lo * x.stride];
        if (indices) (*indices)[offset + k * x.stride] = ranks[k].lo + 1;
      }
    });
  });
}

// The medians of lanes in ascending order. NaN sorts last, and makes the median NaN.
template <class T>
void middles(Lanes<const T> sorted, Span<T> medians) {
  require(sorted.length >= 1 && medians.size == sorted.count(), "one result for each lane");
  for (Index lane = 0; lane < medians.size; ++lane) {
    const auto at = [from = sorted.lane(lane), &sorted](Index k) { return from[k * sorted.stride]; };
    const T lower = at((sorted.length - 1) / 2), upper = at(sorted.length / 2), last = at(sorted.length - 1);
    medians[lane] = isNan(last) ? last : lower == upper ? lower : lower / RealOf<T>(2) + upper / RealOf<T>(2);
  }
}

OCTAVO_EXPORT_TYPED(sorting, sortValues, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(sorting, sortStably, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(sorting, middles, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
