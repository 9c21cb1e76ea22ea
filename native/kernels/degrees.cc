// Angles in degrees. Whole quarter turns come off exactly, before the conversion to radians.
#include <algorithm>

#include "kernels/elementary.h"
#include "kernels/fusable.h"

namespace octavo {
namespace {

constexpr double kDegree = M_PI / 180;

enum class Ratio { kSine, kCosine, kTangent };

// Each angle as `quarters` right angles, from -2 to 2, and `rest` degrees, from -45 to 45.
struct ReducedAngles {
  template <class T>
  ReducedAngles(Index count, const T* degrees) {
    require(count > 0, "a block with elements");
    // Below this, a multiple of 90 near the angle is exact.
    constexpr double kLargest = 0x1p52;
    for (Index k = 0; k < count; ++k)
      rest[k] = std::abs(degrees[k]) < kLargest ? degrees[k] : std::fmod(degrees[k], 360.0);
    vectorizedUnfused([this, count](auto) {
      for (Index k = 0; k < count; ++k) {
        const double whole = std::nearbyint(rest[k] * (1.0 / 90));
        quarters[k] = whole - 4 * std::nearbyint(whole / 4);
        rest[k] -= 90 * whole;
        radians[k] = rest[k] * kDegree;
      }
    });
  }

  double quarters[kBlockSize], rest[kBlockSize], radians[kBlockSize];
};

template <Ratio ratio, class T>
void ratioBlock(Index count, T* y, const T* x) {
  const ReducedAngles angles(count, x);
  double first[kBlockSize], second[kBlockSize];
  if constexpr (ratio == Ratio::kTangent) {
    elementary::tan(count, first, angles.radians);
    vectorizedUnfused([&, y, count](auto) {
      for (Index k = 0; k < count; ++k) {
        const double tangent = std::abs(angles.rest[k]) == 45 ? angles.rest[k] / 45 : first[k];
        const double turned = tangent == 0 ? angles.quarters[k] * INFINITY : -1 / tangent;
        y[k] = std::abs(angles.quarters[k]) == 1 ? turned : tangent;
      }
    });
  } else {
    elementary::sin(count, first, angles.radians);
    elementary::cos(count, second, angles.radians);
    vectorizedUnfused([&, y, count](auto) {
      for (Index k = 0; k < count; ++k) {
        const double sine = std::abs(angles.rest[k]) == 30 ? std::copysign(0.5, angles.rest[k]) : first[k];
        const double cosine = second[k];
        const double quarters = angles.quarters[k] + (ratio == Ratio::kCosine);
        const double size = (std::abs(quarters) == 1) | (quarters == 3) ? cosine : sine;
        y[k] = (quarters == 0) | (quarters == 1) ? size : 0 - size;
      }
    });
  }
}

template <Ratio ratio>
double ratioOf(double degrees) {
  ratioBlock<ratio>(1, &degrees, &degrees);
  return degrees;
}

template <Ratio ratio>
Complex128 ratioOf(Complex128 z) {
  if (z.imag() == 0) return ratioOf<ratio>(z.real());
  const double sine = ratioOf<Ratio::kSine>(z.real());
  const double cosine = ratioOf<Ratio::kCosine>(z.real());
  const double y = z.imag() * kDegree;
  if constexpr (ratio == Ratio::kTangent) {
    const double slope = std::tanh(y);
    const double divisor = cosine * cosine + sine * sine * slope * slope;
    return {sine * cosine / std::cosh(y) / std::cosh(y) / divisor, slope / divisor};
  }
  const auto scaled = [](double factor, double size) { return factor == 0 ? 0 : factor * size; };
  if constexpr (ratio == Ratio::kSine) return {scaled(sine, std::cosh(y)), scaled(cosine, std::sinh(y))};
  return {scaled(cosine, std::cosh(y)), scaled(-sine, std::sinh(y))};
}

template <Ratio ratio, class T>
void mapRatio(Span<const T> x, Span<T> y) {
  if constexpr (isComplex<T>) {
    broadcastMap({}, y, 128, [](T z) { return T(ratioOf<ratio>(Complex128(z))); }, x);
  } else {
    const auto kernel = [&](Index first, Index count, const T* block) { ratioBlock<ratio>(count, &y[first], block); };
    broadcastBlocks({}, y.size, 16, kernel, x);
  }
}

template <class T>
void sind(Span<const T> x, Span<T> y) {
  mapRatio<Ratio::kSine>(x, y);
}

template <class T>
void cosd(Span<const T> x, Span<T> y) {
  mapRatio<Ratio::kCosine>(x, y);
}

template <class T>
void tand(Span<const T> x, Span<T> y) {
  mapRatio<Ratio::kTangent>(x, y);
}

template <class T>
void deg2rad(Span<const T> x, Span<T> y) {
  broadcastCheap({}, y, [](T angle) { return angle * RealOf<T>(kDegree); }, x);
}

template <class T>
void rad2deg(Span<const T> x, Span<T> y) {
  broadcastCheap({}, y, [](T angle) { return angle / RealOf<T>(kDegree); }, x);
}

OCTAVO_EXPORT_FUSABLE(maps, sind, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, cosd, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, tand, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, deg2rad, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, rad2deg, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
