// What Boost.Math and libcerf compute for us. None of these throws.
#pragma once

#include "support/numbers.h"

namespace octavo::special::library {

double erfinv(double x);
double erfcinv(double x);
// Correctly rounded, for n from 0 to 170.
double factorial(int n);
double digamma(double x);
// E1(x) and Ei(x), for positive x below 700.
double e1(double x);
double ei(double x);

double erfcx(double x);
double erfi(double x);
double dawson(double x);
Complex128 erf(Complex128 z);
Complex128 erfc(Complex128 z);
Complex128 erfcx(Complex128 z);
Complex128 dawson(Complex128 z);

}  // namespace octavo::special::library
