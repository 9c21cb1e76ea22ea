#include "sparse/csc.h"

#include <algorithm>

#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The number of elements that are not above the one before them.
int countDescents(const int* x, Index size) {
  return vectorizedUnfused([=](auto) {
    int count = 0;
    for (Index k = 1; k < size; ++k) count += x[k] <= x[k - 1];
    return count;
  });
}

bool allBelow(const int* x, Index size, Index limit) {
  const unsigned largest = vectorizedUnfused([=](auto) {
    unsigned most = 0;
    for (Index k = 0; k < size; ++k) most = std::max<unsigned>(most, x[k]);
    return most;
  });
  return size == 0 || largest < std::min<Index>(limit, INT_MAX);
}

}  // namespace

Index Pattern::find(Index row, Index column) const {
  const int* end = indices + starts[column + 1];
  const int* found = std::lower_bound(indices + starts[column], end, row);
  return found != end && *found == row ? found - indices : -1;
}

void failMalformed(const char* expected) {
  fail("ARGUMENT", std::string("the arrays of a sparse matrix are malformed: expected ") + expected);
}

void checkPattern(const Pattern& a) {
  if (!std::is_sorted(a.starts, a.starts + a.columns + 1)) failMalformed("column starts that never decrease");
  parallelFor(a.columns, grainFor(a.count / (a.columns + 1) / 4 + 1), [&](Index begin, Index end) {
    const int first = a.starts[begin];
    const Index size = a.starts[end] - first;
    if (!allBelow(a.indices + first, size, a.rows)) failMalformed("row indices from 0 to below the number of rows");
    // Rows ascend within columns if every descent lies between two columns.
    int between = 0;
    for (Index j = begin; j < end; ++j) {
      const int k = a.starts[j];
      if (k > first && k < a.starts[j + 1]) between += a.indices[k] <= a.indices[k - 1];
    }
    if (countDescents(a.indices + first, size) != between) failMalformed("ascending row indices in each column");
  });
}

void checkIndices(Span<const int> indices, Index limit) {
  require(allBelow(indices.data, indices.size, limit), "indices within range");
}

}  // namespace octavo
