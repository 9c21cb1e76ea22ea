// Random numbers from Philox4x32-10 (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3",
// 2011). Each pair of numbers is a function of the key and its position alone, so threads need share no state.
#include <algorithm>

#include "kernels/elementary.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr Index kPairs = 128;
constexpr uint64_t kWord = 0xFFFFFFFF;

// Volatile, or the compiler turns each product into a long chain of shifts and sums.
const volatile uint64_t kMultipliers[] = {0xD2511F53, 0xCD9E8D57};

enum Distribution : uint32_t { kUniform, kNormal };

// 52 random bits as an odd multiple of 2^-53, which is never 0 or 1.
double openUnit(uint64_t high, uint64_t low) {
  const uint64_t bits = 0x3FF0000000000000 | (high << 32 | low) >> 12;
  return loadPack<double>(&bits) - (1 - 0x1p-53);
}

// Two uniform numbers for each of `count` counters.
void uniformPairs(Span<const uint32_t> key, Distribution stream, Index first, Index count, double* u, double* v) {
  const uint64_t multipliers[] = {kMultipliers[0], kMultipliers[1]};
  vectorized([=, key0 = key[0], key1 = key[1]](auto) {
    for (Index k = 0; k < count; ++k) {
      // Each word has 64 bits to itself, so that the vectorised products need no shuffles.
      uint64_t a = (first + k) & kWord, b = uint64_t(first + k) >> 32, c = stream, d = 0;
#pragma GCC unroll 10
      for (uint32_t round = 0; round < 10; ++round) {
        const uint64_t left = multipliers[0] * a, right = multipliers[1] * c;
        a = (right >> 32) ^ b ^ uint32_t(key0 + round * 0x9E3779B9);
        c = (left >> 32) ^ d ^ uint32_t(key1 + round * 0xBB67AE85);
        b = right & kWord;
        d = left & kWord;
      }
      u[k] = openUnit(a, b);
      v[k] = openUnit(c, d);
    }
  });
}

// The transform of Box and Muller, in place.
void makeNormal(Index count, double* u, double* v) {
  double cosines[kPairs];
  elementary::log(count, u, u);
  for (Index k = 0; k < count; ++k) v[k] = (v[k] - 0.5) * (2 * M_PI);
  elementary::cos(count, cosines, v);
  elementary::sin(count, v, v);
  vectorizedUnfused([&, u, v, count](auto) {
    for (Index k = 0; k < count; ++k) {
      const double radius = std::sqrt(-2 * u[k]);
      u[k] = radius * cosines[k];
      v[k] *= radius;
    }
  });
}

// Numbers `position` onward of the key's uniform or normal sequence.
template <class T>
void draw(Span<const uint32_t> key, bool normal, Index position, Span<T> result) {
  require(key.size == 2, "a key of two words");
  // Rounding to single precision must not reach 1.
  const T ceiling = normal ? INFINITY : std::nextafter(T(1), T(0));
  parallelFor(result.size, grainFor(normal ? 16 : 4), [&](Index begin, Index end) {
    double u[kPairs], v[kPairs];
    T block[2 * kPairs];
    while (begin < end) {
      const Index skipped = (position + begin) % 2, count = std::min(2 * kPairs - skipped, end - begin);
      const Index pairs = ceilDivide(skipped + count, 2);
      uniformPairs(key, normal ? kNormal : kUniform, (position + begin) / 2, pairs, u, v);
      if (normal) makeNormal(pairs, u, v);
      for (Index k = 0; k < pairs; ++k) {
        block[2 * k] = std::min(T(u[k]), ceiling);
        block[2 * k + 1] = std::min(T(v[k]), ceiling);
      }
      std::copy_n(block + skipped, count, &result[begin]);
      begin += count;
    }
  });
}

OCTAVO_EXPORT_TYPED(random, draw, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
