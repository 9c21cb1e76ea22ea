// Replaces LAPACK's laed3, which joins two halves in the divide-and-conquer method for symmetric eigenvectors: see
// replace.h. It finds the eigenpairs of diag(poles) + rho w w' one after another; here the threads share them.
// The method is that of Gu and Eisenstat, "A divide-and-conquer algorithm for the symmetric tridiagonal eigenproblem".
#include <atomic>
#include <cmath>

#include "lapack/blas.h"
#include "support/parallel.h"
#include "support/simd.h"

extern "C" {

#define OCTAVO_MERGE_PARAMETERS(T)                                                                                  \
  const int *count, const int *n, const int *upperRows, T *values, T *q, const int *stride, const T *rho, T *poles, \
      const T *halves, const int *order, const int *kinds, T *w, [[maybe_unused]] T *work, int *info
#define OCTAVO_MERGE_ARGUMENTS count, n, upperRows, values, q, stride, rho, poles, halves, order, kinds, w, work, info

void __real_dlaed3_(OCTAVO_MERGE_PARAMETERS(double));
void __real_slaed3_(OCTAVO_MERGE_PARAMETERS(float));
void dlaed4_(const int* n, const int* which, const double* poles, const double* w, double* gaps, const double* rho,
             double* root, int* info);
void slaed4_(const int* n, const int* which, const float* poles, const float* w, float* gaps, const float* rho,
             float* root, int* info);
}

namespace octavo {
namespace {

using lapack::Block;

constexpr int kLeastCount = 64;
constexpr Index kRootsInTask = 8;

// The roots of the secular equation. Column j of `gaps` becomes poles - roots[j]. Returns false if one was not found.
template <class T>
bool findRoots(const T* poles, const T* w, T rho, T* roots, Block<T> gaps) {
  const auto laed4 = std::get<std::is_same_v<T, double>>(std::pair(&slaed4_, &dlaed4_));
  const int count = toInt32(gaps.rows);
  std::atomic<bool> converges{true};
  parallelFor(count, kRootsInTask, [&](Index begin, Index end) {
    for (int which = begin + 1, info = 0; which <= end; ++which) {
      laed4(&count, &which, poles, w, &gaps(0, which - 1), &rho, roots + which - 1, &info);
      if (info != 0) converges = false;
    }
  });
  return converges;
}

// Replaces w by the vector of which the roots found are the exact ones. That keeps the eigenvectors orthogonal.
template <class T>
void refitWeights(const T* poles, Block<const T> gaps, T* w) {
  const Index count = gaps.rows;
  const Scratch<T> products(count);
  parallelFor(count, std::max<Index>(grainFor(count), 128), [&](Index begin, Index end) {
    vectorized([=, products = products.data()](auto) {
      for (Index i = begin; i < end; ++i) products[i] = gaps(i, i);
      for (Index j = 0; j < count; ++j) {
        const T pole = poles[j];
        for (Index i = begin; i < std::min(j, end); ++i) products[i] *= gaps(i, j) / (poles[i] - pole);
        for (Index i = std::max(j + 1, begin); i < end; ++i) products[i] *= gaps(i, j) / (poles[i] - pole);
      }
    });
  });
  for (Index i = 0; i < count; ++i) w[i] = std::copysign(std::sqrt(-products[i]), w[i]);
}

// The unit eigenvectors, with their rows in the given order, which counts from 1.
template <class T>
void formVectors(const T* w, Block<T> gaps, const int* order, Block<T> vectors) {
  const auto nrm2 = std::get<std::is_same_v<T, double>>(std::pair(&cblas_snrm2, &cblas_dnrm2));
  const Index count = gaps.rows;
  parallelFor(count, grainFor(4 * count), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      T* const column = &gaps(0, j);
      vectorized([=](auto) { std::transform(w, w + count, column, column, std::divides<T>()); });
      const T norm = nrm2(toInt32(count), column, 1);
      vectorized([=](auto) { std::transform(column, column + count, column, [=](T x) { return x / norm; }); });
      for (Index i = 0; i < count; ++i) vectors(i, j) = column[order[i] - 1];
    }
  });
}

// `halves` holds the eigenvectors of the two halves. kinds[0] columns touch only the upper rows, kinds[1] all of them
// and kinds[2] only the lower.
template <class T>
void merge(OCTAVO_MERGE_PARAMETERS(T)) {
  const Index k = *count, top = *upperRows, bottom = *n - top;
  const Block<T> result{q, *n, k, *stride}, gaps = result.part(0, 0, k, k);
  *info = findRoots<T>(poles, w, *rho, values, gaps) ? 0 : 1;
  if (*info != 0) return;
  refitWeights<T>(poles, gaps, w);
  const Scratch<T> storage(k * k);
  const Block<T> vectors{storage.data(), k, k, k};
  formVectors<T>(w, gaps, order, vectors);

  const Index upper = kinds[0] + kinds[1], lower = kinds[1] + kinds[2];
  shareBlasWork(k, kLeastCount / 2, [&](Index begin, Index end) {
    const Index width = end - begin;
    const auto transform = [&](const T* half, Index firstRow, Index rows, Index firstInner, Index inner) {
      const Block<T> part = result.part(firstRow, begin, rows, width);
      if (inner > 0)
        return lapack::multiplyAdd<T>(1, {half, rows, inner, rows}, false,
                                      vectors.part(firstInner, begin, inner, width), false, 0, part);
      for (Index j = 0; j < width; ++j) std::fill_n(&part(0, j), rows, T(0));
    };
    transform(halves, 0, top, 0, upper);
    transform(halves + top * upper, top, bottom, kinds[0], lower);
  });
}

}  // namespace
}  // namespace octavo

extern "C" {

void __wrap_dlaed3_(OCTAVO_MERGE_PARAMETERS(double)) {
  (*count < octavo::kLeastCount ? __real_dlaed3_ : octavo::merge<double>)(OCTAVO_MERGE_ARGUMENTS);
}

void __wrap_slaed3_(OCTAVO_MERGE_PARAMETERS(float)) {
  (*count < octavo::kLeastCount ? __real_slaed3_ : octavo::merge<float>)(OCTAVO_MERGE_ARGUMENTS);
}
}
