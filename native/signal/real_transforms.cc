// Linear maps of real lanes: the cosine, sine, Hartley, Walsh and Hilbert transforms, and detrending.
#include "fft/plan.h"
#include "kernels/panels.h"
#include "signal/trend.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo {
namespace {

// Calls body(lane of x, lane of y), for results as long as their arguments.
template <class From, class To, class Body>
void transformLanes(Lanes<const From> x, Span<To> y, const Body& body) {
  require(y.size == x.size(), "a result as large as x");
  mapLanes(x, lanesLike(x, y), transformGrain(x.count(), x.length), body);
}

template <class Body>
void forEachIndex(Index count, const Body& body) {
  parallelFor(count, kCheapGrain, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) body(k);
  });
}

// The factors scale exp(-i pi k / 2n), for 0 < k <= n / 2, that turn a Fourier transform into a cosine transform.
class QuarterTurns {
 public:
  QuarterTurns(Index n, double scale) : count_(n / 2 + 1), angle_(-M_PI_2 / n), fine_(std::min(count_, kRun)) {
    for (Index k = 0; k < fine_.size(); ++k) fine_[k] = std::polar(scale, angle_ * k);
  }

  template <class Body>
  void forEach(const Body& body) const {
    parallelFor(ceilDivide(count_, kRun), grainFor(4 * kRun), [&](Index begin, Index end) {
      for (Index first = begin * kRun; first < end * kRun; first += kRun) {
        const Complex128 coarse = first > 0 ? std::polar(1.0, angle_ * first) : 1;
        const Index last = std::min(first + kRun, count_);
        for (Index k = std::max<Index>(first, 1); k < last; ++k) body(k, multiply(coarse, fine_[k - first]));
      }
    });
  }

 private:
  static constexpr Index kRun = 512;
  Index count_;
  double angle_;
  Scratch<Complex128> fine_;
};

// Even samples go to the front, and odd ones, reversed, to the back.
Index foldedPosition(Index k, Index n) { return k % 2 == 0 ? k / 2 : n - 1 - k / 2; }

// The orthonormal DCT-II. J. Makhoul, "A fast cosine transform in one and two dimensions", 1980.
template <class R>
void cosine(Lanes<const R> x, Span<R> y) {
  const Index n = x.length;
  const Plan<R> plan(Transform::kRealToComplex, n);
  const QuarterTurns turns(n, std::sqrt(2.0 / n));
  transformLanes(x, y, [&](Span<const R> in, Span<R> out) {
    const Scratch<std::complex<R>> spectrum(n / 2 + 1);
    forEachIndex(n, [=](Index k) { out[foldedPosition(k, n)] = in[k]; });
    plan(out.data, spectrum.data());
    out[0] = spectrum[0].real() / std::sqrt(n);
    turns.forEach([=, bins = spectrum.data()](Index k, Complex128 turn) {
      const Complex128 pair = multiply(turn, Complex128(bins[k]));
      out[n - k] = -pair.imag();
      out[k] = pair.real();
    });
  });
}

template <class R>
void inverseCosine(Lanes<const R> x, Span<R> y) {
  const Index n = x.length;
  const Plan<R> plan(Transform::kComplexToReal, n);
  const QuarterTurns turns(n, std::sqrt(0.5 / n));
  transformLanes(x, y, [&](Span<const R> in, Span<R> out) {
    const Scratch<std::complex<R>> spectrum(n / 2 + 1);
    const Scratch<R> folded(n);
    spectrum[0] = in[0] / std::sqrt(n);
    turns.forEach([=, bins = spectrum.data()](Index k, Complex128 turn) {
      bins[k] = std::complex<R>(multiply(conjugate(turn), Complex128(in[k], -in[n - k])));
    });
    plan(spectrum.data(), folded.data());
    forEachIndex(n, [=, from = folded.data()](Index k) { out[k] = from[foldedPosition(k, n)]; });
  });
}

// The DST-I, from the spectrum of the signal followed by zeros.
template <class R>
void sine(Lanes<const R> x, double scale, Span<R> y) {
  const Index n = x.length, period = 2 * (n + 1);
  const Plan<R> plan(Transform::kRealToComplex, period);
  transformLanes(x, y, [&](Span<const R> in, Span<R> out) {
    const Scratch<R> padded(period, 0);
    const Scratch<std::complex<R>> spectrum(n + 2);
    std::copy(in.begin(), in.end(), padded.data() + 1);
    plan(padded.data(), spectrum.data());
    forEachIndex(n, [=, bins = spectrum.data()](Index k) { out[k] = -scale * bins[k + 1].imag(); });
  });
}

template <class R>
void hartley(Lanes<const R> x, double scale, Span<R> y) {
  const Index n = x.length;
  const Plan<R> plan(Transform::kRealToComplex, n);
  transformLanes(x, y, [&](Span<const R> in, Span<R> out) {
    const Scratch<std::complex<R>> spectrum(n / 2 + 1);
    plan(in.data, spectrum.data());
    forEachIndex(spectrum.size(), [=, bins = spectrum.data()](Index k) {
      out[k] = scale * (bins[k].real() - bins[k].imag());
      if (k > 0) out[n - k] = scale * (bins[k].real() + bins[k].imag());
    });
  });
}

// x + i hilbert(x).
template <class R>
void analytic(Lanes<const R> x, Span<std::complex<R>> y) {
  using Complex = std::complex<R>;
  const Index n = x.length;
  const Plan<R> forward(Transform::kRealToComplex, n), backward(Transform::kComplexToReal, n);
  transformLanes(x, y, [&](Span<const R> in, Span<Complex> out) {
    const Scratch<R> quadrature(n);
    forward(in.data, out.data);
    forEachIndex(n / 2 + 1,
                 [=, scale = R(1) / n](Index k) { out[k] = Complex(out[k].imag(), -out[k].real()) * scale; });
    out[0] = 0;
    if (n % 2 == 0) out[n / 2] = 0;
    backward(out.data, quadrature.data());
    forEachIndex(n, [=, imaginary = quadrature.data()](Index k) { out[k] = {in[k], imaginary[k]}; });
  });
}

template <class R>
void butterflies(R* x, Index half) {
  for (Index k = 0; k < half; ++k) {
    const R a = x[k], b = x[k + half];
    x[k] = a + b;
    x[k + half] = a - b;
  }
}

// Halves until a piece fits in the cache.
template <class R>
void hadamardInPlace(R* x, Index n) {
  if (n <= 2048) {
    for (Index half = n / 2; half > 0; half /= 2) {
      for (Index first = 0; first < n; first += 2 * half) butterflies(x + first, half);
    }
    return;
  }
  butterflies(x, n / 2);
  parallelFor(2, grainFor(n), [=](Index begin, Index end) {
    for (Index part = begin; part < end; ++part) hadamardInPlace(x + part * (n / 2), n / 2);
  });
}

// `order` is 'h' (Hadamard), 'd' (dyadic) or 's' (sequency).
template <class R>
void walsh(Lanes<const R> x, char order, double scale, Span<R> y) {
  const Index n = x.length;
  require(n > 0 && (n & (n - 1)) == 0, "a power of 2");
  const Scratch<Index> reversed(order == 'h' ? 1 : n);
  reversed[0] = 0;
  for (Index k = 1; k < reversed.size(); ++k) reversed[k] = reversed[k / 2] / 2 + k % 2 * (n / 2);
  transformLanes(x, y, [&](Span<const R> in, Span<R> out) {
    const Scratch<R> work(in);
    hadamardInPlace(work.data(), n);
    forEachIndex(n, [&](Index k) { out[k] = scale * work[order == 'h' ? k : reversed[order == 's' ? k ^ k / 2 : k]]; });
  });
}

template <class R>
void detrend(Lanes<const R> x, int degree, Span<R> y) {
  transformLanes(x, y, [=](Span<const R> in, Span<R> out) { subtractTrend(in, degree, out.data); });
}

OCTAVO_EXPORT_TYPED(realTransforms, cosine, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, inverseCosine, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, sine, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, hartley, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, analytic, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, walsh, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(realTransforms, detrend, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
