// The factors of a matrix so small that allocating them would cost more than finding them.
#pragma once

#include <numeric>

#include "lapack/norms.h"
#include "lapack/routines.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo::lapack {

inline constexpr Index kLargestOrder = 32;

// Within a factor of sqrt(2) of the magnitude, and not below it.
template <class T>
RealOf<T> roughSize(T x) {
  return isComplex<T> ? std::abs(std::real(x)) + std::abs(std::imag(x)) : std::abs(std::real(x));
}

// LU on the stack: with partial pivoting, or with none for a matrix that looks positive definite.
template <class T>
class SmallLu {
  using Real = RealOf<T>;

 public:
  SmallLu(MatrixView<const T> a, bool pivots) : n_(a.rows), pivots_(pivots) {
    std::iota(order_, order_ + n_, 0);
    for (Index i = 0; i < n_; ++i) {
      Real sum = 0;
      for (Index j = 0; j < n_; ++j) sum += roughSize(at(i, j) = a(i, j));
      norm_ = std::max(norm_, sum);
      leastRowSum_ = std::min(leastRowSum_, sum);
    }
    const auto factor = [this](auto) {
      for (Index k = 0; k < n_; ++k) {
        if (pivots_) choosePivot(k);
        eliminate(k);
      }
    };
    // Wide vectors repay their set-up only on longer rows.
    n_ > 12 ? vectorized(factor) : factor(0);
  }

  // NaN if the pivots are so unlike that scaling may matter, or the product might leave the range of double.
  double determinant() {
    double product = sign_, least = INFINITY, most = 0;
    for (Index k = 0; k < n_; ++k) {
      product *= at(k, k);
      least = std::min<double>(least, std::abs(at(k, k)));
      most = std::max<double>(most, std::abs(at(k, k)));
    }
    return least > 1e-9 && most < 1e9 && std::max<double>(most, norm_) < 1e5 * least ? product : NAN;
  }

  // Whether the factors are sound and, with room to spare, no warning of ill condition is due.
  bool isRegular() {
    for (Index k = 0; k < n_ && !pivots_; ++k)
      if (!(std::real(at(k, k)) > 0)) return false;
    // Rows of unlike scale mislead the choice of pivots.
    if (pivots_ && leastRowSum_ * (sizeof(Real) == 8 ? 1 << 17 : 1 << 12) < norm_) return false;
    const Real limit = 1 / (n_ * n_ * std::numeric_limits<Real>::epsilon());
    if (conditionBound() < limit) return true;
    // The 1-norm of the adjoint is the infinity norm, which is the one at hand.
    const auto solveWithAdjoint = [this](Block<T> x, bool again) {
      again ? substitute(x.data) : substituteAdjoint(x.data);
    };
    return estimateRcond<T>(n_, norm_, solveWithAdjoint, false) * limit > 1;
  }

  void solve(const T* b, T* x) {
    for (Index i = 0; i < n_; ++i) x[i] = b[order_[i]];
    substitute(x);
  }

 private:
  // Rows are contiguous, and are swapped by name only.
  T& at(Index i, Index j) { return reinterpret_cast<T*>(storage_)[order_[i] * kLargestOrder + j]; }

  // An upper bound on the condition number for the price of one solve, from the comparison matrices of the factors.
  Real conditionBound() {
    Real bound[kLargestOrder], total = 0;
    for (Index i = 0; i < n_; ++i) {
      Real sum = norm_;
      for (Index j = 0; j < i; ++j) sum += roughSize(at(i, j)) * bound[j];
      bound[i] = sum;
    }
    for (Index i = n_ - 1; i >= 0; --i) {
      Real sum = bound[i];
      for (Index j = n_ - 1; j > i; --j) sum += roughSize(at(i, j)) * bound[j];
      total += bound[i] = sum * (2 / roughSize(at(i, i)));
    }
    return total;
  }

  void substitute(T* x) {
    for (Index i = 0; i < n_; ++i) {
      T sum = x[i];
      for (Index j = 0; j < i; ++j) sum -= multiply(at(i, j), x[j]);
      x[i] = sum;
    }
    for (Index i = n_ - 1; i >= 0; --i) {
      T sum = x[i];
      for (Index j = n_ - 1; j > i; --j) sum -= multiply(at(i, j), x[j]);
      x[i] = sum / at(i, i);
    }
  }

  void substituteAdjoint(T* __restrict x) {
    for (Index i = 0; i < n_; ++i) {
      const T known = x[i] /= conjugate(at(i, i));
      for (Index j = i + 1; j < n_; ++j) x[j] -= multiply(conjugate(at(i, j)), known);
    }
    for (Index i = n_ - 1; i > 0; --i)
      for (Index j = 0; j < i; ++j) x[j] -= multiply(conjugate(at(i, j)), x[i]);
  }

  void choosePivot(Index k) {
    Index pivot = k;
    Real largest = roughSize(at(k, k));
    for (Index i = k + 1; i < n_; ++i) {
      const Real size = roughSize(at(i, k));
      pivot = size > largest ? i : pivot;
      largest = std::max(largest, size);
    }
    std::swap(order_[k], order_[pivot]);
    if (pivot != k) sign_ = -sign_;
  }

  void eliminate(Index k) {
    const T* __restrict source = &at(k, 0);
    for (Index i = k + 1; i < n_; ++i) {
      T* __restrict row = &at(i, 0);
      const T multiplier = row[k] /= source[k];
      for (Index j = k + 1; j < n_; ++j) row[j] -= multiply(multiplier, source[j]);
    }
  }

  Index n_;
  bool pivots_;
  Real norm_ = 0;
  Real leastRowSum_ = INFINITY;
  int sign_ = 1;
  Index order_[kLargestOrder];
  Real storage_[kLargestOrder * kLargestOrder * partsPerElement<T>];
};

}  // namespace octavo::lapack
