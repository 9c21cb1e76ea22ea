// The state of a formula's native program: its code and its arrays. src/formula/plan/encode.ts writes the code.
#pragma once

#include <cstddef>
#include <vector>

#include "support/memory.h"

namespace octavo::formula {

using Bytes = Span<std::byte>;
using ConstBytes = Span<const std::byte>;

// Arrays are numbered from 0: the inputs, then the outputs, then the temporaries. Number -1 - k is numbers[k].
class Machine {
 public:
  // With `holdsBack`, or where it overlaps an input, an output is written only by `finish`.
  Machine(Span<const int32_t> code, Span<const double> numbers, const std::vector<ConstBytes>& inputs,
          const std::vector<Bytes>& outputs, bool holdsBack);

  bool isAtEnd() const { return next_ == code_.size; }
  int32_t word() {
    require(next_ < code_.size, "whole instructions");
    return code_[next_++];
  }
  // A word from 0 to `most`.
  Index wordUpTo(Index most) {
    const Index value = word();
    require(value >= 0 && value <= most, "a word within its range");
    return value;
  }
  // The positive length that the next word finds among the numbers.
  Index length();

  // The array that the next word names. It must have `count` elements of `elementBytes`.
  const void* operand(Index count, Index elementBytes);
  // The same, made if need be.
  void* result(Index count, Index elementBytes);
  void release();

  void finish();

 private:
  struct Slot {
    Bytes bytes;
    Scratch<std::byte> owned;
  };

  Slot& writable();

  // Small temporaries lie here, so that a formula of small matrices allocates nothing.
  static constexpr Index kArenaBytes = 1 << 14;
  alignas(64) std::byte arena_[kArenaBytes];
  Index arenaUsed_ = 0;

  Span<const int32_t> code_;
  Index next_ = 0;
  Span<const double> numbers_;
  const std::vector<ConstBytes>& inputs_;
  const std::vector<Bytes>& outputs_;
  std::vector<Slot> slots_;
};

// Each instruction returns false if the values need the plain functions, as the root of a negative number does.
bool runPass(Machine& machine);
bool runProduct(Machine& machine);
bool runSolve(Machine& machine);
bool runTranspose(Machine& machine);

}  // namespace octavo::formula
