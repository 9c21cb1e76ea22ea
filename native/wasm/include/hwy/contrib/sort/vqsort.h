// The part of Highway's sorter that the kernels use, on Boost's pdqsort.
#pragma once

#include <boost/sort/pdqsort/pdqsort.hpp>
#include <cstddef>
#include <cstdint>

namespace hwy {

struct alignas(16) uint128_t {
  uint64_t lo;
  uint64_t hi;

  bool operator<(const uint128_t& other) const { return (hi < other.hi) | ((hi == other.hi) & (lo < other.lo)); }
};

struct SortAscending {};

struct Sorter {
  Sorter() {}

  template <class Key>
  void operator()(Key* keys, size_t count, SortAscending) const {
    boost::sort::pdqsort_branchless(keys, keys + count);
  }
};

}  // namespace hwy
