// Eigenvalues and eigenvectors of a matrix or a pair. Each driver destroys its matrices.
#include "lapack/drivers.h"
#include "lapack/eigenpairs.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE_PAIR(syevd, heevd)
OCTAVO_ROUTINE_PAIR(sygvd, hegvd)
OCTAVO_ROUTINE(geevx)
OCTAVO_ROUTINE(ggev)

template <class T>
using Vectors = std::optional<Span<ComplexOf<T>>>;

// The workspace of the divide-and-conquer drivers. What they ask for leaves their last step, which transforms the
// vectors back, too little to run in blocks.
template <class T>
struct DivisionWork {
  DivisionWork(Index n, bool vectors)
      : main(toInt32((vectors ? 2 * n * n + 4200 : 1) + 72 * n)),
        reals(toInt32(isComplex<T> ? (vectors ? 2 * n * n : 0) + 5 * n + 1 : 0)),
        indices(5 * n + 3) {}

  Scratch<T> main;
  Scratch<RealOf<T>> reals;
  Scratch<int> indices;
};

// Leaves the vectors, if wanted, in `a`. Returns false if `b` is not positive definite.
template <class T>
bool definiteEigen(MatrixView<T> a, Span<T> b, Span<RealOf<T>> values, bool vectors) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a), ld = lead(a);
  require(values.size == n, "room for the eigenvalues");
  const auto [work, reals, indices] = DivisionWork<T>(n, vectors);
  requireFinite(a);
  requireFinite(shaped(b, n, n));
  const char job = vectors ? 'V' : 'N';
  if constexpr (isComplex<T>)
    return 0 == sygvd<T>(1, job, 'L', n, a.data, ld, b, ld, values, work, work.size(), reals, reals.size(), indices,
                         indices.size());
  else
    return 0 == sygvd<T>(1, job, 'L', n, a.data, ld, b, ld, values, work, work.size(), indices, indices.size());
}

// Runs a driver as solve(values, left, right, work, size), and unpacks what it finds. Given room for the
// denominators, it leaves the numerators in `values`.
template <class T, class Driver>
void solveGeneral(Span<ComplexOf<T>> values, Vectors<T> left, Vectors<T> right, const Driver& solve,
                  std::optional<Span<T>> denominators = {}) {
  const Eigenvalues<T> found(values.size);
  const Eigenvectors<T> w(left, values.size), v(right, values.size);
  const int info = withWorkspace<T>([&](T* work, Index size) { return solve(found, w, v, work, size); });
  requireConvergence(info, "eigenvalue iteration");
  if (denominators)
    found.storeFractions(values, *denominators);
  else
    found.store(values);
  const auto opensPair = [&](Index j) { return found.imaginary[j] > 0; };
  w.unpack(opensPair);
  v.unpack(opensPair);
}

template <class T>
void pencilEigen(MatrixView<T> a, Span<T> b, Span<ComplexOf<T>> values, Vectors<T> left, Vectors<T> right,
                 std::optional<Span<T>> denominators) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a), ld = lead(a);
  require(values.size == n, "room for the eigenvalues");
  requireFinite(a);
  requireFinite(shaped(b, n, n));
  const Scratch<RealOf<T>> reals(8 * n);
  const auto solve = [&](const auto& found, const auto& w, const auto& v, T* work, Index size) {
    if constexpr (isComplex<T>)
      return ggev<T>(w.job(), v.job(), n, a.data, ld, b, ld, found.alpha, found.beta, w.data(), ld, v.data(), ld, work,
                     size, reals);
    else
      return ggev<T>(w.job(), v.job(), n, a.data, ld, b, ld, found.alpha, found.imaginary, found.beta, w.data(), ld,
                     v.data(), ld, work, size);
  };
  solveGeneral<T>(values, left, right, solve, denominators);
}

}  // namespace

// Leaves the vectors, if wanted, in `a`.
template <class T>
void hermitianEigen(MatrixView<T> a, Span<RealOf<T>> values, bool vectors) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a);
  require(values.size == n, "room for the eigenvalues");
  const auto [work, reals, indices] = DivisionWork<T>(n, vectors);
  requireFinite(a);
  const char job = vectors ? 'V' : 'N';
  int info;
  if constexpr (isComplex<T>)
    info =
        syevd<T>(job, 'L', n, a.data, lead(a), values, work, work.size(), reals, reals.size(), indices, indices.size());
  else
    info = syevd<T>(job, 'L', n, a.data, lead(a), values, work, work.size(), indices, indices.size());
  requireConvergence(info, "eigenvalue iteration");
}

template <class T>
void generalEigen(MatrixView<T> a, bool balance, Span<ComplexOf<T>> values, Vectors<T> left, Vectors<T> right) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index n = orderOf(a), ld = lead(a);
  require(values.size == n, "room for the eigenvalues");
  requireFinite(a);
  const char job = balance ? 'B' : 'N';
  const Scratch<RealOf<T>> scale(n), unused(n), reals(2 * n);
  RealOf<T> norm;
  int low, high;
  solveGeneral<T>(values, left, right, [&](const auto& found, const auto& w, const auto& v, T* work, Index size) {
    if constexpr (isComplex<T>)
      return geevx<T>(job, w.job(), v.job(), 'N', n, a.data, ld, found.alpha, w.data(), ld, v.data(), ld, &low, &high,
                      scale, &norm, unused, unused, work, size, reals);
    else
      return geevx<T>(job, w.job(), v.job(), 'N', n, a.data, ld, found.alpha, found.imaginary, w.data(), ld, v.data(),
                      ld, &low, &high, scale, &norm, unused, unused, work, size, nullptr);
  });
}

#define OCTAVO_INSTANCES(T)                                              \
  template void hermitianEigen<T>(MatrixView<T>, Span<RealOf<T>>, bool); \
  template void generalEigen<T>(MatrixView<T>, bool, Span<ComplexOf<T>>, Vectors<T>, Vectors<T>);
OCTAVO_FOR_EACH_FLOAT(OCTAVO_INSTANCES)

OCTAVO_EXPORT_TYPED(spectral, hermitianEigen, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, definiteEigen, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, generalEigen, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, pencilEigen, OCTAVO_FLOAT);

}  // namespace octavo::lapack
