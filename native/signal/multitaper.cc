// Slepian's sequences, and Thomson's adaptive weights for the spectra that they taper.
#include <algorithm>
#include <array>
#include <cmath>

#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The sequences are the eigenvectors of a tridiagonal matrix (D. Slepian, "Prolate spheroidal wave functions, Fourier
// analysis, and uncertainty V", 1978). Taken from (n^2 - 1) / 4, it is a chain of springs in a potential well, whose
// lowest modes can be found to full precision however long the chain. Each is even or odd, so half the chain will do.
struct Chain {
  Index n;
  double depth;

  // Between elements k - 1 and k.
  double spring(Index k) const { return 0.5 * k * (n - k); }
  double well(Index k) const { return depth * (n - 1 - 2 * k) * (n - 1 - 2 * k); }
};

constexpr int kTogether = 8;
using Group = std::array<double, kTogether>;

// For each mode from `first` on, how many eigenvalues of its parity are below its shift: the negative pivots.
Group countBelow(const Chain& chain, Index first, const Group& shifts) {
  const Index last = (chain.n - 1) / 2;
  Group counts{};
  Group carried{};
  vectorized([&](auto) {
    for (Index k = 0; k < last; ++k) {
      const double spring = chain.spring(k + 1);
      const double well = chain.well(k);
#pragma GCC unroll 1
      for (int j = 0; j < kTogether; ++j) {
        const double excess = well - shifts[j] + carried[j];
        const double pivot = (spring + excess) + 1e-100;
        counts[j] += 0.5 - std::copysign(0.5, pivot);
        carried[j] = spring * excess / pivot;
      }
    }
  });
  for (int j = 0; j < kTogether; ++j) {
    const bool isOdd = (first + j) % 2;
    const double own = chain.well(last) - shifts[j];
    if (chain.n % 2 == 0)
      counts[j] += own + carried[j] + (isOdd ? 2 * chain.spring(last + 1) : 0) < 0;
    else if (!isOdd)
      counts[j] += own / 2 + carried[j] < 0;
  }
  return counts;
}

// By bisection. Without the well, the eigenvalue of mode k is k (k + 1) / 2.
Group eigenvalues(const Chain& chain, Index first) {
  Group low, high, middle;
  for (int j = 0; j < kTogether; ++j) {
    low[j] = 0.5 * (first + j) * (first + j + 1);
    high[j] = low[j] + chain.well(0);
  }
  for (int step = 0; step < 64; ++step) {
    for (int j = 0; j < kTogether; ++j) middle[j] = (low[j] + high[j]) / 2;
    const Group counts = countBelow(chain, first, middle);
    for (int j = 0; j < kTogether; ++j) (counts[j] > (first + j) / 2 ? high : low)[j] = middle[j];
  }
  return middle;
}

// From the end to the middle, which is the direction in which a mode grows and the recurrence is stable.
void traceMode(const Chain& chain, double eigenvalue, bool isOdd, Span<double> x) {
  constexpr double kLarge = 0x1p200;
  const Index last = (chain.n - 1) / 2;
  Index firstNonZero = 0;
  double tension = 0;
  x[0] = 1;
  for (Index k = 0; k < last; ++k) {
    tension += (chain.well(k) - eigenvalue) * x[k];
    x[k + 1] = x[k] + tension / chain.spring(k + 1);
    if (std::abs(x[k + 1]) < kLarge) continue;
    tension /= kLarge;
    for (Index j = firstNonZero; j <= k + 1; ++j) x[j] /= kLarge;
    while (firstNonZero < k && x[firstNonZero] == 0) ++firstNonZero;
  }
  if (isOdd && chain.n % 2) x[last] = 0;
  for (Index k = 0; k < chain.n / 2; ++k) x[chain.n - 1 - k] = isOdd ? -x[k] : x[k];
  long double energy = 0;
  for (const double value : x) energy += value * value;
  const double scale = 1 / std::sqrt(energy);
  for (double& value : x) value *= scale;
}

// The sequences from number `first` on, counting from 0, for a half bandwidth in cycles a sample.
void slepian(double halfBandwidth, Index first, MatrixView<double> tapers) {
  require(first >= 0 && first <= tapers.rows - tapers.columns, "no more sequences than samples");
  const Chain chain{tapers.rows, std::pow(std::sin(M_PI * halfBandwidth), 2) / 2};
  parallelFor(ceilDivide(tapers.columns, kTogether), grainFor(256 * chain.n), [&](Index begin, Index end) {
    for (Index column = begin * kTogether; column < end * kTogether; column += kTogether) {
      const Group values = eigenvalues(chain, first + column);
      for (Index j = 0; j < kTogether && column + j < tapers.columns; ++j)
        traceMode(chain, values[j], (first + column + j) % 2, tapers.column(column + j));
    }
  });
}

// Weighs each column of `spectra` down at the frequencies where its leakage would exceed the estimate.
void adapt(MatrixView<const double> spectra, Span<const double> concentrations, double variance,
           Span<double> estimate) {
  constexpr int kMostSteps = 1000;
  require(spectra.columns > 0 && concentrations.size == spectra.columns && estimate.size == spectra.rows,
          "a concentration for each taper, and a result for each frequency");
  parallelFor(spectra.rows, grainFor(64 * spectra.columns), [&](Index begin, Index end) {
    for (Index bin = begin; bin < end; ++bin) {
      double level = (spectra(bin, 0) + spectra(bin, spectra.columns > 1)) / 2;
      for (int step = 0; step < kMostSteps && level > 0; ++step) {
        const double leakage = std::min(variance / level, 1e100);
        double sum = 0, total = 0;
        for (Index k = 0; k < spectra.columns; ++k) {
          const double expected = concentrations[k] + (1 - concentrations[k]) * leakage;
          const double weight = concentrations[k] / (expected * expected);
          sum += weight * spectra(bin, k);
          total += weight;
        }
        const double previous = level;
        level = sum / total;
        if (std::abs(level - previous) <= 1e-11 * level) break;
      }
      estimate[bin] = level;
    }
  });
}

OCTAVO_EXPORT(multitaper, slepian);
OCTAVO_EXPORT(multitaper, adapt);

}  // namespace
}  // namespace octavo
