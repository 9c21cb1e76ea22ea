// The spectral drivers that serve pages too. Each destroys its matrix.
#pragma once

#include "lapack/routines.h"

namespace octavo::lapack {

template <class T>
bool svdByDivision(MatrixView<T> a, Span<RealOf<T>> s, std::optional<Span<T>> u, std::optional<Span<T>> vt);

template <class T>
void hermitianEigen(MatrixView<T> a, Span<RealOf<T>> values, bool vectors);

template <class T>
void generalEigen(MatrixView<T> a, bool balance, Span<ComplexOf<T>> values, std::optional<Span<ComplexOf<T>>> left,
                  std::optional<Span<ComplexOf<T>>> right);

// Repeats an explicit instantiation for each number type.
#define OCTAVO_FOR_EACH_FLOAT(declare) declare(double) declare(float) declare(Complex128) declare(Complex64)

}  // namespace octavo::lapack
