// Quantiles, modes and counts in bins.
#include <limits>
#include <mutex>

#include "kernels/panels.h"
#include "statistics/sums.h"
#include "support/binding.h"

namespace octavo {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A place among the sorted elements: `fraction` of the way from number `rank`, counted from 0, to the next.
struct Place {
  Index rank;
  double fraction;
};

// The nine definitions of Hyndman and Fan, "Sample quantiles in statistical packages" (1996).
Place placeOf(double p, Index count, int method) {
  const double offsets[] = {0, 0, -0.5, 0, 0.5, p, 1 - p, (p + 1) / 3, p / 4 + 0.375};
  const double position = count * p + offsets[method - 1];
  // A probability such as 0.3 is meant exactly.
  const double fuzz = 4 * std::numeric_limits<double>::epsilon() * position;
  const Index whole = std::floor(position + fuzz);
  double fraction = position - whole > fuzz ? position - whole : 0;
  if (method <= 3) fraction = fraction > 0 ? 1 : method == 1 ? 0 : method == 2 ? 0.5 : whole % 2 != 0;
  if (whole < 1) return {0, 0};
  if (whole >= count) return {count - 1, 0};
  return fraction == 1 ? Place{whole, 0} : Place{whole - 1, fraction};
}

double between(double low, double high, double fraction) {
  if (fraction == 0 || low == high) return low;
  return std::isfinite(high - low) ? low + fraction * (high - low) : (1 - fraction) * low + fraction * high;
}

// Copies the elements from `low` to `high`, and counts those below and those copied.
template <class R>
std::pair<Index, Index> collect(Span<const R> x, R low, R high, R* kept) {
  Index below = 0, count = 0;
  for (const R value : x) {
    kept[count] = value;
    below += value < low;
    count += (value >= low) & (value <= high);
  }
  return {below, count};
}

// Floyd and Rivest's selection: a sorted sample brackets the place, and one pass keeps the few elements in between.
template <class R>
double select(Span<const R> x, Span<const R> sample, Index count, Place place) {
  const Index middle = double(place.rank) / count * sample.size, reach = 2 * std::sqrt(sample.size) + 2;
  const R low = middle - reach >= 0 ? sample[middle - reach] : -kInfinity;
  const R high = middle + reach < sample.size ? sample[middle + reach] : kInfinity;
  const Scratch<R> kept(x.size);
  const Index last = place.rank + (place.fraction > 0);
  auto [below, size] = collect(x, low, high, kept.data());
  if (place.rank < below || last >= below + size)
    std::tie(below, size) = collect<R>(x, -kInfinity, kInfinity, kept.data());
  require(last < below + size, "data that does not change during the call");
  R* const found = &kept[place.rank - below];
  std::nth_element(kept.data(), found, &kept[size]);
  return place.fraction == 0 ? *found : between(*found, *std::min_element(found + 1, &kept[size]), place.fraction);
}

// The quantiles of the elements that are not NaN. Lanes that are not sorted cost a pass for each probability.
template <class R>
void quantiles(Lanes<const R> x, bool isSorted, Span<const double> given, int method, Span<R> result) {
  const Scratch<double> p(given);
  require(method >= 1 && method <= 9 && result.size == checkedProduct(x.count(), p.size()),
          "a method, and a result for each p");
  require(std::all_of(p.begin(), p.end(), [](double value) { return value >= 0 && value <= 1; }), "p from 0 to 1");
  mapLanes(x, lanesLike(x, result), grainFor(x.length + p.size()), [&](Span<const R> lane, Span<R> y) {
    const Index count = countOf(lane);
    if (count == 0) return std::fill(y.begin(), y.end(), NAN);
    if (isSorted) {
      for (Index k = 0; k < y.size; ++k) {
        const auto [rank, fraction] = placeOf(p[k], count, method);
        y[k] = between(lane[rank], lane[rank + (fraction > 0)], fraction);
      }
      return;
    }
    const Scratch<R> sample(std::min<Index>(lane.size / 64, 4096));
    Index sampled = 0;
    for (Index k = 0; k < sample.size(); ++k) {
      // The golden ratio keeps the sample out of step with periodic data.
      sample[sampled] = lane[Index(std::fmod(k * 0.6180339887498949, 1.0) * (lane.size - 1))];
      sampled += !isNan(sample[sampled]);
    }
    std::sort(sample.data(), sample.data() + sampled);
    parallelTasks(y.size, [&](Index k) {
      y[k] = select<R>(lane, {sample.data(), sampled}, count, placeOf(p[k], count, method));
    });
  });
}

// Each element of sorted lanes that starts a run of equals gets the run's length. The others, and NaN, get 0.
template <class T>
void runLengths(Lanes<const T> sorted, Span<double> lengths) {
  require(lengths.size == sorted.size(), "a result as large as x");
  mapLanes(sorted, lanesLike(sorted, lengths), grainFor(sorted.length), [](Span<const T> lane, Span<double> y) {
    for (Index k = 0, start = 0; k < lane.size; ++k) {
      if (lane[k] != lane[start]) start = k;
      y[k] = 0;
      y[start] += !isNan(lane[k]);
    }
  });
}

// Bins between ascending edges, closed below. The last holds what equals the last edge.
class Bins {
 public:
  explicit Bins(Span<const double> edges)
      : edges_(edges), skipped_(edges.size > 2 && std::isinf(edges[0])), origin_(edges[skipped_]) {
    const Index last = edges.size - 1 - (edges.size > 2 && std::isinf(edges[edges.size - 1]));
    density_ = (last - skipped_) / (edges[last] - origin_);
  }

  // Counted from 1, or 0 for none. Even edges need no search.
  Index numberOf(double value) const {
    const double guess = (value - origin_) * density_ + skipped_;
    if (guess >= 0 && guess < edges_.size - 1) {
      const Index bin = guess;
      if (edges_[bin] <= value && value < edges_[bin + 1]) return bin + 1;
    }
    if (!(value <= edges_[edges_.size - 1])) return 0;
    Index first = 0;
    for (Index size = edges_.size; size > 1; size -= size / 2)
      first += edges_[first + size / 2] <= value ? size / 2 : 0;
    return first + (edges_[first] <= value);
  }

 private:
  Span<const double> edges_;
  Index skipped_;
  double origin_;
  double density_;
};

template <class R>
void countInBins(Lanes<const R> x, Span<const double> edges, Span<double> counts) {
  require(edges.size >= 1 && counts.size == checkedProduct(x.count(), edges.size), "edges, and a count for each");
  const Bins bins(edges);
  mapLanes(x, lanesLike(x, counts), grainFor(4 * x.length + edges.size), [&](Span<const R> lane, Span<double> totals) {
    std::fill(totals.begin(), totals.end(), 0);
    std::mutex adding;
    parallelFor(lane.size, kCheapGrain + 4 * edges.size, [&](Index begin, Index end) {
      const Scratch<Index> own(edges.size + 1, 0);
      const Bins local = bins;
      for (Index k = begin; k < end; ++k) ++own[local.numberOf(lane[k])];
      const std::lock_guard lock(adding);
      for (Index bin = 0; bin < totals.size; ++bin) totals[bin] += own[bin + 1];
    });
  });
}

template <class R>
void binNumbers(Span<const R> x, Span<const double> edges, Span<double> numbers) {
  require(edges.size >= 1 && numbers.size == x.size, "edges, and a result as large as x");
  const Bins bins(edges);
  parallelFor(x.size, grainFor(4), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) numbers[k] = bins.numberOf(x[k]);
  });
}

OCTAVO_EXPORT_TYPED(describing, quantiles, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(describing, runLengths, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(describing, countInBins, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(describing, binNumbers, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
