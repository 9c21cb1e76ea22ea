// Built only with an OpenBLAS before 0.3.29, which may read one element past the end of x in a complex y = A x.
// Nothing need be mapped there, so these give the last element a call of its own.
#include <cblas.h>

#include <cctype>

#include "support/numbers.h"

extern "C" decltype(cblas_cgemv) __real_cblas_cgemv, __real_cblas_zgemv;

namespace octavo {
namespace {

template <auto gemv, class T>
void multiplyWithinBounds(CBLAS_TRANSPOSE form, int m, int n, const T* alpha, const T* a, int lda, const T* x,
                          int stepX, const T* beta, T* y, int stepY) {
  constexpr uintptr_t kPage = 4096;
  const bool isPastEndMapped = stepX == 1 && -reinterpret_cast<uintptr_t>(x + n) % kPage >= sizeof(T);
  if (form != CblasNoTrans || n < 1 || isPastEndMapped)
    return gemv(CblasColMajor, form, m, n, alpha, a, lda, x, stepX, beta, y, stepY);
  // With a negative step the vector runs backward, and ends at x.
  const Index rest = n - 1;
  const T one = 1, last[2] = {stepX > 0 ? x[rest * stepX] : x[0]};
  gemv(CblasColMajor, CblasNoTrans, m, 1, alpha, a + rest * lda, lda, last, 1, beta, y, stepY);
  gemv(CblasColMajor, CblasNoTrans, m, rest, alpha, a, lda, stepX > 0 ? x : x - stepX, stepX, &one, y, stepY);
}

CBLAS_TRANSPOSE formOf(char letter) {
  return std::toupper(letter) == 'N' ? CblasNoTrans : std::toupper(letter) == 'T' ? CblasTrans : CblasConjTrans;
}

}  // namespace

#define OCTAVO_GEMV(forFortran, forC, original, T)                                                                     \
  extern "C" void forFortran(const char* form, const int* m, const int* n, const T* alpha, const T* a, const int* lda, \
                             const T* x, const int* stepX, const T* beta, T* y, const int* stepY) {                    \
    multiplyWithinBounds<original>(formOf(*form), *m, *n, alpha, a, *lda, x, *stepX, beta, y, *stepY);                 \
  }                                                                                                                    \
  extern "C" void forC(CBLAS_ORDER, CBLAS_TRANSPOSE form, int m, int n, const T* alpha, const T* a, int lda,           \
                       const T* x, int stepX, const T* beta, T* y, int stepY) {                                        \
    multiplyWithinBounds<original>(form, m, n, alpha, a, lda, x, stepX, beta, y, stepY);                               \
  }
OCTAVO_GEMV(__wrap_cgemv_, __wrap_cblas_cgemv, __real_cblas_cgemv, Complex64)
OCTAVO_GEMV(__wrap_zgemv_, __wrap_cblas_zgemv, __real_cblas_zgemv, Complex128)

}  // namespace octavo
