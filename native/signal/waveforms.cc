// Waveforms and pulses at given times, band-limited interpolation, and the ARCH recursion.
#include "kernels/elementary.h"
#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

using Times = Span<const double>;

constexpr double kTurn = 2 * M_PI;
constexpr Index kRun = 512;

// Calls body(times, results) on runs short enough to stay in the cache between passes.
template <class Body>
void inRuns(Times t, Span<double> y, const Body& body) {
  require(y.size == t.size, "a result for each time");
  parallelFor(t.size, grainFor(8), [&](Index begin, Index end) {
    for (Index first = begin; first < end; first += kRun) {
      const Index count = std::min(kRun, end - first);
      body(t.slice(first, count), y.data + first);
    }
  });
}

template <class Formula>
void sample(Times t, Span<double> y, const Formula& formula) {
  inRuns(t, y, [&](Times times, double* out) { std::transform(times.begin(), times.end(), out, formula); });
}

// cos(phase + 2 pi cycles(t)).
template <class Cycles>
void sweep(Times t, double phase, Span<double> y, const Cycles& cycles) {
  inRuns(t, y, [&](Times times, double* out) {
    for (Index k = 0; k < times.size; ++k) out[k] = phase + kTurn * cycles(times[k]);
    elementary::cos(times.size, out, out);
  });
}

// The frequency is f0 + linear t + quadratic t^2.
void polynomialSweep(Times t, double f0, double linear, double quadratic, double phase, Span<double> y) {
  sweep(t, phase, y, [=, a = linear / 2, b = quadratic / 3](double x) { return x * (f0 + x * (a + x * b)); });
}

// The frequency is f0 exp(growth t).
void exponentialSweep(Times t, double f0, double growth, double phase, Span<double> y) {
  sweep(t, phase, y, [=](double x) { return f0 * (growth == 0 ? x : std::expm1(growth * x) / growth); });
}

// (c0 + c1 t + c2 t^2) exp(-decay t^2) cos(frequency t).
void gaussian(Times t, double c0, double c1, double c2, double decay, double frequency, Span<double> y) {
  inRuns(t, y, [=](Times times, double* out) {
    double envelope[kRun] = {};
    for (Index k = 0; k < times.size; ++k) {
      envelope[k] = -decay * times[k] * times[k];
      out[k] = frequency * times[k];
    }
    elementary::exp(times.size, envelope, envelope);
    elementary::cos(times.size, out, out);
    for (Index k = 0; k < times.size; ++k) {
      out[k] = envelope[k] == 0 ? 0 : out[k] * envelope[k] * (c0 + times[k] * (c1 + times[k] * c2));
    }
  });
}

// Measured from the nearest multiple of 2 pi, the two sines vanish together.
void dirichlet(Times t, double n, Span<double> y) {
  const bool alternates = std::fmod(n, 2) == 0;
  sample(t, y, [=](double x) {
    int turns = 0;
    const double half = std::remquo(x, kTurn, &turns) / 2;
    const double value = half == 0 ? 1 : std::sin(n * half) / (n * std::sin(half));
    return alternates && turns % 2 != 0 ? -value : value;
  });
}

double fractionOfTurn(double angle) {
  const double turns = angle / kTurn;
  return std::min(turns - std::floor(turns), 1 - 0x1p-53);
}

void sawtooth(Times t, double width, Span<double> y) {
  sample(t, y, [=](double x) {
    const double u = fractionOfTurn(x);
    return u < width ? 2 * u / width - 1 : 1 - 2 * (u - width) / (1 - width);
  });
}

void square(Times t, double duty, Span<double> y) {
  sample(t, y, [=](double x) {
    const double u = fractionOfTurn(x);
    return u < duty ? 1 : u >= duty ? -1 : u;
  });
}

void rectangle(Times t, double half, Span<double> y) {
  sample(t, y, [=](double x) { return x >= -half && x < half; });
}

void triangle(Times t, double half, double peak, Span<double> y) {
  sample(t, y, [=](double x) {
    if (!(std::abs(x) <= half) || half == 0) return 0.0;
    return x == peak ? 1 : x < peak ? (x + half) / (peak + half) : (half - x) / (half - peak);
  });
}

// y[j] = sum of x[k] sinc(t[j] - k). The terms share one sine, up to its sign.
template <class T>
void cardinalSeries(Span<const T> x, Times t, Span<T> y) {
  require(y.size == t.size, "a result for each time");
  parallelFor(t.size, grainFor(4 * x.size), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      const double u = t[j], nearest = std::round(u);
      if (u == nearest) {
        y[j] = u >= 0 && u < x.size ? x[u] : T();
        continue;
      }
      double sine = std::sin(M_PI * (u - nearest)) / (std::fmod(nearest, 2) == 0 ? M_PI : -M_PI);
      T sum = 0;
      for (Index k = 0; k < x.size; ++k, sine = -sine) sum += x[k] * (sine / (u - k));
      y[j] = sum;
    }
  });
}

// Scales each shock by the root of a[0] + a[1] e[t - 1]^2 + ..., in place.
void archShocks(Span<const double> a, Span<double> e) {
  require(a.size > 0, "a constant variance");
  for (Index t = 0; t < e.size; ++t) {
    double variance = a[0];
    for (Index lag = 1; lag < a.size && lag <= t; ++lag) variance += a[lag] * e[t - lag] * e[t - lag];
    e[t] *= std::sqrt(variance);
  }
}

OCTAVO_EXPORT(waveforms, polynomialSweep);
OCTAVO_EXPORT(waveforms, exponentialSweep);
OCTAVO_EXPORT(waveforms, gaussian);
OCTAVO_EXPORT(waveforms, dirichlet);
OCTAVO_EXPORT(waveforms, sawtooth);
OCTAVO_EXPORT(waveforms, square);
OCTAVO_EXPORT(waveforms, rectangle);
OCTAVO_EXPORT(waveforms, triangle);
OCTAVO_EXPORT_TYPED(waveforms, cardinalSeries, OCTAVO_DOUBLE);
OCTAVO_EXPORT(waveforms, archShocks);

}  // namespace
}  // namespace octavo
