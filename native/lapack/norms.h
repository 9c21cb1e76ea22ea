// Norms that several factorizations need.
#pragma once

#include "lapack/blas.h"
#include "support/function_ref.h"

namespace octavo::lapack {

// The largest column sum of magnitudes; NaN if any element is. Copies `a` on the way if given a place.
template <class T>
double oneNorm(MatrixView<const T> a, T* copy = nullptr);

// Replaces a column x by M x, or by M' x.
template <class T>
using Operator = FunctionRef<void(Block<T> x, bool adjoint)>;

// A lower bound, nearly always sharp, on the 1-norm of an operator of order n, from a few products.
template <class T>
double estimateOneNorm(Index n, Operator<T> apply);

// The reciprocal condition number of a matrix whose 1-norm is known, from a few solves; 0 if they overflow.
// LAPACK's own estimators guard each step against overflow instead, which makes them several times slower.
// A `rough` estimate may be too large, but not so as to hide that the matrix is singular to machine precision.
template <class T>
double estimateRcond(Index n, double norm, Operator<T> solve, bool rough);

}  // namespace octavo::lapack
