// The arithmetic of recursive filters: stages in transposed direct form II, one after another.
#pragma once

#include "support/simd.h"
#include "support/views.h"

namespace octavo {

template <class C>
struct Cascade {
  // For each stage b0 ... bn and then a0 ... an, where a0 is 1.
  const C* coefficients;
  Index order;
  Index stages;

  Index stateSize() const { return order * stages; }
  const C* stage(Index k) const { return coefficients + 2 * (order + 1) * k; }
};

// Passes one sample through a stage. V is a number or a vector of them.
template <class C, class V>
[[gnu::always_inline]] inline V stepStage(const C* b, Index order, V* state, V x) {
  const C* const a = b + order + 1;
  const V y = multiply(b[0], x) + state[0];
  for (Index k = 1; k < order; ++k) state[k - 1] = (multiply(b[k], x) + state[k]) - multiply(a[k], y);
  state[order - 1] = multiply(b[order], x) - multiply(a[order], y);
  return y;
}

// The number of signals that fill the widest vector, and the narrowest.
inline Index wideSignals() { return vectorBytes / sizeof(double); }
inline constexpr Index kNarrowSignals = 2;

// Filters `count` samples of `signals` signals in place. Samples and state are aligned, with the signals interleaved.
void runCascade(const Cascade<double>& cascade, Index signals, double* state, double* samples, Index count);

}  // namespace octavo
