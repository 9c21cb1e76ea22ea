// Fourier transforms of contiguous vectors, planned once and kept in a bounded cache.
#pragma once

#include <memory>

#include "support/numbers.h"

namespace octavo {

// None is normalised. The cosine and sine transforms are FFTW's REDFT and RODFT kinds.
enum class Transform {
  kForward,
  kBackward,
  kRealToComplex,  // n numbers to the first n / 2 + 1 bins
  kComplexToReal,  // and back
  kDct1,
  kDct2,
  kDct3,
  kDct4,
  kDst1,
  kDst2,
  kDst3,
  kDst4,
};

template <class R>
class Engine;

// Make a plan on the thread that JavaScript called, whose planner settings apply, and run it from any threads at once.
// A long transform uses the pool if it is free.
template <class R>
class Plan {
 public:
  using Complex = std::complex<R>;

  // `count` transforms of vectors that follow each other without gaps.
  Plan(Transform transform, Index length, Index count = 1);

  // Arrays that overlap, or are not aligned as FFTW wants (to 16 bytes, as a rule), cost a copy.
  void operator()(const Complex* in, Complex* out) const { run(in, out, transform_ <= Transform::kBackward); }
  void operator()(const R* in, Complex* out) const { run(in, out, transform_ == Transform::kRealToComplex); }
  void operator()(const R* in, R* out) const { run(in, out, transform_ >= Transform::kDct1); }
  // Overwrites `in`.
  void operator()(Complex* in, R* out) const { run(in, out, transform_ == Transform::kComplexToReal); }

  Index bytes() const;

 private:
  void run(const void* in, void* out, bool typesFit) const;

  Transform transform_;
  Index inputParts_;
  Index outputParts_;
  std::shared_ptr<const Engine<R>> engine_;
};

// The least length from `length` on that transforms quickly. Beyond 2 it is even.
Index fastLength(Index length);

// The grain for a parallel loop over `count` transforms, which also keeps to the user's number of FFT threads.
Index transformGrain(Index count, Index length);

}  // namespace octavo
