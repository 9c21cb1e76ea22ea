// The matrix product on 128-bit vectors, with the packed panels of Goto and van de Geijn (2008). A complex product is
// a real one of twice the height and depth, by the 1m method of Van Zee (2020), so one kernel serves all four types.
#include "wasm/gemm.h"

#include <algorithm>

#include "support/simd.h"

namespace octavo::wasm {
namespace {

// A tile of the result is 2 vectors by 4 columns, which with its operands fits the 16 registers of x86-64.
constexpr int kTileVectors = 2;
constexpr int kTileColumns = 4;
template <class R>
constexpr int kLanes = 16 / sizeof(R);
template <class R>
constexpr int kTileRows = kTileVectors * kLanes<R>;

// The sizes of the packed blocks, in real numbers.
constexpr int kDepth = 256;
constexpr int kHeight = 96;
constexpr int kWidth = 1024;

template <class T>
constexpr int kParts = isComplex<T> ? 2 : 1;

// The module has one thread.
alignas(64) double packedA[kHeight * kDepth];
alignas(64) double packedB[kDepth * kWidth];

// op(a), from some element on.
template <class T>
struct Operand {
  const T* data;
  int rowStep;
  int columnStep;
  bool isConjugated;

  static Operand of(char form, const T* a, int lead) {
    return is(form, 'N') ? Operand{a, 1, lead, false} : Operand{a, lead, 1, is(form, 'C')};
  }
  Operand from(int i, int j) const { return {data + i * rowStep + j * columnStep, rowStep, columnStep, isConjugated}; }
  T operator()(int i, int j) const {
    const T value = data[i * rowStep + j * columnStep];
    return isConjugated ? conjugate(value) : value;
  }
};

// A real factor must not turn an infinite part into NaN.
template <class T>
T scaled(T factor, T x) {
  return std::imag(factor) == 0 ? x * std::real(factor) : multiply(factor, x);
}

// Strips of a tile's height, column after column. A complex element becomes the block [re -im; im re].
template <class T, class R>
void packLeft(Operand<T> a, int rows, int depth, R* __restrict to) {
  constexpr int kStrip = kTileRows<R> / kParts<T>;
  const auto packStrip = [&](int first, int count) __attribute__((always_inline)) {
    for (int p = 0; p < depth; ++p, to += kParts<T> * kTileRows<R>) {
      for (int i = 0; i < kStrip; ++i) {
        const T value = i < count ? a(first + i, p) : T(0);
        if constexpr (isComplex<T>) {
          to[2 * i] = to[kTileRows<R> + 2 * i + 1] = value.real();
          to[2 * i + 1] = value.imag();
          to[kTileRows<R> + 2 * i] = -value.imag();
        } else {
          to[i] = value;
        }
      }
    }
  };
  int first = 0;
  for (; first + kStrip <= rows; first += kStrip) packStrip(first, kStrip);
  if (first < rows) packStrip(first, rows - first);
}

// Strips of a tile's width, row after row, times alpha. A complex element becomes the column [re; im].
template <class T, class R>
void packRight(Operand<T> b, T alpha, int depth, int columns, R* __restrict to) {
  const auto packStrip = [&](int first, int count) __attribute__((always_inline)) {
    for (int p = 0; p < depth; ++p, to += kParts<T> * kTileColumns) {
      for (int j = 0; j < kTileColumns; ++j) {
        const T value = j < count ? scaled(alpha, b(p, first + j)) : T(0);
        to[j] = std::real(value);
        if constexpr (isComplex<T>) to[kTileColumns + j] = value.imag();
      }
    }
  };
  int first = 0;
  for (; first + kTileColumns <= columns; first += kTileColumns) packStrip(first, kTileColumns);
  if (first < columns) packStrip(first, columns - first);
}

// Adds the product of two strips to a tile, of which only `rows` by `columns` may exist. As a function of its own, it
// is optimised by the engine during the first long product.
template <class R>
[[gnu::noinline]] void addTile(const R* a, const R* b, int depth, R* c, int ldc, int rows, int columns) {
  using V = Pack<R, VectorUnit<16>>;
  V sums[kTileColumns][kTileVectors] = {};
  // Unrolled further, V8 loads ahead until it runs out of registers.
#pragma unroll 2
  for (int p = 0; p < depth; ++p, a += kTileRows<R>, b += kTileColumns) {
#pragma unroll
    for (int j = 0; j < kTileColumns; ++j) {
#pragma unroll
      for (int i = 0; i < kTileVectors; ++i) sums[j][i] += loadPack<V>(a + i * kLanes<R>) * b[j];
    }
  }
  R tile[kTileColumns][kTileRows<R>];
  const bool isWhole = rows == kTileRows<R> && columns == kTileColumns;
#pragma unroll
  for (int j = 0; j < kTileColumns; ++j) {
#pragma unroll
    for (int i = 0; i < kTileVectors; ++i) {
      if (isWhole)
        storePack(c + j * ldc + i * kLanes<R>, loadPack<V>(c + j * ldc + i * kLanes<R>) + sums[j][i]);
      else
        storePack(tile[j] + i * kLanes<R>, sums[j][i]);
    }
  }
  if (isWhole) return;
  for (int j = 0; j < columns; ++j)
    for (int i = 0; i < rows; ++i) c[i + j * ldc] += tile[j][i];
}

template <class R>
void addBlock(const R* a, const R* b, int rows, int columns, int depth, R* c, int ldc) {
  for (int j = 0; j < columns; j += kTileColumns) {
    for (int i = 0; i < rows; i += kTileRows<R>) {
      addTile(a + i * depth, b + j * depth, depth, c + i + j * ldc, ldc, std::min(kTileRows<R>, rows - i),
              std::min(kTileColumns, columns - j));
    }
  }
}

}  // namespace

template <class T>
void gemm(char formA, char formB, int m, int n, int k, T alpha, const T* a, int lda, const T* b, int ldb, T beta, T* c,
          int ldc) {
  using R = RealOf<T>;
  constexpr int parts = kParts<T>;
  if (m <= 0 || n <= 0) return;
  for (int j = 0; j < n && beta != T(1); ++j) {
    T* const column = c + j * ldc;
    if (beta == T(0))
      std::fill_n(column, m, T(0));
    else
      std::transform(column, column + m, column, [&](T x) { return scaled(beta, x); });
  }
  if (alpha == T(0)) return;
  R* const left = reinterpret_cast<R*>(packedA);
  R* const right = reinterpret_cast<R*>(packedB);
  for (int j = 0; j < n; j += kWidth) {
    const int columns = std::min(kWidth, n - j);
    for (int p = 0; p < k; p += kDepth / parts) {
      const int depth = std::min(kDepth / parts, k - p);
      packRight(Operand<T>::of(formB, b, ldb).from(p, j), alpha, depth, columns, right);
      for (int i = 0; i < m; i += kHeight / parts) {
        const int rows = std::min(kHeight / parts, m - i);
        packLeft(Operand<T>::of(formA, a, lda).from(i, p), rows, depth, left);
        addBlock(left, right, parts * rows, columns, parts * depth, reinterpret_cast<R*>(c + i + j * ldc), parts * ldc);
      }
    }
  }
}

#define OCTAVO_GEMM(name, T)                                                                                           \
  template void gemm(char, char, int, int, int, T, const T*, int, const T*, int, T, T*, int);                          \
  extern "C" void name(const char* formA, const char* formB, const int* m, const int* n, const int* k, const T* alpha, \
                       const T* a, const int* lda, const T* b, const int* ldb, const T* beta, T* c, const int* ldc,    \
                       size_t, size_t) {                                                                               \
    gemm(*formA, *formB, *m, *n, *k, *alpha, a, *lda, b, *ldb, *beta, c, *ldc);                                        \
  }
OCTAVO_GEMM(sgemm_, float)
OCTAVO_GEMM(dgemm_, double)
OCTAVO_GEMM(cgemm_, Complex64)
OCTAVO_GEMM(zgemm_, Complex128)

}  // namespace octavo::wasm
