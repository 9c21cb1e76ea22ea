// Balanced, Hessenberg and Schur forms of one matrix, each computed in place.
#include <numeric>

#include "lapack/eigenpairs.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(gebal)
OCTAVO_ROUTINE(gehrd)
OCTAVO_ROUTINE_PAIR(orghr, unghr)
OCTAVO_ROUTINE(gees)
OCTAVO_ROUTINE(trsen)

// a becomes D \ a(order, order) * D, where D = diag(scale) and `order` counts from 1.
template <class T>
void balance(MatrixView<T> a, char job, Span<RealOf<T>> scale, Span<int> order) {
  const Index n = orderOf(a);
  require(scale.size == n && order.size == n, "room for the scale and the order");
  requireFinite(a);
  int low = 1, high = 0;
  gebal<T>(job, n, a.data, lead(a), &low, &high, scale);
  std::iota(order.begin(), order.end(), 1);
  const auto recordSwap = [&](Index k) {
    std::swap(order[k], order[static_cast<Index>(scale[k]) - 1]);
    scale[k] = 1;
  };
  for (Index k = n - 1; k >= high; --k) recordSwap(k);
  for (Index k = 0; k < low - 1; ++k) recordSwap(k);
}

// Leaves the reflectors below the subdiagonal.
template <class T>
void hessenberg(MatrixView<T> a, std::optional<Span<T>> q) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a), ld = lead(a);
  requireSquare(q, n);
  const Scratch<T> tau(n);
  withWorkspace<T>([&](T* work, Index size) { return gehrd<T>(n, 1, n, a.data, ld, tau, work, size); });
  if (!q) return;
  std::copy_n(a.data, a.size(), q->data);
  withWorkspace<T>([&](T* work, Index size) { return orghr<T>(n, 1, n, q, ld, tau, work, size); });
}

template <class T>
void schur(MatrixView<T> a, std::optional<Span<T>> u) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a), ld = lead(a);
  requireSquare(u, n);
  requireFinite(a);
  const Eigenvalues<T> found(n);
  const char job = u ? 'V' : 'N';
  int selected;
  const int info = withWorkspace<T>([&](T* work, Index size) {
    if constexpr (isComplex<T>)
      return gees<T>(job, 'N', nullptr, n, a.data, ld, &selected, found.alpha, u, ld, work, size, found.imaginary,
                     nullptr);
    else
      return gees<T>(job, 'N', nullptr, n, a.data, ld, &selected, found.alpha, found.imaginary, u, ld, work, size,
                     nullptr);
  });
  requireConvergence(info, "QR iteration");
}

// Moves the selected eigenvalues to the top. Returns false if two blocks were too close to swap.
template <class T>
bool reorderSchur(MatrixView<T> t, std::optional<Span<T>> u, Span<const int> select) {
  const Index n = orderOf(t), ld = lead(t);
  requireSquare(u, n);
  require(select.size == n, "a choice for each eigenvalue");
  requireFinite(t);
  requireSeparateBlocks(t);
  const Eigenvalues<T> found(n);
  const Scratch<T> work(n + 1);
  const char job = u ? 'V' : 'N';
  RealOf<T> unused;
  int selected, index;
  if constexpr (isComplex<T>)
    return 0 == trsen<T>('N', job, select, n, t.data, ld, u, ld, found.alpha, &selected, &unused, &unused, work,
                         work.size());
  else
    return 0 == trsen<T>('N', job, select, n, t.data, ld, u, ld, found.alpha, found.imaginary, &selected, &unused,
                         &unused, work, work.size(), &index, 1);
}

// Splits each 2x2 block of a real Schur form, held as complex, with the rotation that takes an eigenvector of the
// block to the first axis.
template <class T>
void splitSchurBlocks(MatrixView<T> t, std::optional<Span<T>> u) {
  using Real = RealOf<T>;
  const Index n = orderOf(t);
  requireSquare(u, n);
  for (Index k = 0; k + 1 < n; ++k) {
    if (t(k + 1, k) == T(0)) continue;
    const T gap = (t(k, k) - t(k + 1, k + 1)) / Real(2);
    const Real size = std::max({std::abs(gap), std::abs(t(k, k + 1)), std::abs(t(k + 1, k))});
    const T half = gap / size, below = t(k + 1, k) / size;
    const T root = std::sqrt(T(std::real(half * half + t(k, k + 1) / size * below)));
    const T shift = std::real(half) < 0 && std::real(root) > 0 ? half - root : half + root;
    const Real length = std::hypot(std::abs(shift), std::abs(below));
    const T c = shift / length, s = below / length;
    const auto rotate = [](T& x, T& y, T c, T s) {
      const T first = multiply(c, x) + multiply(s, y);
      y = multiply(conjugate(c), y) - multiply(conjugate(s), x);
      x = first;
    };
    for (Index j = k; j < n; ++j) rotate(t(k, j), t(k + 1, j), conjugate(c), conjugate(s));
    for (Index i = 0; i < k + 2; ++i) rotate(t(i, k), t(i, k + 1), c, s);
    for (Index i = 0; u && i < n; ++i) rotate((*u)[i + k * n], (*u)[i + (k + 1) * n], c, s);
    t(k + 1, k) = 0;
  }
}

OCTAVO_EXPORT_TYPED(spectral, balance, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, hessenberg, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, schur, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, reorderSchur, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, splitSchurBlocks, OCTAVO_COMPLEX);

}  // namespace
}  // namespace octavo::lapack
