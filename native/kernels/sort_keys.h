// Sorting by Highway's vqsort. Numbers are mapped to unsigned keys of the same order, which places NaN and the
// infinities exactly, and a position packed under its key makes the sort stable.
#pragma once

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <vector>

#include "support/parallel.h"
#include "support/views.h"

namespace octavo {

template <class T>
using KeyOf = std::conditional_t<sizeof(RealOf<T>) == 8, uint64_t, uint32_t>;
using Ranked = hwy::uint128_t;

inline constexpr Index kShortList = 12;
inline constexpr Index kLeastSplit = 1 << 16;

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

}  // namespace octavo
