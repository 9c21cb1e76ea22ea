// Fourier transforms along one dimension of an array, and the conjugate symmetry of real data's spectra.
#include <vector>

#include "fft/plan.h"
#include "kernels/panels.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo {
namespace {

template <class T>
void divide(Span<T> x, double divisor) {
  if (divisor == 1) return;
  const auto parts = partsOf(x);
  parallelFor(parts.size, kCheapGrain, [&](Index begin, Index end) {
    vectorizedUnfused([=, by = static_cast<RealOf<T>>(divisor)](auto) {
      for (Index k = begin; k < end; ++k) parts[k] /= by;
    });
  });
}

// to[k] = conj(from[-k]).
template <class C>
void reflect(const C* from, C* to, Index count) {
  parallelFor(count, kCheapGrain, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) to[k] = conjugate(from[-k]);
  });
}

// `y` may be `x`.
template <class C>
void ofComplex(Lanes<const C> x, bool inverse, double divisor, Span<C> y) {
  require(y.size == x.size(), "a result as large as x");
  if (y.size == 0) return;
  const Plan<RealOf<C>> plan(inverse ? Transform::kBackward : Transform::kForward, x.length);
  mapLanes(x, lanesLike(x, y), transformGrain(x.count(), x.length), [&](Span<const C> in, Span<C> out) {
    plan(in.data, out.data);
    divide(out, divisor);
  });
}

// The lanes of `y` hold all the bins, or those up to half the length.
template <class R>
void ofReal(Lanes<const R> x, bool inverse, double divisor, Span<std::complex<R>> y) {
  if (y.size == 0) return;
  const auto spectra = lanesLike(x, y);
  const Index n = x.length, bins = n / 2 + 1;
  require(spectra.length == n || spectra.length == bins, "a whole or a half spectrum");
  const Plan<R> plan(Transform::kRealToComplex, n);
  mapLanes(x, spectra, transformGrain(x.count(), n), [&](Span<const R> in, Span<std::complex<R>> out) {
    plan(in.data, out.data);
    divide(out.slice(0, bins), divisor);
    if (inverse) {
      for (Index k = 1; k < n - k; ++k) out[k] = conjugate(out[k]);
    }
    reflect(out.data + n - bins, out.data + bins, out.size - bins);
  });
}

// The inverse transform of conjugate-symmetric lanes, of which only the first half is read.
template <class R>
void toReal(Lanes<const std::complex<R>> spectra, double divisor, Span<R> y) {
  using Complex = std::complex<R>;
  if (y.size == 0) return;
  const auto signals = lanesLike(spectra, y);
  const Index n = signals.length, bins = n / 2 + 1;
  require(spectra.length >= bins, "at least half a spectrum");
  const Plan<R> plan(Transform::kComplexToReal, n);
  mapLanes(spectra, signals, transformGrain(spectra.count(), n), [&](Span<const Complex> in, Span<R> out) {
    const Scratch<Complex> half(in.slice(0, bins));
    plan(half.data(), out.data);
    divide(out, divisor);
  });
}

// The positions of an array with some dimensions, each paired with the one whose subscripts are its negatives.
class Mirror {
 public:
  explicit Mirror(Span<const double> lengths) {
    for (const double length : lengths) {
      require(length >= 1 && length < 0x1p53, "lengths of at least 1");
      lengths_.push_back(length);
      size_ = checkedProduct(size_, lengths_.back());
    }
  }

  Index size() const { return size_; }

  // Positions past the size belong to further arrays of the same dimensions.
  Index operator()(Index position) const {
    Index image = 0, stride = 1;
    for (const Index length : lengths_) {
      const Index subscript = position % length;
      image += (subscript > 0 ? length - subscript : 0) * stride;
      position /= length;
      stride *= length;
    }
    return image + position * stride;
  }

 private:
  std::vector<Index> lengths_;
  Index size_ = 1;
};

// Whether x is conjugate-symmetric along its lanes together with the dimensions that follow them, of `lengths`.
template <class C>
bool isSymmetric(Lanes<const C> x, Span<const double> lengths) {
  const Mirror mirror(lengths);
  require(x.blocks % mirror.size() == 0, "whole arrays");
  for (Index block = 0; block < x.blocks && x.size() > 0; ++block) {
    const C* const own = x.block(block);
    const C* const image = x.block(mirror(block));
    for (Index k = 0; k <= x.length / 2; ++k) {
      const Index opposite = k > 0 ? x.length - k : 0;
      for (Index lane = 0; lane < x.stride; ++lane) {
        if (own[k * x.stride + lane] != conjugate(image[opposite * x.stride + lane])) return false;
      }
    }
  }
  return true;
}

// Completes a spectrum from its upper rows so that it is exactly symmetric. `lengths` are as for isSymmetric.
template <class C>
void completeSpectrum(MatrixView<const C> half, Span<const double> lengths, MatrixView<C> whole) {
  const Mirror mirror(lengths);
  const Index n = whole.rows, bins = half.rows;
  require(n > 0 && bins == n / 2 + 1 && half.columns == whole.columns, "half the rows of the result");
  require(half.columns % mirror.size() == 0, "whole arrays");
  parallelFor(half.columns, grainFor(n), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      const Index image = mirror(j);
      std::copy_n(&half(0, j), bins, &whole(0, j));
      reflect(&half(n - bins, image), &whole(0, j) + bins, n - bins);
      for (const Index row : {Index{0}, n % 2 == 0 ? n / 2 : 0}) {
        if (image < j) whole(row, j) = conjugate(half(row, image));
        if (image == j) whole(row, j).imag(0);
      }
    }
  });
}

OCTAVO_EXPORT_TYPED(fourier, ofComplex, OCTAVO_COMPLEX);
OCTAVO_EXPORT_TYPED(fourier, ofReal, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(fourier, toReal, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(fourier, isSymmetric, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(fourier, completeSpectrum, OCTAVO_COMPLEX);
OCTAVO_EXPORT(fourier, fastLength);

}  // namespace
}  // namespace octavo
