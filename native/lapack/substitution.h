// Triangular systems.
#pragma once

#include "lapack/blas.h"

namespace octavo::lapack {

enum class Triangle { kUpper, kLower, kUnitLower };

// b = op(t) \ b, or b / op(t) from the right.
template <class T>
void divide(Block<const T> t, Triangle triangle, bool adjoint, Block<T> b, CBLAS_SIDE side = CblasLeft);

}  // namespace octavo::lapack
