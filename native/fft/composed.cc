// Long transforms built from short ones that stay in the cache and share out well among threads.
#include <vector>

#include "fft/engine.h"
#include "kernels/panels.h"
#include "support/simd.h"

namespace octavo {
namespace {

// A prime factor from this size on is better served by a convolution.
constexpr Index kLargePrime = 1 << 11;

// The powers of exp(sign 2 pi i / n), from two short tables in extended precision.
class RootsOfUnity {
 public:
  RootsOfUnity(Index n, int sign) {
    while (Index{1} << (2 * shift_) < n) ++shift_;
    const auto root = [&](Index k) { return std::polar(1.0L, sign * 6.283185307179586476925286766559L * k / n); };
    for (Index k = 0; k < Index{1} << shift_; ++k) {
      fine_.push_back(root(k));
      coarse_.push_back(root(k << shift_));
    }
  }

  // For k from 0 to n - 1.
  Complex128 operator()(Index k) const {
    return Complex128(multiply(coarse_[k >> shift_], fine_[k & ((Index{1} << shift_) - 1)]));
  }

 private:
  int shift_ = 0;
  std::vector<std::complex<long double>> fine_, coarse_;
};

int signOf(Transform transform) {
  return transform == Transform::kForward || transform == Transform::kRealToComplex ? -1 : 1;
}

Transform complexOfSameSign(Transform transform) {
  return signOf(transform) < 0 ? Transform::kForward : Transform::kBackward;
}

// parallelFor, within the number of threads that the problem allows.
void share(const Problem& problem, Index count, Index grain, FunctionRef<void(Index, Index)> body) {
  const Index least = problem.threads < threadCount() ? ceilDivide(count, problem.threads) : 1;
  parallelFor(count, std::max(grain, least), body);
}

// Sees the vector as a matrix: transforms its rows, multiplies by twiddle factors and transforms its columns.
// D. H. Bailey, "FFTs in external or hierarchical memory", 1990.
template <class R>
class SplitEngine final : public Engine<R> {
  using Complex = std::complex<R>;

 public:
  SplitEngine(const Problem& problem, Index rows)
      : problem_(problem),
        rows_(rows),
        columns_(problem.length / rows),
        runs_(ceilDivide(columns_, kRun)),
        alongRow_(problem.transform, columns_),
        alongColumn_(problem.transform, rows),
        twiddles_(rows * (kRun + runs_)) {
    const RootsOfUnity root(problem.length, signOf(problem.transform));
    Complex* next = twiddles_.data();
    for (Index row = 0; row < rows; ++row) {
      for (Index k = 0; k < kRun; ++k) *next++ = root(row * k % problem.length);
      for (Index run = 0; run < runs_; ++run) *next++ = root(row * run * kRun);
    }
  }

  void run(R* in, R* out) const override {
    transformRows(reinterpret_cast<const Complex*>(in), reinterpret_cast<Complex*>(out));
    transformColumns(reinterpret_cast<Complex*>(out));
  }

  Index bytes() const override { return twiddles_.size() * sizeof(Complex) + alongRow_.bytes() + alongColumn_.bytes(); }

 private:
  // A twiddle factor is the product of one for its run and one for its place in the run.
  static constexpr Index kRun = 32;

  // Leaves the matrix transposed, which puts the final result in order.
  void transformRows(const Complex* x, Complex* y) const {
    const Index width = Panel<Complex>::widthFor(columns_);
    share(problem_, ceilDivide(rows_, width), 1, [&](Index begin, Index end) {
      const Panel<Complex> panel(width, columns_);
      for (Index first = begin * width; first < end * width; first += width) {
        const Index count = std::min(width, rows_ - first);
        panel.gather(x + first, rows_, count);
        for (Index row = first; row < first + count; ++row) {
          alongRow_(panel.lane(row - first).data, y + row * columns_);
          twiddle(y + row * columns_, twiddles_.data() + row * (kRun + runs_));
        }
      }
    });
  }

  void twiddle(Complex* row, const Complex* factors) const {
    vectorized([=, columns = columns_](auto) {
      for (Index first = 0; first < columns; first += kRun) {
        const Complex ofRun = factors[kRun + first / kRun];
        Complex* __restrict run = row + first;
        const Index count = std::min(kRun, columns - first);
        for (Index k = 0; k < count; ++k) run[k] = multiply(run[k], multiply(ofRun, factors[k]));
      }
    });
  }

  void transformColumns(Complex* y) const {
    const Index width = Panel<Complex>::widthFor(rows_);
    share(problem_, ceilDivide(columns_, width), 1, [&](Index begin, Index end) {
      const Panel<Complex> before(width, rows_), after(width, rows_);
      for (Index first = begin * width; first < end * width; first += width) {
        const Index count = std::min(width, columns_ - first);
        before.gather(y + first, columns_, count);
        for (Index k = 0; k < count; ++k) alongColumn_(before.lane(k).data, after.lane(k).data);
        after.scatter(y + first, columns_, count);
      }
    });
  }

  Problem problem_;
  Index rows_, columns_, runs_;
  Plan<R> alongRow_, alongColumn_;
  Scratch<Complex> twiddles_;
};

// A transform of any length as a convolution with a chirp.
// L. Bluestein, "A linear filtering approach to the computation of discrete Fourier transform", 1970.
template <class R>
class ChirpEngine final : public Engine<R> {
  using Complex = std::complex<R>;

 public:
  explicit ChirpEngine(const Problem& problem)
      : problem_(problem),
        padded_(fastLength(2 * problem.length - 1)),
        chirp_(problem.length),
        kernel_(padded_),
        forward_(Transform::kForward, padded_),
        backward_(Transform::kBackward, padded_) {
    const Index n = problem.length;
    const RootsOfUnity root(2 * n, signOf(problem.transform));
    const Scratch<Complex> taps(padded_, 0);
    for (Index k = 0, square = 0; k < n; square = (square + 2 * k++ + 1) % (2 * n)) {
      chirp_[k] = root(square);
      taps[k] = taps[k > 0 ? padded_ - k : 0] = conjugate(chirp_[k]) / R(padded_);
    }
    forward_(taps.data(), kernel_.data());
  }

  void run(R* in, R* out) const override {
    const Scratch<Complex> signal(padded_), spectrum(padded_);
    product(reinterpret_cast<const Complex*>(in), chirp_, signal.data());
    std::fill(signal.begin() + problem_.length, signal.end(), 0);
    forward_(signal.data(), spectrum.data());
    product(spectrum.data(), kernel_, spectrum.data());
    backward_(spectrum.data(), signal.data());
    product(signal.data(), chirp_, reinterpret_cast<Complex*>(out));
  }

  Index bytes() const override { return (chirp_.size() + padded_) * sizeof(Complex) + 2 * forward_.bytes(); }

 private:
  void product(const Complex* x, const Scratch<Complex>& factors, Complex* y) const {
    share(problem_, factors.size(), kCheapGrain / 2, [&](Index begin, Index end) {
      vectorized([=, factor = factors.data()](auto) {
        for (Index k = begin; k < end; ++k) y[k] = multiply(x[k], factor[k]);
      });
    });
  }

  Problem problem_;
  Index padded_;
  Scratch<Complex> chirp_, kernel_;
  Plan<R> forward_, backward_;
};

// A real transform of even length as a complex one of half the length, on the samples taken in pairs.
template <class R>
class PairedEngine final : public Engine<R> {
  using Complex = std::complex<R>;

 public:
  explicit PairedEngine(const Problem& problem)
      : problem_(problem),
        half_(problem.length / 2),
        twiddles_(half_ / 2 + 1),
        pairs_(complexOfSameSign(problem.transform), half_) {
    const int sign = signOf(problem.transform);
    const RootsOfUnity root(problem.length, sign);
    for (Index k = 0; k < twiddles_.size(); ++k) twiddles_[k] = multiply(Complex128(0, sign), root(k));
  }

  void run(R* in, R* out) const override {
    Complex* const x = reinterpret_cast<Complex*>(in);
    Complex* const y = reinterpret_cast<Complex*>(out);
    if (problem_.transform == Transform::kRealToComplex) {
      pairs_(x, y);
      y[half_] = y[0].real() - y[0].imag();
      y[0] = y[0].real() + y[0].imag();
      mixMirrorBins(y, 0.5);
    } else {
      x[0] = {x[0].real() + x[half_].real(), x[0].real() - x[half_].real()};
      mixMirrorBins(x, 1);
      pairs_(x, y);
    }
  }

  Index bytes() const override { return twiddles_.size() * sizeof(Complex) + pairs_.bytes(); }

 private:
  // Turns the spectrum of the pairs into that of the samples, or back.
  void mixMirrorBins(Complex* z, R scale) const {
    share(problem_, (half_ - 1) / 2, kCheapGrain / 4, [&](Index begin, Index end) {
      vectorized([=, half = half_, twiddles = twiddles_.data()](auto) {
#pragma GCC ivdep
        for (Index k = begin + 1; k <= end; ++k) {
          const Complex low = z[k] * scale, high = conjugate(z[half - k]) * scale;
          const Complex even = low + high, odd = multiply(low - high, twiddles[k]);
          z[k] = even + odd;
          z[half - k] = conjugate(even - odd);
        }
      });
    });
    if (half_ % 2 == 0) z[half_ / 2] = conjugate(z[half_ / 2]) * (2 * scale);
  }

  Problem problem_;
  Index half_;
  Scratch<Complex> twiddles_;
  Plan<R> pairs_;
};

// A real transform of odd length as a complex one of the same length.
template <class R>
class WidenedEngine final : public Engine<R> {
  using Complex = std::complex<R>;

 public:
  explicit WidenedEngine(const Problem& problem)
      : length_(problem.length),
        toComplex_(problem.transform == Transform::kRealToComplex),
        whole_(complexOfSameSign(problem.transform), length_) {}

  void run(R* in, R* out) const override {
    const Scratch<Complex> x(length_), y(length_);
    const Index bins = length_ / 2 + 1;
    if (toComplex_) {
      std::copy_n(in, length_, x.data());
      whole_(x.data(), y.data());
      y[0].imag(0);
      std::copy_n(y.data(), bins, reinterpret_cast<Complex*>(out));
    } else {
      std::copy_n(reinterpret_cast<const Complex*>(in), bins, x.data());
      for (Index k = 1; k < bins; ++k) x[length_ - k] = conjugate(x[k]);
      whole_(x.data(), y.data());
      for (Index k = 0; k < length_; ++k) out[k] = y[k].real();
    }
  }

  Index bytes() const override { return whole_.bytes(); }

 private:
  Index length_;
  bool toComplex_;
  Plan<R> whole_;
};

// The largest divisor up to the square root.
Index middleDivisor(Index n) {
  Index divisor = std::sqrt(static_cast<double>(n));
  while (n % divisor != 0) --divisor;
  return divisor;
}

// With fewer rows than this a split gains nothing.
constexpr Index kLeastRows = 16;

// FFTW's estimated plans suffer once the data leave the cache, and sooner where strides are multiples of a page.
bool needsSplit(Index n) {
  return n >= (n % 1024 == 0 ? kLongTransform : 12 * kLongTransform) && middleDivisor(n) >= kLeastRows;
}

bool needsChirp(Index n) { return largestPrimeFactor(n) >= kLargePrime && middleDivisor(n) < kLeastRows; }

}  // namespace

template <class R>
SharedEngine<R> composedEngine(const Problem& problem) {
  const Index n = problem.length;
  if (problem.transform <= Transform::kBackward) {
    if (needsSplit(n)) return std::make_shared<SplitEngine<R>>(problem, middleDivisor(n));
    if (needsChirp(n)) return std::make_shared<ChirpEngine<R>>(problem);
  } else if (problem.transform <= Transform::kComplexToReal) {
    if (n % 2 == 0 && (needsSplit(n / 2) || needsChirp(n / 2))) return std::make_shared<PairedEngine<R>>(problem);
    if (n % 2 == 1 && needsChirp(n)) return std::make_shared<WidenedEngine<R>>(problem);
  }
  return nullptr;
}

template SharedEngine<double> composedEngine(const Problem&);
template SharedEngine<float> composedEngine(const Problem&);

}  // namespace octavo
