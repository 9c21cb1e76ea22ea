// Exports a kernel both to JavaScript and to formulas, which run it on one block at a time.
#pragma once

#include "kernels/broadcast.h"
#include "support/binding.h"

namespace octavo {

struct BlockCall {
  void* result;
  const void* a;
  const void* b;
  // An element-wise kernel takes `length` elements of a and `lengthOfB` of b. A reduction takes a as Lanes.
  Index length, lengthOfB, stride, blocks;
};

// A kernel without its types.
struct FusableKernel {
  void (*run)(const BlockCall&);
  int resultBytes, bytesOfA, bytesOfB;
  bool isReduction;
};

// The kernel with the number that formulas.kernelNumber gave.
const FusableKernel& fusableKernel(Index number);

namespace fusing {

template <auto f, class A, class R>
constexpr FusableKernel erased(void (*)(Span<const A>, Span<R>)) {
  const auto run = [](const BlockCall& call) {
    f({static_cast<const A*>(call.a), call.length}, {static_cast<R*>(call.result), call.length});
  };
  return {run, sizeof(R), sizeof(A), 0, false};
}

template <auto f, class A, class B, class R>
constexpr FusableKernel erased(void (*)(Layout, Span<const A>, Span<const B>, Span<R>)) {
  const auto run = [](const BlockCall& call) {
    f({}, {static_cast<const A*>(call.a), call.length}, {static_cast<const B*>(call.b), call.lengthOfB},
      {static_cast<R*>(call.result), call.length});
  };
  return {run, sizeof(R), sizeof(A), sizeof(B), false};
}

template <auto f, class A, class R>
constexpr FusableKernel erased(void (*)(Lanes<const A>, Span<R>)) {
  const auto run = [](const BlockCall& call) {
    f({static_cast<const A*>(call.a), call.stride, call.length, call.blocks},
      {static_cast<R*>(call.result), call.stride * call.blocks});
  };
  return {run, sizeof(R), sizeof(A), 0, true};
}

struct Variant {
  const char* dtype;
  FusableKernel kernel;
};

template <auto f>
constexpr Variant variant(const char* dtype) {
  return {dtype, erased<f>(f)};
}

bool add(const char* section, const char* name, std::initializer_list<Variant> variants);

}  // namespace fusing
}  // namespace octavo

#define OCTAVO_FUSED(function, dtype, ...) ::octavo::fusing::variant<&function<__VA_ARGS__>>(dtype)
#define OCTAVO_REAL_FUSED(f) OCTAVO_FUSED(f, "float64", double), OCTAVO_FUSED(f, "float32", float)
#define OCTAVO_COMPLEX_FUSED(f) \
  OCTAVO_FUSED(f, "complex128", ::octavo::Complex128), OCTAVO_FUSED(f, "complex64", ::octavo::Complex64)
#define OCTAVO_FLOAT_FUSED(f) OCTAVO_REAL_FUSED(f), OCTAVO_COMPLEX_FUSED(f)

// As OCTAVO_EXPORT_TYPED. `types` is OCTAVO_REAL, OCTAVO_COMPLEX or OCTAVO_FLOAT.
#define OCTAVO_EXPORT_FUSABLE(section, function, types)                 \
  [[maybe_unused]] static const bool exported_##function =              \
      ::octavo::binding::add(#section, #function, {types(function)}) && \
      ::octavo::fusing::add(#section, #function, {types##_FUSED(function)})

// As OCTAVO_EXPORT, for a function of flags.
#define OCTAVO_EXPORT_FUSABLE_LOGIC(section, function) \
  OCTAVO_EXPORT(section, function) &&                  \
      ::octavo::fusing::add(#section, #function, {::octavo::fusing::variant<&function>("bool")})
