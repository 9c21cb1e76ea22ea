// The median of a set that numbers enter and leave, in log(size) steps each.
#pragma once

#include "support/memory.h"

namespace octavo {

template <class R>
R midpoint(R low, R high) {
  return low == high ? low : low / 2 + high / 2;
}

// Numbers in numbered slots, split into a lower and an upper half. The lower may hold one more.
template <class R>
class Halves {
 public:
  explicit Halves(Index slots) : heaps_{Scratch<Entry>(slots / 2 + 2), Scratch<Entry>(slots / 2 + 2)}, places_(slots) {}

  void insert(Index slot, R value) {
    const bool isUpper = sizes_[kLower] > 0 && value > -heaps_[kLower][0].key;
    push(isUpper, {isUpper ? value : -value, slot});
    balance();
  }

  void remove(Index slot) {
    take(places_[slot] % 2, places_[slot] / 2);
    balance();
  }

  R median() const {
    if (sizes_[kLower] == 0) return NAN;
    const R low = -heaps_[kLower][0].key;
    return sizes_[kLower] > sizes_[kUpper] ? low : midpoint(low, heaps_[kUpper][0].key);
  }

 private:
  static constexpr int kLower = 0, kUpper = 1;

  // Both heaps have their least key on top, so the lower one holds negatives.
  struct Entry {
    R key;
    Index slot;
  };

  void put(int side, Index at, Entry entry) {
    heaps_[side][at] = entry;
    places_[entry.slot] = 2 * at + side;
  }

  // Moves a hole up or down to where `entry` belongs, and fills it.
  void settle(int side, Index hole, Entry entry) {
    const Entry* const heap = heaps_[side].data();
    for (; hole > 0 && entry.key < heap[(hole - 1) / 2].key; hole = (hole - 1) / 2)
      put(side, hole, heap[(hole - 1) / 2]);
    for (Index child; (child = 2 * hole + 1) < sizes_[side]; hole = child) {
      child += child + 1 < sizes_[side] && heap[child + 1].key < heap[child].key;
      if (entry.key <= heap[child].key) break;
      put(side, hole, heap[child]);
    }
    put(side, hole, entry);
  }

  void push(int side, Entry entry) { settle(side, sizes_[side]++, entry); }

  Entry take(int side, Index at) {
    const Entry taken = heaps_[side][at];
    if (at < --sizes_[side]) settle(side, at, heaps_[side][sizes_[side]]);
    return taken;
  }

  void balance() {
    const Index surplus = sizes_[kLower] - sizes_[kUpper];
    if (surplus == 0 || surplus == 1) return;
    const int from = surplus > 0 ? kLower : kUpper;
    const Entry top = take(from, 0);
    push(1 - from, {-top.key, top.slot});
  }

  Scratch<Entry> heaps_[2];
  Index sizes_[2] = {0, 0};
  Scratch<Index> places_;
};

}  // namespace octavo
