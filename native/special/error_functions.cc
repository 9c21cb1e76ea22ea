// The error function and its relatives. The three commonest are vectorised for real arguments.
#include "special/error_functions.h"

#include "kernels/elementary.h"
#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// A Chebyshev fit to erf(x) / x - 1 in powers of x^2, for |x| up to 1.
constexpr double kErfNearZero[] = {0.12837916709551256,     -0.37612638903183543,   0.11283791670945006,
                                   -0.02686617064323777,    0.0052239776071164225,  -0.0008548325975389692,
                                   0.00012055294904839707,  -1.492473690741966e-05, 1.6447424703317362e-06,
                                   -1.6208483801871705e-07, 1.3720064546777686e-08, -7.795898827002142e-10};

// A Chebyshev fit to (1 + 2 x) erfcx(x) in powers of (x - 3.75) / (x + 3.75), for all x from 0. The change of
// variable is that of Shepherd and Laframboise (1981).
constexpr double kErfcxFit[] = {
    1.2375126308378275,     -0.14024059858554702,   0.003585415485479575,    0.08227673849014977,
    -0.10880393014246645,   0.09230432116025894,    -0.05869339857631061,    0.028362277420377335,
    -0.00974657968596217,   0.001755625843431864,   0.000293714390578856,    -0.00029015404203352704,
    5.164649341002877e-05,  2.2384138525656757e-05, -1.1437980374495534e-05, -9.733875167494142e-07,
    1.7419011945194367e-06, -5.741076073013916e-08, -2.4851108650210706e-07, 2.3398534313040898e-08,
    3.195398612057818e-08,  -3.798189797736207e-09, -2.618520156503145e-09,  3.2052623379289157e-10};

// Past this, exp(-x^2) is zero and its reciprocal infinite.
constexpr double kGaussianReach = 28;

double erfcxOfPositive(double x) { return polynomial(kErfcxFit, 1 - 7.5 / (x + 3.75)) / 2 / (x + 0.5); }

double clipped(double x) { return std::abs(x) > kGaussianReach ? kGaussianReach : std::abs(x); }

// x^2 as a part that is exact and a small rest.
std::pair<double, double> splitSquare(double x) {
  const double high = (x + 0x1p31) - 0x1p31;
  return {high * high, (x - high) * (x + high)};
}

// y = exp(sign x^2), without the error that rounding the square would bring.
void gaussian(Index count, double* y, const double* x, double sign) {
  forEachVectorized(count, [=](Index k) { y[k] = sign * splitSquare(clipped(x[k])).first; });
  elementary::exp(count, y, y);
  forEachVectorized(count, [=](Index k) {
    constexpr double kExpSeries[] = {1, 1, 1.0 / 2, 1.0 / 6};
    y[k] *= polynomial(kExpSeries, sign * splitSquare(clipped(x[k])).second);
  });
}

void erfBlock(Index count, double* y, const double* x) {
  forEachVectorized(count, [=](Index k) { y[k] = std::max(-x[k] * x[k], -40.0); });
  elementary::exp(count, y, y);
  forEachVectorized(count, [=](Index k) {
    const double size = clipped(x[k]);
    const double near = size + size * polynomial(kErfNearZero, size * size);
    const double far = 1 - y[k] * erfcxOfPositive(size);
    y[k] = std::copysign(size < 1 ? near : far, x[k]);
  });
}

void erfcBlock(Index count, double* y, const double* x) {
  gaussian(count, y, x, -1);
  forEachVectorized(count, [=](Index k) {
    const double near = (1 - x[k]) - x[k] * polynomial(kErfNearZero, x[k] * x[k]);
    const double tail = y[k] * erfcxOfPositive(std::abs(x[k]));
    const double far = x[k] < 0 ? 2 - tail : tail;
    y[k] = std::abs(x[k]) < 0.75 ? near : far;
  });
}

void erfcxBlock(Index count, double* y, const double* x) {
  gaussian(count, y, x, 1);
  forEachVectorized(count, [=](Index k) {
    const double near = y[k] * ((1 - x[k]) - x[k] * polynomial(kErfNearZero, x[k] * x[k]));
    const double tail = erfcxOfPositive(std::abs(x[k]));
    const double far = x[k] < 0 ? 2 * y[k] - tail : tail;
    y[k] = std::abs(x[k]) < 0.5 ? near : far;
  });
}

// Beside zero libcerf loses two or three digits, and it gives Inf or NaN as soon as exp(-z^2) overflows.
// These mend both.
bool isBesideZero(Complex128 z) { return roughSize(z) < 0.25; }
double logOfGaussian(Complex128 z) { return (z.imag() - z.real()) * (z.imag() + z.real()); }
bool isGaussianHuge(Complex128 z) { return logOfGaussian(z) > 700 && isFinite(z); }

Complex128 timesGaussian(Complex128 factor, Complex128 z) {
  return timesExp(factor * cis(finitePart(-2 * (z.real() * z.imag()))), logOfGaussian(z));
}

Complex128 erfcAt(Complex128 z) {
  if (!isGaussianHuge(z)) return library::erfc(z);
  const Complex128 value = timesGaussian(z.real() < 0 ? -library::erfcx(-z) : library::erfcx(z), z);
  return {z.real() == 0 ? 1 : value.real(), value.imag()};
}

Complex128 erfAt(Complex128 z) {
  if (isGaussianHuge(z)) return 1.0 - erfcAt(z);
  if (!isBesideZero(z)) return library::erf(z);
  Complex128 power = z, sum = z;
  for (double n = 1; n <= 9; ++n) {
    power = multiply(power, multiply(z, z) / -n);
    sum += power / (2 * n + 1);
  }
  return 2 / kSqrtPi * sum;
}

Complex128 swapParts(Complex128 z) { return {z.imag(), z.real()}; }

Complex128 erfcxAt(Complex128 z) {
  return z.real() < 0 && isGaussianHuge(swapParts(z)) ? conjugate(timesGaussian(2, swapParts(z))) : library::erfcx(z);
}

Complex128 erfiAt(Complex128 z) { return swapParts(erfAt(swapParts(z))); }
double erfiAt(double x) { return isGaussianHuge({0, x}) ? erfiAt(Complex128(x)).real() : library::erfi(x); }

Complex128 dawsonAt(Complex128 z) {
  if (isGaussianHuge(z)) return timesGaussian({0, std::copysign(kSqrtPi / 2, z.imag())}, z);
  return isBesideZero(z) ? timesGaussian(kSqrtPi / 2 * erfiAt(z), z) : library::dawson(z);
}
double dawsonAt(double x) { return library::dawson(x); }

template <class T>
void mapRealOrComplex(Span<const T> x, Span<T> y, void (*onReal)(Index, double*, const double*),
                      Complex128 (*onComplex)(Complex128)) {
  if constexpr (isComplex<T>)
    mapElements(x, y, kSeriesCost, onComplex);
  else
    mapBlocks(x, y, onReal);
}

template <class T>
void erf(Span<const T> x, Span<T> y) {
  mapRealOrComplex(x, y, erfBlock, erfAt);
}

template <class T>
void erfc(Span<const T> x, Span<T> y) {
  mapRealOrComplex(x, y, erfcBlock, erfcAt);
}

template <class T>
void erfcx(Span<const T> x, Span<T> y) {
  mapRealOrComplex(x, y, erfcxBlock, erfcxAt);
}

template <class T>
void erfi(Span<const T> x, Span<T> y) {
  mapElements(x, y, kLibraryCost, [](T value) { return erfiAt(value); });
}

template <class T>
void dawson(Span<const T> x, Span<T> y) {
  mapElements(x, y, kLibraryCost, [](T value) { return dawsonAt(value); });
}

void erfinv(Span<const double> x, Span<double> y) { mapElements(x, y, kLibraryCost, library::erfinv); }
void erfcinv(Span<const double> x, Span<double> y) { mapElements(x, y, kLibraryCost, library::erfcinv); }

OCTAVO_EXPORT_TYPED(special, erf, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, erfc, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, erfcx, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, erfi, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(special, dawson, OCTAVO_DOUBLE);
OCTAVO_EXPORT(special, erfinv);
OCTAVO_EXPORT(special, erfcinv);

}  // namespace

void erfcOfRun(Index count, double* y, const double* x) { erfcBlock(count, y, x); }

}  // namespace octavo::special
