// Reading and writing by lists of indices, which count from 1.
#include <algorithm>
#include <atomic>

#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

using Indices = Span<const double>;

// The position of the first that is not an integer from 1 to `length`, or -1.
Index firstInvalid(Indices indices, double length) {
  const auto invalid = [=](double k) { return !((k >= 1) & (k <= length) & (k == std::trunc(k))); };
  std::atomic<Index> failures{0};
  parallelFor(indices.size, kCheapGrain, [&](Index begin, Index end) {
    failures += vectorized([=](auto) { return std::count_if(indices.data + begin, indices.data + end, invalid); });
  });
  return failures == 0 ? -1 : std::find_if(indices.begin(), indices.end(), invalid) - indices.begin();
}

// Calls visit(position in the selection, offset in the array) for selected elements [begin, end).
// Element (i, j) of the selection is at rows[i] - 1 + columnOffsets[j].
template <class Visit>
void forEachSelected(Indices rows, Indices columnOffsets, Index size, Index begin, Index end, Visit visit) {
  for (Index j = begin / rows.size, i = begin % rows.size; begin < end; ++j, i = 0) {
    const double base = columnOffsets[j] - 1, limit = size;
    for (const Index stop = std::min(rows.size, i + end - begin); i < stop; ++i) {
      const double offset = rows[i] + base;
      require(offset >= 0 && offset < limit, "indices inside the array");
      visit(begin++, static_cast<Index>(offset));
    }
  }
}

template <class T>
void gather(Span<const T> x, Indices rows, Indices columnOffsets, Span<T> result) {
  require(result.size == checkedProduct(rows.size, columnOffsets.size), "a result as large as the selection");
  parallelFor(result.size, kCheapGrain / 2, [&](Index begin, Index end) {
    forEachSelected(rows, columnOffsets, x.size, begin, end, [=](Index k, Index offset) { result[k] = x[offset]; });
  });
}

// On one thread, so that the last of repeated indices wins.
template <class T>
void scatter(Span<T> x, Indices rows, Indices columnOffsets, Span<const T> values) {
  const Index count = checkedProduct(rows.size, columnOffsets.size), step = values.size != 1;
  require(values.size == count || values.size == 1, "one value, or one for each index");
  if (count == 0) return;
  forEachSelected(rows, columnOffsets, x.size, 0, count, [=](Index k, Index offset) { x[offset] = values[k * step]; });
}

Index countTrue(Span<const uint8_t> mask) {
  return vectorizedUnfused([=](auto) {
    Index total = 0;
    for (Index first = 0; first < mask.size; first += UINT16_MAX) {
      uint16_t count = 0;
      for (const uint8_t flag : mask.slice(first, std::min<Index>(UINT16_MAX, mask.size - first))) count += flag != 0;
      total += count;
    }
    return total;
  });
}

// The indices of the first, or last, true elements, in ascending order.
void findTrue(Span<const uint8_t> mask, bool fromEnd, Span<double> indices) {
  const Index step = fromEnd ? -1 : 1;
  Index found = 0;
  for (Index k = 0; k < mask.size && found < indices.size; ++k) {
    const Index position = fromEnd ? mask.size - 1 - k : k;
    indices[(fromEnd ? indices.size - 1 : 0) + step * found] = position + 1;
    found += mask[position] != 0;
  }
  require(found == indices.size, "as many true elements as indices");
}

OCTAVO_EXPORT(indexing, firstInvalid);
OCTAVO_EXPORT(indexing, countTrue);
OCTAVO_EXPORT(indexing, findTrue);
OCTAVO_EXPORT_TYPED(indexing, gather, OCTAVO_ANY);
OCTAVO_EXPORT_TYPED(indexing, scatter, OCTAVO_ANY);

}  // namespace
}  // namespace octavo
