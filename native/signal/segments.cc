// Spectra of the overlapping segments of a signal, kept one by one or summed as in Welch's method.
#include "fft/plan.h"
#include "signal/trend.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

template <class R>
struct Framing {
  Span<const R> window;
  Index step;
  Index nfft;
  int trendDegree;  // -1 leaves each segment as it is

  Index countIn(Index samples) const { return samples < window.size ? 0 : (samples - window.size) / step + 1; }
};

}  // namespace

template <class R>
struct Parameter<Framing<R>> {
  static Framing<R> from(Span<const R> window, Index step, Index nfft, int trend) {
    const Framing<R> framing{window, step, nfft, trend};
    require(framing.window.size > 0 && framing.step > 0, "a window and a step of at least 1");
    require(framing.nfft >= framing.window.size, "a transform as long as the window");
    return framing;
  }
};

namespace {

template <class T>
Plan<RealOf<T>> planFor(Index nfft) {
  return {isComplex<T> ? Transform::kForward : Transform::kRealToComplex, nfft};
}

template <class T>
Index binsFor(Index nfft) {
  return isComplex<T> ? nfft : nfft / 2 + 1;
}

// One thread's workspace.
template <class T>
class SegmentTransform {
  using R = RealOf<T>;

 public:
  SegmentTransform(const Framing<R>& framing, const Plan<R>& plan)
      : framing_(framing), plan_(plan), padded_(framing.nfft, T()), spectrum_(binsFor<T>(framing.nfft)) {}

  // The spectrum of segment `index` of x - offset. It lasts until the next call.
  const ComplexOf<T>* operator()(Span<const T> x, Index index, T offset = T()) const {
    Span<const T> segment = x.slice(index * framing_.step, framing_.window.size);
    T* const padded = padded_.data();
    if (framing_.trendDegree >= 0) {
      subtractTrend(segment, framing_.trendDegree, padded);
      segment.data = padded;
      offset = T();
    }
    vectorized([=, window = framing_.window](auto) {
#pragma GCC ivdep
      for (Index k = 0; k < window.size; ++k) padded[k] = (segment[k] - offset) * window[k];
    });
    plan_(padded, spectrum_.data());
    return spectrum_.data();
  }

 private:
  const Framing<R>& framing_;
  const Plan<R>& plan_;
  Scratch<T> padded_;
  Scratch<ComplexOf<T>> spectrum_;
};

// Column j of `spectra` gets the first bins of segment j.
template <class T>
void transform(Span<const T> x, Framing<RealOf<T>> framing, MatrixView<ComplexOf<T>> spectra) {
  const Index nfft = framing.nfft, direct = std::min(spectra.rows, binsFor<T>(nfft));
  require(spectra.columns == framing.countIn(x.size) && spectra.rows <= nfft, "a column for each segment");
  if (spectra.size() == 0) return;
  const auto plan = planFor<T>(nfft);
  parallelFor(spectra.columns, transformGrain(spectra.columns, nfft), [&](Index begin, Index end) {
    const SegmentTransform<T> spectrumOf(framing, plan);
    for (Index j = begin; j < end; ++j) {
      const auto* spectrum = spectrumOf(x, j);
      std::copy_n(spectrum, direct, &spectra(0, j));
      for (Index k = direct; k < spectra.rows; ++k) spectra(k, j) = conjugate(spectrum[nfft - k]);
    }
  });
}

// The columns of the sums: |X|^2, |X|^4, |Y|^2 and the parts of conj(X) Y.
enum Sum { kPower, kSquaredPower, kOtherPower, kCrossReal, kCrossImaginary, kSumCount };

void addPowers(const Complex128* x, MatrixView<double> sums) {
  vectorized([=](auto) {
#pragma GCC ivdep
    for (Index k = 0; k < sums.rows; ++k) {
      const double power = squaredMagnitude(x[k]);
      sums(k, kPower) += power;
      sums(k, kSquaredPower) += power * power;
    }
  });
}

void addCrossPowers(const Complex128* x, const Complex128* y, MatrixView<double> sums) {
  vectorizedUnfused([=](auto) {
#pragma GCC ivdep
    for (Index k = 0; k < sums.rows; ++k) {
      const Complex128 cross = multiply(conjugate(x[k]), y[k]);
      sums(k, kOtherPower) += squaredMagnitude(y[k]);
      sums(k, kCrossReal) += cross.real();
      sums(k, kCrossImaginary) += cross.imag();
    }
  });
}

// Adds every segment to `sums`. The shares do not depend on the number of threads, so neither does the rounding.
template <class T>
void accumulate(Span<const T> x, std::optional<Span<const T>> y, Span<const T> offsets, Framing<double> framing,
                MatrixView<double> sums) {
  constexpr Index kMostShares = 16, kLeastSamples = 1 << 15, kMostPartialSums = 1 << 22;
  require(sums.rows == binsFor<T>(framing.nfft) && sums.columns == (y ? kSumCount : kOtherPower), "sums for each bin");
  require(offsets.size == 2 && (!y || y->size == x.size), "two offsets, and signals of one length");
  const Index count = framing.countIn(x.size);
  if (count == 0) return;
  const Index worthwhile = std::min(count / ceilDivide(kLeastSamples, framing.nfft), kMostPartialSums / sums.size());
  const Index shares = std::clamp<Index>(worthwhile, 1, kMostShares);
  const auto plan = planFor<T>(framing.nfft);
  const Scratch<double> partial(shares * sums.size(), 0);
  parallelTasks(shares, [&](Index share) {
    const MatrixView<double> own{&partial[share * sums.size()], sums.rows, sums.columns};
    const SegmentTransform<T> spectrumOfX(framing, plan);
    std::optional<SegmentTransform<T>> spectrumOfY;
    if (y) spectrumOfY.emplace(framing, plan);
    for (Index j = count * share / shares; j < count * (share + 1) / shares; ++j) {
      const Complex128* spectrum = spectrumOfX(x, j, offsets[0]);
      addPowers(spectrum, own);
      if (y) addCrossPowers(spectrum, (*spectrumOfY)(*y, j, offsets[1]), own);
    }
  });
  for (Index share = 0; share < shares; ++share) {
    for (Index k = 0; k < sums.size(); ++k) sums.data[k] += partial[share * sums.size() + k];
  }
}

OCTAVO_EXPORT_TYPED(segments, transform, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(segments, accumulate, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
