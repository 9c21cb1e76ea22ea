// The reference CBLAS, and the two questions that OpenBLAS answers besides.
#pragma once

#include_next <cblas.h>

inline const char* openblas_get_config() { return ""; }
inline const char* openblas_get_corename() { return "SIMD128"; }
