// Reads blocks of an operand that broadcasts.
#pragma once

#include <algorithm>

#include "kernels/broadcast.h"
#include "kernels/element_bytes.h"

namespace octavo::broadcasting {

inline constexpr int kMostAxes = 64;
inline constexpr Index kLargestElement = 16;

inline Index lengthFrom(double value) {
  require(value >= 1 && value < 0x1p53, "positive lengths");
  return static_cast<Index>(value);
}

// An operand as the result sees it. Neighbouring axes that both repeat, or both advance, are merged.
class Expansion {
 public:
  void describe(const Layout& layout, Index which, Index operands, const Operand& operand, Index size) {
    operand_ = operand;
    rank_ = 0;
    if (operand.size == size || operand.size == 1) return addAxis(size, operand.size == size);
    require(layout.has_value(), "shapes for operands of different sizes");
    const Index rank = layout->size / (operands + 1);
    require(rank <= kMostAxes, "at most 64 dimensions");
    Index stride = 1, total = 1;
    for (Index axis = 0; axis < rank; ++axis) {
      const Index length = lengthFrom((*layout)[axis]);
      const Index own = lengthFrom((*layout)[(which + 1) * rank + axis]);
      require(own == length || own == 1, "shapes that broadcast");
      total = checkedProduct(total, length);
      if (length > 1) addAxis(length, own == 1 ? 0 : stride);
      stride *= own;
    }
    require(stride == operand.size && total == size, "data that matches its shape");
  }

  // Elements [first, first + count): in place if they are adjacent, else in `buffer`.
  // `repeated` remembers which one element fills the buffer, which has room for `capacity`, if any does.
  const void* block(Index first, Index count, void* buffer, Index capacity, Index& repeated) const {
    Index position[kMostAxes];
    Index offset = 0;
    for (int axis = 0; axis < rank_; ++axis) {
      position[axis] = axis + 1 < rank_ ? first % lengths_[axis] : first;
      if (axis + 1 < rank_) first /= lengths_[axis];
      offset += position[axis] * strides_[axis];
    }
    const bool oneRun = position[0] + count <= lengths_[0];
    if (oneRun && strides_[0] != 0) return static_cast<const char*>(operand_.data) + offset * operand_.elementBytes;
    if (oneRun && repeated == offset) return buffer;
    repeated = oneRun && count == capacity ? offset : -1;
    withElementOf(operand_.elementBytes, [&](auto element) {
      using Element = decltype(element);
      unroll(static_cast<const Element*>(operand_.data) + offset, position, count, static_cast<Element*>(buffer));
    });
    return buffer;
  }

 private:
  void addAxis(Index length, Index stride) {
    if (rank_ > 0 && (strides_[rank_ - 1] == 0) == (stride == 0)) {
      lengths_[rank_ - 1] *= length;
    } else {
      lengths_[rank_] = length;
      strides_[rank_++] = stride;
    }
  }

  template <class Element>
  void unroll(const Element* from, Index* position, Index count, Element* to) const {
    for (;;) {
      const Index run = std::min(count, lengths_[0] - position[0]);
      if (strides_[0] == 0)
        run < 16 ? void(std::fill_n(to, run, Element(*from))) : fillVectorized(to, run, *from);
      else
        std::copy_n(from, run, to);
      to += run;
      if ((count -= run) == 0) return;
      for (int axis = 0;; ++axis) {
        from += strides_[axis + 1] - position[axis] * strides_[axis];
        position[axis] = 0;
        if (position[axis + 1] + 1 < lengths_[axis + 1]) {
          ++position[axis + 1];
          break;
        }
        from -= strides_[axis + 1];
      }
    }
  }

  Operand operand_;
  int rank_;
  Index lengths_[kMostAxes];
  Index strides_[kMostAxes];
};

}  // namespace octavo::broadcasting
