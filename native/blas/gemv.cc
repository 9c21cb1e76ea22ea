// Some builds of OpenBLAS, Debian 12's among them, read one element past the end of x in a complex y = A x. LAPACK
// often passes a row of a matrix as x, and that element then lies up to a column past the matrix, where nothing may be
// mapped. These take the place of the Fortran entry points, as in xerbla.cc, and give the last element a call of its
// own.
#include <cblas.h>

#include <cctype>

#include "support/numbers.h"

namespace octavo {
namespace {

template <auto gemv, class T>
void multiplyWithinBounds(char form, int m, int n, const T* alpha, const T* a, int lda, const T* x, int stepX,
                          const T* beta, T* y, int stepY) {
  form = std::toupper(form);
  if (form != 'N' || stepX == 1 || n < 1) {
    const CBLAS_TRANSPOSE option = form == 'N' ? CblasNoTrans : form == 'T' ? CblasTrans : CblasConjTrans;
    return gemv(CblasColMajor, option, m, n, alpha, a, lda, x, stepX, beta, y, stepY);
  }
  // With a negative step the vector runs backward, and ends at x.
  const Index rest = n - 1;
  const T one = 1, last[2] = {stepX > 0 ? x[rest * stepX] : x[0]};
  gemv(CblasColMajor, CblasNoTrans, m, 1, alpha, a + rest * lda, lda, last, 1, beta, y, stepY);
  gemv(CblasColMajor, CblasNoTrans, m, rest, alpha, a, lda, stepX > 0 ? x : x - stepX, stepX, &one, y, stepY);
}

}  // namespace

#define OCTAVO_GEMV(name, T)                                                                                           \
  extern "C" [[gnu::visibility("default")]] void name##_(const char* form, const int* m, const int* n, const T* alpha, \
                                                         const T* a, const int* lda, const T* x, const int* stepX,     \
                                                         const T* beta, T* y, const int* stepY) {                      \
    multiplyWithinBounds<cblas_##name>(*form, *m, *n, alpha, a, *lda, x, *stepX, beta, y, *stepY);                     \
  }
OCTAVO_GEMV(cgemv, Complex64)
OCTAVO_GEMV(zgemv, Complex128)

}  // namespace octavo
