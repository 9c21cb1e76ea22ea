// Distances from the mean, and the sums of their products.
#include "blas/product.h"
#include "kernels/panels.h"
#include "statistics/sums.h"
#include "support/binding.h"
#include "support/threads.h"

namespace octavo {
namespace {

// A mean in two parts: a second sum finds what rounding left out of a large one.
template <class T>
struct Center {
  Center(Span<const T> x, bool omitsNan) {
    const double count = omitsNan ? countOf(x) : x.size;
    const auto meanAbout = [=](Wide<T> origin) {
      if (!omitsNan) return pairwiseSum<Wide<T>>(x, [=](T value) { return Wide<T>(value) - origin; }) / count;
      return pairwiseSum<Wide<T>>(x, [=](T value) { return (isNan(value) ? origin : Wide<T>(value)) - origin; }) /
             count;
    };
    mean = meanAbout(0);
    rest = meanAbout(mean);
  }

  void subtractFrom(Span<const T> x, T* y) const {
    vectorizedUnfused([=, center = *this](auto) {
      for (Index k = 0; k < x.size; ++k) y[k] = T((Wide<T>(x[k]) - center.mean) - center.rest);
    });
  }

  Wide<T> mean;
  Wide<T> rest;
};

// Each element less the mean of its lane.
template <class T>
void deviations(Lanes<const T> x, bool omitsNan, Span<T> result) {
  require(result.size == x.size(), "a result as large as x");
  mapLanes(x, lanesLike(x, result), grainFor(3 * x.length),
           [=](Span<const T> lane, Span<T> y) { Center<T>(lane, omitsNan).subtractFrom(lane, y.data); });
}

// D' D for the deviations D of the columns of a tall matrix. D is formed a few rows at a time, in the cache, and each
// thread takes rows of its own: OpenBLAS's threads would wait for each other at every step.
template <class T>
void scatter(MatrixView<const T> x, Span<T> result) {
  constexpr Index kBlockRows = 512, kMostGroups = 16;
  require(x.size() > 0 && result.size == checkedProduct(x.columns, x.columns), "data, and a square result");
  const Scratch<Center<T>> centers(x.columns);
  parallelFor(x.columns, grainFor(2 * x.rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) centers[j] = Center<T>(x.column(j), false);
  });

  const Index blocks = ceilDivide(x.rows, kBlockRows), groups = std::min(blocks, kMostGroups);
  const Scratch<T> sums(checkedProduct(groups, result.size));
  const BlasThreadsFor oneThread(true);
  parallelTasks(groups, [&](Index group) {
    const Scratch<T> block(kBlockRows * x.columns);
    for (Index first = group * kBlockRows; first < x.rows; first += groups * kBlockRows) {
      const MatrixView<T> d{block.data(), std::min(kBlockRows, x.rows - first), x.columns};
      for (Index j = 0; j < x.columns; ++j) centers[j].subtractFrom(x.column(j).slice(first, d.rows), &d(0, j));
      multiplyFactors<T>(1, {d, 'C'}, {d, 'N'}, first >= groups * kBlockRows,
                         sums.span().slice(group * result.size, result.size));
    }
  });
  std::copy_n(sums.data(), result.size, result.data);
  for (Index group = 1; group < groups; ++group) {
    for (Index k = 0; k < result.size; ++k) result[k] += sums[group * result.size + k];
  }
}

OCTAVO_EXPORT_TYPED(describing, deviations, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(describing, scatter, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
