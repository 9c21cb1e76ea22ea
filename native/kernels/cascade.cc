#include "kernels/cascade.h"

#include <algorithm>

namespace octavo {
namespace {

// With the sizes known the state stays in registers, and the stages overlap in the processor's pipeline.
template <int Order, int Stages, class V>
void runUnrolled(const double* coefficients, V* state, V* samples, Index count) {
  constexpr int kPerStage = 2 * (Order + 1);
  V factors[Stages * kPerStage], z[Stages * Order];
  for (int k = 0; k < Stages * kPerStage; ++k) factors[k] = V{} + coefficients[k];
  for (int k = 0; k < Stages * Order; ++k) z[k] = state[k];
  for (Index i = 0; i < count; ++i) {
    V x = samples[i];
#pragma GCC unroll 4
    for (int stage = 0; stage < Stages; ++stage)
      x = stepStage(factors + stage * kPerStage, Order, z + stage * Order, x);
    samples[i] = x;
  }
  for (int k = 0; k < Stages * Order; ++k) state[k] = z[k];
}

// One stage, unrolled if its order is from 1 to Most.
template <int Most, class V>
void runStage(const double* coefficients, Index order, V* state, V* samples, Index count) {
  if constexpr (Most == 0)
    for (Index i = 0; i < count; ++i) samples[i] = stepStage(coefficients, order, state, samples[i]);
  else if (order == Most)
    runUnrolled<Most, 1>(coefficients, state, samples, count);
  else
    runStage<Most - 1>(coefficients, order, state, samples, count);
}

// Runs the stages from `first` on that one loop can hold, and returns how many they are.
template <class V>
Index runGroup(const Cascade<double>& cascade, Index first, V* state, V* samples, Index count) {
  const double* const coefficients = cascade.stage(first);
  const Index stages = cascade.order == 2 ? std::min<Index>(cascade.stages - first, 4) : 1;
  if (stages == 4) runUnrolled<2, 4>(coefficients, state, samples, count);
  if (stages == 3) runUnrolled<2, 3>(coefficients, state, samples, count);
  if (stages == 2) runUnrolled<2, 2>(coefficients, state, samples, count);
  if (stages == 1) runStage<8>(coefficients, cascade.order, state, samples, count);
  return stages;
}

template <class Unit>
void runGroups(Cascade<double> cascade, double* state, double* samples, Index count) {
  using V = Pack<double, Unit>;
  for (Index stage = 0; stage < cascade.stages;) {
    V* const groupState = reinterpret_cast<V*>(state) + stage * cascade.order;
    stage += runGroup(cascade, stage, groupState, reinterpret_cast<V*>(samples), count);
  }
}

}  // namespace

void runCascade(const Cascade<double>& cascade, Index signals, double* state, double* samples, Index count) {
  vectorized([=](auto unit) {
    if (signals == kNarrowSignals)
      runGroups<VectorUnit<16>>(cascade, state, samples, count);
    else
      runGroups<decltype(unit)>(cascade, state, samples, count);
  });
}

}  // namespace octavo
