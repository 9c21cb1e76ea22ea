// Sums over one contiguous lane. `sumOf` and `countOf` leave out NaN.
#pragma once

#include "support/parallel.h"
#include "support/simd.h"
#include "support/views.h"

namespace octavo {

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

}  // namespace octavo
