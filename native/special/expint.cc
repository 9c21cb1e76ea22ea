// The exponential integral E1, and the sine and cosine integrals. DLMF chapter 6.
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

// The sum of (-1)^j z^n / (n n!) over n = first + 2j, DLMF 6.6.5 and 6.6.6.
template <class T>
T alternatingSeries(T z, int first) {
  const T square = -multiply(z, z);
  T power = first == 1 ? z : square * -0.5;
  T sum = power / double(first);
  for (double n = first + 2; roughSize(power) > kNegligible * roughSize(sum); n += 2) {
    power = multiply(power, square * (1 / (n * (n - 1))));
    sum += power / n;
  }
  return sum;
}

constexpr double kSeriesRadius = 4;

// Si(x), or Ci(x), for x of at least 0.
double trigonometricIntegral(double x, bool cosine) {
  if (x <= kSeriesRadius) return cosine ? kEulerGamma + std::log(x) - alternatingSeries(x, 2) : alternatingSeries(x, 1);
  const Complex128 e1 = exponentialIntegral({0, x});
  return cosine ? 0 - e1.real() : kPi / 2 + e1.imag();
}

// By DLMF 6.5.5 and 6.5.6 in the first quadrant, and by symmetry in the others.
Complex128 trigonometricIntegral(Complex128 z, bool cosine) {
  if (isNan(z)) return {kNan, z.imag() == 0 ? 0 : kNan};
  if (z.imag() < 0) return conjugate(trigonometricIntegral(conjugate(z), cosine));
  if (z.real() < 0) {
    const Complex128 mirrored = conjugate(trigonometricIntegral(-conjugate(z), cosine));
    return cosine ? mirrored + Complex128(0, kPi) : -mirrored;
  }
  if (z.imag() == 0) return trigonometricIntegral(z.real(), cosine);
  if (modulus(z) <= kSeriesRadius)
    return cosine ? kEulerGamma + std::log(z) - alternatingSeries(z, 2) : alternatingSeries(z, 1);
  const Complex128 growing = exponentialIntegral({-z.imag(), z.real()}) / 2.0;
  const Complex128 fading = exponentialIntegral({z.imag(), -z.real()}) / 2.0;
  if (cosine) return -(growing + fading);
  return {kPi / 2 + growing.imag() - fading.imag(), fading.real() - growing.real()};
}

template <class T>
void sinint(Span<const T> x, Span<T> y) {
  mapElements(x, y, kSeriesCost,
              [](T z) { return z == 0.0 ? z : narrow<T>(trigonometricIntegral(Complex128(z), false)); });
}

// A real result is for arguments that are not negative.
template <class T>
void cosint(Span<const T> x, Span<T> y) {
  mapElements(x, y, kSeriesCost, [](T z) { return narrow<T>(trigonometricIntegral(Complex128(z), true)); });
}

OCTAVO_EXPORT_TYPED(special, expint, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, sinint, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, cosint, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::special
