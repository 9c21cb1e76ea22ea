// The solutions of matching pages. A page that may be ill-conditioned is declined, and left to the caller.
#include "lapack/pages.h"
#include "lapack/small_lu.h"
#include "lapack/substitution.h"

namespace octavo::lapack {
namespace {

OCTAVO_ROUTINE(getrf)
OCTAVO_ROUTINE(getrs)
OCTAVO_ROUTINE(gels)

constexpr Index kMostLaneOrder = 12;

// Past this condition number, scaling or a warning may be due.
template <class T>
constexpr double kDoubtfulCondition = sizeof(RealOf<T>) == 8 ? 1e11 : 2e6;

// LU with partial pivoting, of a page in each lane.
template <class Lanes>
class LaneLu {
  using Number = typename Lanes::Number;

 public:
  template <class T>
  LaneLu(const Lanes& lanes, const Pages<T>& a) : n_(a.rows) {
    lanes.load(a, 0, n_ * n_, packed_);
    for (Index i = 0; i < n_; ++i) {
      Number sum{};
      for (Index j = 0; j < n_; ++j) sum += Lanes::magnitude(at(i, j));
      norm_ = Lanes::larger(norm_, sum);
    }
    for (Index k = 0; k < n_; ++k) {
      choosePivot(k);
      const Number reciprocal = at(k, k) = 1 / at(k, k);
      for (Index i = k + 1; i < n_; ++i) at(i, k) *= reciprocal;
      for (Index j = k + 1; j < n_; ++j) {
        const Number above = at(k, j);
        for (Index i = k + 1; i < n_; ++i) at(i, j) -= at(i, k) * above;
      }
    }
  }

  // An upper bound, from the comparison matrices of the factors. It is NaN or Inf if an element is.
  Number conditionBound() {
    Number bound[kMostLaneOrder], total{};
    for (Index i = 0; i < n_; ++i) {
      Number sum = norm_;
      for (Index j = 0; j < i; ++j) sum += Lanes::magnitude(at(i, j)) * bound[j];
      bound[i] = sum;
    }
    for (Index i = n_ - 1; i >= 0; --i) {
      Number sum = bound[i];
      for (Index j = i + 1; j < n_; ++j) sum += Lanes::magnitude(at(i, j)) * bound[j];
      total += bound[i] = sum * Lanes::magnitude(at(i, i));
    }
    return total;
  }

  void solve(Number* x) {
    for (Index k = 0; k < n_; ++k) {
      Number known = x[k];
      for (Index i = k + 1; i < n_; ++i) {
        Lanes::swapWhere(gains_[i + k * n_], known, x[i]);
      }
      x[k] = known;
      for (Index i = k + 1; i < n_; ++i) x[i] -= at(i, k) * known;
    }
    for (Index k = n_ - 1; k >= 0; --k) {
      const Number known = x[k] *= at(k, k);
      for (Index i = 0; i < k; ++i) x[i] -= at(i, k) * known;
    }
  }

 private:
  // The diagonal holds the reciprocals of the pivots.
  Number& at(Index i, Index j) { return packed_[i + j * n_]; }

  // Row k changes places with each later row that has a larger element. Earlier multipliers stay where they are.
  void choosePivot(Index k) {
    for (Index i = k + 1; i < n_; ++i) {
      const Number gain = gains_[i + k * n_] = Lanes::magnitude(at(i, k)) - Lanes::magnitude(at(k, k));
      for (Index j = k; j < n_; ++j) Lanes::swapWhere(gain, at(k, j), at(i, j));
    }
  }

  Index n_;
  Number norm_{};
  Number packed_[kMostLaneOrder * kMostLaneOrder];
  Number gains_[kMostLaneOrder * kMostLaneOrder];
};

template <class T>
void solveInLanes(const Pages<const T>& a, const Pages<const T>& b, const Pages<T>& x, Span<uint8_t> declined) {
  const Index n = a.rows;
  forPageLanes(a.count, n * n * (n + 3 * b.columns), [&](auto lanes) {
    LaneLu lu(lanes, a);
    const auto bound = lu.conditionBound();
    for (Index lane = 0; lane < lanes.count; ++lane)
      declined[lanes.first + lane] = !(bound[lane] < kDoubtfulCondition<T>);
    typename decltype(lanes)::Number column[kMostLaneOrder];
    for (Index j = 0; j < b.columns; ++j) {
      lanes.load(b, j * n, n, column);
      lu.solve(column);
      lanes.store(column, j * n, n, x);
    }
  });
}

template <class T>
bool solveSmallPage(MatrixView<const T> a, MatrixView<const T> b, MatrixView<T> x) {
  SmallLu<T> lu(a, true);
  if (!lu.isRegular()) return false;
  for (Index j = 0; j < b.columns; ++j) lu.solve(&b(0, j), &x(0, j));
  return true;
}

template <class T>
bool solveSquarePage(MatrixView<const T> a, MatrixView<const T> b, MatrixView<T> x) {
  const Index n = a.rows;
  const Scratch<T> packed(a.size());
  const Scratch<int> pivots(n);
  const double norm = oneNorm(a, packed.data());
  if (!std::isfinite(norm) || getrf<T>(n, n, packed, n, pivots) != 0) return false;
  const auto solve = [&](Block<T> y, bool adjoint) {
    getrs<T>(adjoint ? (isComplex<T> ? 'C' : 'T') : 'N', n, y.columns, packed, n, pivots, y.data, n);
  };
  if (!(estimateRcond<T>(n, norm, solve, true) * kDoubtfulCondition<T> > 1)) return false;
  std::copy_n(b.data, b.size(), x.data);
  solve(whole(x), false);
  return true;
}

template <class T>
bool solveRectangularPage(MatrixView<const T> a, MatrixView<const T> b, MatrixView<T> x) {
  const Index m = a.rows, n = a.columns, height = std::max(m, n), order = std::min(m, n);
  const Scratch<T> packed(a.size()), sides(checkedProduct(height, b.columns));
  if (!std::isfinite(oneNorm(a, packed.data()))) return false;
  for (Index j = 0; j < b.columns; ++j) std::copy_n(&b(0, j), m, &sides[j * height]);
  const auto run = [&](T* work, Index size) {
    return gels<T>('N', m, n, b.columns, packed, m, sides, height, work, size);
  };
  if (withWorkspace<T>(run) != 0) return false;
  const Block<const T> triangle{packed.data(), order, order, m};
  const auto solve = [&](Block<T> y, bool adjoint) {
    divide<T>(triangle, m > n ? Triangle::kUpper : Triangle::kLower, adjoint, y);
  };
  double largest = 0;
  for (Index k = 0; k < order; ++k) largest = std::max<double>(largest, roughSize(triangle(k, k)));
  if (!(estimateRcond<T>(order, largest * order, solve, false) * kDoubtfulCondition<T> > 1)) return false;
  for (Index j = 0; j < b.columns; ++j) std::copy_n(&sides[j * height], n, &x(0, j));
  return true;
}

template <class T>
void pageSolves(Pages<const T> a, Pages<const T> b, Span<T> solutions, Span<uint8_t> declined) {
  require(a.rows == b.rows && a.count == b.count && declined.size == a.count, "pages that fit together");
  require(a.pageSize() > 0 && b.pageSize() > 0, "pages that are not empty");
  const Pages<T> x = pagesIn(solutions, a.columns, b.columns, a.count);
  const bool isSquare = a.rows == a.columns;
  if constexpr (!isComplex<T>) {
    if (isSquare && a.rows <= kMostLaneOrder) return solveInLanes(a, b, x, declined);
  }
  const auto solve = !isSquare                ? solveRectangularPage<T>
                     : a.rows > kLargestOrder ? solveSquarePage<T>
                                              : solveSmallPage<T>;
  forPages(a.count, double(a.pageSize()) * (a.columns + b.columns), [&](Index begin, Index end) {
    for (Index p = begin; p < end; ++p) declined[p] = !solve(a[p], b[p], x[p]);
  });
}

OCTAVO_EXPORT_TYPED(pages, pageSolves, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
