#include "formula/pass.h"

#include <cstring>

#include "kernels/element_bytes.h"
#include "support/streaming.h"

namespace octavo::formula {

using broadcasting::kLargestElement;

// Larger passes cannot lie in the nearer caches.
constexpr Index kLeastPrefetched = 1 << 16;

// As STEPS in src/native/formulas.ts.
constexpr Index kArithmeticStep = -2;

Pass::Pass(Machine& machine) : rank_(machine.wordUpTo(broadcasting::kMostAxes)) {
  for (Index axis = 0; axis < rank_; ++axis) {
    const Index length = machine.length();
    layout_[axis] = length;
    size_ = checkedProduct(size_, length);
  }
  valueCount_ = machine.wordUpTo(kMostValues);
  std::fill_n(bytesOf_, valueCount_, 0);
  std::fill_n(writes_, valueCount_, 0);
  for (const Index loads = machine.wordUpTo(valueCount_); loadCount_ < loads; ++loadCount_) readLoad(machine);
  for (Index value = loadCount_; value < valueCount_; ++value) registerFor_[value] = registerCount_++;
  for (const Index steps = machine.wordUpTo(std::size(steps_)); stepCount_ < steps; ++stepCount_) readStep(machine);
  value_ = machine.wordUpTo(valueCount_ - 1);
  elementBytes_ = bytesOf_[value_];
  require(value_ < loadCount_ || writes_[value_] == 1, "a value that one step has made");
}

void Pass::readLoad(Machine& machine) {
  Load& load = loads_[loadCount_];
  load.count = 1;
  for (Index axis = 0; axis < rank_; ++axis) {
    const Index length = machine.wordUpTo(1) ? Index(layout_[axis]) : 1;
    layout_[rank_ + axis] = length;
    load.count *= length;
  }
  load.elementBytes = bytesOf_[loadCount_] = machine.wordUpTo(kLargestElement);
  require(load.elementBytes > 0, "elements that have a size");
  load.data = static_cast<const std::byte*>(machine.operand(load.count, load.elementBytes));
  if (load.count == size_) return;
  registerFor_[loadCount_] = registerCount_++;
  if (load.count == 1) return;
  load.expansion = expansions_.size();
  const Span<const double> layout{layout_, 2 * rank_};
  expansions_.emplace_back().describe(layout, 0, 1, {load.data, load.count, load.elementBytes}, size_);
}

void Pass::readArithmetic(Machine& machine, Step& step) {
  step.elementBytes = machine.wordUpTo(sizeof(double));
  step.firstOperation = operationCount_;
  step.operations = machine.wordUpTo(Index(std::size(operations_)) - operationCount_);
  require(step.operations > 0 && (step.elementBytes == 4 || step.elementBytes == 8), "arithmetic on real numbers");
  for (Index k = 0; k < step.operations; ++k) {
    auto& [operation, value] = operations_[operationCount_++];
    operation = Operation(machine.wordUpTo(Index(Operation::kNegate)));
    value = machine.wordUpTo(valueCount_ - 1);
    if (operation == Operation::kStore) {
      require(value >= loadCount_, "a register for a result");
      bytesOf_[value] = step.elementBytes;
      ++writes_[value];
    }
    require(operation >= Operation::kSquare || bytesOf_[value] == step.elementBytes, "operands of one type");
  }
}

void Pass::readStep(Machine& machine) {
  Step& step = steps_[stepCount_];
  const Index number = machine.word();
  step.kernel = number < 0 ? nullptr : &fusableKernel(number);
  step.operations = 0;
  if (number == kArithmeticStep) return readArithmetic(machine, step);
  step.a = step.b = machine.wordUpTo(valueCount_ - 1);
  if (!step.kernel) return require(bytesOf_[step.a] == 1, "flags to check");
  require(!step.kernel->isReduction && bytesOf_[step.a] == step.kernel->bytesOfA, "an operand of the kernel's type");
  step.hasScalarB = false;
  if (step.kernel->bytesOfB > 0) {
    step.b = machine.wordUpTo(valueCount_ - 1);
    step.hasScalarB = machine.wordUpTo(1);
    require(bytesOf_[step.b] == step.kernel->bytesOfB, "an operand of the kernel's type");
  }
  step.to = machine.wordUpTo(valueCount_ - 1);
  require(step.to >= loadCount_ && step.to != step.a && step.to != step.b, "a register of its own for a result");
  bytesOf_[step.to] = step.kernel->resultBytes;
  ++writes_[step.to];
}

Pass::Runner::Runner(Pass& pass) : pass_(pass), registers_(near_) {
  if (pass.registerCount_ > kRegistersOnStack) {
    far_ = Scratch<std::byte>(pass.registerCount_ * kRegisterBytes);
    registers_ = far_.data();
  }
  for (Index value = 0; value < pass.valueCount_; ++value) {
    const bool isLoad = value < pass.loadCount_;
    if (isLoad && pass.loads_[value].count == pass.size_) continue;
    blocks_[value] = registerOf(value);
    repeated_[value] = -1;
    if (!isLoad || pass.loads_[value].count > 1) continue;
    withElementOf(pass.loads_[value].elementBytes, [&](auto element) {
      std::memcpy(&element, pass.loads_[value].data, sizeof element);
      fillVectorized(reinterpret_cast<decltype(element)*>(registerOf(value)), std::min(kBlockSize, pass.size_),
                     element);
    });
  }
}

void Pass::Runner::computeBlock(Index first, Index count, std::byte* to) {
  prefetch(first, count, to);
  if (pass_.value_ >= pass_.loadCount_) blocks_[pass_.value_] = to;
  for (Index k = 0; k < pass_.loadCount_; ++k) {
    const Load& load = pass_.loads_[k];
    if (load.count == pass_.size_)
      blocks_[k] = load.data + first * load.elementBytes;
    else if (load.count > 1)
      blocks_[k] = pass_.expansions_[load.expansion].block(first, count, registerOf(k), kBlockSize, repeated_[k]);
  }
  for (Index k = 0; k < pass_.stepCount_; ++k) {
    const Step& step = pass_.steps_[k];
    if (step.operations > 0) {
      accumulate({pass_.operations_ + step.firstOperation, step.operations}, step.elementBytes, blocks_, count);
    } else if (step.kernel) {
      void* const result = const_cast<void*>(blocks_[step.to]);
      step.kernel->run({result, blocks_[step.a], blocks_[step.b], count, step.hasScalarB ? 1 : count, 1, 1});
    } else if (std::memchr(blocks_[step.a], 1, count)) {
      pass_.hasDeclined_ = true;
    }
  }
  if (pass_.value_ < pass_.loadCount_) std::memmove(to, blocks_[pass_.value_], count * pass_.elementBytes_);
}

// Memory then arrives while the kernels work, and not only while the first of them reads.
void Pass::Runner::prefetch(Index first, Index count, const std::byte* to) const {
  // Without this, the compiler drops a function that only prefetches.
  asm volatile("");
  constexpr Index kLine = 64;
  constexpr Index ahead = 2 * kBlockSize;
  if (first + ahead + count > pass_.size_ || pass_.size_ < kLeastPrefetched) return;
  for (const Load& load : Span<const Load>{pass_.loads_, pass_.loadCount_}) {
    if (load.count != pass_.size_) continue;
    const std::byte* const from = load.data + (first + ahead) * load.elementBytes;
    for (Index k = 0; k < count * load.elementBytes; k += kLine) __builtin_prefetch(from + k);
  }
  if (pass_.writesInPlace)
    for (Index k = 0; k < count * pass_.elementBytes_; k += kLine)
      __builtin_prefetch(to + ahead * pass_.elementBytes_ + k, 1);
}

void Pass::Runner::compute(Index first, Index count, std::byte* to) {
  for (Index done = 0; done < count && !pass_.hasDeclined_.load(std::memory_order_relaxed); done += kBlockSize)
    computeBlock(first + done, std::min(kBlockSize, count - done), to + done * pass_.elementBytes_);
}

void Pass::Runner::stream(Index first, Index count, std::byte* to) {
  alignas(64) std::byte block[kRegisterBytes];
  StreamWriter writer;
  for (Index done = 0; done < count && !pass_.hasDeclined_.load(std::memory_order_relaxed); done += kBlockSize) {
    const Index length = std::min(kBlockSize, count - done);
    computeBlock(first + done, length, block);
    writer.write(to + done * pass_.elementBytes_, block, length * pass_.elementBytes_);
  }
}

bool runPass(Machine& machine) {
  Pass pass(machine);
  const bool isReduced = machine.wordUpTo(1);
  if (isReduced) {
    reduce(machine, pass);
  } else {
    auto* const result = static_cast<std::byte*>(machine.result(pass.size(), pass.elementBytes()));
    pass.writesInPlace = !repaysStreaming(pass.size() * pass.elementBytes());
    parallelFor(ceilDivide(pass.size(), kBlockSize), grainFor(kBlockSize * pass.cost()), [&](Index begin, Index end) {
      const Index first = begin * kBlockSize, last = std::min(end * kBlockSize, pass.size());
      std::byte* const to = result + first * pass.elementBytes();
      Pass::Runner runner(pass);
      pass.writesInPlace ? runner.compute(first, last - first, to) : runner.stream(first, last - first, to);
    });
  }
  return !pass.hasDeclined();
}

}  // namespace octavo::formula
