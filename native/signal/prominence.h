// How far peaks stand out from their surroundings. Each sweep costs the signal's length, however the peaks nest.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/views.h"

namespace octavo {

// Calls visit(k) on each sample from one end, and then report(p) if it is peaks[p]. The peaks must not decrease.
template <class Visit, class Report>
void sweepPeaks(Index size, const std::vector<Index>& peaks, bool backward, const Visit& visit, const Report& report) {
  const Index count = peaks.size();
  for (Index step = 0, done = 0; done < count; ++step) {
    const Index k = backward ? size - 1 - step : step;
    visit(k);
    for (; done < count && peaks[backward ? count - 1 - done : done] == k; ++done)
      report(backward ? count - 1 - done : done);
  }
}

// For each peak, the lowest sample to one side before a higher one, a NaN or the end. Of equals, the nearest.
inline std::vector<Index> peakBases(Span<const double> x, const std::vector<Index>& peaks, bool toTheRight) {
  struct Summit {
    double height;
    Index base;
  };
  std::vector<Summit> summits;
  std::vector<Index> bases(peaks.size());
  const auto visit = [&](Index k) {
    Index base = k;
    for (; !summits.empty() && summits.back().height <= x[k]; summits.pop_back()) {
      if (x[summits.back().base] < x[base]) base = summits.back().base;
    }
    summits.push_back({x[k], base});
  };
  sweepPeaks(x.size, peaks, toTheRight, visit, [&](Index p) { bases[p] = summits.back().base; });
  return bases;
}

// For each peak, the distance to one side at which the signal has fallen to its level, between samples.
inline std::vector<double> peakReaches(Span<const double> x, const std::vector<Index>& peaks, const double* levels,
                                       bool toTheRight) {
  std::vector<Index> lows;  // The samples that are lower than all since.
  std::vector<double> reaches(peaks.size());
  const auto visit = [&](Index k) {
    while (!lows.empty() && !(x[lows.back()] < x[k])) lows.pop_back();
    lows.push_back(k);
  };
  sweepPeaks(x.size, peaks, toTheRight, visit, [&](Index p) {
    const auto above = std::partition_point(lows.begin(), lows.end(), [&](Index k) { return x[k] <= levels[p]; });
    if (above == lows.begin() || above == lows.end()) {
      reaches[p] = above == lows.end() ? 0 : NAN;
      return;
    }
    const Index k = above[-1];
    const double inner = x[toTheRight ? k - 1 : k + 1];
    reaches[p] = std::abs(peaks[p] - k) - (levels[p] - x[k]) / (inner - x[k]);
  });
  return reaches;
}

}  // namespace octavo
