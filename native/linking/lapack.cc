// The routines that LAPACK means its users to replace, and two that its QR iterations call at every step.
#include <cmath>
#include <cstddef>
#include <cstring>
#include <initializer_list>
#include <limits>

namespace {

constexpr int kBlockSizeQuery = 1;

// A panel of the reductions to tridiagonal and bidiagonal form is built from products with vectors, whose cost grows
// with its width. Half of LAPACK's 32 saves 3% to 10% of their time.
constexpr int kReductionPanel = 16;

}  // namespace

extern "C" {

// The original prints, and may end the process. Without it a routine returns a negative `info` for a bad argument.
void __wrap_xerbla_(const char*, const int*, std::size_t) {}

using Tuner = int(const int* query, const char* routine, const char* options, const int* n1, const int* n2,
                  const int* n3, const int* n4, std::size_t routineLength, std::size_t optionsLength);
Tuner __real_ilaenv_;

int __wrap_ilaenv_(const int* query, const char* routine, const char* options, const int* n1, const int* n2,
                   const int* n3, const int* n4, std::size_t routineLength, std::size_t optionsLength) {
  if (*query == kBlockSizeQuery && routineLength == 6) {
    for (const char* reduction : {"SYTRD", "HETRD", "GEBRD"})
      if (std::memcmp(routine + 1, reduction, 5) == 0) return kReductionPanel;
  }
  return __real_ilaenv_(query, routine, options, n1, n2, n3, n4, routineLength, optionsLength);
}

double __real_dlamch_(const char* query, std::size_t length);

// The original compares the query with each letter in turn, by calls.
double __wrap_dlamch_(const char* query, std::size_t length) {
  using Limits = std::numeric_limits<double>;
  if (*query == 'E') return Limits::epsilon() / 2;
  if (*query == 'S') return Limits::min();
  if (*query == 'O') return Limits::max();
  return __real_dlamch_(query, length);
}

double __real_dnrm2_(const int* n, const double* x, const int* stride);

// OpenBLAS's runs on the x87 unit, which takes longer to start than a short vector takes to sum.
double __wrap_dnrm2_(const int* n, const double* x, const int* stride) {
  if (*n > 3 || *stride < 1) return __real_dnrm2_(n, x, stride);
  double square = 0;
  for (int k = 0; k < *n; ++k) square += x[k * std::ptrdiff_t{*stride}] * x[k * std::ptrdiff_t{*stride}];
  return square > 1e-280 && square < 1e280 ? std::sqrt(square) : __real_dnrm2_(n, x, stride);
}
}
