// The exponential and logarithm of small changes, and real roots.
#include <algorithm>

#include "kernels/elementary.h"
#include "kernels/fusable.h"

namespace octavo {
namespace {

// A function by SLEEF, and by the C library from where SLEEF overflows early.
template <class T>
void mapReal(Span<const T> x, Span<T> y, void (*vector)(Index, T*, const T*), T (*scalar)(T), T limit) {
  const auto kernel = [&](Index first, Index count, const T* block) {
    const auto beyond =
        vectorized([=](auto) { return std::count_if(block, block + count, [=](T value) { return value > limit; }); });
    if (beyond == 0) return vector(count, &y[first], block);
    for (Index k = 0; k < count; ++k) {
      if (block[k] > limit)
        y[first + k] = scalar(block[k]);
      else
        vector(1, &y[first + k], block + k);
    }
  };
  broadcastBlocks({}, y.size, 8, kernel, x);
}

Complex128 complexExpm1(Complex128 z) {
  if (z.imag() == 0) return std::expm1(z.real());
  if (!(std::abs(z.real()) < 1)) return std::exp(z) - 1.0;
  const double half = std::sin(z.imag() / 2);
  return {std::expm1(z.real()) * std::cos(z.imag()) - 2 * half * half, std::exp(z.real()) * std::sin(z.imag())};
}

Complex128 complexLog1p(Complex128 z) {
  const double x = z.real();
  const double y = z.imag();
  if (y == 0 && !(x < -1)) return std::log1p(x);
  if (!(squaredMagnitude(z) < 0.25)) return std::log(1.0 + z);
  return {std::log1p(std::fma(x, x, std::fma(y, y, 2 * x))) / 2, std::atan2(y, 1 + x)};
}

template <class T>
void expm1(Span<const T> x, Span<T> y) {
  if constexpr (isComplex<T>)
    broadcastMap({}, y, 64, [](T z) { return T(complexExpm1(z)); }, x);
  else
    mapReal<T>(x, y, elementary::expm1, std::expm1, sizeof(T) == 8 ? 709 : 88);
}

template <class T>
void log1p(Span<const T> x, Span<T> y) {
  if constexpr (isComplex<T>)
    broadcastMap({}, y, 64, [](T z) { return T(complexLog1p(z)); }, x);
  else
    mapReal<T>(x, y, elementary::log1p, std::log1p, T(sizeof(T) == 8 ? 1e306 : 1e37));
}

template <class T>
void cbrt(Span<const T> x, Span<T> y) {
  const auto kernel = [&](Index first, Index count, const T* block) { elementary::cbrt(count, &y[first], block); };
  broadcastBlocks({}, y.size, 8, kernel, x);
}

// A step of Newton's method takes out the rounding of 1 / n, so that a perfect power has its exact root.
double realRoot(double x, double n) {
  const double size = std::abs(x);
  double root = std::pow(size, 1 / n);
  const double power = std::pow(root, n);
  if (std::isnormal(power) && std::abs(n) > 1 && std::abs(n) < 1e6) root -= root * ((power - size) / power / n);
  return x < 0 ? -root : root;
}

// A negative x has an odd n.
template <class T>
void nthroot(Layout layout, Span<const T> x, Span<const T> n, Span<T> y) {
  broadcastMap(layout, y, 64, [](T value, T degree) { return T(realRoot(value, degree)); }, x, n);
}

OCTAVO_EXPORT_FUSABLE(maps, expm1, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, log1p, OCTAVO_FLOAT);
OCTAVO_EXPORT_FUSABLE(maps, cbrt, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(maps, nthroot, OCTAVO_REAL);

}  // namespace
}  // namespace octavo
