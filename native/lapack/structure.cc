// Questions about where a matrix's elements lie. Each stops as soon as it knows the answer.
#include <atomic>
#include <cstring>

#include "lapack/routines.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

template <class T>
bool isZero(Span<const T> x) {
  return vectorizedUnfused([parts = partsOf(x)](auto) {
    Index nonzeros = 0;
    for (const auto part : parts) nonzeros += part != 0;
    return nonzeros == 0;
  });
}

// The farthest subdiagonal, or superdiagonal, that holds a nonzero; any such one past `enough` will do.
template <class T>
Index bandwidth(MatrixView<const T> a, bool upper, Index enough) {
  Index width = 0;
  for (Index k = 0; k < a.columns && a.rows > 0 && width <= enough; ++k) {
    const Index j = upper ? a.columns - 1 - k : k;
    const Index top = upper ? 0 : j + width + 1, bottom = upper ? std::min(a.rows, j - width) : a.rows;
    if (top >= bottom || isZero(a.column(j).slice(top, bottom - top))) continue;
    if (upper) {
      for (Index i = 0; i < std::min(a.rows, j - width); ++i)
        if (a(i, j) != T(0)) width = j - i;
    } else {
      for (Index i = a.rows - 1; i > j + width; --i)
        if (a(i, j) != T(0)) width = i - j;
    }
  }
  return width;
}

// Whether holds(i, j) for every i >= j, visited in tiles so that a(j, i) is in the cache too.
template <class Predicate>
bool everyPair(Index n, const Predicate& holds) {
  constexpr Index kTile = 16;
  if (n > 1 && !holds(1, 0)) return false;
  std::atomic<bool> all{true};
  parallelFor(ceilDivide(n, kTile), grainFor(kTile * n), [&](Index begin, Index end) {
    for (Index first = begin * kTile; first < end * kTile && all; first += kTile) {
      bool good = true;
      for (Index i = first; i < n; ++i)
        for (Index j = first; j < std::min(first + kTile, i + 1); ++j) good &= holds(i, j);
      if (!good) all = false;
    }
  });
  return all;
}

// Whether a equals its transpose, conjugated and negated as asked.
template <class T>
bool isSymmetric(MatrixView<const T> a, bool conjugated, bool skew) {
  const RealOf<T> sign = skew ? -1 : 1;
  return everyPair(orderOf(a),
                   [=](Index i, Index j) { return a(i, j) == sign * (conjugated ? conjugate(a(j, i)) : a(j, i)); });
}

// Hermitian, with every principal minor of orders 1 and 2 positive.
template <class T>
bool isProbablyDefinite(MatrixView<const T> a) {
  const Index n = orderOf(a);
  const Scratch<RealOf<T>> inverseDiagonal(n);
  for (Index k = 0; k < n; ++k) {
    if (!(std::real(a(k, k)) > 0)) return false;
    inverseDiagonal[k] = 1 / std::real(a(k, k));
  }
  return everyPair(n, [=, inverse = inverseDiagonal.data()](Index i, Index j) {
    const T mirrored = conjugate(a(j, i));
    return a(i, j) == mirrored && (i == j || std::real(multiply(a(i, j) * inverse[i], a(j, i) * inverse[j])) < 1);
  });
}

uint64_t mixed(uint64_t hash, uint64_t word) {
  const __uint128_t product = static_cast<__uint128_t>(hash ^ word ^ 0xd6e8feb86659fd93) * 0x9e3779b97f4a7c15;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

// A 53-bit hash, to notice that data has changed. Its chains are independent, so that their products overlap.
double fingerprint(Span<const uint8_t> bytes) {
  constexpr Index kChains = 4, kStep = 8 * kChains;
  uint64_t chains[kChains] = {}, hash = bytes.size;
  const Index bulk = bytes.size / kStep * kStep;
  for (Index k = 0; k < bulk; k += kStep) {
    for (Index j = 0; j < kChains; ++j) {
      uint64_t word;
      std::memcpy(&word, &bytes[k + 8 * j], sizeof word);
      chains[j] = mixed(chains[j], word);
    }
  }
  for (const uint64_t chain : chains) hash = mixed(hash, chain);
  for (Index k = bulk; k < bytes.size; ++k) hash = mixed(hash, bytes[k]);
  return hash >> 11;
}

OCTAVO_EXPORT_TYPED(patterns, bandwidth, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(patterns, isSymmetric, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(patterns, isProbablyDefinite, OCTAVO_FLOAT);
OCTAVO_EXPORT(patterns, fingerprint);

}  // namespace
}  // namespace octavo::lapack
