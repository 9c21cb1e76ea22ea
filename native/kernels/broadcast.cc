#include "kernels/broadcast.h"

#include "kernels/expansion.h"
#include "support/streaming.h"

namespace octavo::broadcasting {
namespace {

constexpr Index kBufferBytes = kBlockSize * kLargestElement;
constexpr Index kStreamedBytes = 1024;

Index grainOf(Index cost) { return cost > 0 ? grainFor(cost) : 8 * kCheapGrain; }

[[gnu::noinline]] void runInBlocks(const Layout& layout, Span<const Operand> operands, Destination result, Index cost,
                                   BlockKernel kernel, bool takesAnyLength) {
  const Index size = result.size;
  const auto isOverwritten = [&](const Operand& operand) { return operand.data == result.data; };
  const bool isStreamed =
      repaysStreaming(size * result.elementBytes) && std::none_of(operands.begin(), operands.end(), isOverwritten);
  Expansion expansions[kMostOperands];
  Index length = takesAnyLength ? size : kBlockSize;
  if (isStreamed) length = std::min(length, kStreamedBytes / result.elementBytes);
  for (Index k = 0; k < operands.size; ++k) {
    if (operands[k].size == size) continue;
    expansions[k].describe(layout, k, operands.size, operands[k], size);
    length = std::min(length, kBufferBytes / operands[k].elementBytes);
  }
  parallelFor(size, grainOf(cost), [&](Index begin, Index end) {
    alignas(64) char buffers[kMostOperands][kBufferBytes];
    alignas(64) char streamed[kStreamedBytes];
    StreamWriter writer;
    Index repeated[kMostOperands];
    std::fill_n(repeated, kMostOperands, -1);
    const void* blocks[kMostOperands];
    for (Index first = begin; first < end; first += length) {
      const Index count = std::min(length, end - first);
      for (Index k = 0; k < operands.size; ++k) {
        const Operand& operand = operands[k];
        if (operand.size == size)
          blocks[k] = static_cast<const char*>(operand.data) + first * operand.elementBytes;
        else if (operand.size > 1 || first == begin)
          blocks[k] = expansions[k].block(first, count, buffers[k], length, repeated[k]);
      }
      char* const to = static_cast<char*>(result.data) + first * result.elementBytes;
      kernel(first, count, isStreamed ? streamed : to, blocks);
      if (isStreamed) writer.write(to, streamed, count * result.elementBytes);
    }
  });
}

}  // namespace

void run(const Layout& layout, Span<const Operand> operands, Destination result, Index cost, BlockKernel kernel,
         bool takesAnyLength) {
  const Index size = result.size;
  if (size == 0) return;
  const void* blocks[kMostOperands];
  bool isOneBlock = size <= (takesAnyLength ? 16 * kBlockSize : kBlockSize);
  for (Index k = 0; k < operands.size; ++k) {
    blocks[k] = operands[k].data;
    isOneBlock &= operands[k].size == size;
  }
  isOneBlock ? kernel(0, size, result.data, blocks)
             : runInBlocks(layout, operands, result, cost, kernel, takesAnyLength);
}

}  // namespace octavo::broadcasting
