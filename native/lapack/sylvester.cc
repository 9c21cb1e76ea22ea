// Sylvester equations and square roots of Schur forms, halved recursively so that matrix products do the work
// (Jonsson and Kagstrom 2002; Deadman, Higham and Ralha 2013).
#include "lapack/blas.h"
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

constexpr Index kSmallOrder = 24;

template <class T>
bool opensPair(Block<const T> t, Index k) {
  return !isComplex<T> && k >= 0 && k + 1 < t.rows && t(k + 1, k) != T(0);
}

// A place near the middle that does not cut a 2x2 block.
template <class T>
Index splitOf(Block<const T> t) {
  const Index middle = t.rows / 2;
  return opensPair(t, middle - 1) ? middle + 1 : middle;
}

// Of a singular equation that any value satisfies, zero is the solution.
template <class T>
T quotient(T numerator, T denominator) {
  return numerator == T(0) ? numerator : numerator / denominator;
}

// a x + x b = c for diagonal blocks, as a linear system of up to four unknowns.
template <class T>
void solveBlocks(Block<const T> a, Block<const T> b, Block<T> c) {
  const Index m = a.rows, size = m * b.rows;
  if (size == 1) return void(c(0, 0) = quotient(c(0, 0), a(0, 0) + b(0, 0)));
  T system[4][5];
  for (Index row = 0; row < size; ++row) {
    const Index i = row % m, j = row / m;
    for (Index k = 0; k < size; ++k) system[row][k] = (k / m == j ? a(i, k % m) : 0) + (k % m == i ? b(k / m, j) : 0);
    system[row][size] = c(i, j);
  }
  for (Index k = 0; k < size; ++k) {
    for (Index row = k + 1; row < size; ++row)
      if (std::abs(system[row][k]) > std::abs(system[k][k])) std::swap(system[row], system[k]);
    for (Index row = k + 1; row < size; ++row) {
      const T multiplier = quotient(system[row][k], system[k][k]);
      for (Index j = k + 1; j <= size; ++j) system[row][j] -= multiplier * system[k][j];
    }
  }
  for (Index k = size - 1; k >= 0; --k) {
    const T x = c(k % m, k / m) = quotient(system[k][size], system[k][k]);
    for (Index row = 0; row < k; ++row) system[row][size] -= system[row][k] * x;
  }
}

template <class T>
void subtractThinProduct(Block<const T> a, Block<const T> b, Block<T> c) {
  for (Index j = 0; j < c.columns; ++j) {
    for (Index k = 0; k < a.columns; ++k) {
      const T weight = b(k, j);
      for (Index i = 0; i < c.rows; ++i) c(i, j) -= multiply(a(i, k), weight);
    }
  }
}

template <class T>
void substitute(Block<const T> a, Block<const T> b, Block<T> c) {
  const Index m = a.rows, n = b.rows;
  for (Index j = 0, width; j < n; j += width) {
    width = opensPair(b, j) ? 2 : 1;
    subtractThinProduct<T>(c.part(0, 0, m, j), b.part(0, j, j, width), c.part(0, j, m, width));
    for (Index i = m; i > 0;) {
      const Index height = opensPair(a, i - 2) ? 2 : 1;
      i -= height;
      const Block<T> x = c.part(i, j, height, width);
      solveBlocks(a.part(i, i, height, height), b.part(j, j, width, width), x);
      subtractThinProduct<T>(a.part(0, i, i, height), x, c.part(0, j, i, width));
    }
  }
}

// Replaces c by the x of a x + x b = c.
template <class T>
void solve(Block<const T> a, Block<const T> b, Block<T> c) {
  const Index m = a.rows, n = b.rows;
  if (std::max(m, n) <= kSmallOrder) return substitute(a, b, c);
  if (m >= n) {
    const Index k = splitOf(a);
    const Block<T> top = c.part(0, 0, k, n), bottom = c.part(k, 0, m - k, n);
    solve(a.part(k, k, m - k, m - k), b, bottom);
    subtractProduct<T>(a.part(0, k, k, m - k), bottom, top);
    solve(a.part(0, 0, k, k), b, top);
  } else {
    const Index k = splitOf(b);
    const Block<T> left = c.part(0, 0, m, k), right = c.part(0, k, m, n - k);
    solve(a, b.part(0, 0, k, k), left);
    subtractProduct<T>(left, b.part(0, k, k, n - k), right);
    solve(a, b.part(k, k, n - k, n - k), right);
  }
}

// A standard block [a b; c a] has the eigenvalues a +- i sqrt(-b c) (Higham 1987).
template <class T>
void takePairRoot(Block<T> t) {
  const T imaginary = std::sqrt(std::abs(t(0, 1))) * std::sqrt(std::abs(t(1, 0)));
  const T real = std::sqrt(std::complex<T>(t(0, 0), imaginary)).real();
  t(0, 0) = t(1, 1) = real;
  t(0, 1) /= 2 * real;
  t(1, 0) /= 2 * real;
}

template <class T>
void takeRoot(Block<T> t) {
  const Index n = t.rows;
  // Adding zero moves an eigenvalue on the negative axis to the upper side of the branch cut.
  if (n == 1) return void(t(0, 0) = std::sqrt(t(0, 0) + T(0)));
  if constexpr (!isComplex<T>)
    if (n == 2 && opensPair<T>(t, 0)) return takePairRoot(t);
  const Index k = splitOf<T>(t);
  const Block<T> first = t.part(0, 0, k, k), second = t.part(k, k, n - k, n - k);
  takeRoot(first);
  takeRoot(second);
  solve<T>(first, second, t.part(0, k, k, n - k));
}

template <class T>
void schurSylvester(MatrixView<const T> a, MatrixView<const T> b, Span<T> c) {
  const MatrixView<T> x = shaped(c, orderOf(a), orderOf(b));
  if (c.size > 0) withLargeStack([&] { solve<T>(whole(a), whole(b), whole(x)); });
}

template <class T>
void schurSquareRoot(MatrixView<T> t) {
  if (orderOf(t) > 0) withLargeStack([&] { takeRoot(whole(t)); });
}

OCTAVO_EXPORT_TYPED(spectral, schurSylvester, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, schurSquareRoot, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
