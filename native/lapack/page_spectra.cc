// The singular values and eigenvalues of each page. Small real ones are found in lanes, by Jacobi's rotations.
// A page that is not finite, is of extreme size or does not converge is declined, and left to the caller.
#include "lapack/drivers.h"
#include "lapack/pages.h"

namespace octavo::lapack {
namespace {

constexpr Index kMostSide = 8;
constexpr int kMostSweeps = 20;
// The range of a sum of squares within which products of such sums are safe.
constexpr double kLeastSquares = 1e-100, kMostSquares = 1e100;
constexpr double kSquaredEpsilon = 0x1p-104;

// Matrices in lanes, whose pairs of columns are rotated and then sorted, with those of V in step.
template <class Lanes>
struct Jacobi {
  using Number = typename Lanes::Number;

  struct Rotation {
    // The one that makes [alpha gamma; gamma beta] diagonal, or none where `excess` is not positive.
    Rotation(Number alpha, Number beta, Number gamma, Number excess) {
      const Number gap = beta - alpha, radius = Lanes::root(gap * gap + 4 * gamma * gamma);
      tangent = excess > 0 ? 2 * gamma / (gap < 0 ? gap - radius : gap + radius) : Number{};
      cosine = 1 / Lanes::root(1 + tangent * tangent);
      sine = tangent * cosine;
    }

    void apply(Number* x, Number* y, Index count, Index stride = 1) const {
      for (Index k = 0; k < count * stride; k += stride) {
        const Number first = x[k];
        x[k] = cosine * first - sine * y[k];
        y[k] = sine * first + cosine * y[k];
      }
    }

    Number tangent, cosine, sine;
  };

  // Starts V, once `a` is filled.
  void start() {
    squares = dot(a, a, rows * order);
    for (Index j = 0; j < order; ++j)
      for (Index i = 0; i < heightOfV; ++i) v[i + j * order] = Number{} + double(i == j);
  }

  static Number dot(const Number* x, const Number* y, Index count) {
    Number sum{};
    for (Index k = 0; k < count; ++k) sum += x[k] * y[k];
    return sum;
  }

  // Calls rotate(p, q) on every pair, until it finds nothing to do. It returns what is positive where it did something.
  template <class Rotate>
  void sweep(const Rotate& rotate) {
    int sweeps = 0;
    do {
      unfinished = Number{};
      for (Index q = 1; q < order; ++q)
        for (Index p = 0; p < q; ++p) unfinished = Lanes::larger(rotate(p, q), unfinished);
    } while (Lanes::anyPositive(unfinished) && ++sweeps < kMostSweeps);
  }

  // Makes the columns orthogonal (Hestenes 1958). Their lengths are the singular values.
  void orthogonalize() {
    sweep([this](Index p, Index q) {
      Number *x = a + p * rows, *y = a + q * rows;
      const Number alpha = dot(x, x, rows), beta = dot(y, y, rows), gamma = dot(x, y, rows);
      const Number negligible = squares * squares * (kSquaredEpsilon * kSquaredEpsilon * kSquaredEpsilon);
      const Number excess = gamma * gamma - (double(rows) * kSquaredEpsilon * alpha * beta + negligible);
      if (!Lanes::anyPositive(excess)) return excess;
      const Rotation rotation(alpha, beta, gamma, excess);
      rotation.apply(x, y, rows);
      rotation.apply(v + p * order, v + q * order, heightOfV);
      return excess;
    });
    for (Index j = 0; j < order; ++j) values[j] = Lanes::root(dot(a + j * rows, a + j * rows, rows));
    sort(-1, heightOfV > 0 ? rows : 0);
  }

  // Makes a symmetric matrix diagonal.
  void diagonalize() {
    sweep([this](Index p, Index q) {
      const Number alpha = a[p + p * rows], beta = a[q + q * rows], gamma = a[p + q * rows];
      const Number excess =
          gamma * gamma - kSquaredEpsilon * (Lanes::magnitude(alpha * beta) + kSquaredEpsilon * squares);
      if (!Lanes::anyPositive(excess)) return excess;
      const Rotation rotation(alpha, beta, gamma, excess);
      rotation.apply(a + p * rows, a + q * rows, rows);
      rotation.apply(a + p, a + q, rows, rows);
      rotation.apply(v + p * order, v + q * order, heightOfV);
      a[p + p * rows] = alpha - rotation.tangent * gamma;
      a[q + q * rows] = beta + rotation.tangent * gamma;
      a[p + q * rows] = a[q + p * rows] = excess > 0 ? Number{} : gamma;
      return excess;
    });
    for (Index j = 0; j < order; ++j) values[j] = a[j + j * rows];
    sort(1, 0);
  }

  void sort(double direction, Index heightOfA) {
    for (Index p = 0; p < order; ++p) {
      for (Index q = p + 1; q < order; ++q) {
        const Number gain = direction * (values[p] - values[q]);
        Lanes::swapWhere(gain, values[p], values[q]);
        for (Index i = 0; i < heightOfA; ++i) Lanes::swapWhere(gain, a[i + p * rows], a[i + q * rows]);
        for (Index i = 0; i < heightOfV; ++i) Lanes::swapWhere(gain, v[i + p * order], v[i + q * order]);
      }
    }
  }

  bool isSound(Index lane) const {
    return !(unfinished[lane] > 0) && squares[lane] > kLeastSquares && squares[lane] < kMostSquares;
  }

  Jacobi(Index rows, Index order, bool wantsV) : rows(rows), order(order), heightOfV(wantsV ? order : 0) {}

  Index rows, order, heightOfV;
  Number squares, unfinished;
  Number a[kMostSide * kMostSide], v[kMostSide * kMostSide], values[kMostSide];
};

// Whether the page is finite, and LAPACK would not rescale it.
template <class T>
bool isModerate(MatrixView<const T> a) {
  constexpr double kBound = sizeof(RealOf<T>) == 8 ? 1e100 : 1e10;
  double sum = 0;
  for (const RealOf<T> part : partsOf(a.elements())) sum += std::abs(part);
  return sum < kBound && (sum > 1 / kBound || sum == 0);
}

template <class T>
bool isHermitian(MatrixView<const T> a) {
  for (Index j = 0; j < a.rows; ++j)
    for (Index i = j; i < a.rows; ++i)
      if (a(i, j) != conjugate(a(j, i))) return false;
  return true;
}

template <class T>
std::optional<Span<T>> pageIfWanted(const Pages<T>& pages, Index page) {
  return pages.pageSize() > 0 ? std::optional(pages[page].elements()) : std::nullopt;
}

template <class T>
void svdInLanes(const Pages<const T>& a, const Pages<T>& s, const Pages<T>& u, const Pages<T>& v, Span<uint8_t> left) {
  const bool isWide = a.rows < a.columns, wantsVectors = u.columns > 0;
  const Index rows = std::max(a.rows, a.columns), order = s.rows;
  forPageLanes(a.count, 20 * order * a.pageSize(), [&](auto lanes) {
    Jacobi<decltype(lanes)> jacobi(rows, order, wantsVectors);
    lanes.load(a, 0, a.pageSize(), isWide ? jacobi.v : jacobi.a);
    for (Index j = 0; isWide && j < order; ++j)
      for (Index i = 0; i < rows; ++i) jacobi.a[i + j * rows] = jacobi.v[j + i * order];
    jacobi.start();
    jacobi.orthogonalize();
    lanes.store(jacobi.values, 0, order, s);
    for (Index lane = 0; lane < lanes.count; ++lane) {
      // A column that has all but vanished has no direction.
      const bool lacksVector = wantsVectors && !(jacobi.values[order - 1][lane] > 0x1p-50 * jacobi.values[0][lane]);
      left[lanes.first + lane] = lacksVector || !jacobi.isSound(lane);
    }
    if (!wantsVectors) return;
    for (Index j = 0; j < order; ++j) {
      const auto reciprocal = 1 / jacobi.values[j];
      for (Index i = 0; i < rows; ++i) jacobi.a[i + j * rows] *= reciprocal;
    }
    lanes.store(jacobi.a, 0, rows * order, isWide ? v : u);
    lanes.store(jacobi.v, 0, order * order, isWide ? u : v);
  });
}

// Each page is U * diag(values) * V'. U and V have the given numbers of columns: none, one for each value, or all.
template <class T>
void pageSvds(Pages<const T> a, Span<RealOf<T>> values, Span<T> left, Index widthOfU, Span<T> right, Index widthOfV,
              Span<uint8_t> declined) {
  const Index m = a.rows, n = a.columns, k = std::min(m, n);
  const bool isThin = widthOfU == widthOfV && (widthOfU == 0 || widthOfU == k);
  require(k > 0 && declined.size == a.count && (isThin || (widthOfU == m && widthOfV == n)), "room for the vectors");
  const Pages<RealOf<T>> s = pagesIn(values, k, 1, a.count);
  const Pages<T> u = pagesIn(left, m, widthOfU, a.count), v = pagesIn(right, n, widthOfV, a.count);
  std::fill(declined.begin(), declined.end(), true);
  if constexpr (!isComplex<T>) {
    if (isThin && std::max(m, n) <= kMostSide) svdInLanes(a, s, u, v, declined);
  }
  if (std::find(declined.begin(), declined.end(), true) == declined.end()) return;
  forPages(a.count, 20.0 * k * a.pageSize() + 1000, [&](Index begin, Index end) {
    const Scratch<T> copy(a.pageSize()), adjointOfV(v.pageSize());
    for (Index p = begin; p < end; ++p) {
      if (!declined[p] || !isModerate(a[p])) continue;
      std::copy_n(a[p].data, copy.size(), copy.data());
      const auto rowsOfV = widthOfV > 0 ? std::optional(adjointOfV.span()) : std::nullopt;
      declined[p] = !svdByDivision<T>({copy.data(), m, n}, s[p].elements(), pageIfWanted(u, p), rowsOfV);
      for (Index j = 0; j < widthOfV; ++j)
        for (Index i = 0; i < n; ++i) v[p](i, j) = conjugate(adjointOfV[j + i * widthOfV]);
    }
  });
}

template <class T>
void symmetricEigenInLanes(const Pages<const T>& a, const Pages<ComplexOf<T>>& d, const Pages<ComplexOf<T>>& w,
                           const Pages<ComplexOf<T>>& v, Span<uint8_t> left) {
  const Index n = a.rows;
  forPageLanes(a.count, 20 * n * n * n, [&](auto lanes) {
    bool hasSymmetric = false;
    for (Index p = lanes.first; p < lanes.first + lanes.count; ++p) hasSymmetric |= !(left[p] = !isHermitian(a[p]));
    if (!hasSymmetric) return;
    Jacobi<decltype(lanes)> jacobi(n, n, v.columns + w.columns > 0);
    lanes.load(a, 0, n * n, jacobi.a);
    for (Index j = 0; j < n; ++j)
      for (Index i = 0; i < j; ++i) jacobi.a[i + j * n] = jacobi.a[j + i * n];
    jacobi.start();
    jacobi.diagonalize();
    lanes.store(jacobi.values, 0, n, d);
    lanes.store(jacobi.v, 0, v.pageSize(), v);
    lanes.store(jacobi.v, 0, w.pageSize(), w);
    for (Index lane = 0; lane < lanes.count; ++lane) left[lanes.first + lane] |= !jacobi.isSound(lane);
  });
}

// The eigenvalues of a Hermitian page ascend. Vectors that are not wanted have an empty array.
template <class T>
void pageEigens(Pages<const T> a, bool balance, Span<ComplexOf<T>> values, Span<ComplexOf<T>> left,
                Span<ComplexOf<T>> right, Span<uint8_t> declined) {
  const Index n = a.rows;
  require(n > 0 && a.columns == n && declined.size == a.count, "square pages");
  const auto d = pagesIn(values, n, 1, a.count);
  const auto w = pagesIn(left, n, left.size > 0 ? n : 0, a.count),
             v = pagesIn(right, n, right.size > 0 ? n : 0, a.count);
  std::fill(declined.begin(), declined.end(), true);
  if constexpr (!isComplex<T>) {
    if (n <= kMostSide) symmetricEigenInLanes(a, d, w, v, declined);
  }
  if (std::find(declined.begin(), declined.end(), true) == declined.end()) return;
  forPages(a.count, 20.0 * n * n * n + 1000, [&](Index begin, Index end) {
    const Scratch<T> copy(n * n);
    const Scratch<RealOf<T>> realValues(n);
    const MatrixView<T> page{copy.data(), n, n};
    for (Index p = begin; p < end; ++p) {
      if (!declined[p] || !isModerate(a[p])) continue;
      declined[p] = false;
      std::copy_n(a[p].data, copy.size(), copy.data());
      if (!isHermitian(a[p])) {
        generalEigen<T>(page, balance, d[p].elements(), pageIfWanted(w, p), pageIfWanted(v, p));
        continue;
      }
      hermitianEigen<T>(page, realValues.span(), v.columns + w.columns > 0);
      std::copy_n(realValues.data(), n, d[p].data);
      for (const auto& vectors : {v, w}) std::copy_n(copy.data(), vectors.pageSize(), vectors[p].data);
    }
  });
}

OCTAVO_EXPORT_TYPED(pages, pageSvds, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(pages, pageEigens, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo::lapack
