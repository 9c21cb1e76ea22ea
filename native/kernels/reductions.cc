// Reductions whose terms may be combined in any order.
//
// Each lane is cut into leaves of a fixed length, whose totals are combined pairwise. So the rounding error of a sum
// grows with the logarithm of its length, and depends on neither the thread count nor the vector width.
#include <functional>
#include <limits>

#include "kernels/fusable.h"
#include "kernels/ordering.h"
#include "kernels/tiles.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The most terms that are added one after another.
constexpr Index kLongestChain = 128;

// Independent running totals over adjacent elements, enough to keep the vector unit busy.
template <class Total>
constexpr Index kChains = std::min<Index>(32, 256 / sizeof(Total));

template <class Total, class Term, class Combine>
Total reduceRun(Index count, Total identity, Term term, Combine combine) {
  constexpr Index chains = kChains<Total>;
  Total rest = identity;
  const Index whole = count - count % chains;
  for (Index k = whole; k < count; ++k) rest = combine(rest, term(k));
  if (whole == 0) return rest;
  Total totals[chains];
  std::fill_n(totals, chains, identity);
  for (Index k = 0; k < whole; k += chains) {
#pragma GCC unroll 1
    for (Index j = 0; j < chains; ++j) totals[j] = combine(totals[j], term(k + j));
  }
  for (Index half = chains / 2; half > 0; half /= 2) {
    for (Index j = 0; j < half; ++j) totals[j] = combine(totals[j], totals[j + half]);
  }
  return combine(totals[0], rest);
}

// result[lane] combines term(offset, lane) over the offsets of the lane's elements.
template <class T, class Total, class Term, class Combine = std::plus<Total>>
void reduce(Lanes<const T> x, Span<Total> result, Term term, Total identity = {}, Combine combine = {}) {
  require(result.size == x.count(), "one result for each lane");
  if (x.size() == 0) return std::fill(result.begin(), result.end(), identity);
  const Tiling tiles(x);
  const Index leafLength = kLongestChain * (x.stride == 1 ? kChains<Total> : 1);
  const Index leaves = ceilDivide(x.length, leafLength), lanes = result.size;
  const Scratch<Total> scratch = leaves > 1 ? Scratch<Total>(leaves * lanes) : Scratch<Total>();
  Total* const totals = leaves > 1 ? scratch.data() : result.data;

  const Index leafSize = std::min(leafLength, x.length) * tiles.widest();
  parallelFor(tiles.count() * leaves, grainFor(leafSize / 2 + 1), [&](Index begin, Index end) {
    vectorizedUnfused([=](auto) {
      for (Index task = begin; task < end; ++task) {
        const Index number = leaves == 1 ? task : task / leaves, leaf = task - number * leaves;
        const Tile tile = tiles[number];
        const Index first = tile.offset + leaf * leafLength * x.stride;
        const Index count = std::min(leafLength, x.length - leaf * leafLength);
        Total* const to = totals + leaf * lanes + tile.lane;
        if (x.stride == 1) {
          *to = reduceRun(count, identity, [&](Index k) { return term(first + k, tile.lane); }, combine);
          continue;
        }
        std::fill_n(to, tile.width, identity);
        for (Index k = 0; k < count; ++k) {
#pragma GCC ivdep
          for (Index j = 0; j < tile.width; ++j) to[j] = combine(to[j], term(first + k * x.stride + j, tile.lane + j));
        }
      }
    });
  });

  for (Index gap = 1; gap < leaves; gap *= 2) {
    for (Index leaf = 0; leaf + gap < leaves; leaf += 2 * gap) {
      Total* const to = totals + leaf * lanes;
      std::transform(to, to + lanes, to + gap * lanes, to, combine);
    }
  }
  if (leaves > 1) std::copy_n(totals, lanes, result.data);
}

template <class T>
void sum(Lanes<const T> x, Span<T> result) {
  reduce(x, result, [=](Index k, Index) { return x.data[k]; });
}

template <class T>
void sumOfSquares(Lanes<const T> x, Span<RealOf<T>> result) {
  reduce(x, result, [=](Index k, Index) { return squaredMagnitude(x.data[k]); });
}

template <class T>
void squaredDeviations(Lanes<const T> x, Span<const T> means, Span<RealOf<T>> result) {
  require(means.size == x.count(), "one mean for each lane");
  reduce(x, result, [=](Index k, Index lane) { return squaredMagnitude(x.data[k] - means[lane]); });
}

template <class T>
void dot(Lanes<const T> x, Span<const T> y, Span<T> result) {
  require(y.size == x.size(), "arrays of one size");
  reduce(x, result, [=](Index k, Index) { return multiply(conjugate(x.data[k]), y[k]); });
}

// A sum and the rounding errors made on the way to it, by Knuth's error-free addition.
struct Compensated {
  double sum, error;

  Compensated operator+(const Compensated& other) const {
    const double total = sum + other.sum, absorbed = total - sum;
    return {total, (error + other.error) + ((sum - (total - absorbed)) + (other.sum - absorbed))};
  }
};

void compensatedSum(Lanes<const double> x, Span<double> result) {
  const Scratch<Compensated> sums(result.size);
  reduce(x, sums.span(), [=](Index k, Index) { return Compensated{x.data[k], 0}; });
  for (Index k = 0; k < result.size; ++k) result[k] = sums[k].sum + (std::isfinite(sums[k].sum) ? sums[k].error : 0);
}

template <class T>
void maximum(Lanes<const T> x, Span<T> result) {
  reduce(x, result, [=](Index k, Index) { return x.data[k]; }, std::numeric_limits<T>::quiet_NaN(), Extreme<true>());
}

template <class T>
void minimum(Lanes<const T> x, Span<T> result) {
  reduce(x, result, [=](Index k, Index) { return x.data[k]; }, std::numeric_limits<T>::quiet_NaN(), Extreme<false>());
}

// Whether a run holds an element that passes. Its pieces grow, so that an early one ends the search early.
template <class T, class Test>
bool holdsOne(const T* x, Index count, Test passes) {
  for (Index first = 0, size = 1; first < count; first += size, size = std::min<Index>(8 * size, 4096)) {
    std::conditional_t<sizeof(T) == 1, uint8_t, int> found = 0;
    for (Index k = first, end = std::min(count, first + size); k < end; ++k) found |= passes(x[k]);
    if (found) return true;
  }
  return false;
}

template <class T, class Test>
void search(Lanes<const T> x, Span<uint8_t> found, Test passes) {
  const auto term = [=](Index k, Index) -> uint8_t { return passes(x.data[k]); };
  if (x.stride != 1) return reduce(x, found, term, uint8_t{0}, std::bit_or<uint8_t>());
  require(found.size == x.count(), "one result for each lane");
  parallelFor(found.size, grainFor(x.length / 4 + 1), [&](Index begin, Index end) {
    vectorizedUnfused([=](auto) {
      for (Index lane = begin; lane < end; ++lane) found[lane] = holdsOne(x.data + lane * x.length, x.length, passes);
    });
  });
}

template <class T>
void any(Lanes<const T> x, Span<uint8_t> result) {
  search(x, result, [](T value) -> bool { return (value != T{}) & (value == value); });
}

template <class T>
void all(Lanes<const T> x, Span<uint8_t> result) {
  search(x, result, [](T value) { return value == T{}; });
  for (uint8_t& flag : result) flag = !flag;
}

void count(Lanes<const uint8_t> x, Span<double> result) {
  reduce(x, result, [=](Index k, Index) -> double { return int{x.data[k] != 0}; });
}

OCTAVO_EXPORT_FUSABLE(reductions, sum, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(reductions, sumOfSquares, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(reductions, squaredDeviations, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(reductions, dot, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(reductions, maximum, OCTAVO_REAL);
OCTAVO_EXPORT_FUSABLE(reductions, minimum, OCTAVO_REAL);
OCTAVO_EXPORT(reductions, compensatedSum);
#define OCTAVO_LOGICAL(f) OCTAVO_FLOAT(f), OCTAVO_VARIANT(f, "bool", uint8_t)
OCTAVO_EXPORT_TYPED(reductions, any, OCTAVO_LOGICAL);
OCTAVO_EXPORT_TYPED(reductions, all, OCTAVO_LOGICAL);
OCTAVO_EXPORT(reductions, count);

}  // namespace
}  // namespace octavo
