// The exponential integral E1, DLMF chapter 6.
#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// DLMF 6.6.2. It cancels by about exp(|z| + Re z).
Complex128 powerSeries(Complex128 z) {
  Complex128 power = -z;
  Complex128 sum = power;
  for (int k = 2; roughSize(power) > kNegligible * roughSize(sum); ++k) {
    power = multiply(power, z * (-1.0 / k));
    sum += power * (1.0 / k);
  }
  return -kEulerGamma - std::log(z) - sum;
}

// exp(z) E1(z) by DLMF 6.9.1 contracted. Near the negative axis a few levels act as the asymptotic series.
Complex128 scaledFraction(Complex128 z, int levels) {
  Complex128 tail = 0;
  for (double n = levels; n > 0; --n) tail = n * n * reciprocal(z + (2 * n + 1) - tail);
  return reciprocal(z + 1.0 - tail);
}

Complex128 exponentialIntegral(Complex128 z) {
  constexpr double kAsymptotic = 60;
  const double x = z.real();
  const bool isReal = z.imag() == 0;
  if (isNan(z)) return {kNan, isReal ? 0 : kNan};
  if (z == 0.0) return kInfinity;
  if (isReal && std::abs(x) < 700) return x > 0 ? library::e1(x) : Complex128(-library::ei(-x), -kPi);
  if (!isFinite(z)) return x > -kInfinity ? 0 : isReal ? Complex128(x, -kPi) : Complex128(kNan, kNan);
  const double radius = modulus(z);
  if (radius < kAsymptotic && radius + x < 3) return powerSeries(z);
  const int levels = radius < kAsymptotic ? 6 + int(220 / (radius + x)) : 12;
  const Complex128 value = timesExp(multiply(scaledFraction(z, levels), cis(-z.imag())), -x);
  return {value.real(), isReal && x < 0 ? -kPi : value.imag()};
}

// A real result is for arguments that are not negative.
template <class T>
void expint(Span<const T> x, Span<T> y) {
  mapElements(x, y, kSeriesCost, [](T z) { return narrow<T>(exponentialIntegral(z)); });
}

OCTAVO_EXPORT_TYPED(special, expint, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::special
