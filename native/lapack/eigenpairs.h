// LAPACK's real drivers split eigenvalues into two arrays and pack conjugate eigenvectors into two real columns.
// These classes hand a driver what it wants and give back complex results for every type.
#pragma once

#include "lapack/routines.h"

namespace octavo::lapack {

// The routines that reorder a real Schur form assume that its 2x2 blocks do not overlap.
template <class T>
void requireSeparateBlocks(MatrixView<T> t) {
  for (Index k = 2; !isComplex<T> && k < t.rows; ++k)
    require(t(k - 1, k - 2) == T(0) || t(k, k - 1) == T(0), "a Schur form");
}

// Eigenvalues as alpha / beta. Complex drivers leave `imaginary` zero, and drivers for one matrix leave `beta` one.
template <class T>
struct Eigenvalues {
  explicit Eigenvalues(Index n) : alpha(n), imaginary(n, 0), beta(n, 1) {}

  void store(Span<ComplexOf<T>> values) const {
    require(values.size == alpha.size(), "room for the eigenvalues");
    for (Index k = 0; k < values.size; ++k) {
      if constexpr (isComplex<T>)
        values[k] = beta[k] == T(0) ? T(std::abs(alpha[k]) / 0.0f) : alpha[k] / beta[k];
      else if (k > 0 && imaginary[k - 1] > 0)
        values[k] = conjugate(values[k - 1]);
      else
        values[k] = {alpha[k] / beta[k], imaginary[k] == 0 ? 0 : imaginary[k] / beta[k]};
    }
  }

  void storeFractions(Span<ComplexOf<T>> numerators, Span<T> denominators) const {
    require(numerators.size == alpha.size() && denominators.size == beta.size(), "room for the eigenvalues");
    for (Index k = 0; k < numerators.size; ++k) {
      numerators[k] = alpha[k] + ComplexOf<T>(0, imaginary[k]);
      denominators[k] = beta[k];
    }
  }

  Scratch<T> alpha;
  Scratch<RealOf<T>> imaginary;
  Scratch<T> beta;
};

template <class T>
class Eigenvectors {
 public:
  Eigenvectors(std::optional<Span<ComplexOf<T>>> result, Index n)
      : result_(result), n_(n), packed_(result && !isComplex<T> ? n * n : 0) {
    requireSquare(result, n);
  }

  char job() const { return result_ ? 'V' : 'N'; }

  T* data() const {
    if constexpr (isComplex<T>)
      return pass(result_);
    else
      return packed_.data();
  }

  // opensPair(j) says whether columns j and j + 1 hold the two parts of one vector.
  template <class Predicate>
  void unpack(const Predicate& opensPair) const {
    if constexpr (!isComplex<T>) {
      if (!result_) return;
      const MatrixView<ComplexOf<T>> vectors = shaped(*result_, n_, n_);
      const MatrixView<T> parts = shaped(packed_.span(), n_, n_);
      for (Index j = 0; j < n_; ++j) {
        const bool isPair = j + 1 < n_ && opensPair(j);
        for (Index i = 0; i < n_; ++i) vectors(i, j) = {parts(i, j), isPair ? parts(i, j + 1) : 0};
        if (!isPair) continue;
        ++j;
        for (Index i = 0; i < n_; ++i) vectors(i, j) = conjugate(vectors(i, j - 1));
      }
    }
  }

 private:
  std::optional<Span<ComplexOf<T>>> result_;
  Index n_;
  Scratch<T> packed_;
};

}  // namespace octavo::lapack
