// Norms of vectors and matrices. Sums run in double precision, and neither overflow nor underflow needlessly.
#include "lapack/norms.h"

#include <random>

#include "lapack/routines.h"
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo::lapack {
namespace {

OCTAVO_AUXILIARY(lacn2)

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr Index kLargestPower = 64;

// Whether a sum of squares has lost nothing to overflow or underflow.
bool isSafeSquare(double square) { return square > 1e-280 && square < kInfinity; }

template <class T>
double magnitude(T x) {
  if constexpr (isComplex<T>) {
    const double square = squaredMagnitude(Complex128(x));
    return isSafeSquare(square) || isNan(x) ? std::sqrt(square) : std::abs(Complex128(x));
  } else {
    return std::abs(x);
  }
}

double larger(double a, double b) { return b > a || b != b ? b : a; }
double smaller(double a, double b) { return b < a || b != b ? b : a; }
double added(double a, double b) { return a + b; }

// Combines term(x[k]) over all k, in several running totals so that the loop vectorises.
template <auto combine, class T, class Term>
double foldBlock(Span<const T> x, double start, const Term& term) {
  constexpr Index kTotals = 32;
  double result = start;
  const Index bulk = isComplex<T> ? 0 : x.size - x.size % kTotals;
  if constexpr (!isComplex<T>) {
    if (bulk > 0) {
      result = vectorizedUnfused([=](auto) {
        double totals[kTotals];
        std::fill_n(totals, kTotals, start);
        for (Index first = 0; first < bulk; first += kTotals)
          for (Index k = 0; k < kTotals; ++k) totals[k] = combine(totals[k], term(x[first + k]));
        for (Index width = kTotals / 2; width > 0; width /= 2)
          for (Index k = 0; k < width; ++k) totals[k] = combine(totals[k], totals[k + width]);
        return totals[0];
      });
    }
  }
  for (Index k = bulk; k < x.size; ++k) result = combine(result, term(x[k]));
  return result;
}

template <auto combine, class T, class Term>
double fold(Span<const T> x, double start, const Term& term) {
  constexpr Index kBlock = 2 * kCheapGrain;
  if (x.size <= kBlock) return foldBlock<combine>(x, start, term);
  const Scratch<double> totals(ceilDivide(x.size, kBlock));
  parallelTasks(totals.size(), [&](Index b) {
    totals[b] = foldBlock<combine>(x.slice(b * kBlock, std::min(kBlock, x.size - b * kBlock)), start, term);
  });
  for (const double total : totals) start = combine(start, total);
  return start;
}

template <class T>
double vectorNorm(Span<const T> x, double p) {
  const auto size = [](T value) { return magnitude(value); };
  if (x.size == 0) return 0;
  if (p == 1) return fold<added>(x, 0, size);
  if (p == 0) return fold<added>(x, 0, [](T value) { return isNan(value) ? magnitude(value) : value != T(0); });
  if (p == 2) {
    const double square = fold<added>(partsOf(x), 0, [](double part) { return part * part; });
    if (isSafeSquare(square)) return std::sqrt(square);
  }
  const double extreme = p > 0 ? fold<larger>(x, 0, size) : fold<smaller>(x, kInfinity, size);
  if (std::isinf(p) || extreme == 0 || !std::isfinite(extreme)) return extreme;
  const double sum = fold<added>(x, 0, [=](T value) { return std::pow(magnitude(value) / extreme, p); });
  return extreme * std::pow(sum, 1 / p);
}

template <class T>
void columnNorms(MatrixView<const T> a, double p, Span<double> norms) {
  require(norms.size == a.columns, "a norm for each column");
  parallelFor(a.columns, grainFor(a.rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) norms[j] = vectorNorm(a.column(j), p);
  });
}

template <class T>
double largestColumnSum(MatrixView<const T> a) {
  return oneNorm(a);
}

template <class T>
double largestRowSum(MatrixView<const T> a) {
  if (a.size() == 0) return 0;
  const Scratch<double> sums(a.rows, 0);
  parallelFor(a.rows, std::max<Index>(grainFor(a.columns), 256), [&](Index begin, Index end) {
    vectorizedUnfused([=, sums = sums.data()](auto) {
      for (Index j = 0; j < a.columns; ++j)
        for (Index i = begin; i < end; ++i) sums[i] += magnitude(a(i, j));
    });
  });
  return vectorNorm<double>(sums.span(), kInfinity);
}

// An estimate of the 1-norm of a^power.
template <class T>
double powerNorm(MatrixView<const T> a, Index power) {
  const Index n = orderOf(a);
  require(power <= kLargestPower, "a small power");
  const Scratch<T> product(n);
  return estimateOneNorm<T>(n, [&](Block<T> x, bool adjoint) {
    for (Index k = 0; k < power; ++k) {
      multiplyAdd<T>(1, whole(a), adjoint, x, false, 0, {product.data(), n, 1, n});
      std::copy(product.begin(), product.end(), x.data);
    }
  });
}

// The factor by which an operator lengthens a fixed pseudorandom vector, in the 1-norm.
template <class T>
double randomGrowth(Index n, Operator<T> apply) {
  const Scratch<T> x(n);
  std::minstd_rand random(20231);
  for (T& element : x) element = static_cast<RealOf<T>>(2.0 * random() / random.max() - 1);
  const double before = vectorNorm<T>(x.span(), 1);
  apply({x.data(), n, 1, n}, false);
  return vectorNorm<T>(x.span(), 1) / before;
}

// log2 of the 1-norm of abs(a)^power.
template <class T>
double absolutePowerLogNorm(MatrixView<const T> a, Index power) {
  const Index n = orderOf(a);
  require(power <= kLargestPower, "a small power");
  const Scratch<double> sizes(a.size()), sums(n, 1), next(n);
  std::transform(a.data, a.data + a.size(), sizes.data(), [](T value) { return magnitude(value); });
  double logNorm = 0;
  for (Index k = 0; k < power && std::isfinite(logNorm); ++k) {
    multiplyAdd<double>(1, {sizes.data(), n, n, n}, true, {sums.data(), n, 1, n}, false, 0, {next.data(), n, 1, n});
    const double largest = vectorNorm<double>(next.span(), kInfinity);
    for (Index j = 0; j < n; ++j) sums[j] = next[j] / largest;
    logNorm += std::log2(largest);
  }
  return logNorm;
}

OCTAVO_EXPORT_TYPED(norms, vectorNorm, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(norms, columnNorms, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(norms, largestColumnSum, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(norms, largestRowSum, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(norms, powerNorm, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(norms, absolutePowerLogNorm, OCTAVO_FLOAT);

}  // namespace

template <class T>
double oneNorm(MatrixView<const T> a, T* copy) {
  if (a.size() == 0) return 0;
  const Scratch<double> sums(a.columns);
  parallelFor(a.columns, grainFor(a.rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      sums[j] = vectorNorm(a.column(j), 1);
      if (copy) std::copy_n(&a(0, j), a.rows, copy + j * a.rows);
    }
  });
  return vectorNorm<double>(sums.span(), kInfinity);
}

template <class T>
double estimateOneNorm(Index n, Operator<T> apply) {
  if (n == 0) return 0;
  const Scratch<T> x(n), work(n);
  const Scratch<int> signs(n);
  RealOf<T> estimate = 0;
  int request = 0, state[3] = {};
  while (true) {
    if constexpr (isComplex<T>)
      lacn2<T>(n, work, x, &estimate, &request, &state[0]);
    else
      lacn2<T>(n, work, x, signs, &estimate, &request, &state[0]);
    if (request == 0) return estimate;
    apply({x.data(), n, 1, n}, request == 2);
    if (!std::all_of(x.begin(), x.end(), isFinite<T>)) return kInfinity;
  }
}

template <class T>
double estimateRcond(Index n, double norm, Operator<T> solve, bool rough) {
  if (n == 0) return kInfinity;
  if (std::isnan(norm)) return norm;
  if (norm == 0 || std::isinf(norm)) return 0;
  // The inverse of a tiny matrix may overflow although its condition number is modest.
  const RealOf<T> scale = std::min(norm, 1.0);
  const auto scaledSolve = [&](Block<T> x, bool adjoint) {
    for (Index i = 0; i < n; ++i) x(i, 0) *= scale;
    solve(x, adjoint);
  };
  // Growth along a random vector falls short of the norm by more than n / p only with a probability of about p.
  const double clearlyRegular = n * 1e7 * std::numeric_limits<RealOf<T>>::epsilon();
  if (rough && clearlyRegular < 1) {
    const double rcond = scale / norm / randomGrowth<T>(n, scaledSolve);
    if (rcond > clearlyRegular) return std::min(1.0, rcond);
  }
  return static_cast<RealOf<T>>(std::min(1.0, scale / norm / estimateOneNorm<T>(n, scaledSolve)));
}

#define OCTAVO_INSTANTIATE(T)                          \
  template double oneNorm(MatrixView<const T>, T*);    \
  template double estimateOneNorm(Index, Operator<T>); \
  template double estimateRcond(Index, double, Operator<T>, bool)
OCTAVO_INSTANTIATE(double);
OCTAVO_INSTANTIATE(float);
OCTAVO_INSTANTIATE(Complex128);
OCTAVO_INSTANTIATE(Complex64);

}  // namespace octavo::lapack
