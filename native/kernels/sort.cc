// Sorting by Highway's vqsort. Numbers are mapped to unsigned keys of the same order, which places NaN and the
// infinities exactly, and a position packed under its key makes the sort stable.
#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <vector>

#include "kernels/ordering.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

template <class T>
using KeyOf = std::conditional_t<sizeof(RealOf<T>) == 8, uint64_t, uint32_t>;
using Ranked = hwy::uint128_t;

constexpr Index kShortList = 12;
constexpr Index kLeastSplit = 1 << 16;
constexpr Index kSortCost = 16;

template <class To, class From>
To bitsAs(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

// Maps to keys and back. Every NaN has the key above that of Inf.
template <class R>
struct Keys {
  using Key = KeyOf<R>;
  static constexpr int kSignBit = 8 * sizeof(Key) - 1;

  explicit Keys(bool descending) : flip(descending ? ~Key{0} : 0) {}

  Key of(R x) const {
    const Key bits = bitsAs<Key>(x != x ? std::numeric_limits<R>::quiet_NaN() : x);
    return bits ^ (-(bits >> kSignBit) | Key{1} << kSignBit) ^ flip;
  }

  R value(Key key) const {
    key ^= flip;
    return bitsAs<R>(Key(key ^ (((key >> kSignBit) - 1) | Key{1} << kSignBit)));
  }

  Key flip;
};

struct KeyLess {
  template <class Key>
  bool operator()(Key a, Key b) const {
    return a < b;
  }
  bool operator()(const Ranked& a, const Ranked& b) const { return (a.hi < b.hi) | ((a.hi == b.hi) & (a.lo < b.lo)); }
};

template <class Key>
void sortOnThisThread(Key* keys, Index count) {
  if (count <= kShortList) return std::sort(keys, keys + count, KeyLess());
  thread_local const hwy::Sorter sorter;
  sorter(keys, count, hwy::SortAscending());
}

// Moves the keys below the median of a sample to the front, without branches, and returns their number.
template <class Key>
Index partitionNearMedian(Span<Key> keys) {
  constexpr Index kSamples = 1023;
  Key sample[kSamples];
  for (Index k = 0; k < kSamples; ++k) sample[k] = keys[k * (keys.size / kSamples)];
  std::nth_element(sample, sample + kSamples / 2, sample + kSamples, KeyLess());
  const Key pivot = sample[kSamples / 2];
  Index below = 0;
  for (Index k = 0; k < keys.size; ++k) {
    const Key key = keys[k];
    keys[k] = keys[below];
    keys[below] = key;
    below += KeyLess()(key, pivot);
  }
  return below;
}

// Splits the keys into ordered parts, one for each of `threads`, and sorts the parts side by side.
template <class Key>
void sortKeys(Span<Key> keys, Index threads) {
  if (threads < 2 || keys.size < kLeastSplit) return sortOnThisThread(keys.data, keys.size);
  std::vector<Span<Key>> parts{keys};
  while (Index(parts.size()) < threads) {
    const Index count = parts.size();
    parts.resize(2 * count);
    parallelTasks(count, [&](Index k) {
      const Span<Key> part = parts[k];
      const Index below = part.size < kLeastSplit ? 0 : partitionNearMedian(part);
      parts[k] = part.slice(0, below);
      parts[count + k] = part.slice(below, part.size - below);
    });
  }
  parallelTasks(parts.size(), [&](Index k) { sortOnThisThread(parts[k].data, parts[k].size); });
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
        for (Index k = first; k < last; ++k) keys[k] = keyOf(from[k * stride], k);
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
      for (Index k = first; k < last; ++k) sorted[offset + k * x.stride] = order.value(keys[k]);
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
