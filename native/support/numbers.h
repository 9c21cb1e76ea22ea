// The number types, and operations that let one template serve real and complex.
#pragma once

#include <climits>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "support/error.h"

namespace octavo {

// As wide in WebAssembly as elsewhere, so that no count of operations or product of sizes overflows only there.
using Index = std::int64_t;
using Complex64 = std::complex<float>;
using Complex128 = std::complex<double>;

template <class T>
inline constexpr bool isComplex = false;
template <class T>
inline constexpr bool isComplex<std::complex<T>> = true;

template <class T>
struct RealType {
  using type = T;
};
template <class T>
struct RealType<std::complex<T>> {
  using type = T;
};
template <class T>
using RealOf = typename RealType<std::remove_const_t<T>>::type;
template <class T>
using ComplexOf = std::complex<RealOf<T>>;

template <class T>
T conjugate(T x) {
  if constexpr (isComplex<T>)
    return {x.real(), -x.imag()};
  else
    return x;
}

template <class T>
RealOf<T> squaredMagnitude(T x) {
  if constexpr (isComplex<T>)
    return x.real() * x.real() + x.imag() * x.imag();
  else
    return x * x;
}

// The textbook product. Unlike std::complex's it does not rescue infinities, so loops over it vectorise.
template <class A, class B>
auto multiply(A a, B b) {
  if constexpr (isComplex<A> && isComplex<B>) {
    return A(a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real());
  } else {
    return a * b;
  }
}

template <class T>
bool isNan(T x) {
  if constexpr (isComplex<T>)
    return std::isnan(x.real()) || std::isnan(x.imag());
  else
    return std::isnan(x);
}

template <class T>
bool isFinite(T x) {
  if constexpr (isComplex<T>)
    return std::isfinite(x.real()) && std::isfinite(x.imag());
  else
    return std::isfinite(x);
}

inline Index checkedProduct(Index a, Index b) {
  Index product = 0;
  if (__builtin_mul_overflow(a, b, &product)) fail("LIMIT", "an array is too large");
  return product;
}

// A size for a library that counts in 32 bits.
inline int toInt32(Index size) {
  if (size > INT_MAX) fail("LIMIT", "a size of " + std::to_string(size) + " is past the libraries' 32-bit limit");
  return static_cast<int>(size);
}

inline Index ceilDivide(Index a, Index b) { return (a + b - 1) / b; }

}  // namespace octavo
