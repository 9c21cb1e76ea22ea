// The recursions between reflection coefficients, prediction polynomials and data. Polynomials are in powers of 1/z.
#include <algorithm>

#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The sum of term(0) to term(count - 1), in independent chains that the compiler can vectorise.
template <class T, class Term>
T sumOf(Index count, Term term) {
  constexpr Index kChains = 128 / sizeof(T);
  T sums[kChains] = {};
  Index k = 0;
  for (; k + kChains <= count; k += kChains)
    for (Index c = 0; c < kChains; ++c) sums[c] += term(k + c);
  T total = 0;
  for (; k < count; ++k) total += term(k);
  for (const T& sum : sums) total += sum;
  return total;
}

// One stage of a lattice filter, in place.
template <class T>
void latticeStage(T reflection, T* __restrict forward, T* __restrict backward, Index count) {
  for (Index k = 0; k < count; ++k) {
    const T f = forward[k], b = backward[k];
    forward[k] = f + multiply(reflection, b);
    backward[k] = b + multiply(conjugate(reflection), f);
  }
}

// A prediction polynomial that grows by one order at a time, beside its reversed conjugate.
template <class T>
class Predictor {
 public:
  explicit Predictor(Span<T> a) : a_(a), reversed_(a.size, T(0)) {
    std::fill(a.begin(), a.end(), T(0));
    a[0] = reversed_[a.size - 1] = 1;
  }

  void raise(T reflection) {
    ++order_;
    vectorized([&](auto) { latticeStage(reflection, a_.data, reversed_.end() - order_ - 1, order_ + 1); });
  }

  // The correlation of the prediction error with the sample just beyond the predictor's reach.
  T leftover(const T* lags) const {
    const T* reversed = reversed_.end() - order_ - 1;
    return vectorized([&](auto) {
      return sumOf<T>(order_ + 1, [=](Index k) { return multiply(conjugate(reversed[k]), lags[k + 1]); });
    });
  }

 private:
  Span<T> a_;
  Scratch<T> reversed_;
  Index order_ = 0;
};

// Once nothing is left to predict, further stages do nothing.
template <class T>
T reflectionOf(T correlation, double power) {
  return correlation == T(0) ? T(0) : -correlation / power;
}

template <class T>
void stepUp(Span<const T> reflections, Span<T> a) {
  require(a.size == reflections.size + 1, "a coefficient more than the order");
  Predictor<T> predictor(a);
  for (const T& reflection : reflections) predictor.raise(reflection);
}

// Returns the variance of the prediction error.
template <class T>
double levinson(Span<const T> lags, Span<T> a, Span<T> reflections) {
  require(a.size == reflections.size + 1 && lags.size >= a.size, "a lag for each coefficient");
  Predictor<T> predictor(a);
  double variance = std::real(lags[0]);
  for (T& reflection : reflections) {
    reflection = reflectionOf(predictor.leftover(lags.data), variance);
    predictor.raise(reflection);
    variance *= 1 - squaredMagnitude(reflection);
  }
  return variance;
}

template <class T>
struct Moments {
  T cross = 0;
  double power = 0;

  void add(const T* f, const T* b, Index count) {
    cross += sumOf<T>(count, [=](Index k) { return multiply(f[k], conjugate(b[k])); });
    const double *fParts = partsOf(Span<const T>{f, count}).data, *bParts = partsOf(Span<const T>{b, count}).data;
    power += sumOf<double>(count * partsPerElement<T>,
                           [=](Index k) { return fParts[k] * fParts[k] + bParts[k] * bParts[k]; });
  }
};

// Burg's reflection coefficients. Returns the mean square of x.
template <class T>
double burg(Span<const T> x, Span<T> reflections) {
  require(reflections.size < x.size, "more samples than the order");
  // Fixed blocks, which stay in the cache from the update to the sums, and round alike on any number of threads.
  constexpr Index kBlock = 1 << 13;
  const Scratch<T> forward(x), backward(x);
  const Scratch<Moments<T>> moments(ceilDivide(x.size, kBlock));
  for (Index order = 0; order < reflections.size; ++order) {
    T *f = forward.data() + order, *b = backward.data();
    const Index count = x.size - order, blocks = ceilDivide(count, kBlock);
    parallelFor(blocks, 4, [&](Index begin, Index end) {
      for (Index block = begin; block < end; ++block) {
        const Index first = block * kBlock, length = std::min(kBlock, count - first);
        moments[block] = vectorized([&](auto) {
          if (order > 0) latticeStage(reflections[order - 1], f + first, b + first, length);
          Moments<T> sums;
          sums.add(f + first + 1, b + first, length - 1);
          return sums;
        });
      }
    });
    Moments<T> total;
    for (Index block = 0; block < blocks; ++block) {
      total.cross += moments[block].cross;
      total.power += moments[block].power;
      if (block > 0) total.add(f + block * kBlock, b + block * kBlock - 1, 1);
    }
    reflections[order] = reflectionOf(total.cross, total.power / 2);
  }
  return sumOf<double>(x.size, [=](Index k) { return squaredMagnitude(x[k]); }) / x.size;
}

// Stepping down cancels heavily where poles are near the unit circle, so it runs in the widest type there is.
template <class T>
using Wide = std::conditional_t<isComplex<T>, std::complex<long double>, long double>;

// Lowers the monic `a` from `order` by one and returns 1 - |reflection|^2, which is positive while all is stable.
template <class W>
long double stepDown(W* a, Index order) {
  const W reflection = a[order];
  const long double gain = (1 - std::abs(reflection)) * (1 + std::abs(reflection));
  for (Index i = 1, j = order - 1; i <= j; ++i, --j) {
    const W low = a[i], high = a[j];
    a[i] = (low - multiply(reflection, conjugate(high))) / gain;
    a[j] = (high - multiply(reflection, conjugate(low))) / gain;
  }
  return gain;
}

// The Schur-Cohn test of whether every root is strictly within `radius` of the origin.
template <class T>
bool rootsWithin(Span<const T> a, double radius) {
  require(a.size > 0, "a coefficient");
  if (a[0] == T(0)) return false;
  const Scratch<Wide<T>> scaled(a.size);
  Wide<T> divisor = a[0];
  for (Index k = 0; k < a.size; ++k, divisor *= radius) scaled[k] = Wide<T>(a[k]) / divisor;
  for (Index order = a.size - 1; order > 0; --order)
    if (!(stepDown(scaled.data(), order) > 0)) return false;
  return true;
}

// The 2-norm of the impulse response of b / a, from the taps of its lattice-ladder form. Infinite if it is unstable.
template <class T>
double impulseNorm(Span<const T> b, Span<const T> a) {
  require(a.size > 0, "a coefficient");
  const Scratch<Wide<T>> top(std::max(b.size, a.size), Wide<T>(0)), bottom(a.size);
  for (Index k = 0; k < b.size; ++k) top[k] = Wide<T>(b[k]) / Wide<T>(a[0]);
  for (Index k = 0; k < a.size; ++k) bottom[k] = Wide<T>(a[k]) / Wide<T>(a[0]);
  long double energy = 0, weight = 1;
  for (Index order = top.size() - 1; order >= 0; --order) {
    energy += weight * squaredMagnitude(top[order]);
    for (Index k = 1; k <= std::min(order, a.size - 1); ++k)
      top[order - k] -= multiply(top[order], conjugate(bottom[k]));
    if (order == 0 || order >= a.size) continue;
    const long double gain = stepDown(bottom.data(), order);
    if (gain <= 0) return INFINITY;
    weight /= gain;
  }
  return std::sqrt(energy);
}

OCTAVO_EXPORT_TYPED(lattice, stepUp, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(lattice, levinson, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(lattice, burg, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(lattice, rootsWithin, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(lattice, impulseNorm, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
