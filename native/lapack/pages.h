// Stacks of matrices of one shape, and the means to work on several small ones at once, one in each lane of a vector.
#pragma once

#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"
#include "support/stack.h"
#include "support/threads.h"

namespace octavo {

template <class T>
struct Pages {
  T* data;
  Index rows, columns;
  // The number of pages in the result that these take part in.
  Index count;
  // Which stored page serves each of those. Without it, a sole page serves all, or each serves its own.
  const int* places;
  Index stride;

  Index pageSize() const { return rows * columns; }
  MatrixView<T> operator[](Index page) const { return {data + (places ? places[page] : page) * stride, rows, columns}; }
};

template <class T>
struct Parameter<Pages<T>> {
  static Pages<T> from(Span<T> elements, Index rows, Index columns, Index count,
                       std::optional<Span<const int>> places) {
    const Index size = checkedProduct(rows, columns);
    if (size == 0 || elements.size == size) return {elements.data, rows, columns, count, nullptr, 0};
    require(places ? places->size == count : elements.size == checkedProduct(size, count), "a page for each result");
    for (const int place : places.value_or(Span<const int>{}))
      require(place >= 0 && place < elements.size / size, "places within the pages");
    return {elements.data, rows, columns, count, places ? places->data : nullptr, size};
  }
};

// The pages of a result.
template <class T>
Pages<T> pagesIn(Span<T> elements, Index rows, Index columns, Index count) {
  const Index size = checkedProduct(rows, columns);
  require(elements.size == checkedProduct(size, count), "room for every page");
  return {elements.data, rows, columns, count, nullptr, size};
}

// Runs body(begin, end) over pages that each cost about `work` operations in BLAS or LAPACK. The threads take a share
// of the pages each, unless those are so large and few that OpenBLAS shares out each one better.
inline void forPages(Index count, double work, FunctionRef<void(Index, Index)> body) {
  constexpr double kWorkWorthThreads = 1e7;
  if (work > kWorkWorthThreads && count < 4 * threadCount()) return withLargeStack([&] { body(0, count); });
  const BlasThreadsFor threads(true);
  parallelFor(count, grainFor(std::min<double>(work, kCheapGrain)),
              [&](Index begin, Index end) { withLargeStack([&] { body(begin, end); }); });
}

// Real pages that lie side by side, in double precision. Lanes past the last page repeat it.
template <class Unit>
struct PageLanes {
  using Number = Pack<double, Unit>;
  static constexpr Index kCount = packSize<double, Unit>;

  Index first, count;

  // Reads `size` elements of each page, from `offset` on.
  template <class T>
  void load(const Pages<T>& pages, Index offset, Index size, Number* to) const {
    const T* from[kCount];
    for (Index lane = 0; lane < kCount; ++lane) from[lane] = pages[first + std::min(lane, count - 1)].data + offset;
    for (Index k = 0; k < size; ++k) to[k] = gather(from, k, std::make_index_sequence<kCount>());
  }

  template <class T>
  void store(const Number* from, Index offset, Index size, const Pages<T>& pages) const {
    for (Index lane = 0; lane < count; ++lane) {
      T* const to = pages[first + lane].data + offset;
      for (Index k = 0; k < size; ++k) to[k] = from[k][lane];
    }
  }

  static Number magnitude(Number x) { return x < 0 ? -x : x; }
  static Number larger(Number x, Number y) { return x > y ? x : y; }

  static Number root(Number x) {
    for (Index lane = 0; lane < kCount; ++lane) x[lane] = std::sqrt(x[lane]);
    return x;
  }

  static bool anyPositive(Number x) {
    bool any = false;
    for (Index lane = 0; lane < kCount; ++lane) any |= x[lane] > 0;
    return any;
  }

  // Exchanges x and y in the lanes where `gain` is positive.
  static void swapWhere(Number gain, Number& x, Number& y) {
    const Number kept = x;
    x = gain > 0 ? y : x;
    y = gain > 0 ? kept : y;
  }

 private:
  template <class T, size_t... kLane>
  static Number gather(const T* const* from, Index k, std::index_sequence<kLane...>) {
    return Number{from[kLane][k]...};
  }
};

// Runs body(lanes) over all the pages, each of which costs about `work` operations.
template <class Body>
void forPageLanes(Index count, Index work, const Body& body) {
  parallelFor(count, grainFor(work / 4 + 1), [&](Index begin, Index end) {
    vectorized([&](auto unit) {
      using Lanes = PageLanes<decltype(unit)>;
      for (Index first = begin; first < end; first += Lanes::kCount)
        body(Lanes{first, std::min(Lanes::kCount, end - first)});
    });
  });
}

}  // namespace octavo
