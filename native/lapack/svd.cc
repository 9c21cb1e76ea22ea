// The three drivers of the singular value decomposition. Each destroys `a` and returns whether it converged.
// The singular vectors are wanted both or neither, and either in full or one for each singular value.
#include "lapack/drivers.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

// It reports a NaN as -4. The matrix is finite, so that is one more way of failing to converge.
OCTAVO_ROUTINE_EXCUSING(gesdd, gesdd, -4)
OCTAVO_ROUTINE(gesvd)
OCTAVO_ROUTINE(gejsv)

// More than enough workspace, for each column, for the reductions to run in blocks.
constexpr Index kMostBlockWork = 72;

template <class T>
using Vectors = std::optional<Span<T>>;

struct Job {
  // 'N' for no vectors, 'S' for some, 'A' for all.
  char letter;
  Index rightCount;
};

template <class T>
Job jobOf(MatrixView<T> a, Span<RealOf<T>> s, Vectors<T> left, Vectors<T> right) {
  const Index m = a.rows, n = a.columns, k = std::min(m, n);
  require(k >= 1 && s.size == k && left.has_value() == right.has_value(), "room for the singular values");
  requireFinite(a);
  if (!left) return {'N', 1};
  if (left->size == m * k && right->size == k * n) return {'S', k};
  requireSquare(left, m);
  requireSquare(right, n);
  return {'A', n};
}

}  // namespace

template <class T>
bool svdByDivision(MatrixView<T> a, Span<RealOf<T>> s, Vectors<T> u, Vectors<T> vt) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index m = a.rows, n = a.columns, k = s.size;
  // LAPACK's own count of its workspace would overflow unnoticed.
  const Index realWork = u ? std::max(5 * k * k + 5 * k, 2 * m * n + 2 * k * k + k) : 7 * k;
  if (u && (isComplex<T> ? realWork : 4 * k * k + 7 * k + std::max(m, n)) > INT_MAX)
    fail("LIMIT", "gesdd's workspace is past LAPACK's 32-bit limit; svd_driver(\"gesvd\") needs less");
  const Job job = jobOf(a, s, u, vt);
  const Scratch<int> indices(8 * k);
  const Scratch<RealOf<T>> reals(isComplex<T> ? realWork : 0);
  return 0 == withWorkspace<T>([&](T* work, Index size) {
           if constexpr (isComplex<T>)
             return gesdd<T>(job.letter, m, n, a.data, m, s, u, m, vt, job.rightCount, work, size, reals, indices);
           else
             return gesdd<T>(job.letter, m, n, a.data, m, s, u, m, vt, job.rightCount, work, size, indices);
         });
}

#define OCTAVO_INSTANCE(T) template bool svdByDivision<T>(MatrixView<T>, Span<RealOf<T>>, Vectors<T>, Vectors<T>);
OCTAVO_FOR_EACH_FLOAT(OCTAVO_INSTANCE)

namespace {

template <class T>
bool svdByIteration(MatrixView<T> a, Span<RealOf<T>> s, Vectors<T> u, Vectors<T> vt) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index m = a.rows, n = a.columns;
  // It weighs its workspace against the size of the matrix, and would overrun it if their sum overflowed.
  if (u) toInt32(a.size() + kMostBlockWork * (s.size + kMostBlockWork));
  const Job job = jobOf(a, s, u, vt);
  const Scratch<RealOf<T>> reals(5 * s.size);
  return 0 == withWorkspace<T>([&](T* work, Index size) {
           if constexpr (isComplex<T>)
             return gesvd<T>(job.letter, job.letter, m, n, a.data, m, s, u, m, vt, job.rightCount, work, size, reals);
           else
             return gesvd<T>(job.letter, job.letter, m, n, a.data, m, s, u, m, vt, job.rightCount, work, size);
         });
}

// Needs a matrix that is not wide, and gives V where the others give V'.
template <class T>
bool svdByJacobi(MatrixView<T> a, Span<RealOf<T>> s, Vectors<T> u, Vectors<T> v) {
  const BlasThreadsFor threads(BlasJob::kReduction, a);
  const Index m = a.rows, n = a.columns;
  require(m >= n, "a matrix that is not wide");
  const char job = jobOf(a, s, u, v).letter;
  const char left = job == 'N' ? 'N' : job == 'S' ? 'U' : 'F', right = job == 'N' ? 'N' : 'V';
  const Scratch<T> work(
      toInt32((u ? 2 * n * n : 0) + 2 * m + kMostBlockWork * ((job == 'A' ? m : 0) + n + kMostBlockWork)));
  const Scratch<RealOf<T>> reals(isComplex<T> ? 2 * m + 7 : 0);
  const Scratch<int> indices(2 * m + 3 * n + 4);
  int info;
  if constexpr (isComplex<T>)
    info = gejsv<T>('F', left, right, 'N', 'N', 'N', m, n, a.data, m, s, u, m, v, n, work, work.size(), reals,
                    reals.size(), indices);
  else
    info = gejsv<T>('F', left, right, 'N', 'N', 'N', m, n, a.data, m, s, u, m, v, n, work, work.size(), indices);
  // These two differ if the largest value overflows. The manual gives their ratio both ways up, so let another driver
  // try.
  return info == 0 && (isComplex<T> ? reals[0] == reals[1] : work[0] == work[1]);
}

OCTAVO_EXPORT_TYPED(spectral, svdByDivision, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, svdByIteration, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(spectral, svdByJacobi, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
