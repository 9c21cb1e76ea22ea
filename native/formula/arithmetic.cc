#include "formula/arithmetic.h"

#include "support/simd.h"

namespace octavo::formula {
namespace {

// Works on whole groups of `width` packs from `first` on, and returns where they end.
template <class T, class P, int width>
Index accumulateGroups(Span<const Arithmetic> run, const void* const* blocks, Index first, Index count) {
  constexpr Index kLanes = sizeof(P) / sizeof(T);
  for (; first + width * kLanes <= count; first += width * kLanes) {
    P sum[width] = {};
    for (const auto [operation, value] : run) {
      T* const block = const_cast<T*>(static_cast<const T*>(blocks[value])) + first;
      const auto each = [&](auto update) {
#pragma GCC unroll 8
        for (int k = 0; k < width; ++k) update(sum[k], block + k * kLanes);
      };
      switch (operation) {
        case Operation::kLoad:
          each([](P& a, T* b) { a = loadPack<P>(b); });
          break;
        case Operation::kStore:
          each([](P& a, T* b) { storePack(b, a); });
          break;
        case Operation::kAdd:
          each([](P& a, T* b) { a += loadPack<P>(b); });
          break;
        case Operation::kSubtract:
          each([](P& a, T* b) { a -= loadPack<P>(b); });
          break;
        case Operation::kSubtractFrom:
          each([](P& a, T* b) { a = loadPack<P>(b) - a; });
          break;
        case Operation::kMultiply:
          each([](P& a, T* b) { a *= loadPack<P>(b); });
          break;
        case Operation::kDivide:
          each([](P& a, T* b) { a /= loadPack<P>(b); });
          break;
        case Operation::kDivideInto:
          each([](P& a, T* b) { a = loadPack<P>(b) / a; });
          break;
        case Operation::kSquare:
          each([](P& a, T*) { a *= a; });
          break;
        case Operation::kNegate:
          each([](P& a, T*) { a = -a; });
          break;
      }
    }
  }
  return first;
}

template <class T>
void accumulateAll(Span<const Arithmetic> run, const void* const* blocks, Index count) {
  vectorized([=](auto unit) {
    using P = Pack<T, decltype(unit)>;
    Index done = accumulateGroups<T, P, 8>(run, blocks, 0, count);
    done = accumulateGroups<T, P, 1>(run, blocks, done, count);
    accumulateGroups<T, T, 1>(run, blocks, done, count);
  });
}

}  // namespace

void accumulate(Span<const Arithmetic> run, Index elementBytes, const void* const* blocks, Index count) {
  elementBytes == sizeof(double) ? accumulateAll<double>(run, blocks, count) : accumulateAll<float>(run, blocks, count);
}

}  // namespace octavo::formula
