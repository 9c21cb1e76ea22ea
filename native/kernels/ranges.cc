// Evenly spaced numbers.
#include "support/binding.h"
#include "support/parallel.h"

namespace octavo {
namespace {

// start, start + step, ..., each rounded as the formula is written.
template <class T>
void progression(T start, T step, Span<T> result) {
  parallelFor(result.size, kCheapGrain, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) result[k] = start + T(k) * step;
  });
}

// Each row runs evenly from its start to its end. The halves are filled from their own ends, to be symmetric.
template <class T>
void evenlySpaced(Span<const T> starts, Span<const T> ends, MatrixView<T> result) {
  require(starts.size == result.rows && ends.size == result.rows, "a start and an end for each row");
  const Index last = result.columns - 1;
  if (last < 0) return;
  for (Index i = 0; i < result.rows; ++i) {
    const T a = starts[i], b = ends[i];
    const T step = a == b ? 0 : std::isinf(b - a) ? b / last - a / last : (b - a) / last;
    parallelFor((last + 1) / 2, kCheapGrain, [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) {
        result(i, k) = a + T(k) * step;
        result(i, last - k) = std::isinf(b) && std::isfinite(a) ? b : b - T(k) * step;
      }
    });
    if (last % 2 == 0) result(i, last / 2) = a == -b ? 0 : a / 2 + b / 2;
    result(i, 0) = a;
    result(i, last) = b;
  }
}

OCTAVO_EXPORT_TYPED(arranging, progression, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(arranging, evenlySpaced, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
