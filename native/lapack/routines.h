// LAPACK for any of the four number types: `getrf<T>(m, n, a, lda, pivots)` takes values where Fortran takes
// addresses, and returns `info`. Routines go by their real names, so `orghr<Complex128>` is zunghr.
#pragma once

#include <complex>
#include <limits>
#include <optional>

#define LAPACK_COMPLEX_CUSTOM
#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
#include <lapack.h>

#include "support/memory.h"
#include "support/stack.h"
#include "support/threads.h"
#include "support/views.h"

namespace octavo::lapack {

template <class T>
struct ByAddress {
  T value;
  operator T*() { return &value; }
};

template <class T>
auto pass(const T& argument) {
  if constexpr (std::is_same_v<T, Index>)
    return ByAddress<int>{toInt32(argument)};
  else if constexpr (std::is_arithmetic_v<T>)
    return ByAddress<T>{argument};
  else
    return argument;
}
template <class T>
T* pass(const Span<T>& argument) {
  return argument.data;
}
template <class T>
T* pass(const Scratch<T>& argument) {
  return argument.data();
}
// An array that the caller does not want, and that the routine is told not to write.
template <class T>
T* pass(const std::optional<Span<T>>& argument) {
  return argument ? argument->data : nullptr;
}

#define OCTAVO_BY_TYPE(real, complex, ...)         \
  if constexpr (std::is_same_v<T, double>)         \
    LAPACK_d##real(__VA_ARGS__);                   \
  else if constexpr (std::is_same_v<T, float>)     \
    LAPACK_s##real(__VA_ARGS__);                   \
  else if constexpr (std::is_same_v<T, Complex64>) \
    LAPACK_c##complex(__VA_ARGS__);                \
  else                                             \
    LAPACK_z##complex(__VA_ARGS__)

// A negative `info` names a bad argument, which is a fault here unless it is `excused`.
#define OCTAVO_ROUTINE_EXCUSING(real, complex, excused)                                 \
  template <class T, class... Arguments>                                                \
  int real(const Arguments&... arguments) {                                             \
    int info = 0;                                                                       \
    withLargeStack([&] { OCTAVO_BY_TYPE(real, complex, pass(arguments)..., &info); });  \
    require(info >= 0 || info == excused, "arguments that LAPACK's " #real " accepts"); \
    return info;                                                                        \
  }
#define OCTAVO_ROUTINE_PAIR(real, complex) OCTAVO_ROUTINE_EXCUSING(real, complex, 0)
#define OCTAVO_ROUTINE(name) OCTAVO_ROUTINE_PAIR(name, name)

// An auxiliary routine, which has no `info`.
#define OCTAVO_AUXILIARY(name)                      \
  template <class T, class... Arguments>            \
  void name(const Arguments&... arguments) {        \
    OCTAVO_BY_TYPE(name, name, pass(arguments)...); \
  }

// The leading dimension, which LAPACK wants positive even for an empty matrix.
template <class T>
Index lead(MatrixView<T> a) {
  return std::max<Index>(a.rows, 1);
}

template <class T>
Index orderOf(MatrixView<T> a) {
  require(a.rows == a.columns, "a square matrix");
  return a.rows;
}

template <class T>
MatrixView<T> shaped(Span<T> elements, Index rows, Index columns) {
  require(elements.size == checkedProduct(rows, columns), "an array of the size that the others imply");
  return {elements.data, rows, columns};
}

template <class T>
void requireSquare(const std::optional<Span<T>>& elements, Index order) {
  if (elements) shaped(*elements, order, order);
}

// The iterative drivers may never return otherwise. Arguments were checked, so only an earlier step can be at fault.
template <class T>
void requireFinite(MatrixView<T> a) {
  if (!std::all_of(a.data, a.data + a.size(), isFinite<std::remove_const_t<T>>))
    fail("LIMIT", "the elements are so large that the computation overflowed");
}

inline void requireConvergence(int info, const char* method) {
  if (info > 0) fail("CONVERGENCE", std::string("the ") + method + " did not converge");
}

// Runs call(work, size) twice: to ask how much workspace it wants, and with that much.
template <class T, class Call>
int withWorkspace(const Call& call) {
  T wanted = 0;
  call(&wanted, Index{-1});
  // The answer comes as a T, so single precision may have rounded it down.
  const double size = std::real(wanted) * (1.0 + std::numeric_limits<RealOf<T>>::epsilon());
  if (size < 0) fail("LIMIT", "the workspace is past LAPACK's 32-bit limit");
  const Scratch<T> work(toInt32(static_cast<Index>(size) + 1));
  return call(work.data(), work.size());
}

}  // namespace octavo::lapack
