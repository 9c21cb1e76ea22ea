// Balanced, Hessenberg and Schur forms of a pair, each computed in place. The original a is q * a * z'.
#include "lapack/eigenpairs.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(ggbal)
OCTAVO_ROUTINE(ggbak)
OCTAVO_ROUTINE(gghrd)
OCTAVO_ROUTINE(gges)
OCTAVO_ROUTINE(tgsen)
OCTAVO_ROUTINE(tgevc)

template <class T>
Index orderOfPencil(MatrixView<T> a, Span<T> b, Span<T> q, Span<T> z) {
  const Index n = orderOf(a);
  require(n >= 1 && q.size == a.size() && z.size == a.size(), "four square matrices of one size");
  requireFinite(a);
  requireFinite(shaped(b, n, n));
  return n;
}

// `left` and `right` start as the identity, and the balanced a is left' * a * right.
template <class T>
void balancePencil(MatrixView<T> a, Span<T> b, Span<T> left, Span<T> right, char job) {
  const Index n = orderOfPencil(a, b, left, right);
  const Scratch<RealOf<T>> rowScale(n), columnScale(n), work(6 * n);
  int low, high;
  ggbal<T>(job, n, a.data, n, b, n, &low, &high, rowScale, columnScale, work);
  ggbak<T>(job, 'L', n, low, high, rowScale, columnScale, n, left, n);
  ggbak<T>(job, 'R', n, low, high, rowScale, columnScale, n, right, n);
}

// b must be triangular already, and q the transformation that made it so.
template <class T>
void pencilHessenberg(MatrixView<T> a, Span<T> b, Span<T> q, Span<T> z) {
  const Index n = orderOfPencil(a, b, q, z);
  gghrd<T>('V', 'I', n, 1, n, a.data, n, b, n, q, n, z, n);
}

template <class T>
void pencilSchur(MatrixView<T> a, Span<T> b, Span<T> q, Span<T> z, Span<ComplexOf<T>> values) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOfPencil(a, b, q, z);
  const Eigenvalues<T> found(n);
  const Scratch<RealOf<T>> reals(8 * n);
  int selected;
  const int info = withWorkspace<T>([&](T* work, Index size) {
    if constexpr (isComplex<T>)
      return gges<T>('V', 'V', 'N', nullptr, n, a.data, n, b, n, &selected, found.alpha, found.beta, q, n, z, n, work,
                     size, reals, nullptr);
    else
      return gges<T>('V', 'V', 'N', nullptr, n, a.data, n, b, n, &selected, found.alpha, found.imaginary, found.beta, q,
                     n, z, n, work, size, nullptr);
  });
  requireConvergence(info, "QZ iteration");
  found.store(values);
}

// Moves the selected eigenvalues to the top. Returns false if two blocks were too close to swap.
template <class T>
bool reorderPencil(MatrixView<T> a, Span<T> b, Span<T> q, Span<T> z, Span<ComplexOf<T>> values,
                   Span<const int> select) {
  const Index n = orderOfPencil(a, b, q, z);
  require(select.size == n, "a choice for each eigenvalue");
  requireSeparateBlocks(a);
  const Eigenvalues<T> found(n);
  const Scratch<T> work(4 * n + 16);
  const Scratch<RealOf<T>> unused(2);
  int selected, index, info;
  if constexpr (isComplex<T>)
    info = tgsen<T>(0, 1, 1, select, n, a.data, n, b, n, found.alpha, found.beta, q, n, z, n, &selected, unused, unused,
                    unused, work, work.size(), &index, 1);
  else
    info = tgsen<T>(0, 1, 1, select, n, a.data, n, b, n, found.alpha, found.imaginary, found.beta, q, n, z, n,
                    &selected, unused, unused, unused, work, work.size(), &index, 1);
  found.store(values);
  return info == 0;
}

// The eigenvectors of the pair whose Schur form is given.
template <class T>
void pencilVectors(MatrixView<const T> a, Span<const T> b, Span<const T> q, Span<const T> z, Span<ComplexOf<T>> left,
                   Span<ComplexOf<T>> right) {
  const Index n = orderOfPencil(a, b, q, z);
  const Eigenvectors<T> w(left, n), v(right, n);
  std::copy(q.begin(), q.end(), w.data());
  std::copy(z.begin(), z.end(), v.data());
  const Scratch<T> work(6 * n);
  const Scratch<RealOf<T>> reals(2 * n);
  int count, info;
  if constexpr (isComplex<T>)
    info = tgevc<T>('B', 'B', nullptr, n, a.data, n, b, n, w.data(), n, v.data(), n, n, &count, work, reals);
  else
    info = tgevc<T>('B', 'B', nullptr, n, a.data, n, b, n, w.data(), n, v.data(), n, n, &count, work);
  requireConvergence(info, "search for eigenvectors");
  const auto opensPair = [&](Index j) { return a(j + 1, j) != T(0); };
  w.unpack(opensPair);
  v.unpack(opensPair);
}

OCTAVO_EXPORT_TYPED(spectral, balancePencil, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, pencilHessenberg, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, pencilSchur, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, reorderPencil, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, pencilVectors, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
