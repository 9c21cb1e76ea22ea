#include "kernels/broadcast.h"

#include "kernels/expansion.h"

namespace octavo::broadcasting {
namespace {

[[gnu::noinline]] void runInBlocks(const Layout& layout, Span<const Operand> operands, Index size, Index cost,
                                   BlockKernel kernel) {
  Expansion expansions[kMostOperands];
  for (Index k = 0; k < operands.size; ++k) expansions[k].describe(layout, k, operands.size, operands[k], size);
  parallelFor(size, grainFor(cost), [&](Index begin, Index end) {
    alignas(64) char buffers[kMostOperands][kBlockSize * kLargestElement];
    Index repeated[kMostOperands];
    std::fill_n(repeated, kMostOperands, -1);
    const void* blocks[kMostOperands];
    for (Index first = begin; first < end; first += kBlockSize) {
      const Index count = std::min(kBlockSize, end - first);
      for (Index k = 0; k < operands.size; ++k) blocks[k] = expansions[k].block(first, count, buffers[k], repeated[k]);
      kernel(first, count, blocks);
    }
  });
}

}  // namespace

void run(const Layout& layout, Span<const Operand> operands, Index size, Index cost, BlockKernel kernel) {
  if (size == 0) return;
  const void* blocks[kMostOperands];
  bool isOneBlock = size <= kBlockSize;
  for (Index k = 0; k < operands.size; ++k) {
    blocks[k] = operands[k].data;
    isOneBlock &= operands[k].size == size;
  }
  isOneBlock ? kernel(0, size, blocks) : runInBlocks(layout, operands, size, cost, kernel);
}

}  // namespace octavo::broadcasting
