// Conversion between the floating-point types, and scans of whole arrays that argument checks need.
#include <atomic>

#include "kernels/fusable.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

template <class From, class To>
void convertElements(Span<const From> from, Span<To> to) {
  require(from.size == to.size, "arrays of one length");
  parallelFor(from.size, kCheapGrain, [&](Index begin, Index end) {
    vectorizedUnfused([=](auto) {
      for (Index k = begin; k < end; ++k) {
        if constexpr (isComplex<To>)
          to[k] = To(std::real(from[k]), std::imag(from[k]));
        else
          to[k] = static_cast<To>(std::real(from[k]));
      }
    });
  });
}

template <class T>
void fromFloat64(Span<const double> from, Span<T> to) {
  convertElements(from, to);
}
template <class T>
void fromFloat32(Span<const float> from, Span<T> to) {
  convertElements(from, to);
}
template <class T>
void fromComplex128(Span<const Complex128> from, Span<T> to) {
  convertElements(from, to);
}
template <class T>
void fromComplex64(Span<const Complex64> from, Span<T> to) {
  convertElements(from, to);
}

template <class T, class Predicate>
bool everyElement(Span<const T> x, Predicate holds) {
  constexpr Index kBlock = 2048;
  std::atomic<bool> all{true};
  parallelFor(x.size, 2 * kCheapGrain, [&](Index begin, Index end) {
    for (Index first = begin; first < end && all; first += kBlock) {
      const Span<const T> block = x.slice(first, std::min(kBlock, end - first));
      const int failures = vectorizedUnfused([=](auto) {
        int count = 0;
        for (Index k = 0; k < block.size; ++k) count += !holds(block[k]);
        return count;
      });
      if (failures > 0) all = false;
    }
  });
  return all;
}

template <class T>
bool allFinite(Span<const T> x) {
  return everyElement(partsOf(x), [](RealOf<T> part) { return part - part == 0; });
}

template <class T>
bool allReal(Span<const T> x) {
  return everyElement(x, [](const T& z) { return z.imag() == 0; });
}

OCTAVO_EXPORT_FUSABLE(conversion, fromFloat64, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(conversion, fromFloat32, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(conversion, fromComplex128, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(conversion, fromComplex64, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(conversion, allFinite, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(conversion, allReal, OCTAVO_COMPLEX);

}  // namespace
}  // namespace octavo
