// Loops on angles: frequency responses, cosine-sum windows, sinc and phase unwrapping.
#include <array>

#include "kernels/panels.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr double kPi = 3.14159265358979323846;

// The sum of coefficients[k] exp(-i k scale w) at each w, by Horner's rule.
void evaluateOnCircle(Span<const Complex128> coefficients, Span<const double> w, double scale,
                      Span<Complex128> values) {
  constexpr Index kBatch = 32;
  require(values.size == w.size, "a value for each frequency");
  parallelFor(ceilDivide(w.size, kBatch), grainFor(kBatch * (coefficients.size + 30)), [&](Index begin, Index end) {
    for (Index first = begin * kBatch; first < end * kBatch; first += kBatch) {
      const Index count = std::min(kBatch, w.size - first);
      double cosine[kBatch] = {}, sine[kBatch] = {}, re[kBatch] = {}, im[kBatch] = {};
      for (Index i = 0; i < count; ++i) {
        cosine[i] = std::cos(scale * w[first + i]);
        sine[i] = std::sin(scale * w[first + i]);
      }
      vectorized([&](auto) {
        for (Index k = coefficients.size - 1; k >= 0; --k) {
          for (Index i = 0; i < kBatch; ++i) {
            const double next = re[i] * cosine[i] + im[i] * sine[i] + coefficients[k].real();
            im[i] = im[i] * cosine[i] - re[i] * sine[i] + coefficients[k].imag();
            re[i] = next;
          }
        }
      });
      for (Index i = 0; i < count; ++i) values[first + i] = {re[i], im[i]};
    }
  });
}

// The sum of weights[k] cos(k (2 pi i / period - pi)) at each i, exactly symmetric about period / 2.
void cosineSum(Span<const double> weights, Index period, Span<double> window) {
  require(period > 0 && window.size >= period && window.size <= period + 1, "one period");
  parallelFor(period / 2 + 1, grainFor(20 * weights.size), [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const double angle = kPi * (static_cast<double>(period - 2 * i) / period);
      double sum = 0;
      for (Index k = weights.size - 1; k >= 0; --k) sum += weights[k] * (k > 0 ? std::cos(k * angle) : 1);
      window[i] = sum;
      if (period - i < window.size) window[period - i] = sum;
    }
  });
}

// The series of sin(pi r) / (pi r) in r^2, highest power first, to full precision for |r| <= 1/2.
constexpr auto kSincSeries = [] {
  std::array<double, 11> series{};
  long double term = 1;
  for (int k = 0; k < 11; ++k) {
    series[10 - k] = term;
    term *= -9.869604401089358618834490999876L / ((2 * k + 2) * (2 * k + 3));
  }
  return series;
}();

// sin(pi x) / pi, exactly zero at the integers.
inline double sinPiOverPi(double x) {
  const double nearest = std::nearbyint(x), r = x - nearest;
  double sum = 0;
  for (const double term : kSincSeries) sum = sum * (r * r) + term;
  return (std::nearbyint(nearest / 2) * 2 == nearest ? r : -r) * sum;
}

inline double sincOf(double x) { return x == 0 ? 1 : sinPiOverPi(x) / x + 0.0; }

Complex128 sincOf(Complex128 z) {
  if (z.imag() == 0) return sincOf(z.real());
  const double cosine = kPi * sinPiOverPi(0.5 - std::abs(std::remainder(z.real(), 2.0)));
  const double y = kPi * z.imag();
  return Complex128(sinPiOverPi(z.real()) * std::cosh(y), cosine * std::sinh(y) / kPi) / z;
}

template <class T>
void sinc(Span<const T> x, Span<T> y) {
  require(x.size == y.size, "a result as large as x");
  parallelFor(x.size, grainFor(4), [&](Index begin, Index end) {
    if constexpr (isComplex<T>) {
      for (Index k = begin; k < end; ++k) y[k] = T(sincOf(Complex128(x[k])));
    } else {
      vectorized([=](auto) {
        for (Index k = begin; k < end; ++k) y[k] = sincOf(x[k]);
      });
    }
  });
}

// NaN and Inf pass through, and the phase continues from the last finite sample.
template <class R>
void unwrap(Lanes<const R> x, double tolerance, Span<R> y) {
  require(y.size == x.size(), "a result as large as x");
  mapLanes(x, lanesLike(x, y), grainFor(4 * x.length), [=](Span<const R> in, Span<R> out) {
    double previous = NAN, turns = 0;
    for (Index k = 0; k < in.size; ++k) {
      if (std::isfinite(in[k])) {
        const R jump = in[k] - previous;
        if (std::abs(jump) > static_cast<R>(tolerance)) turns -= std::round(jump / (2 * kPi));
        previous = in[k];
      }
      out[k] = in[k] + 2 * kPi * turns;
    }
  });
}

OCTAVO_EXPORT(angles, evaluateOnCircle);
OCTAVO_EXPORT(angles, cosineSum);
OCTAVO_EXPORT_TYPED(angles, sinc, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(angles, unwrap, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
