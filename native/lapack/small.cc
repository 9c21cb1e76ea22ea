// Systems so small that calling LAPACK, or allocating their factors, would cost more than solving them.
#include "lapack/routines.h"
#include "support/binding.h"

namespace octavo::lapack {
namespace {

constexpr Index kLargestOrder = 16;

// Within a factor of sqrt(2) of the magnitude, and not below it.
template <class T>
RealOf<T> roughSize(T x) {
  return isComplex<T> ? std::abs(std::real(x)) + std::abs(std::imag(x)) : std::abs(std::real(x));
}

template <class T>
bool isTriangular(MatrixView<const T> a) {
  bool above = false, below = false;
  for (Index j = 1; j < a.rows && !(above && below); ++j) {
    for (Index i = 0; i < j; ++i) {
      above |= a(i, j) != T(0);
      below |= a(j, i) != T(0);
    }
  }
  return !(above && below);
}

// LU with partial pivoting, on the stack.
template <class T>
class SmallLu {
  using Real = RealOf<T>;

 public:
  explicit SmallLu(MatrixView<const T> a) : n_(a.rows) {
    for (Index i = 0; i < n_; ++i) {
      Real sum = 0;
      for (Index j = 0; j < n_; ++j) sum += roughSize(at(i, j) = a(i, j));
      norm_ = std::max(norm_, sum);
    }
    for (Index k = 0; k < n_; ++k) eliminate(k);
  }

  // Whether a cheap upper bound on the condition number shows that no warning is due. The bound comes from the
  // comparison matrices of the factors (Higham, Accuracy and Stability of Numerical Algorithms, section 8.2).
  bool isSurelyRegular() {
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
    return total * n_ * std::numeric_limits<Real>::epsilon() < 1;
  }

  void solve(const T* b, T* x) {
    for (Index i = 0; i < n_; ++i) {
      T sum = b[order_[i]];
      for (Index j = 0; j < i; ++j) sum -= multiply(at(i, j), x[j]);
      x[i] = sum;
    }
    for (Index i = n_ - 1; i >= 0; --i) {
      T sum = x[i];
      for (Index j = n_ - 1; j > i; --j) sum -= multiply(at(i, j), x[j]);
      x[i] = sum / at(i, i);
    }
  }

 private:
  // Rows are contiguous, and are swapped by name only.
  T& at(Index i, Index j) { return reinterpret_cast<T*>(storage_)[order_[i] * kLargestOrder + j]; }

  void eliminate(Index k) {
    Index pivot = k;
    Real largest = roughSize(at(k, k));
    for (Index i = k + 1; i < n_; ++i) {
      const Real size = roughSize(at(i, k));
      pivot = size > largest ? i : pivot;
      largest = std::max(largest, size);
    }
    std::swap(order_[k], order_[pivot]);
    const T* __restrict source = &at(k, 0);
    for (Index i = k + 1; i < n_; ++i) {
      T* __restrict row = &at(i, 0);
      const T multiplier = row[k] /= source[k];
      for (Index j = k + 1; j < n_; ++j) row[j] -= multiply(multiplier, source[j]);
    }
  }

  Index n_;
  Real norm_ = 0;
  Index order_[kLargestOrder] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  Real storage_[kLargestOrder * kLargestOrder * partsPerElement<T>];
};

// x = a \ b. Declines a matrix that is triangular or may be ill-conditioned, which deserves a closer look.
template <class T>
bool solveSmall(MatrixView<const T> a, Span<const T> b, Span<T> x) {
  const Index n = orderOf(a);
  require(n >= 1 && n <= kLargestOrder && b.size % n == 0 && x.size == b.size, "a small system");
  if (isTriangular(a)) return false;
  SmallLu<T> lu(a);
  if (!lu.isSurelyRegular()) return false;
  for (Index first = 0; first < b.size; first += n) lu.solve(&b[first], &x[first]);
  return true;
}

OCTAVO_EXPORT_TYPED(factorizations, solveSmall, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
