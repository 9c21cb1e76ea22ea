// Airy functions: Maclaurin series near the origin, and Bessel functions of order 1/3 and 2/3 elsewhere
// (DLMF 9.4, 9.6).
#include "special/airy.h"

#include "kernels/broadcast.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

constexpr double kSqrtThree = 1.732050807568877294;
constexpr double kAiAtZero = 0.355028053887817239;
constexpr double kAiSlopeAtZero = -0.258819403792806798;

// Past this zeta would overflow. Only the power of |z| in front still means anything there.
constexpr double kFarthest = 1e200;

bool isDerivative(AiryKind kind) { return kind == kAiPrime || kind == kBiPrime; }

template <class T>
T maclaurin(AiryKind kind, T z) {
  const T cube = z * z * z;
  // The solutions that start as 1 and as z, or their derivatives.
  T first = isDerivative(kind) ? z * z / 2.0 : 1;
  T second = isDerivative(kind) ? 1 : z;
  first *= kAiAtZero * (kind >= kBi ? kSqrtThree : 1);
  second *= kAiSlopeAtZero * (kind >= kBi ? -kSqrtThree : 1);
  T sum = first + second;
  for (double n = 3; roughSize(first) + roughSize(second) > kNegligible * roughSize(sum); n += 3) {
    first = multiply(first, cube * (1 / (n * (isDerivative(kind) ? n + 2 : n - 1))));
    second = multiply(second, cube * (1 / (n * (isDerivative(kind) ? n - 2 : n + 1))));
    sum += first + second;
  }
  return sum;
}

// For z in the upper half-plane, where zeta has an angle from 0 to 3 pi / 2.
BesselValue byBessel(AiryKind kind, Complex128 z, Complex128 root, Complex128 zeta, bool scaled) {
  static const ModifiedBessel third(1.0 / 3), twoThirds(2.0 / 3);
  const bool derivative = isDerivative(kind);
  Combination combination =
      kind >= kBi ? Combination{2, kSqrtThree / kPi} : Combination{0, (derivative ? -1 : 1) / kPi};
  const bool continued = z.real() < 0 || zeta.real() < 0;
  if (continued) {
    // DLMF 10.34.1 and 10.34.2.
    const Complex128 turn(derivative ? -0.5 : 0.5, kSqrtThree / 2);
    combination = {combination.ofI * turn - kPi * kI * combination.ofK, combination.ofK * conjugate(turn)};
  }
  const int sign = continued ? -1 : 1;
  const Scaling scaling = !scaled ? Scaling{} : kind >= kBi ? Scaling{-1, 0} : Scaling{sign, sign};
  const Complex128 factor = (derivative ? z : root) / kSqrtThree;
  combination = {combination.ofI * factor, combination.ofK * factor};
  const Complex128 value = (derivative ? twoThirds : third)(double(sign) * zeta, combination, scaling).value;
  const bool oscillates = !scaled || kind >= kBi || (continued && zeta.real() > -20);
  return {value, oscillates ? std::abs(zeta.imag()) : 0};
}

BesselValue inUpperHalf(AiryKind kind, Complex128 z, bool scaled) {
  const double radius = modulus(z);
  if (radius > 2 * kFarthest) {
    const auto [value, angle] = inUpperHalf(kind, z * (kFarthest / roughSize(z / 2.0) / 2), scaled);
    return {value * std::pow(roughSize(z / 2.0) / kFarthest * 2, isDerivative(kind) ? 0.25 : -0.25), angle};
  }
  const Complex128 root = std::sqrt(z);
  const Complex128 zeta = multiply(z, root) / 1.5;
  // The series cancels by about exp(|zeta| + Re zeta) for Ai, and by exp(|zeta| - |Re zeta|) for Bi.
  const double growth = kind >= kBi ? std::abs(zeta.real()) : -zeta.real();
  if (radius > 8 || modulus(zeta) - growth > 2.5) return byBessel(kind, z, root, zeta, scaled);
  const Complex128 value = z.imag() == 0 ? maclaurin(kind, z.real()) : maclaurin(kind, z);
  return {scaled ? value * std::exp(kind >= kBi ? -growth : zeta) : value};
}

double atRealInfinity(AiryKind kind, double x, bool scaled) {
  if (x < 0) return isDerivative(kind) ? kNan : 0;
  if (!scaled) return kind >= kBi ? kInfinity : 0;
  return !isDerivative(kind) ? 0 : kind == kAiPrime ? -kInfinity : kInfinity;
}

template <class T>
void airy(int kind, Span<const T> z, bool scaled, Span<T> result, std::optional<Span<double>> status, bool single) {
  require(kind >= kAi && kind <= kBiPrime, "a kind from 0 to 3");
  require(result.size == z.size && (!status || status->size == z.size), "results as large as z");
  parallelFor(z.size, grainFor(kSeriesCost), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      const BesselValue y = airyAt(AiryKind(kind), z[k], scaled);
      result[k] = narrow<T>(y.value);
      if (status) (*status)[k] = y.status(false, single);
    }
  });
}

OCTAVO_EXPORT_TYPED(special, airy, OCTAVO_DOUBLE);

}  // namespace

BesselValue airyAt(AiryKind kind, Complex128 z, bool scaled) {
  const bool onAxis = z.imag() == 0;
  if (isNan(z)) return {{kNan, onAxis ? 0 : kNan}};
  if (!isFinite(z)) return {onAxis ? atRealInfinity(kind, z.real(), scaled) : Complex128(kNan, kNan)};
  BesselValue y = inUpperHalf(kind, {z.real(), std::abs(z.imag())}, scaled);
  if (z.imag() < 0) y.value = conjugate(y.value);
  if (onAxis && (z.real() >= 0 || !scaled || kind >= kBi)) y.value.imag(0);
  return y;
}

}  // namespace octavo::special
