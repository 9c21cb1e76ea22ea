// The Remez exchange: the polynomial of least largest weighted error on a grid in [-1, 1].
#include <algorithm>
#include <numeric>
#include <vector>

#include "kernels/barycentric.h"
#include "support/binding.h"

namespace octavo {
namespace {

using Values = std::vector<double>;
using Indices = std::vector<Index>;

// Most exchanges are made on every fourth point of the grid, and only the last few on all of it.
constexpr Index kCoarseStride = 4;
constexpr double kCoarseTolerance = 1e-2;
constexpr double kFineTolerance = 1e-5;
// The level rises at every exchange unless rounding has taken over.
constexpr int kMostStalls = 4;
constexpr int kMostRefinements = 6;

template <class T>
std::vector<T> pick(const std::vector<T>& values, const Indices& places) {
  std::vector<T> picked(places.size());
  std::transform(places.begin(), places.end(), picked.begin(), [&](Index k) { return values[k]; });
  return picked;
}

// NaN counts as infinite.
double largestMagnitude(const Values& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::isnan(value) ? INFINITY : std::abs(value));
  return largest;
}

struct Grid {
  Values x, desired, weight;

  Index size() const { return x.size(); }
  Grid at(const Indices& places) const { return {pick(x, places), pick(desired, places), pick(weight, places)}; }

  Values weightedError(Values actual) const {
    for (Index k = 0; k < size(); ++k) actual[k] = weight[k] * (desired[k] - actual[k]);
    return actual;
  }
};

// Weighted Leja points: each is as far as it can be from those before. Unlike evenly spaced points they keep the
// interpolation well conditioned, so the first level is not lost in rounding.
Indices lejaPoints(const Grid& grid, Index count) {
  Values distance = grid.weight;
  Indices chosen;
  for (Index k = 0; k < count; ++k) {
    const auto farthest = std::max_element(distance.begin(), distance.end());
    if (!(*farthest > 0)) fail("ARGUMENT", "the bands are too narrow for a filter of this order");
    chosen.push_back(farthest - distance.begin());
    const double scale = 1 / *farthest, node = grid.x[chosen.back()];
    for (Index j = 0; j < grid.size(); ++j) distance[j] *= scale * std::abs(grid.x[j] - node);
  }
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

// The peaks of the error that reach `level`, the highest of each run of one sign.
Indices alternatingPeaks(const Values& error, double level) {
  Indices peaks;
  for (Index k = 0; k < Index(error.size()); ++k) {
    if (std::abs(error[k]) < level) continue;
    if (peaks.empty() || (error[k] > 0) != (error[peaks.back()] > 0))
      peaks.push_back(k);
    else if (std::abs(error[k]) > std::abs(error[peaks.back()]))
      peaks.back() = k;
  }
  return peaks;
}

// Drops the lowest peaks, singly at the ends and in pairs between them so that the signs still alternate.
Indices highestPeaks(const Indices& peaks, const Values& error, Index count) {
  // A ring of the peaks that remain, closed by `end`.
  const Index end = peaks.size();
  Indices next(end + 1), previous(end + 1), byHeight(end);
  for (Index k = 0; k <= end; ++k) next[k] = (k + 1) % (end + 1), previous[next[k]] = k;
  const auto isLower = [&](Index a, Index b) { return std::abs(error[peaks[a]]) < std::abs(error[peaks[b]]); };
  Index surplus = end - count;
  const auto drop = [&](Index k) {
    next[previous[k]] = next[k];
    previous[next[k]] = previous[k];
    next[k] = -1;
    --surplus;
  };
  std::iota(byHeight.begin(), byHeight.end(), 0);
  std::sort(byHeight.begin(), byHeight.end(), isLower);
  for (const Index k : byHeight) {
    if (surplus < 2) break;
    if (next[k] < 0) continue;
    if (next[k] != end && previous[k] != end) drop(std::min(previous[k], next[k], isLower));
    drop(k);
  }
  if (surplus == 1) drop(std::min(next[end], previous[end], isLower));
  Indices kept;
  for (Index k = next[end]; k != end; k = next[k]) kept.push_back(peaks[k]);
  return kept;
}

// Exchanges the points of `reference` for the peaks of the error, and returns the best set that it meets.
template <class Real>
Indices exchange(const Grid& grid, Indices reference, double tolerance, Index mostExchanges) {
  Indices best = reference;
  double leastError = INFINITY, highestLevel = 0;
  for (Index step = 0, stalls = 0; step < mostExchanges && stalls < kMostStalls; ++step) {
    const Grid nodes = grid.at(reference);
    Barycentric<Real> polynomial(nodes.x);
    const double signedLevel = polynomial.fitAlternating(nodes.desired, nodes.weight);
    if (!std::isfinite(signedLevel)) break;
    const double level = std::max(std::abs(signedLevel), 1e-300);
    Values error = grid.weightedError(polynomial.at(grid.x));
    for (Index k = 0; k < nodes.size(); ++k)
      error[reference[k]] = std::copysign(level, k % 2 ? -signedLevel : signedLevel);
    const double worst = largestMagnitude(error);
    if (std::isinf(worst)) break;
    if (worst < leastError) leastError = worst, best = reference;
    if (worst <= level * (1 + tolerance)) break;
    stalls = level > highestLevel ? 0 : stalls + 1;
    highestLevel = std::max(highestLevel, level);
    reference = highestPeaks(alternatingPeaks(error, level), error, nodes.size());
  }
  return best;
}

// The sum of series[k] T_k(x) at each x, by Clenshaw's recurrence.
template <class Real>
Values chebyshevSum(const Values& series, const Values& x) {
  return mapBlocks<Real>(x, series.size(), [&](const Real* points, Real* sums) {
    Real near[kPointsPerBlock] = {}, far[kPointsPerBlock] = {};
    for (Index k = series.size() - 1; k > 0; --k) {
      for (Index j = 0; j < kPointsPerBlock; ++j) {
        const Real next = series[k] - far[j] + 2 * points[j] * near[j];
        far[j] = near[j];
        near[j] = next;
      }
    }
    for (Index j = 0; j < kPointsPerBlock; ++j) sums[j] = series[0] - far[j] + points[j] * near[j];
  });
}

// Adds the Chebyshev coefficients of a polynomial to `series`. `cosines` holds cos(pi k / 2n) for a whole turn.
template <class Real>
void addChebyshevSeries(const Barycentric<Real>& polynomial, const Values& cosines, Values& series) {
  const Index n = series.size();
  Values nodes(n);
  for (Index j = 0; j < n; ++j) nodes[j] = cosines[2 * j + 1];
  const Values samples = polynomial.at(nodes);
  parallelFor(n, grainFor(n), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      Real sum = 0;
      for (Index j = 0, angle = k; j < n; ++j, angle += 2 * k) {
        if (angle >= 4 * n) angle -= 4 * n;
        sum += samples[j] * cosines[angle];
      }
      series[k] += sum * (k > 0 ? 2 : 1) / n;
    }
  });
}

// The series whose weighted error alternates on `nodes`, and the level of that error. Between the bands the
// interpolant magnifies rounding by about 1 / level, so the fit is repeated on what the series leaves over.
template <class Real>
std::pair<Values, double> alternatingSeries(const Grid& nodes) {
  const Index terms = nodes.size() - 1;
  Values cosines(4 * terms), series(terms), best(terms), leftOver = nodes.desired;
  for (Index k = 0; k < 4 * terms; ++k) cosines[k] = std::cos(M_PI * k / (2 * terms));
  Barycentric<Real> polynomial(nodes.x);
  const double level = polynomial.fitAlternating(nodes.desired, nodes.weight);
  const auto target = [&](Index k) { return nodes.desired[k] - (k % 2 ? -level : level) / nodes.weight[k]; };
  double leastMiss = INFINITY;
  for (int step = 0; step < kMostRefinements && leastMiss > 1e-7 * std::abs(level); ++step) {
    if (step > 0) polynomial.fitAlternating(leftOver, nodes.weight);
    addChebyshevSeries(polynomial, cosines, series);
    Values miss = chebyshevSum<Real>(series, nodes.x);
    for (Index k = 0; k <= terms; ++k) leftOver[k] = target(k) - miss[k], miss[k] = nodes.weight[k] * leftOver[k];
    if (!(largestMagnitude(miss) < leastMiss)) break;
    leastMiss = largestMagnitude(miss);
    best = series;
  }
  return {best, std::abs(level)};
}

template <class Real>
Record approximate(const Grid& grid, const Indices& coarsePlaces, Index terms, Index mostExchanges) {
  const Grid coarse = grid.at(coarsePlaces);
  const Indices start = exchange<Real>(coarse, lejaPoints(coarse, terms + 1), kCoarseTolerance, mostExchanges);
  const Indices reference = exchange<Real>(grid, pick(coarsePlaces, start), kFineTolerance, mostExchanges);
  const auto [series, level] = alternatingSeries<Real>(grid.at(reference));
  const Values error = grid.weightedError(chebyshevSum<Real>(series, grid.x));
  Record result;
  std::copy(series.begin(), series.end(), result.addArray<double>("series", terms).data);
  std::copy(error.begin(), error.end(), result.addArray<double>("error", grid.size()).data);
  return result.setNumber("level", level).setNumber("largestError", largestMagnitude(error));
}

// `x` is monotonic, and `bandEnds` holds the position after the last point of each band.
Record minimax(Span<const double> x, Span<const double> desired, Span<const double> weight,
               Span<const int32_t> bandEnds, Index terms, Index mostExchanges, bool extendedPrecision) {
  require(desired.size == x.size && weight.size == x.size, "a value and a weight for each point");
  require(terms > 0 && bandEnds.size > 0, "a term and a band");
  Indices coarsePlaces;
  Index first = 0;
  for (const Index end : bandEnds) {
    require(first < end && end <= x.size, "bands that divide the grid");
    for (Index k = first; k < end - 1; k += kCoarseStride) coarsePlaces.push_back(k);
    coarsePlaces.push_back(end - 1);
    first = end;
  }
  const Grid grid{{x.begin(), x.end()}, {desired.begin(), desired.end()}, {weight.begin(), weight.end()}};
  return (extendedPrecision ? approximate<long double> : approximate<double>)(grid, coarsePlaces, terms, mostExchanges);
}

OCTAVO_EXPORT(remez, minimax);

}  // namespace
}  // namespace octavo
