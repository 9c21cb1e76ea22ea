// Element-wise loops over arrays that broadcast against each other. The TypeScript side is src/array/broadcast.ts.
//
// A kernel only ever sees short contiguous blocks: an operand that repeats is unrolled into a block that stays in the
// first-level cache. So each operation compiles to one loop, whatever the shapes.
#pragma once

#include <optional>
#include <utility>

#include "support/parallel.h"
#include "support/simd.h"
#include "support/views.h"

namespace octavo {

// The shape of the result and then of each operand, padded to one rank.
// Absent when every operand has either one element or as many as the result.
using Layout = std::optional<Span<const double>>;

// The most elements in a block.
inline constexpr Index kBlockSize = 256;

namespace broadcasting {

inline constexpr int kMostOperands = 4;

struct Operand {
  const void* data;
  Index size;
  Index elementBytes;
};

// Without data, the kernel writes its results by itself.
struct Destination {
  void* data;
  Index size;
  Index elementBytes;
};

// `to` is where the block's results go, if the destination has data.
using BlockKernel = FunctionRef<void(Index first, Index count, void* to, const void* const* blocks)>;

// With `takesAnyLength`, the kernel's blocks are as long as the operands allow.
void run(const Layout& layout, Span<const Operand> operands, Destination result, Index cost, BlockKernel kernel,
         bool takesAnyLength);

template <class... T, class Kernel, size_t... k>
void callOnBlocks(const Kernel& kernel, Index first, Index count, void* to, const void* const* blocks,
                  std::index_sequence<k...>) {
  kernel(first, count, to, static_cast<const T*>(blocks[k])...);
}

template <class Kernel, class... T>
void runTyped(const Layout& layout, Destination result, Index cost, bool takesAnyLength, const Kernel& kernel,
              Span<const T>... inputs) {
  static_assert(sizeof...(T) <= kMostOperands);
  const Operand operands[] = {{inputs.data, inputs.size, sizeof(T)}...};
  const auto untyped = [&](Index first, Index count, void* to, const void* const* blocks) {
    callOnBlocks<T...>(kernel, first, count, to, blocks, std::index_sequence_for<T...>{});
  };
  run(layout, {operands, sizeof...(T)}, result, cost, untyped, takesAnyLength);
}

}  // namespace broadcasting

// Calls kernel(first, count, const T* block...) for elements [first, first + count) of a result of `size` elements,
// on several threads if that repays. `cost` is about the number of cheap operations that one element takes.
template <class Kernel, class... T>
void broadcastBlocks(const Layout& layout, Index size, Index cost, const Kernel& kernel, Span<const T>... inputs) {
  const auto writing = [&](Index first, Index count, void*, const T*... x) { kernel(first, count, x...); };
  broadcasting::runTyped(layout, {nullptr, size, 0}, cost, false, writing, inputs...);
}

// The same for kernel(count, R* to, const T* block...), which is quicker for a large result.
template <class R, class Kernel, class... T>
void broadcastInto(const Layout& layout, Span<R> result, Index cost, const Kernel& kernel, Span<const T>... inputs) {
  const auto typed = [&](Index, Index count, void* to, const T*... x) { kernel(count, static_cast<R*>(to), x...); };
  broadcasting::runTyped(layout, {result.data, result.size, sizeof(R)}, cost, false, typed, inputs...);
}

// result[k] = f(inputs[k]...), for a function that is too costly or too branching to vectorise.
template <class R, class F, class... T>
void broadcastMap(const Layout& layout, Span<R> result, Index cost, const F& f, Span<const T>... inputs) {
  const auto kernel = [&](Index first, Index count, const T*... x) {
    for (Index k = 0; k < count; ++k) result[first + k] = f(x[k]...);
  };
  broadcastBlocks(layout, result.size, cost, kernel, inputs...);
}

// The same, vectorised, for a few operations that are each rounded. The result may be one of the inputs.
template <class R, class F, class... T>
void broadcastCheap(const Layout& layout, Span<R> result, const F& f, Span<const T>... inputs) {
  const auto kernel = [&](Index, Index count, void* to, const T*... x) {
    const auto loop = [=](auto) {
      R* const y = static_cast<R*>(to);
      const Index n = count;
      [=](const T*... from) {
#pragma GCC ivdep
        for (Index k = 0; k < n; ++k) y[k] = f(from[k]...);
      }(x...);
    };
    // Tests of real numbers round nothing, and the widest vectors have masks for them.
    if constexpr (sizeof(R) == 1 && !(isComplex<T> || ...))
      vectorized(loop);
    else
      vectorizedUnfused(loop);
  };
  // Flags go many times as fast as numbers.
  constexpr Index kCost = ((sizeof(T) == 1) && ...) && sizeof(R) == 1 ? 0 : sizeof(R) == 16 ? 2 : 1;
  broadcasting::runTyped(layout, {result.data, result.size, sizeof(R)}, kCost, true, kernel, inputs...);
}

}  // namespace octavo
