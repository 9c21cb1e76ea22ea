// The order of numbers: complex ones go by magnitude, then by angle in (-pi, pi].
#pragma once

#include "support/numbers.h"

namespace octavo {

template <class T>
T principalAngle(std::complex<T> z) {
  return std::atan2(z.imag() == 0 ? T(0) : z.imag(), z.real() == 0 ? T(0) : z.real());
}

// False if either is NaN.
template <class T>
bool precedes(T a, T b) {
  if constexpr (isComplex<T>) {
    if (isNan(a) || isNan(b)) return false;
    // Squares that are far enough apart, and have not underflowed, spare the costly magnitudes.
    const Complex128 wideA(a), wideB(b);
    const double squareA = squaredMagnitude(wideA), squareB = squaredMagnitude(wideB);
    if (std::abs(squareA - squareB) > 1e-6 * (squareA + squareB) + 1e-290) return squareA < squareB;
    const auto first = std::abs(a), second = std::abs(b);
    return first == second ? principalAngle(a) < principalAngle(b) : first < second;
  } else {
    return a < b;
  }
}

// Whether `candidate` replaces `best` as the largest or smallest so far. Any number replaces NaN.
template <bool largest, class T>
bool beats(T candidate, T best) {
  return (largest ? precedes(best, candidate) : precedes(candidate, best)) | (isNan(best) & !isNan(candidate));
}

template <bool largest>
struct Extreme {
  template <class T>
  T operator()(T a, T b) const {
    return beats<largest>(b, a) ? b : a;
  }
};

}  // namespace octavo
