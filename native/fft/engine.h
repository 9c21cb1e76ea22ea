// The ways of computing a transform that stand behind a Plan.
#pragma once

#include <tuple>

#include "fft/plan.h"

namespace octavo {

// From this length on, one transform is worth several threads.
inline constexpr Index kLongTransform = 1 << 15;

struct Problem {
  Transform transform;
  Index length;
  Index count;
  // FFTW's planner flag.
  unsigned rigor;
  int threads;

  // How many real numbers one transform reads and writes.
  Index inputParts() const { return parts(Transform::kComplexToReal); }
  Index outputParts() const { return parts(Transform::kRealToComplex); }

  auto fields() const { return std::tie(length, transform, count, rigor, threads); }

 private:
  Index parts(Transform halfSpectrum) const {
    return transform <= Transform::kBackward ? 2 * length : transform == halfSpectrum ? length / 2 * 2 + 2 : length;
  }
};

template <class R>
class Engine {
 public:
  virtual ~Engine() = default;
  // The arrays are aligned and apart. Only a transform to real numbers may write to `in`.
  virtual void run(R* in, R* out) const = 0;
  // About the memory that it holds.
  virtual Index bytes() const = 0;
};

template <class R>
using SharedEngine = std::shared_ptr<const Engine<R>>;

// The calling thread's planner settings, applied to a transform.
Problem problemOf(Transform transform, Index length, Index count);

// FFTW's own plan. With `onlyFromWisdom`, null unless a measured one is known.
// Also null if the problem is to be measured, another thread is measuring, and this one may not wait.
template <class R>
SharedEngine<R> libraryEngine(const Problem& problem, bool onlyFromWisdom);

// Whether a plan, which is made on a Scratch, may run on this array.
template <class R>
bool isAlignedAsPlanned(R* data);

// A long transform made of shorter ones, or null where that would not beat FFTW's estimated plan.
template <class R>
SharedEngine<R> composedEngine(const Problem& problem);

Index largestPrimeFactor(Index n);

// Empties the cache, so that new wisdom takes effect.
void forgetPlans();

}  // namespace octavo
