// The overloads of include/complex: the C library's where those are careful, and Boost's for the inverse functions.
#include <algorithm>
#include <boost/math/complex.hpp>
#include <complex>

#define OCTAVO_FROM_C(f)                                                                    \
  std::complex<double> std::f(const std::complex<double>& z) {                              \
    const __complex__ double value = __builtin_c##f(__builtin_complex(z.real(), z.imag())); \
    return {__real__ value, __imag__ value};                                                \
  }
OCTAVO_FROM_C(sqrt)
OCTAVO_FROM_C(exp)
OCTAVO_FROM_C(sin)
OCTAVO_FROM_C(cos)
OCTAVO_FROM_C(tan)
OCTAVO_FROM_C(sinh)
OCTAVO_FROM_C(cosh)
OCTAVO_FROM_C(tanh)

#define OCTAVO_FROM_BOOST(f) \
  std::complex<double> std::f(const std::complex<double>& z) { return boost::math::f(z); }
OCTAVO_FROM_BOOST(asin)
OCTAVO_FROM_BOOST(acos)
OCTAVO_FROM_BOOST(atan)
OCTAVO_FROM_BOOST(asinh)
OCTAVO_FROM_BOOST(acosh)
OCTAVO_FROM_BOOST(atanh)

std::complex<double> std::log(const std::complex<double>& z) {
  const double size = std::abs(z);
  const double angle = std::arg(z);
  if (size > 0.7 && size < 1.4) {
    // Near the unit circle |z|^2 - 1 cancels. A long double holds both squares exactly.
    const long double larger = std::max(std::abs(z.real()), std::abs(z.imag()));
    const long double smaller = std::min(std::abs(z.real()), std::abs(z.imag()));
    return {std::log1p(static_cast<double>(larger * larger - 1 + smaller * smaller)) / 2, angle};
  }
  if (std::isnormal(size)) return {std::log(size), angle};
  const int twos = size < 1 ? 60 : -1;
  return {std::log(std::hypot(std::ldexp(z.real(), twos), std::ldexp(z.imag(), twos))) - twos * M_LN2, angle};
}
