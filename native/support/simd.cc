#include "support/simd.h"

#include <algorithm>
#include <cstdlib>

namespace octavo {
namespace {

int supportedBytes() {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !__builtin_cpu_supports("bmi2")) return 16;
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  return avx512 ? 64 : 32;
#else
  return 16;
#endif
}

int chosenBytes() {
  const char* setting = std::getenv("OCTAVO_VECTOR_BYTES");
  const int cap = setting ? std::atoi(setting) : 0;
  return cap == 16 || cap == 32 ? std::min(cap, supportedBytes()) : supportedBytes();
}

}  // namespace

const int vectorBytes = chosenBytes();

const char* vectorTargetName() {
#ifdef __x86_64__
  return vectorBytes == 64 ? "AVX-512" : vectorBytes == 32 ? "AVX2" : "SSE2";
#elif defined(__aarch64__)
  return "NEON";
#elif defined(__wasm_simd128__)
  return "SIMD128";
#else
  return "128-bit";
#endif
}

}  // namespace octavo
