// Reductions that leave out NaN as they go, without a copy of the data.
#include "kernels/broadcast.h"
#include "kernels/panels.h"
#include "support/binding.h"

namespace octavo {
namespace {

// Single precision accumulates in double.
template <class T>
using Wide = std::conditional_t<isComplex<T>, Complex128, double>;

// The sum of term(x[k]), in halves down to short runs, so that it does not depend on the thread count.
template <class Total, class T, class Term>
Total pairwiseSum(Span<const T> x, const Term& term) {
  constexpr Index kChains = 16, kLongestRun = 2048;
  if (x.size > kLongestRun) {
    Total halves[2];
    const auto addHalf = [&](Index k) {
      halves[k] = pairwiseSum<Total>(x.slice(k * (x.size / 2), (x.size + k) / 2), term);
    };
    if (x.size > 4 * kCheapGrain)
      parallelTasks(2, addHalf);
    else
      addHalf(0), addHalf(1);
    return halves[0] + halves[1];
  }
  return vectorizedUnfused([=](auto) {
    Total totals[kChains] = {}, total{};
    const Index whole = x.size - x.size % kChains;
    for (Index k = 0; k < whole; k += kChains) {
#pragma GCC unroll 1
      for (Index j = 0; j < kChains; ++j) totals[j] += term(x[k + j]);
    }
    for (Index k = whole; k < x.size; ++k) total += term(x[k]);
    for (Index j = 0; j < kChains && whole > 0; ++j) total += totals[j];
    return total;
  });
}

template <class T>
Wide<T> sumOf(Span<const T> x) {
  return pairwiseSum<Wide<T>>(x, [](T value) { return Wide<T>(isNan(value) ? T{} : value); });
}

template <class T>
double countOf(Span<const T> x) {
  return pairwiseSum<double>(x, [](T value) { return isNan(value) ? 0.0 : 1.0; });
}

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
