// Stands before each file that f2c translates. These parts of its runtime are in inner loops, so they are inline here.
#pragma once

#include <f2c.h>

#undef abs
#define abs(x) _Generic((x), double: __builtin_fabs(x), float: __builtin_fabsf(x), default: __builtin_abs(x))

static inline double d_imag(doublecomplex* z) { return z->i; }
static inline double r_imag(complex* z) { return z->i; }
static inline void d_cnjg(doublecomplex* result, doublecomplex* z) { *result = (doublecomplex){z->r, -z->i}; }
static inline void r_cnjg(complex* result, complex* z) { *result = (complex){z->r, -z->i}; }
static inline double d_sign(doublereal* size, doublereal* sign) { return __builtin_copysign(*size, *sign); }
static inline double r_sign(real* size, real* sign) { return __builtin_copysignf(*size, *sign); }
