// Finds what happens where in a signal: peaks, zero crossings, runs and levels. Returned positions count from 1.
#include <vector>

#include "signal/prominence.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

Record listing(const std::vector<double>& values) {
  Record record;
  std::copy(values.begin(), values.end(), record.addArray<double>("values", values.size()).data);
  return record;
}

// A flat top counts once, at its first sample.
std::vector<Index> localMaxima(Span<const double> x, double floor) {
  std::vector<Index> maxima;
  for (Index k = 1; k + 1 < x.size; ++k) {
    if (!((x[k] > floor) & (x[k] > x[k - 1]) & (x[k] >= x[k + 1]))) continue;
    const Index first = k;
    while (k + 2 < x.size && x[k + 1] == x[first]) ++k;
    if (x[k + 1] < x[first]) maxima.push_back(first);
  }
  return maxima;
}

std::vector<Index> prominentAmong(Span<const double> x, const std::vector<Index>& maxima, double least) {
  const std::vector<Index> left = peakBases(x, maxima, false);
  const std::vector<Index> right = peakBases(x, maxima, true);
  std::vector<Index> kept;
  for (size_t k = 0; k < maxima.size(); ++k) {
    if (x[maxima[k]] - std::max(x[left[k]], x[right[k]]) >= least) kept.push_back(maxima[k]);
  }
  return kept;
}

// The columns of `measures` get each peak's prominence, its two bases and its width at half prominence.
void prominences(Span<const double> x, Span<const double> positions, MatrixView<double> measures) {
  require(measures.rows == positions.size && measures.columns == 4, "four numbers for each peak");
  std::vector<Index> maxima;
  for (const double position : positions) {
    require(position >= (maxima.empty() ? 1 : maxima.back() + 1) && position <= x.size, "peaks in order");
    maxima.push_back(static_cast<Index>(position) - 1);
  }
  const std::vector<Index> left = peakBases(x, maxima, false);
  const std::vector<Index> right = peakBases(x, maxima, true);
  std::vector<double> levels(maxima.size());
  for (Index k = 0; k < positions.size; ++k) {
    measures(k, 0) = x[maxima[k]] - std::max(x[left[k]], x[right[k]]);
    measures(k, 1) = left[k] + 1;
    measures(k, 2) = right[k] + 1;
    levels[k] = x[maxima[k]] - measures(k, 0) / 2;
  }
  const std::vector<double> before = peakReaches(x, maxima, levels.data(), false);
  const std::vector<double> after = peakReaches(x, maxima, levels.data(), true);
  for (Index k = 0; k < positions.size; ++k) measures(k, 3) = before[k] + after[k];
}

// The maxima above `floor` that have the given prominence. From the tallest down, each that is still there removes
// those nearer than `distance`.
Record peaks(Span<const double> x, double floor, double prominence, double distance) {
  std::vector<Index> maxima = localMaxima(x, floor);
  if (prominence > 0) maxima = prominentAmong(x, maxima, prominence);
  const Index count = maxima.size();
  std::vector<char> dropped(count);
  // Two maxima are never adjacent.
  if (distance > 2) {
    std::vector<std::pair<double, Index>> ranking(count);
    for (Index k = 0; k < count; ++k) ranking[k] = {-x[maxima[k]], k};
    std::sort(ranking.begin(), ranking.end());
    for (const auto& [depth, k] : ranking) {
      if (dropped[k]) continue;
      for (Index j = k - 1; j >= 0 && maxima[k] - maxima[j] < distance; --j) dropped[j] = true;
      for (Index j = k + 1; j < count && maxima[j] - maxima[k] < distance; ++j) dropped[j] = true;
    }
  }
  std::vector<double> kept;
  for (Index k = 0; k < count; ++k) {
    if (!dropped[k]) kept.push_back(maxima[k] + 1);
  }
  return listing(kept);
}

struct Parabola {
  double curvature, vertex, height;
};

// Least squares over samples `first` to `last`. The vertex stays on the peak unless one of them is higher.
Parabola fitParabola(Span<const double> x, Index peak, Index first, Index last) {
  double fourthPowers = 0, moment = 0;
  bool isHighest = true;
  for (Index k = first; k <= last; ++k) {
    const double square = double(k - peak) * (k - peak);
    fourthPowers += square * square;
    moment += square * (x[k] - x[peak]);
    isHighest &= !(x[k] > x[peak]);
  }
  if (isHighest) return {moment / fourthPowers, peak + 1.0, x[peak]};

  // 1, u and u^2 - spread are orthogonal over the samples.
  const double n = last - first + 1, centre = (first + last) / 2.0, spread = (n * n - 1) / 12;
  double mean = 0, slope = 0, curvature = 0;
  for (Index k = first; k <= last; ++k) {
    const double u = k - centre;
    mean += x[k] / n;
    slope += x[k] * u / (n * spread);
    curvature += x[k] * (u * u - spread) * 15 / (n * spread * (n * n - 4));
  }
  const double shift = -slope / (2 * curvature);
  return {curvature, centre + shift + 1, mean - curvature * spread + slope * shift / 2};
}

// Column k of `fits` gets the curvature, vertex and height of the parabola within `reach` samples of peak k.
void parabolas(Span<const double> x, Span<const double> positions, Index reach, MatrixView<double> fits) {
  require(fits.rows == 3 && fits.columns == positions.size && reach > 0, "three numbers for each peak");
  parallelFor(positions.size, grainFor(8 * reach), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      require(positions[k] >= 2 && positions[k] < x.size, "peaks inside the signal");
      const Index peak = positions[k] - 1;
      const Parabola fit = fitParabola(x, peak, std::max<Index>(peak - reach, 0), std::min(peak + reach, x.size - 1));
      fits(0, k) = fit.curvature;
      fits(1, k) = fit.vertex;
      fits(2, k) = fit.height;
    }
  });
}

Record zeroCrossings(Span<const double> x, Span<const double> y) {
  require(x.size == y.size, "as many values as points");
  std::vector<double> zeros;
  for (Index k = 0; k < y.size; ++k) {
    if (y[k] == 0) zeros.push_back(x[k]);
    if (k + 1 < y.size && ((y[k] < 0 && y[k + 1] > 0) || (y[k] > 0 && y[k + 1] < 0))) {
      zeros.push_back(x[k] + (x[k + 1] - x[k]) / (1 - y[k + 1] / y[k]));
    }
  }
  return listing(zeros);
}

// The first and last position of each run of elements that are not zero.
Record runs(Span<const double> x) {
  std::vector<double> ends;
  for (Index k = 0; k < x.size; ++k) {
    if (x[k] == 0) continue;
    if (k == 0 || x[k - 1] == 0) ends.push_back(k + 1);
    if (k + 1 == x.size || x[k + 1] == 0) ends.push_back(k + 1);
  }
  return listing(ends);
}

// A Schmitt trigger on each column, from and into `states`.
void trigger(MatrixView<const double> x, double low, double high, Span<uint8_t> states, Span<double> y) {
  require(states.size == x.columns && y.size == x.size(), "a state for each column, and a result as large as x");
  parallelFor(x.columns, grainFor(x.rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      bool isHigh = states[j];
      for (Index k = j * x.rows; k < (j + 1) * x.rows; ++k) {
        isHigh = (x.data[k] > high) | (isHigh & !(x.data[k] < low));
        y[k] = isHigh;
      }
      states[j] = isHigh;
    }
  });
}

// Adds to equal bins from `low` to `high`. Each holds its upper edge, and the first its lower one too.
void histogram(Span<const double> x, double low, double high, Span<double> counts) {
  require(counts.size > 0, "at least one bin");
  for (const double value : x) {
    if (!(value >= low && value <= high)) continue;
    const double bin = std::ceil(counts.size * ((value - low) / (high - low)));
    ++counts[bin > 1 ? std::min<Index>(bin, counts.size) - 1 : 0];
  }
}

OCTAVO_EXPORT(events, peaks);
OCTAVO_EXPORT(events, prominences);
OCTAVO_EXPORT(events, parabolas);
OCTAVO_EXPORT(events, zeroCrossings);
OCTAVO_EXPORT(events, runs);
OCTAVO_EXPORT(events, trigger);
OCTAVO_EXPORT(events, histogram);

}  // namespace
}  // namespace octavo
