// Factorials, divisors and primes, of ordinary and Gaussian integers that are held in doubles.
#include <numeric>

#include "special/libraries.h"
#include "special/maps.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

using Wide = unsigned __int128;

double divisorOf(double a, double b) {
  require(std::isfinite(a) && std::isfinite(b), "finite numbers");
  a = std::abs(a);
  b = std::abs(b);
  while (b != 0 && std::max(a, b) >= 0x1p63) a = std::exchange(b, std::fmod(a, b));
  return b == 0 ? a : double(std::gcd(uint64_t(a), uint64_t(b)));
}

void gcd(Layout layout, Span<const double> a, Span<const double> b, Span<double> g) {
  broadcastMap(layout, g, kLibraryCost, divisorOf, a, b);
}

// Replaces a by its remainder, and returns the quotient.
double divide(double& a, double b) {
  const double rest = std::fmod(a, b);
  return std::round((std::exchange(a, rest) - rest) / b);
}

Complex128 divide(Complex128& a, Complex128 b) {
  const Complex128 ratio = a / b;
  const Complex128 quotient(std::round(ratio.real()), std::round(ratio.imag()));
  a -= multiply(quotient, b);
  return quotient;
}

// Euclid's extended algorithm: g = u a + v b. A real g is not negative.
template <class T>
void bezout(Layout layout, Span<const T> a, Span<const T> b, Span<T> g, Span<T> u, Span<T> v) {
  require(u.size == g.size && v.size == g.size, "results of one size");
  constexpr int kMostSteps = 4000;
  const auto kernel = [&](Index first, Index count, const T* left, const T* right) {
    for (Index k = 0; k < count; ++k) {
      T x = left[k], y = right[k], ux = 1, uy = 0, vx = 0, vy = 1;
      for (int step = 0; y != 0.0 && step < kMostSteps; ++step) {
        const T quotient = divide(x, y);
        std::swap(x, y);
        ux = std::exchange(uy, ux - multiply(quotient, uy));
        vx = std::exchange(vy, vx - multiply(quotient, vy));
      }
      const double sign = std::real(x) < 0 ? -1 : 1;
      g[first + k] = sign * x + T(0);
      u[first + k] = sign * ux + T(0);
      v[first + k] = sign * vx + T(0);
    }
  };
  broadcastBlocks(layout, g.size, kSeriesCost, kernel, a, b);
}

// Whether an odd n passes Miller and Rabin's test to one base.
bool isProbablePrime(uint64_t n, uint64_t base) {
  const auto times = [n](uint64_t a, uint64_t b) { return n >> 32 ? uint64_t(Wide(a) * b % n) : a * b % n; };
  const int twos = __builtin_ctzll(n - 1);
  uint64_t power = 1;
  for (uint64_t exponent = (n - 1) >> twos; exponent > 0; exponent >>= 1, base = times(base, base)) {
    if (exponent & 1) power = times(power, base);
  }
  if (power == 1) return true;
  for (int k = 0; k < twos; ++k, power = times(power, power)) {
    if (power == n - 1) return true;
  }
  return false;
}

// No composite below 2^64 passes to all of the first twelve primes (Sorenson and Webster, 2017), and none below
// 4759123141 to the bases 2, 7 and 61 (Jaeschke, 1993).
bool isPrimeInteger(uint64_t n) {
  static constexpr uint64_t kSmallPrimes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
#pragma GCC unroll 12
  for (const uint64_t prime : kSmallPrimes) {
    if (n % prime == 0) return n == prime;
  }
  if (n < 41 * 41) return n > 1;
  if (n < 4759123141) return isProbablePrime(n, 2) && isProbablePrime(n, 7) && isProbablePrime(n, 61);
  return std::all_of(kSmallPrimes, std::end(kSmallPrimes), [n](uint64_t base) { return isProbablePrime(n, base); });
}

// Every double past 2^53 is even.
bool isPrime(double x) { return std::abs(x) < 0x1p53 && isPrimeInteger(uint64_t(std::abs(x))); }

bool isPrime(Complex128 z) {
  if (z.real() == 0 || z.imag() == 0) return std::fmod(roughSize(z), 4) == 3 && isPrime(roughSize(z));
  require(roughSize(z) < 0x1p32, "a Gaussian integer whose norm has 64 bits");
  const uint64_t a = std::abs(z.real());
  const uint64_t b = std::abs(z.imag());
  return isPrimeInteger(a * a + b * b);
}

template <class T>
void isprime(Span<const T> x, Span<uint8_t> flags) {
  mapElements(x, flags, kLibraryCost, [](T value) { return isPrime(value); });
}

void factorials(Span<const double> n, Span<double> y) {
  mapElements(n, y, kVectorCost, [](double k) { return k >= 0 && k <= 170 ? library::factorial(int(k)) : kInfinity; });
}

OCTAVO_EXPORT(integers, factorials);
OCTAVO_EXPORT(integers, gcd);
OCTAVO_EXPORT_TYPED(integers, bezout, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(integers, isprime, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::special
