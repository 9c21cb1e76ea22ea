// Statistics of a window that moves along each lane, and the filling of gaps from their neighbours.
//
// A window is a stretch whose suffixes are stored, followed by a running prefix, so nothing is ever subtracted: there
// is no drift, and a huge or missing element affects only the windows that hold it. Each element is added twice.
#include "kernels/halves.h"
#include "kernels/ordering.h"
#include "kernels/panels.h"
#include "support/binding.h"

namespace octavo {
namespace {

// The elements from `before` behind each to `after` ahead of it, in steps or in the units of ascending `points`.
struct Reach {
  double before;
  double after;
  std::optional<Span<const double>> points;
  // Whether a point exactly `after` ahead is outside.
  bool isOpen;
  Index length;

  Index widest() const { return points ? length : Index(std::min<double>(before + after + 1, length)); }

  // Calls visit(k, first, end) for k from `begin` up to `stop`. Neither bound ever goes back, and first <= k < end.
  template <class Visit>
  void forEach(Index begin, Index stop, Visit visit) const {
    const Index back = std::min<double>(before, length), ahead = std::min<double>(after, length);
    Index first = 0, end = 0;
    for (Index k = begin; k < stop; ++k) {
      if (points) {
        const double* const t = points->data;
        while (first < k && t[first] < t[k] - before) ++first;
        while (end <= k || (end < length && (isOpen ? t[end] < t[k] + after : t[end] <= t[k] + after))) ++end;
      } else {
        first = std::max<Index>(k - back, 0);
        end = std::min(k + ahead + 1, length);
      }
      visit(k, first, end);
    }
  }
};

// Each summary is empty by default, is made from one element, and joins with the summary of the elements after it.
template <class T>
struct Total {
  T sum{};
  double count = 0;

  static Total of(T x) { return {x, 1}; }
  Total then(const Total& other) const { return {sum + other.sum, count + other.count}; }
};

// Chan, Golub and LeVeque's pairwise update. The mean is kept relative to one of the elements, so it may be large.
template <class T>
struct Spread {
  T origin{};
  T mean{};
  double squares = 0;
  double count = 0;

  static Spread of(T x) { return {x, {}, isFinite(x) ? 0.0 : NAN, 1}; }
  Spread then(const Spread& other) const {
    if (count == 0 || other.count == 0) return count == 0 ? other : *this;
    const T gap = (other.origin - origin) + (other.mean - mean);
    const double total = count + other.count, share = other.count / total;
    return {origin, mean + gap * share, squares + other.squares + squaredMagnitude(gap) * (count * share), total};
  }
};

template <class T, bool largest>
struct Best {
  T value = T(NAN);
  bool hasNan = false;

  static Best of(T x) { return {x, isNan(x)}; }
  Best then(const Best& other) const { return {Extreme<largest>()(value, other.value), bool(hasNan | other.hasNan)}; }
};

template <class Summary, class T, class Finish>
void summarize(Span<const T> x, const Reach& reach, bool omitsNan, Index begin, Index stop, T* y, Finish finish) {
  const auto at = [=](Index k) { return omitsNan && isNan(x[k]) ? Summary{} : Summary::of(x[k]); };
  const Scratch<Summary> suffixes(reach.widest());
  Summary prefix;
  Index split = 0, reached = 0;
  reach.forEach(begin, stop, [&](Index k, Index first, Index end) {
    if (first >= split) {
      split = reached = end;
      prefix = {};
      Summary suffix;
      for (Index j = 0; j < end - first; ++j) suffixes[j] = suffix = at(end - 1 - j).then(suffix);
    }
    for (; reached < end; ++reached) prefix = prefix.then(at(reached));
    y[k] = finish(suffixes[split - 1 - first].then(prefix));
  });
}

void medians(Span<const double> x, const Reach& reach, bool omitsNan, Index begin, Index stop, double* y) {
  const Index slots = reach.widest();
  Halves<double> halves(slots);
  // Each sample is read once, so another thread that writes to x cannot make the heaps lose a slot.
  const Scratch<double> values(slots);
  Index oldest = 0, reached = 0, nans = 0;
  reach.forEach(begin, stop, [&](Index k, Index first, Index end) {
    if (k == begin) oldest = reached = first;
    for (; oldest < first; ++oldest) std::isnan(values[oldest % slots]) ? void(--nans) : halves.remove(oldest % slots);
    for (; reached < end; ++reached) {
      const double value = values[reached % slots] = x[reached];
      std::isnan(value) ? void(++nans) : halves.insert(reached % slots, value);
    }
    y[k] = nans > 0 && !omitsNan ? NAN : halves.median();
  });
}

enum Statistic { kSum, kMean, kSampleDeviation, kDeviation, kMaximum, kMinimum, kMedian };

template <class T>
void movingOfTile(int statistic, Span<const T> x, const Reach& reach, bool omitsNan, Index begin, Index stop, T* y) {
  const auto best = [](const auto& window) { return window.hasNan ? T(NAN) : window.value; };
  if (statistic == kSum || statistic == kMean) {
    summarize<Total<T>>(x, reach, omitsNan, begin, stop, y, [=](const Total<T>& window) {
      return statistic == kSum ? window.sum : window.sum / window.count;
    });
  } else if (statistic == kSampleDeviation || statistic == kDeviation) {
    summarize<Spread<T>>(x, reach, omitsNan, begin, stop, y, [=](const Spread<T>& window) {
      return std::sqrt(window.squares / (window.count - (statistic == kSampleDeviation && window.count > 1)));
    });
  } else if (statistic == kMaximum) {
    summarize<Best<T, true>>(x, reach, omitsNan, begin, stop, y, best);
  } else if (statistic == kMinimum) {
    summarize<Best<T, false>>(x, reach, omitsNan, begin, stop, y, best);
  } else if constexpr (!isComplex<T>) {
    medians(x, reach, omitsNan, begin, stop, y);
  }
}

template <class T>
void statistics(Lanes<const T> x, int statistic, double before, double after, std::optional<Span<const double>> points,
                bool isOpen, bool omitsNan, Span<T> y) {
  require(statistic >= kSum && statistic <= (isComplex<T> ? kMinimum : kMedian), "a statistic for the dtype");
  require(before >= 0 && after >= 0 && y.size == x.size(), "a reach, and a result as large as x");
  require(!points || points->size == x.length, "a point for each element");
  const Reach reach{before, after, points, isOpen, x.length};
  const Index tile = std::max<Index>(1 << 14, 8 * reach.widest());
  mapLanes(x, lanesLike(x, y), grainFor(16 * x.length), [&](Span<const T> in, Span<T> out) {
    parallelTasks(ceilDivide(in.size, tile), [&](Index k) {
      movingOfTile(statistic, in, reach, omitsNan, k * tile, std::min((k + 1) * tile, in.size), out.data);
    });
  });
}

enum Filling { kPrevious, kNext, kNearest, kLinear };

// Fills each run of NaN from the elements beside it. The last two ways also reach past the ends.
template <class T>
void fillGaps(Lanes<const T> x, int filling, Span<const double> t, Span<T> result) {
  require(t.size == x.length && result.size == x.size(), "a point for each element, and a result as large as x");
  mapLanes(x, lanesLike(x, result), grainFor(2 * x.length), [=](Span<const T> in, Span<T> y) {
    std::copy(in.begin(), in.end(), y.begin());
    const auto presentFrom = [&](Index k) { return std::find_if_not(in.data + k, in.end(), isNan<T>) - in.data; };
    // Before the first element and after the last, an index is out of the lane.
    for (Index earlier = -1, left = -1, right; left < in.size; earlier = left, left = right) {
      right = presentFrom(left + 1);
      const bool hasLeft = left >= 0, hasRight = right < in.size;
      if (right == left + 1 || (!hasLeft && !hasRight)) continue;
      const Index from = !hasLeft ? right : hasRight ? left : earlier;
      const Index to = !hasLeft ? presentFrom(right + 1) : hasRight ? right : left;
      for (Index k = left + 1; k < right; ++k) {
        if (filling == kLinear) {
          if (from >= 0 && to < in.size) y[k] = in[from] + (in[to] - in[from]) * ((t[k] - t[from]) / (t[to] - t[from]));
          continue;
        }
        const bool isLeftNearer = !hasRight || (hasLeft && t[k] - t[left] < t[right] - t[k]);
        const bool takesLeft = filling == kNearest ? isLeftNearer : filling == kPrevious;
        if (takesLeft ? hasLeft : hasRight) y[k] = in[takesLeft ? left : right];
      }
    }
  });
}

OCTAVO_EXPORT_TYPED(moving, statistics, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(moving, fillGaps, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
