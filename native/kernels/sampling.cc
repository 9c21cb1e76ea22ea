// Random integers and permutations, from uniform numbers that each hold 52 random bits.
#include <numeric>

#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

using Wide = unsigned __int128;

// Integer k of those below `count`, from uniform numbers 2k and 2k + 1. With 104 bits, no chance is off by more than
// 2^-50 of itself.
uint64_t integerBelow(uint64_t count, Span<const double> uniforms, Index k) {
  const auto bits = [&](Index at) {
    require(uniforms[at] >= 0 && uniforms[at] < 1, "numbers from 0 to 1");
    return uint64_t(int64_t(uniforms[at] * 0x1p52));
  };
  return uint64_t((Wide(bits(2 * k)) * count + (Wide(bits(2 * k + 1)) * count >> 52)) >> 52);
}

void integersBetween(Span<const double> uniforms, double lowest, double highest, Span<double> result) {
  require(uniforms.size == 2 * result.size, "two uniform numbers for each integer");
  require(lowest >= -0x1p53 && lowest <= highest && highest <= 0x1p53, "a range of exact integers");
  const int64_t first = lowest;
  const uint64_t count = int64_t(highest) - first + 1;
  parallelFor(result.size, grainFor(4), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) result[k] = first + int64_t(integerBelow(count, uniforms, k));
  });
}

// The integers from 1 in order, but for a bounded number of changed places, which a hash table holds.
class SparseDeck {
 public:
  explicit SparseDeck(Index mostChanges) : slots_(2 * mostChanges + 1, Slot{kUnused, 0}) {}

  Index at(Index place) const {
    const Slot& slot = slotFor(place);
    return slot.place == place ? slot.value : place + 1;
  }

  // Returns what the place held.
  Index exchange(Index place, Index value) const {
    const Slot old = std::exchange(slotFor(place), Slot{place, value});
    return old.place == place ? old.value : place + 1;
  }

 private:
  static constexpr Index kUnused = -1;

  struct Slot {
    Index place;
    Index value;
  };

  // The changed places are random, so they need no hashing.
  Slot& slotFor(Index place) const {
    Index k = place % slots_.size();
    while (slots_[k].place != place && slots_[k].place != kUnused) k = k + 1 == slots_.size() ? 0 : k + 1;
    return slots_[k];
  }

  Scratch<Slot> slots_;
};

// The first steps of Fisher and Yates's shuffle of 1 to n. A short sample keeps only the places that it has changed.
void shuffle(Span<const double> uniforms, Index n, Span<double> sample) {
  require(uniforms.size == 2 * sample.size && sample.size <= n, "two uniform numbers for each of at most n integers");
  const auto partner = [&](Index k) { return k + Index(integerBelow(n - k, uniforms, k)); };
  if (n / 4 <= sample.size) {
    const Scratch<Index> deck(n);
    std::iota(deck.begin(), deck.end(), 1);
    for (Index k = 0; k < sample.size; ++k) sample[k] = std::exchange(deck[partner(k)], Index(deck[k]));
    return;
  }
  const SparseDeck deck(sample.size);
  for (Index k = 0; k < sample.size; ++k) sample[k] = deck.exchange(partner(k), deck.at(k));
}

OCTAVO_EXPORT(sampling, integersBetween);
OCTAVO_EXPORT(sampling, shuffle);

}  // namespace
}  // namespace octavo
