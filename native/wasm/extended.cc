// Exponentials and logarithms of a long double. The type has 113 bits here, but the C library computes these in double
// precision and range. The kernels count on what x86 gives, which is 64 bits.
#include <cmath>

namespace {

using Extended = long double;

constexpr Extended kLogOfTwo = 0.693147180559945309417232121458176568L;
constexpr double kPastRange = 12000;

// exp(x) - 1 for |x| up to 1/2. Double precision is enough for the series' tail.
Extended expm1Near(Extended x) {
  constexpr int kTerms = 19;
  constexpr int kExtendedTerms = 6;
  double tail = 1;
  for (int k = kTerms; k > kExtendedTerms; --k) tail = 1 + tail * static_cast<double>(x) / k;
  // The sum of x^k 6! / k!, whose coefficients are whole.
  Extended sum = tail;
  int coefficient = 1;
  for (int k = kExtendedTerms; k > 1; --k) sum = (coefficient *= k) + sum * x;
  return x * sum / coefficient;
}

// log(1 + x) for |x| up to 1/2: one Newton step from the double.
Extended log1pNear(Extended x) {
  const double rough = std::log1p(static_cast<double>(x));
  const Extended image = expm1Near(rough);
  return rough + (x - image) / (1 + image);
}

}  // namespace

extern "C" {

Extended expl(Extended x) {
  if (!(std::abs(x) < kPastRange)) return std::exp(static_cast<double>(x));
  const int twos = std::lround(static_cast<double>(x) / M_LN2);
  return std::ldexp(1 + expm1Near(x - twos * kLogOfTwo), twos);
}

Extended expm1l(Extended x) { return std::abs(x) <= 0.5 ? expm1Near(x) : expl(x) - 1; }

Extended logl(Extended x) {
  if (!(x > 0) || std::isinf(x)) return x < 0 ? NAN : std::log(static_cast<double>(x));
  int twos = 0;
  Extended fraction = std::frexp(x, &twos);
  if (fraction < M_SQRT1_2) fraction *= 2, --twos;
  return twos * kLogOfTwo + log1pNear(fraction - 1);
}

Extended log1pl(Extended x) { return x == 0 ? x : std::abs(x) < 0.3 ? log1pNear(x) : logl(1 + x); }

Extended powl(Extended base, Extended exponent) {
  const bool isWhole = exponent == std::floor(exponent);
  if (base == 0 || !std::isfinite(base) || !std::isfinite(exponent) || (base < 0 && !isWhole))
    return std::pow(static_cast<double>(base), static_cast<double>(exponent));
  const Extended size = expl(exponent * logl(std::abs(base)));
  return base < 0 && std::fmod(exponent, 2.0L) != 0 ? -size : size;
}
}
