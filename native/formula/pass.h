// A run of element-wise kernels, applied to one block after another so that no temporary leaves the cache.
#pragma once

#include <atomic>

#include "formula/arithmetic.h"
#include "formula/machine.h"
#include "kernels/expansion.h"
#include "kernels/fusable.h"

namespace octavo::formula {

// The values of a pass are numbered: its loads, then its registers.
inline constexpr Index kMostValues = 512;

class Pass {
 public:
  // Reads the shape, the loads and the steps.
  explicit Pass(Machine& machine);

  Span<const double> shape() const { return {layout_, rank_}; }
  Index size() const { return size_; }
  Index elementBytes() const { return elementBytes_; }
  // About the number of cheap operations that one element takes.
  Index cost() const { return stepCount_ + operationCount_ / 4 + 1; }
  bool hasDeclined() const { return hasDeclined_; }

  // Whether blocks are computed where they belong in the result, rather than in a buffer.
  bool writesInPlace = false;

  // One thread's registers.
  class Runner {
   public:
    explicit Runner(Pass& pass);

    // Writes elements [first, first + count) of the pass's value.
    void compute(Index first, Index count, std::byte* to);
    // The same, past the caches.
    void stream(Index first, Index count, std::byte* to);

   private:
    static constexpr Index kRegisterBytes = kBlockSize * broadcasting::kLargestElement;
    static constexpr Index kRegistersOnStack = 8;

    std::byte* registerOf(Index value) const { return registers_ + pass_.registerFor_[value] * kRegisterBytes; }
    void prefetch(Index first, Index count, const std::byte* to) const;
    void computeBlock(Index first, Index count, std::byte* to);

    Pass& pass_;
    alignas(64) std::byte near_[kRegistersOnStack * kRegisterBytes];
    Scratch<std::byte> far_;
    std::byte* registers_;
    const void* blocks_[kMostValues];
    Index repeated_[kMostValues];
  };

 private:
  struct Load {
    const std::byte* data;
    Index count;
    Index elementBytes;
    // Its place among the expansions, if it is neither one element nor as large as the pass.
    Index expansion;
  };

  // A kernel, a run of arithmetic, or with neither a check that declines if any flag of `a` is set.
  struct Step {
    const FusableKernel* kernel;
    int16_t to, a, b;
    bool hasScalarB;
    int16_t firstOperation, operations, elementBytes;
  };

  void readArithmetic(Machine& machine, Step& step);
  void readLoad(Machine& machine);
  void readStep(Machine& machine);

  Index rank_;
  // The shape of the pass, and then that of the load being read.
  double layout_[2 * broadcasting::kMostAxes];
  Index size_ = 1;
  Index loadCount_ = 0, valueCount_, stepCount_ = 0, operationCount_ = 0, registerCount_ = 0;
  Load loads_[kMostValues];
  Step steps_[4 * kMostValues];
  Arithmetic operations_[4 * kMostValues];
  // The size of each value's elements, as of the step being read.
  int8_t bytesOf_[kMostValues];
  // The register of the pass's value is its destination, so it takes only one result.
  int16_t writes_[kMostValues];
  int16_t registerFor_[kMostValues];
  std::vector<broadcasting::Expansion> expansions_;
  Index value_, elementBytes_;
  std::atomic<bool> hasDeclined_{false};
};

// Reads a reduction, and applies it to the value of a pass.
void reduce(Machine& machine, Pass& pass);

}  // namespace octavo::formula
