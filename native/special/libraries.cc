// The only file that includes Boost, which is slow to compile.
#include "special/libraries.h"

#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/expint.hpp>
#include <boost/math/special_functions/factorials.hpp>

#include "special/numerics.h"

// cerf.h names a different complex type in each major version, while the library always takes C's.
namespace cerf {
using Complex = __complex__ double;
extern "C" {
Complex cerf(Complex), cerfc(Complex), cerfcx(Complex), cdawson(Complex);
double erfcx(double), erfi(double), dawson(double);
}
}  // namespace cerf

namespace octavo::special::library {
namespace {

namespace policies = boost::math::policies;

// Stays in double precision, and returns NaN or Inf instead of throwing.
using Policy =
    policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                     policies::pole_error<policies::ignore_error>, policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>,
                     policies::rounding_error<policies::ignore_error>>;

Complex128 call(cerf::Complex (*f)(cerf::Complex), Complex128 z) {
  const cerf::Complex value = f(cerf::Complex{z.real(), z.imag()});
  return {__real__ value, __imag__ value};
}

}  // namespace

double digamma(double x) { return boost::math::digamma(x, Policy()); }

double erfinv(double x) {
  if (x == 0) return x;
  return std::abs(x) <= 1 ? boost::math::erf_inv(x, Policy()) : kNan;
}

double erfcinv(double x) { return x >= 0 && x <= 2 ? boost::math::erfc_inv(x, Policy()) : kNan; }
double factorial(int n) { return boost::math::unchecked_factorial<double>(n); }
double e1(double x) { return boost::math::expint(1u, x, Policy()); }
double ei(double x) { return boost::math::expint(x, Policy()); }

double erfcx(double x) { return cerf::erfcx(x); }
double erfi(double x) { return std::isnan(x) ? x : cerf::erfi(x); }
double dawson(double x) { return std::isnan(x) ? x : cerf::dawson(x); }
Complex128 erf(Complex128 z) { return call(cerf::cerf, z); }
Complex128 erfc(Complex128 z) { return call(cerf::cerfc, z); }
Complex128 erfcx(Complex128 z) { return call(cerf::cerfcx, z); }
Complex128 dawson(Complex128 z) { return call(cerf::cdawson, z); }

}  // namespace octavo::special::library
