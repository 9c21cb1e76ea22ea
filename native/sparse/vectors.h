// Operations on long vectors, for iterative methods. They work on fixed blocks, so that several share one pass
// through the cache and their rounding does not depend on the number of threads.
#pragma once

#include <cblas.h>

#include <algorithm>
#include <array>
#include <vector>

#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {

// A range of the elements of every vector, too short for BLAS to start threads on.
struct Block {
  static constexpr Index kLength = 1024;

  // x' * y.
  template <class T>
  T dot(const T* x, const T* y) const {
    if constexpr (isComplex<T>) {
      T sum;
      cblas_zdotc_sub(length, x + first, 1, y + first, 1, &sum);
      return sum;
    } else {
      return cblas_ddot(length, x + first, 1, y + first, 1);
    }
  }

  // result = x + factor * y. The result may be x or y.
  template <class T>
  void add(T* result, const T* x, T factor, const T* y) const {
    vectorized([=, begin = first, end = first + length](auto) {
#pragma GCC ivdep
      for (Index k = begin; k < end; ++k) result[k] = x[k] + multiply(factor, y[k]);
    });
  }

  template <class T>
  void scale(T* result, double factor, const T* x) const {
    for (Index k = first; k < first + length; ++k) result[k] = factor * x[k];
  }

  Index first, length;
};

// Runs body(block) on every block of vectors of length n.
inline void forEachBlock(Index n, FunctionRef<void(Block)> body) {
  parallelFor(ceilDivide(n, Block::kLength), 16, [&](Index begin, Index end) {
    for (Index b = begin; b < end; ++b) body({b * Block::kLength, std::min(Block::kLength, n - b * Block::kLength)});
  });
}

// The same, for a body that returns an array of numbers to be summed over the blocks.
template <class Body>
auto sumOverBlocks(Index n, const Body& body) {
  using Sums = decltype(body(Block{}));
  std::vector<Sums> parts(ceilDivide(n, Block::kLength));
  forEachBlock(n, [&](Block block) { parts[block.first / Block::kLength] = body(block); });
  Sums sums{};
  for (const Sums& part : parts) {
    for (size_t k = 0; k < sums.size(); ++k) sums[k] += part[k];
  }
  return sums;
}

template <class T>
T dot(Index n, const T* x, const T* y) {
  return sumOverBlocks(n, [=](Block block) { return std::array{block.dot(x, y)}; })[0];
}

template <class T>
double lengthOf(Index n, const T* x) {
  return std::sqrt(std::real(dot(n, x, x)));
}

// result = x + factor * y.
template <class T>
void addScaled(Index n, T* result, const T* x, T factor, const T* y) {
  forEachBlock(n, [=](Block block) { block.add(result, x, factor, y); });
}

template <class T>
void scaleInto(Index n, T* result, double factor, const T* x) {
  forEachBlock(n, [=](Block block) { block.scale(result, factor, x); });
}

}  // namespace octavo
