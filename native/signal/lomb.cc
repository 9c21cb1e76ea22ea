// The Lomb-Scargle periodogram, from Fourier sums over uneven times at uneven frequencies.
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "fft/plan.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

using Reals = Span<const double>;

// Of samples times frequencies, for the defining sums: a second's work, and a minute's.
constexpr double kFewProducts = 0x1p25;
constexpr double kMostProducts = 0x1p31;
// A transform over this many cycles takes a few gigabytes.
constexpr double kMostCycles = 0x1p24;

// exp(-2 pi i cycles).
Complex128 turn(double cycles) { return std::polar(1.0, -2 * M_PI * (cycles - std::nearbyint(cycles))); }

// A Gaussian that carries a point to the nodes of a grid that is twice as fine as it need be, to 14 digits.
class Bell {
 public:
  static constexpr int kReach = 16;
  static constexpr int kWidth = 2 * kReach;

  Bell() {
    for (int k = 0; k <= kReach; ++k) heights_[k] = std::exp(-kDecay * k * k);
  }

  // Fills in the weights of the nodes around `place`, and returns the first of them.
  Index weigh(double place, std::array<double, kWidth>& weights) const {
    const double node = std::floor(place);
    const double offset = place - node;
    const double ratio = std::exp(2 * kDecay * offset);
    const double inverse = 1 / ratio;
    double below = std::exp(-kDecay * offset * offset);
    double above = below * ratio;
    for (int k = 0; k < kReach; ++k, below *= inverse, above *= ratio) {
      weights[kReach - 1 - k] = below * heights_[k];
      weights[kReach + k] = above * heights_[k + 1];
    }
    return static_cast<Index>(node) - kReach + 1;
  }

  // The reciprocal of its Fourier transform, at up to a quarter of a cycle a node.
  static double compensation(double cycles) {
    return std::sqrt(kDecay / M_PI) * std::exp(M_PI * M_PI / kDecay * cycles * cycles);
  }

 private:
  static constexpr double kDecay = 3 * M_PI / (4 * kReach);
  std::array<double, kReach + 1> heights_;
};

// The sums of y[j] exp(-2 pi i f t[j]), or of the exponentials alone, for |t| <= reach and f from `low` to `high`.
// J.-Y. Lee and L. Greengard, "The type 3 nonuniform FFT and its applications", 2005.
class FourierSums {
 public:
  FourierSums(Reals t, const double* y, double reach, double low, double high)
      : centre_((low + high) / 2), rate_(std::max(2 * (high - low), 1 / reach)) {
    const Index half = static_cast<Index>(reach * rate_) + Bell::kWidth;
    length_ = fastLength(4 * half);
    const Scratch<Complex128> grid(length_, 0);
    std::array<double, Bell::kWidth> weights;
    for (Index j = 0; j < t.size; ++j) {
      const Complex128 value = turn(centre_ * t[j]) * (y ? y[j] : 1);
      Complex128* const nodes = &grid[half + bell_.weigh(t[j] * rate_, weights)];
      for (int k = 0; k < Bell::kWidth; ++k) nodes[k] += value * weights[k];
    }
    parallelFor(2 * half + 1, grainFor(16), [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) grid[k] *= Bell::compensation(double(k - half) / length_);
    });
    std::rotate(grid.data(), grid.data() + half, grid.data() + length_);
    spectrum_ = Scratch<Complex128>(length_);
    Plan<double>(Transform::kForward, length_)(grid.data(), spectrum_.data());
    std::rotate(spectrum_.data(), spectrum_.data() + length_ / 2, spectrum_.data() + length_);
  }

  Complex128 operator()(double f) const {
    const double cycles = std::clamp((f - centre_) / rate_, -0.26, 0.26);
    std::array<double, Bell::kWidth> weights;
    const Complex128* const bins = &spectrum_[length_ / 2 + bell_.weigh(cycles * length_, weights)];
    Complex128 sum = 0;
    for (int k = 0; k < Bell::kWidth; ++k) sum += bins[k] * weights[k];
    return sum * Bell::compensation(cycles);
  }

 private:
  Bell bell_;
  double centre_;
  double rate_;
  Index length_;
  Scratch<Complex128> spectrum_;
};

// The definition. The phase is chosen to make the cosine and the sine orthogonal over the times.
double powerByDefinition(Reals t, Reals y, double reach, double f) {
  Complex128 doubled = 0;
  for (const double time : t) doubled += turn(2 * f * time);
  const double phase = std::arg(doubled) / (4 * M_PI);
  double cosines = 0, sines = 0, squaredCosines = 0, squaredSines = 0;
  for (Index j = 0; j < t.size; ++j) {
    const Complex128 wave = turn(f * t[j] + phase);
    cosines += y[j] * wave.real();
    sines += y[j] * wave.imag();
    squaredCosines += wave.real() * wave.real();
    squaredSines += wave.imag() * wave.imag();
  }
  // At the Nyquist frequency of even samples, the sine is only the rounding of their times.
  const double noise = 1e-10 * f * reach;
  const bool hasSine = squaredSines > t.size * std::min(noise * noise, 1e-8);
  return (cosines * cosines / squaredCosines + (hasSine ? sines * sines / squaredSines : 0)) / 2;
}

// Where the sine nearly vanishes at every time, the fast sums cancel and lose as many digits as `independence` has
// leading zeros. A loss of three is made good if that is cheap, and one of seven always.
std::vector<Index> worthRedoing(Reals independence, double samples) {
  std::vector<Index> doubtful;
  for (const double least : {1e-3, 1e-5, 1e-7}) {
    doubtful.clear();
    for (Index k = 0; k < independence.size; ++k) {
      if (!(independence[k] > least)) doubtful.push_back(k);
    }
    if (doubtful.size() <= 64 || samples * doubtful.size() <= kFewProducts) return doubtful;
  }
  if (samples * doubtful.size() > kMostProducts)
    fail("LIMIT", "too many frequencies see all samples at one phase; is one time far from the rest?");
  return doubtful;
}

// Half the sum of squares that a sinusoid of each frequency explains. `t` is centred on 0, and `y` has no mean.
void periodogram(Reals t, Reals y, Reals f, Span<double> power) {
  require(y.size == t.size && t.size > 0 && power.size == f.size, "a value for each time and each frequency");
  if (f.size == 0) return;
  const auto isFinite = [](double x) { return std::isfinite(x); };
  require(std::all_of(t.begin(), t.end(), isFinite) && std::all_of(f.begin(), f.end(), isFinite), "finite numbers");
  const auto [first, last] = std::minmax_element(t.begin(), t.end());
  const auto [low, high] = std::minmax_element(f.begin(), f.end());
  const double reach = std::max(-*first, *last);
  const double cycles = 2 * reach * (*high - *low);
  const double n = t.size;
  const bool isInRange = reach > 1e-100 && reach < 1e100 && reach * std::max(-*low, *high) < 1e15;
  if (!(isInRange && n * f.size > 8 * (cycles + n + f.size) + 1000 && cycles <= kMostCycles)) {
    if (n * f.size > kMostProducts)
      fail("LIMIT", "the frequencies span too many cycles over the record for so many samples");
    parallelFor(f.size, grainFor(64 * t.size), [&](Index begin, Index end) {
      for (Index k = begin; k < end; ++k) power[k] = powerByDefinition(t, y, reach, f[k]);
    });
    return;
  }
  const FourierSums signal(t, y.data, reach, *low, *high);
  const FourierSums window(t, nullptr, reach, 2 * *low, 2 * *high);
  const Scratch<double> independence(f.size);
  parallelFor(f.size, grainFor(256), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      const Complex128 sum = signal(f[k]);
      const Complex128 doubled = window(2 * f[k]);
      const double determinant = n * n - squaredMagnitude(doubled);
      const double explained = n * squaredMagnitude(sum) - multiply(multiply(sum, sum), conjugate(doubled)).real();
      power[k] = explained / determinant;
      independence[k] = determinant / (n * n);
    }
  });
  const std::vector<Index> doubtful = worthRedoing({independence.data(), f.size}, n);
  parallelFor(doubtful.size(), grainFor(64 * t.size), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) power[doubtful[k]] = powerByDefinition(t, y, reach, f[doubtful[k]]);
  });
}

OCTAVO_EXPORT(lomb, periodogram);

}  // namespace
}  // namespace octavo
