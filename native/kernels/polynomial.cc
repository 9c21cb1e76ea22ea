// Polynomials at many points. Coefficients come highest power first.
#include <algorithm>

#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// Independent recurrences enough to hide the latency of a multiply-add.
constexpr int kChains = 6;

// Horner's rule at as many points as fill kChains vectors of parts.
template <class Unit, class T>
void hornerBlock(Span<const T> p, const T* x, T* y) {
  using P = Pack<RealOf<T>, Unit>;
  constexpr Index kWidth = packSize<RealOf<T>, Unit>;
  RealOf<T> leading[2][kWidth];
  std::fill_n(leading[0], kWidth, std::real(p[0]));
  std::fill_n(leading[1], kWidth, std::imag(p[0]));
  if constexpr (isComplex<T>) {
    constexpr int kPairs = kChains / 2;
    P xRe[kPairs], xIm[kPairs], re[kPairs], im[kPairs];
    for (int c = 0; c < kPairs; ++c) {
      RealOf<T> parts[2][kWidth];
      for (Index k = 0; k < kWidth; ++k) parts[0][k] = x[c * kWidth + k].real(), parts[1][k] = x[c * kWidth + k].imag();
      xRe[c] = loadPack<P>(parts[0]);
      xIm[c] = loadPack<P>(parts[1]);
      re[c] = loadPack<P>(leading[0]);
      im[c] = loadPack<P>(leading[1]);
    }
    for (Index j = 1; j < p.size; ++j) {
      for (int c = 0; c < kPairs; ++c) {
        const P next = re[c] * xRe[c] + (p[j].real() - im[c] * xIm[c]);
        im[c] = re[c] * xIm[c] + (p[j].imag() + im[c] * xRe[c]);
        re[c] = next;
      }
    }
    for (int c = 0; c < kPairs; ++c)
      for (Index k = 0; k < kWidth; ++k) y[c * kWidth + k] = T(re[c][k], im[c][k]);
  } else {
    P points[kChains], sums[kChains];
    for (int c = 0; c < kChains; ++c) points[c] = loadPack<P>(x + c * kWidth), sums[c] = loadPack<P>(leading[0]);
    for (Index j = 1; j < p.size; ++j)
      for (int c = 0; c < kChains; ++c) sums[c] = sums[c] * points[c] + p[j];
    for (int c = 0; c < kChains; ++c) storePack(y + c * kWidth, sums[c]);
  }
}

template <class T>
void evaluate(Span<const T> p, Span<const T> x, Span<T> y) {
  require(p.size > 0 && y.size == x.size, "a coefficient, and a result as large as x");
  parallelFor(x.size, grainFor(ceilDivide(p.size, 4)), [&](Index begin, Index end) {
    vectorized([=](auto unit) {
      using Unit = decltype(unit);
      constexpr Index kBlock = kChains * Unit::bytes / sizeof(T);
      // The last points go through the same code, so that rounding does not depend on position.
      T padded[kBlock] = {};
      for (Index first = begin; first < end; first += kBlock) {
        const bool isPartial = end - first < kBlock;
        if (isPartial) std::copy(x.data + first, x.data + end, padded);
        hornerBlock<Unit>(p, isPartial ? padded : x.data + first, isPartial ? padded : y.data + first);
        if (isPartial) std::copy_n(padded, end - first, y.data + first);
      }
    });
  });
}

// Fills each row with the descending powers of one point.
template <class T>
void vandermonde(Span<const T> x, MatrixView<T> powers) {
  require(powers.rows == x.size && powers.columns > 0, "a row for each point");
  parallelFor(x.size, grainFor(powers.columns), [&](Index begin, Index end) {
    std::fill(&powers(begin, powers.columns - 1), &powers(end, powers.columns - 1), T(1));
    for (Index j = powers.columns - 1; j > 0; --j)
      for (Index i = begin; i < end; ++i) powers(i, j - 1) = multiply(powers(i, j), x[i]);
  });
}

OCTAVO_EXPORT_TYPED(polynomials, evaluate, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(polynomials, vandermonde, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
