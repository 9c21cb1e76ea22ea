// Compiles a loop once for each vector unit, and picks one at run time.
#pragma once

#include <cstring>

#include "support/numbers.h"

namespace octavo {

// The widest vectors to use, in bytes: 64 (AVX-512), 32 (AVX2) or 16. OCTAVO_VECTOR_BYTES lowers it.
extern const int vectorBytes;

const char* vectorTargetName();

// Handed to a vectorised body, for loops written on explicit vectors.
template <int Bytes>
struct VectorUnit {
  static constexpr int bytes = Bytes;
};

template <class T, class Unit>
struct PackType {
  typedef T type __attribute__((vector_size(Unit::bytes)));
};

// A vector of T that fills one register and has the arithmetic operators.
template <class T, class Unit>
using Pack = typename PackType<T, Unit>::type;

template <class T, class Unit>
inline constexpr Index packSize = Unit::bytes / sizeof(T);

template <class P, class T>
[[gnu::always_inline]] inline P loadPack(const T* from) {
  P pack;
  std::memcpy(&pack, from, sizeof pack);
  return pack;
}

template <class P, class T>
[[gnu::always_inline]] inline void storePack(T* to, const P& pack) {
  std::memcpy(to, &pack, sizeof pack);
}

namespace simd {

template <class Body>
[[gnu::flatten]] auto onBaseline(const Body& body) {
  return body(VectorUnit<16>{});
}

#ifdef __x86_64__
template <class Body>
[[gnu::flatten, gnu::target("avx2")]] auto onAvx2Unfused(const Body& body) {
  return body(VectorUnit<32>{});
}

template <class Body>
[[gnu::flatten, gnu::target("avx2,fma,bmi2")]] auto onAvx2(const Body& body) {
  return body(VectorUnit<32>{});
}

template <class Body>
[[gnu::flatten, gnu::target("avx512f,avx512dq,avx512bw,avx512vl,fma,bmi2")]] auto onAvx512(const Body& body) {
  return body(VectorUnit<64>{});
}
#endif

}  // namespace simd

// Runs body(unit) compiled for this processor. All that it calls is inlined, so keep it to the loop itself,
// and put it inside parallelFor, not around it. Products and sums may be fused.
template <class Body>
auto vectorized(const Body& body) {
#ifdef __x86_64__
  if (vectorBytes == 64) return simd::onAvx512(body);
  if (vectorBytes == 32) return simd::onAvx2(body);
#endif
  return simd::onBaseline(body);
}

// The same for loops bound by memory, or whose every operation must be rounded on its own.
template <class Body>
auto vectorizedUnfused(const Body& body) {
#ifdef __x86_64__
  if (vectorBytes >= 32) return simd::onAvx2Unfused(body);
#endif
  return simd::onBaseline(body);
}

}  // namespace octavo
