// Work along one dimension of an array, a few neighbouring lanes at a time so that memory is read in order.
#pragma once

#include <algorithm>

#include "support/views.h"

namespace octavo {

inline constexpr Index kTileWidth = 512;

// `width` adjacent lanes, of which the first is lane number `lane` and starts at `offset`.
struct Tile {
  Index offset;
  Index lane;
  Index width;
};

class Tiling {
 public:
  template <class T>
  explicit Tiling(Lanes<T> x)
      : stride_(x.stride), length_(x.length), blocks_(x.blocks), perBlock_(ceilDivide(x.stride, kTileWidth)) {}

  Index count() const { return perBlock_ * blocks_; }
  Index widest() const { return std::min(stride_, kTileWidth); }

  Tile operator[](Index k) const {
    const Index block = perBlock_ == 1 ? k : k / perBlock_, first = (k - block * perBlock_) * kTileWidth;
    return {block * stride_ * length_ + first, block * stride_ + first, std::min(kTileWidth, stride_ - first)};
  }

 private:
  Index stride_, length_, blocks_, perBlock_;
};

}  // namespace octavo
