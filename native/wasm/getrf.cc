// LU factorization with partial pivoting, by Toledo's recursion (1997). LAPACK's own recurs down to single columns,
// where packing for gemm costs more than the products. This stops at a narrow panel, and splits at whole tiles.
#include <algorithm>
#include <limits>

#include "lapack/substitution.h"

namespace octavo::wasm {
namespace {

using lapack::Block;

constexpr int kPanel = 8;

// Makes the swaps from `first` to before `last`. Pivots count from 0 here.
template <class T>
void swapRows(Block<T> a, const int* pivots, int first, int last) {
  for (int j = 0; j < a.columns; ++j) {
    T* const column = &a(0, j);
    for (int k = first; k < last; ++k) std::swap(column[k], column[pivots[k]]);
  }
}

template <class T>
void subtractMultiple(int count, T factor, const T* __restrict x, T* __restrict y) {
  for (int i = 0; i < count; ++i) y[i] -= multiply(factor, x[i]);
}

template <class T>
int placeOfLargest(int count, const T* x) {
  const auto sizeOf = [](T value) {
    return isComplex<T> ? std::abs(std::real(value)) + std::abs(std::imag(value)) : std::abs(std::real(value));
  };
  int place = 0;
  auto largest = sizeOf(x[0]);
  for (int i = 1; i < count; ++i) {
    if (__builtin_expect(sizeOf(x[i]) > largest, 0)) largest = sizeOf(x[place = i]);
  }
  return place;
}

template <class T>
void factorPanel(Block<T> a, int* pivots) {
  const int m = a.rows;
  for (int j = 0; j < a.columns; ++j) {
    T* const column = &a(0, j);
    for (int k = 0; k < std::min(j, m - 1); ++k) subtractMultiple(m - k - 1, column[k], &a(k + 1, k), column + k + 1);
    if (j >= m) continue;
    pivots[j] = j + placeOfLargest(m - j, column + j);
    swapRows(a, pivots, j, j + 1);
    const T pivot = column[j];
    if (std::abs(pivot) >= std::numeric_limits<RealOf<T>>::min()) {
      const T inverse = T(1) / pivot;
      for (int i = j + 1; i < m; ++i) column[i] = multiply(column[i], inverse);
    } else if (pivot != T(0)) {
      for (int i = j + 1; i < m; ++i) column[i] /= pivot;
    }
  }
}

template <class T>
void factor(Block<T> a, int* pivots) {
  const int steps = std::min(a.rows, a.columns);
  if (steps <= kPanel) return factorPanel(a, pivots);
  const int split = ceilDivide(steps / 2, kPanel) * kPanel;
  const Block<T> left = a.part(0, 0, a.rows, split);
  const Block<T> right = a.part(0, split, a.rows, a.columns - split);
  const Block<T> top = right.part(0, 0, split, right.columns);
  const Block<T> rest = right.part(split, 0, a.rows - split, right.columns);
  factor(left, pivots);
  swapRows(right, pivots, 0, split);
  lapack::divide<T>(left.part(0, 0, split, split), lapack::Triangle::kUnitLower, false, top);
  lapack::subtractProduct<T>(left.part(split, 0, rest.rows, split), top, rest);
  factor(rest, pivots + split);
  for (int k = split; k < steps; ++k) pivots[k] += split;
  swapRows(left, pivots, split, steps);
}

// Returns the place of the first zero pivot, from 1, or else 0.
template <class T>
int getrf(Block<T> a, int* pivots) {
  factor(a, pivots);
  int firstZero = 0;
  for (int k = std::min(a.rows, a.columns); k-- > 0;) {
    ++pivots[k];
    if (a(k, k) == T(0)) firstZero = k + 1;
  }
  return firstZero;
}

}  // namespace

#define OCTAVO_GETRF(name, T)                                                                      \
  extern "C" void name(const int* m, const int* n, T* a, const int* lda, int* pivots, int* info) { \
    *info = getrf<T>({a, *m, *n, *lda}, pivots);                                                   \
  }
OCTAVO_GETRF(sgetrf_, float)
OCTAVO_GETRF(dgetrf_, double)
OCTAVO_GETRF(cgetrf_, Complex64)
OCTAVO_GETRF(zgetrf_, Complex128)

}  // namespace octavo::wasm
