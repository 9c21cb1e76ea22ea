#pragma once

#include "support/numbers.h"

namespace octavo::wasm {

// c = alpha op(a) op(b) + beta c, where c is m by n, and a form is 'N', 'T' or 'C' in either case, as in the BLAS.
template <class T>
void gemm(char formA, char formB, int m, int n, int k, T alpha, const T* a, int lda, const T* b, int ldb, T beta, T* c,
          int ldc);

// Fortran's options are told by their first letter, in either case.
inline bool is(char option, char capital) { return (option & ~0x20) == capital; }

}  // namespace octavo::wasm
