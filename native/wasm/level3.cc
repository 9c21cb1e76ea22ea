// The triangular and symmetric routines of the BLAS, halved again and again so that nearly all their work is in gemm.
// The reference routines, which the build renames to plain_NAME, do the smallest blocks.
#include "wasm/gemm.h"

namespace octavo::wasm {
namespace {

constexpr int kSmallestBlock = 8;

// A multiple of the smallest block, and so of gemm's tiles.
int firstHalf(int order) { return (order / 2 + kSmallestBlock - 1) / kSmallestBlock * kSmallestBlock; }

template <class T>
using Triangular = void(const char* side, const char* half, const char* form, const char* diagonal, const int* m,
                        const int* n, const T* alpha, const T* a, const int* lda, T* b, const int* ldb, size_t, size_t,
                        size_t, size_t);

// trsm, or trmm.
template <class T>
struct TriangularJob {
  Triangular<T>* plain;
  bool solves;
  char side, half, form, diagonal;
  // The dimension of b that the triangle does not share.
  int count;
  int lda, ldb;

  // The commonest small case, where the reference routine's inner loops are shortest.
  void substituteForward(const T* a, T* b) const {
    const bool isUnit = is(diagonal, 'U');
    for (T* const end = b + count * ldb; b != end; b += ldb) {
      T x[kSmallestBlock];
#pragma unroll
      for (int i = 0; i < kSmallestBlock; ++i) {
        x[i] = b[i];
#pragma unroll
        for (int k = 0; k < i; ++k) x[i] -= multiply(a[i + k * lda], x[k]);
        if (!isUnit) x[i] /= a[i + i * lda];
        b[i] = x[i];
      }
    }
  }

  void run(int order, T alpha, const T* a, T* b) const {
    const bool isLeft = is(side, 'L');
    if (solves && isLeft && order == kSmallestBlock && is(form, 'N') && alpha == T(1) && is(half, 'L'))
      return substituteForward(a, b);
    if (order <= kSmallestBlock || count <= 1 || alpha == T(0)) {
      const int m = isLeft ? order : count;
      const int n = isLeft ? count : order;
      return plain(&side, &half, &form, &diagonal, &m, &n, &alpha, a, &lda, b, &ldb, 1, 1, 1, 1);
    }
    struct Part {
      int order;
      const T* a;
      T* b;
    };
    const int split = firstHalf(order);
    // The free part of the result depends on its own part of b alone, and the bound one on both.
    Part free{split, a, b};
    Part bound{order - split, a + split + split * lda, b + (isLeft ? split : split * ldb)};
    const bool actsAsLower = is(half, 'L') == is(form, 'N');
    if (actsAsLower != isLeft) std::swap(free, bound);
    const T* const corner = a + (is(half, 'L') ? split : split * lda);
    const auto addFreeToBound = [&](T factor, T beta) {
      if (isLeft)
        gemm(form, 'N', bound.order, count, free.order, factor, corner, lda, free.b, ldb, beta, bound.b, ldb);
      else
        gemm('N', form, count, bound.order, free.order, factor, free.b, ldb, corner, lda, beta, bound.b, ldb);
    };
    if (solves) {
      run(free.order, alpha, free.a, free.b);
      addFreeToBound(-1, alpha);
      run(bound.order, 1, bound.a, bound.b);
    } else {
      run(bound.order, alpha, bound.a, bound.b);
      addFreeToBound(alpha, 1);
      run(free.order, alpha, free.a, free.b);
    }
  }
};

// One half of c = alpha op(a) op(b)' + beta c, with the adjoint of the product added too if `isRankTwo`.
template <class T>
struct SymmetricJob {
  bool isRankTwo;
  char half, form;
  int k;
  T alpha;
  const T* a;
  int lda;
  const T* b;
  int ldb;
  RealOf<T> beta;
  T* c;
  int ldc;

  void run(int first, int order) const {
    if (order <= kSmallestBlock) return runOnDiagonal(first, order);
    const int split = firstHalf(order);
    run(first, split);
    run(first + split, order - split);
    if (is(half, 'L'))
      add(first + split, order - split, first, split, beta, c + first + split + first * ldc, ldc);
    else
      add(first, split, first + split, order - split, beta, c + first + (first + split) * ldc, ldc);
  }

  void add(int i, int rows, int j, int columns, T factor, T* to, int lead) const {
    const bool isPlain = is(form, 'N');
    const auto addProduct = [&](T scale, const T* x, int ldx, const T* y, int ldy, T kept) {
      gemm(isPlain ? 'N' : 'C', isPlain ? 'C' : 'N', rows, columns, k, scale, x + (isPlain ? i : i * ldx), ldx,
           y + (isPlain ? j : j * ldy), ldy, kept, to, lead);
    };
    addProduct(alpha, a, lda, b, ldb, factor);
    if (isRankTwo) addProduct(conjugate(alpha), b, ldb, a, lda, 1);
  }

  void runOnDiagonal(int first, int order) const {
    T square[kSmallestBlock * kSmallestBlock];
    add(first, order, first, order, 0, square, kSmallestBlock);
    for (int j = 0; j < order; ++j) {
      for (int i = is(half, 'L') ? j : 0; i < (is(half, 'L') ? order : j + 1); ++i) {
        T& element = c[first + i + (first + j) * ldc];
        element = square[i + j * kSmallestBlock] + (beta == 0 ? T(0) : beta * element);
        if (i == j) element = std::real(element);
      }
    }
  }
};

}  // namespace

#define OCTAVO_TRIANGULAR(name, T, solves)                                                                          \
  Triangular<T> plain_##name;                                                                                       \
  void name(const char* side, const char* half, const char* form, const char* diagonal, const int* m, const int* n, \
            const T* alpha, const T* a, const int* lda, T* b, const int* ldb, size_t, size_t, size_t, size_t) {     \
    const bool isLeft = is(*side, 'L');                                                                             \
    const TriangularJob<T> job{plain_##name, solves, *side, *half, *form, *diagonal, isLeft ? *n : *m, *lda, *ldb}; \
    job.run(isLeft ? *m : *n, *alpha, a, b);                                                                        \
  }

#define OCTAVO_LEVEL3(T, trsm, trmm, rankOne, rankTwo)                                                             \
  OCTAVO_TRIANGULAR(trsm, T, true)                                                                                 \
  OCTAVO_TRIANGULAR(trmm, T, false)                                                                                \
  void rankOne(const char* half, const char* form, const int* n, const int* k, const RealOf<T>* alpha, const T* a, \
               const int* lda, const RealOf<T>* beta, T* c, const int* ldc, size_t, size_t) {                      \
    SymmetricJob<T>{false, *half, *form, *k, *alpha, a, *lda, a, *lda, *beta, c, *ldc}.run(0, *n);                 \
  }                                                                                                                \
  void rankTwo(const char* half, const char* form, const int* n, const int* k, const T* alpha, const T* a,         \
               const int* lda, const T* b, const int* ldb, const RealOf<T>* beta, T* c, const int* ldc, size_t,    \
               size_t) {                                                                                           \
    SymmetricJob<T>{true, *half, *form, *k, *alpha, a, *lda, b, *ldb, *beta, c, *ldc}.run(0, *n);                  \
  }

extern "C" {
OCTAVO_LEVEL3(float, strsm_, strmm_, ssyrk_, ssyr2k_)
OCTAVO_LEVEL3(double, dtrsm_, dtrmm_, dsyrk_, dsyr2k_)
OCTAVO_LEVEL3(Complex64, ctrsm_, ctrmm_, cherk_, cher2k_)
OCTAVO_LEVEL3(Complex128, ztrsm_, ztrmm_, zherk_, zher2k_)
}

}  // namespace octavo::wasm
