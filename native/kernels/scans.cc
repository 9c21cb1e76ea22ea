// Work that goes through each lane in order.
#include <functional>

#include "kernels/ordering.h"
#include "kernels/tiles.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// Runs state = step(state, element, position) along each lane, from `initial`.
// Calls each(offset, state) after every step and last(lane, state) at the end.
template <class T, class State, class Step, class Each, class Last>
void scan(Lanes<const T> x, State initial, Step step, Each each, Last last) {
  const Tiling tiles(x);
  parallelFor(tiles.count(), grainFor(2 * tiles.widest() * x.length), [&](Index begin, Index end) {
    for (Index number = begin; number < end; ++number) {
      const Tile tile = tiles[number];
      if (x.stride == 1) {
        State state = initial;
        for (Index k = 0; k < x.length; ++k) each(tile.offset + k, state = step(state, x.data[tile.offset + k], k));
        last(tile.lane, state);
        continue;
      }
      State states[kTileWidth];
      std::fill_n(states, tile.width, initial);
      vectorizedUnfused([=, &states](auto) {
        for (Index k = 0, row = tile.offset; k < x.length; ++k, row += x.stride) {
          for (Index j = 0; j < tile.width; ++j) each(row + j, states[j] = step(states[j], x.data[row + j], k));
        }
      });
      for (Index j = 0; j < tile.width; ++j) last(tile.lane + j, states[j]);
    }
  });
}

constexpr auto ignore = [](Index, const auto&) {};

// Single precision accumulates in double.
template <class T>
using Wide = std::conditional_t<isComplex<T>, Complex128, double>;

template <class T>
auto storeIn(Span<T> result) {
  return [=](Index k, const Wide<T>& state) { result[k] = T(state); };
}

template <class T>
constexpr auto multiplyIn = [](Wide<T> product, T x, Index k) { return k == 0 ? Wide<T>(x) : product * Wide<T>(x); };

template <class T>
void cumulativeSum(Lanes<const T> x, Span<T> sums) {
  require(sums.size == x.size(), "a result as large as x");
  if (sums.size == 0) return;
  scan(x, Wide<T>(0), [](Wide<T> sum, T value, Index) { return sum + Wide<T>(value); }, storeIn(sums), ignore);
}

template <class T>
void cumulativeProduct(Lanes<const T> x, Span<T> products) {
  require(products.size == x.size(), "a result as large as x");
  if (products.size == 0) return;
  scan(x, Wide<T>(1), multiplyIn<T>, storeIn(products), ignore);
}

// In order, since regrouped factors can overflow where the running product does not.
template <class T>
void product(Lanes<const T> x, Span<T> products) {
  require(products.size == x.count(), "one result for each lane");
  scan(x, Wide<T>(1), multiplyIn<T>, ignore, storeIn(products));
}

// The place of the first extreme of real numbers. Only a run that holds something better is searched in order.
template <bool largest, class T>
Index placeOfExtreme(Span<const T> x) {
  constexpr Index kRun = 128;
  return vectorized([=](auto) {
    Index place = 0;
    T best = x[0];
    for (Index first = 0; first < x.size; first += kRun) {
      const Index end = std::min(x.size, first + kRun);
      int better = best != best;
      for (Index k = first; k < end; ++k) better |= largest ? x[k] > best : x[k] < best;
      for (Index k = first; better && k < end; ++k) {
        if (beats<largest>(x[k], best)) best = x[place = k];
      }
    }
    return place;
  });
}

template <bool largest, class T>
void locateExtremes(Lanes<const T> x, Span<T> values, Span<double> indices) {
  if constexpr (!isComplex<T>) {
    if (x.stride == 1 && x.length >= 512) {
      return parallelFor(x.count(), grainFor(x.length / 2), [&](Index begin, Index end) {
        for (Index lane = begin; lane < end; ++lane) {
          const Index place = placeOfExtreme<largest, T>({x.lane(lane), x.length});
          values[lane] = x.lane(lane)[place];
          indices[lane] = place + 1;
        }
      });
    }
  }
  struct Best {
    T value;
    Index position;
  };
  const auto step = [](Best best, T value, Index k) {
    return k == 0 || beats<largest>(value, best.value) ? Best{value, k} : best;
  };
  scan(x, Best{}, step, ignore, [=](Index lane, Best best) {
    values[lane] = best.value;
    indices[lane] = best.position + 1;
  });
}

// The first largest or smallest element of each lane, and its index from 1.
template <class T>
void extremes(Lanes<const T> x, bool largest, Span<T> values, Span<double> indices) {
  require(values.size == x.count() && indices.size == x.count(), "one result for each lane");
  largest ? locateExtremes<true>(x, values, indices) : locateExtremes<false>(x, values, indices);
}

template <class T>
void differences(Lanes<const T> x, Span<T> result) {
  const Index perBlock = checkedProduct(x.stride, x.length - 1);
  require(x.length >= 1 && result.size == perBlock * x.blocks, "lanes one shorter than those of x");
  parallelFor(result.size, kCheapGrain, [&](Index begin, Index end) {
    vectorizedUnfused([=](auto) {
      for (Index block = begin / perBlock, k = begin; k < end; ++block) {
        const T* const from = x.data + block * x.stride;
        const Index stop = std::min(end, (block + 1) * perBlock);
#pragma GCC ivdep
        for (; k < stop; ++k) result[k] = from[k + x.stride] - from[k];
      }
    });
  });
}

OCTAVO_EXPORT_TYPED(scans, cumulativeSum, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scans, cumulativeProduct, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scans, product, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scans, extremes, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(scans, differences, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
