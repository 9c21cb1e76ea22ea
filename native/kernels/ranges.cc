// Evenly spaced numbers.
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// to[k * stride] = valueAt(k), where k comes as a double.
template <class T, class Function>
void tabulate(T* to, Index count, Index stride, Function valueAt) {
  // Only a 32-bit counter converts in vectors.
  constexpr Index kRun = 1 << 20;
  parallelFor(count, kCheapGrain, [=](Index begin, Index end) {
    for (Index first = begin; first < end; first += kRun) {
      vectorizedUnfused([=](auto) {
        const Function own = valueAt;
        T* const run = to + first * stride;
        const double origin = first;
        const int length = std::min(kRun, end - first);
        if (stride == 1)
          for (int k = 0; k < length; ++k) run[k] = own(origin + k);
        else
          for (int k = 0; k < length; ++k) run[k * stride] = own(origin + k);
      });
    }
  });
}

// start, start + step, ..., each rounded as the formula is written.
template <class T>
void progression(T start, T step, Span<T> result) {
  tabulate(result.data, result.size, 1, [=](double k) { return start + T(k) * step; });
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
    const Index half = (last + 1) / 2;
    const T stepBack = std::isinf(b) && std::isfinite(a) ? 0 : step;
    tabulate(&result(i, 0), half, result.rows, [=](double k) { return a + T(k) * step; });
    tabulate(result.data + i + (result.columns - half) * result.rows, half, result.rows,
             [=, most = half - 1.0](double k) { return b - T(most - k) * stepBack; });
    if (last % 2 == 0) result(i, last / 2) = a == -b ? 0 : a / 2 + b / 2;
    result(i, 0) = a;
    result(i, last) = b;
  }
}

OCTAVO_EXPORT_TYPED(arranging, progression, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(arranging, evenlySpaced, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
