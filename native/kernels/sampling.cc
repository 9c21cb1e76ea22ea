// Random integers and permutations, from uniform numbers that each hold 52 random bits.
#include <numeric>
#include <unordered_map>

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

// The first steps of Fisher and Yates's shuffle of 1 to n. A short sample keeps only the places that it has changed.
void shuffle(Span<const double> uniforms, Index n, Span<double> sample) {
  require(uniforms.size == 2 * sample.size && sample.size <= n, "two uniform numbers for each of at most n integers");
  const auto partner = [&](Index k) { return k + Index(integerBelow(n - k, uniforms, k)); };
  if (n / 16 <= sample.size) {
    const Scratch<Index> deck(n);
    std::iota(deck.begin(), deck.end(), 1);
    for (Index k = 0; k < sample.size; ++k) sample[k] = std::exchange(deck[partner(k)], Index(deck[k]));
    return;
  }
  requireAvailable(checkedProduct(sample.size, 48));
  std::unordered_map<Index, Index> changed(sample.size);
  const auto at = [&](Index place) {
    const auto found = changed.find(place);
    return found == changed.end() ? place + 1 : found->second;
  };
  for (Index k = 0; k < sample.size; ++k) {
    const Index place = partner(k);
    sample[k] = at(place);
    changed.insert_or_assign(place, at(k));
  }
}

OCTAVO_EXPORT(sampling, integersBetween);
OCTAVO_EXPORT(sampling, shuffle);

}  // namespace
}  // namespace octavo
