// Loops that apply a function of one argument to an array.
#pragma once

#include "kernels/broadcast.h"
#include "special/numerics.h"

namespace octavo::special {

template <class T, class R, class F>
void mapElements(Span<const T> x, Span<R> result, Index cost, const F& f) {
  broadcastMap(std::nullopt, result, cost, f, x);
}

// Calls block(count, y, x) for runs of at most kBlockSize elements.
template <class Block>
void mapBlocks(Span<const double> x, Span<double> result, const Block& block) {
  broadcastInto(std::nullopt, result, kVectorCost, block, x);
}

// Calls step(0) to step(count - 1), which must be independent and free of calls, in vector instructions.
template <class Step>
void forEachVectorized(Index count, const Step& step) {
  vectorized([=](auto) {
    const Step local = step;
#pragma GCC ivdep
    for (Index k = 0, n = count; k < n; ++k) local(k);
  });
}

}  // namespace octavo::special
