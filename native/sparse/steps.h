// Linear maps as chains of steps: products, triangular solves and reflections. Every factorization is applied so.
#pragma once

#include <vector>

#include "sparse/csc.h"
#include "support/memory.h"

namespace octavo {

// The order is shared with src/native/sparse-solvers.ts.
enum class StepKind {
  kTransposedProduct,  // y = S.' * x
  kDenseProduct,
  kLower,  // y = S \ x
  kLowerAdjoint,
  kUpper,
  kUpperAdjoint,
  kCholesky,  // y = (S * S') \ x, for a lower triangle
  // y = H1 * H2 * ... * x. Column k holds v and then, in one more row, the tau of Hk = I - tau * v * v'.
  kReflections,
  kReflectionsAdjoint,
};

struct Step {
  // Checks that the matrix suits the kind of step.
  Step(int kind, const Pattern& pattern, const double* numbers, bool isComplex);

  Index inputs() const;
  Index outputs() const;
  // x and y must not overlap.
  template <class T>
  void apply(const T* x, T* y) const;

  StepKind kind;
  Pattern pattern;
  const double* numbers;
  bool isComplex;
};

// Checks that a matrix is triangular, with every diagonal entry stored.
void checkTriangle(const Pattern& triangle, bool lower);

// A square map that a native loop applies many times.
template <class T>
class Chain {
 public:
  // For each step `integers` holds its kind, whether it is complex, its rows and columns and, unless it is dense,
  // its column starts and row indices. `numbers` holds the steps' values.
  Chain(Span<const int> integers, Span<const double> numbers);

  void apply(const T* x, T* y, Index length) const;
  // About the number of operations in one application.
  Index cost() const { return cost_; }

 private:
  std::vector<Step> steps_;
  Index cost_;
  Scratch<T> between_[2];
};

template <class T>
struct Parameter<Chain<T>> {
  static Chain<T> from(Span<const int> integers, Span<const double> numbers) { return {integers, numbers}; }
};

// A native loop returns to JavaScript after about this many operations, so that a worker can be terminated.
inline constexpr Index kOperationsPerCall = Index{1} << 28;

}  // namespace octavo
