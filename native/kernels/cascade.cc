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

// Runs the stages from `first` on that one loop can hold, and returns how many they are.
template <class V>
Index runGroup(const Cascade<double>& cascade, Index first, V* state, V* samples, Index count) {
  const double* const coefficients = cascade.stage(first);
  const Index stages = cascade.order == 2 ? std::min<Index>(cascade.stages - first, 4) : 1;
  if (stages == 4) runUnrolled<2, 4>(coefficients, state, samples, count);
  if (stages == 3) runUnrolled<2, 3>(coefficients, state, samples, count);
  if (stages == 2) runUnrolled<2, 2>(coefficients, state, samples, count);
  if (stages > 1) return stages;
  switch (cascade.order) {
    case 1:
      return runUnrolled<1, 1>(coefficients, state, samples, count), 1;
    case 2:
      return runUnrolled<2, 1>(coefficients, state, samples, count), 1;
    case 3:
      return runUnrolled<3, 1>(coefficients, state, samples, count), 1;
    case 4:
      return runUnrolled<4, 1>(coefficients, state, samples, count), 1;
    case 5:
      return runUnrolled<5, 1>(coefficients, state, samples, count), 1;
    case 6:
      return runUnrolled<6, 1>(coefficients, state, samples, count), 1;
    case 7:
      return runUnrolled<7, 1>(coefficients, state, samples, count), 1;
    case 8:
      return runUnrolled<8, 1>(coefficients, state, samples, count), 1;
    default:
      for (Index i = 0; i < count; ++i) samples[i] = stepStage(coefficients, cascade.order, state, samples[i]);
      return 1;
  }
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
