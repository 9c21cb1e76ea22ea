// One-dimensional convolution, by the defining sum or by overlap-save, whichever costs less.
#include <atomic>
#include <limits>

#include "fft/plan.h"
#include "kernels/direct_convolution.h"
#include "kernels/panels.h"
#include "support/binding.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The defining sum keeps the relative accuracy of small results, so it is preferred while it is cheap.
constexpr Index kMostTapsAlwaysDirect = 64;
constexpr double kMostProductsAlwaysDirect = 1 << 20;

// The outputs wanted, from `first` on, of the full convolution of `samples` numbers with `taps` numbers.
struct Extent {
  Index samples;
  Index taps;
  Index first;
  Index outputs;

  // The transform length at which one circular convolution holds them all.
  Index wholeLength() const {
    return fastLength(std::max({samples + taps - 1 - first, first + outputs, samples, taps}));
  }

  Index outputsPerBlock(Index length) const { return length >= wholeLength() ? outputs : length - taps + 1; }
  double products() const { return static_cast<double>(std::min(samples, taps)) * outputs; }
};

// In cycles, roughly.
double costOfBlocks(const Extent& extent, Index lanes, Index length) {
  const double transforms = 2.0 * lanes * ceilDivide(extent.outputs, extent.outputsPerBlock(length)) + 1;
  const double outsideCache = length > 1 << 14 ? 1.6 : length > 1 << 12 ? 1.2 : 1;
  return transforms * (300 + 0.4 * outsideCache * length * std::log2(length));
}

// The transform length to use, or zero for the defining sum. A `requested` length is raised to a useful one.
template <class T>
Index chooseLength(const Extent& extent, Index lanes, Index requested) {
  const bool cheap = std::min(extent.samples, extent.taps) <= kMostTapsAlwaysDirect ||
                     extent.products() * lanes <= kMostProductsAlwaysDirect;
  if (cheap && requested == 0) return 0;
  Index best = extent.wholeLength(), length = 2;
  while (length < std::max(2 * extent.taps, requested)) length *= 2;
  if (requested > 0) return std::min(length, best);
  for (; length < extent.wholeLength(); length *= 2) {
    if (costOfBlocks(extent, lanes, length) < costOfBlocks(extent, lanes, best)) best = length;
  }
  const double direct = 1.6 * extent.products() * lanes * sizeof(T) / vectorBytes;
  return direct < costOfBlocks(extent, lanes, best) ? 0 : best;
}

template <class T>
bool allWhole(Span<const T> x) {
  const auto parts = partsOf(x);
  return std::all_of(parts.begin(), parts.end(), [](RealOf<T> part) { return part == std::trunc(part); });
}

// Returns whether all the numbers are finite.
template <class R>
bool copyResults(const R* from, Span<R> to, bool rounded) {
  return vectorizedUnfused([=](auto) {
    int unfinite = 0;
    for (Index k = 0; k < to.size; ++k) {
      to[k] = rounded ? std::nearbyint(from[k]) + R(0) : from[k];
      unfinite |= from[k] - from[k] != 0;
    }
    return !unfinite;
  });
}

// Holds the spectrum of the taps, and convolves any number of signals with them.
template <class T>
class OverlapSave {
  using Complex = ComplexOf<T>;

 public:
  OverlapSave(Span<const T> h, const Extent& extent, Index length)
      : extent_(extent),
        length_(length),
        wholeTaps_(allWhole(h)),
        response_(isComplex<T> ? length : length / 2 + 1),
        forward_(isComplex<T> ? Transform::kForward : Transform::kRealToComplex, length),
        backward_(isComplex<T> ? Transform::kBackward : Transform::kComplexToReal, length) {
    const Scratch<T> padded(length);
    pad(h, 0, padded.span());
    forward_(padded.data(), response_.data());
  }

  // Returns false if any result is NaN or infinite, which spoils its whole block.
  bool operator()(Span<const T> x, Span<T> y) const {
    const Index hop = extent_.outputsPerBlock(length_), blocks = ceilDivide(y.size, hop);
    const Index lead = length_ >= extent_.wholeLength() ? extent_.first : extent_.taps - 1;
    const bool wholeResults = wholeTaps_ && allWhole(x);
    std::atomic<bool> finite{true};
    parallelFor(blocks, transformGrain(blocks, length_), [&](Index begin, Index end) {
      const Scratch<T> block(length_);
      const Scratch<Complex> spectrum(response_.size());
      for (Index first = begin * hop; first < end * hop && finite; first += hop) {
        pad(x, extent_.first + first - lead, block.span());
        forward_(block.data(), spectrum.data());
        weigh(spectrum.data());
        backward_(spectrum.data(), block.data());
        const Span<T> results = y.slice(first, std::min(hop, y.size - first));
        const auto computed = partsOf(block.span().slice(lead, results.size));
        if (!copyResults(computed.data, partsOf(results), wholeResults)) finite = false;
      }
    });
    return finite;
  }

 private:
  // Fills `block` with x from `start` on, taking x as zero outside its ends.
  static void pad(Span<const T> x, Index start, Span<T> block) {
    const Index begin = std::clamp<Index>(-start, 0, block.size), end = std::clamp(x.size - start, begin, block.size);
    std::fill(block.begin(), block.begin() + begin, 0);
    if (end > begin) std::copy_n(&x[start + begin], end - begin, &block[begin]);
    std::fill(block.begin() + end, block.end(), 0);
  }

  void weigh(Complex* spectrum) const {
    vectorized([=, response = response_.span(), scale = RealOf<T>(1) / length_](auto) {
      for (Index k = 0; k < response.size; ++k) spectrum[k] = multiply(spectrum[k] * scale, response[k]);
    });
  }

  Extent extent_;
  Index length_;
  bool wholeTaps_;
  Scratch<Complex> response_;
  Plan<RealOf<T>> forward_, backward_;
};

template <class T>
void convolveDirectly(Span<const T> x, Span<const T> h, Index first, Span<T> y) {
  constexpr Index kPiece = 2048;
  if (x.size < h.size) std::swap(x, h);
  parallelFor(ceilDivide(y.size, kPiece), grainFor(kPiece * (1 + h.size / 4)), [&](Index begin, Index end) {
    for (Index i = begin * kPiece; i < end * kPiece; i += kPiece) {
      const Span<T> piece = y.slice(i, std::min(kPiece, y.size - i));
      std::fill(piece.begin(), piece.end(), 0);
      addConvolution(x, h, first + i, piece);
    }
  });
}

template <class T>
Scratch<T> finitePart(Span<const T> x) {
  Scratch<T> part(x);
  std::replace_if(part.begin(), part.end(), [](T value) { return !isFinite(value); }, T(0));
  return part;
}

// A real vector, or one part of a complex one, as the signs that decide what its products with an infinity are.
struct Signs {
  template <class T>
  Signs(Span<const T> x, bool imaginary) : ofAll(x.size), ofInfinite(x.size), unfiniteBefore(x.size + 1, 0) {
    for (Index k = 0; k < x.size; ++k) {
      const double value = imaginary ? std::imag(x[k]) : std::real(x[k]);
      ofAll[k] = (value > 0) - (value < 0);
      ofInfinite[k] = std::isinf(value) ? ofAll[k] : 0;
      hasInfinity |= std::isinf(value);
      unfiniteBefore[k + 1] = unfiniteBefore[k] + !std::isfinite(value);
    }
  }

  // The NaN and infinite elements among the `count` that end at `last`.
  Index unfiniteUpTo(Index last, Index count) const {
    const auto before = [&](Index k) { return unfiniteBefore[std::clamp<Index>(k, 0, ofAll.size())]; };
    return before(last + 1) - before(last + 1 - count);
  }

  Scratch<double> ofAll, ofInfinite;
  Scratch<Index> unfiniteBefore;
  bool hasInfinity = false;
};

// Calls add(i, sum) with each sum of the products in x * h that are not finite. It is an infinity if they all have
// one sign, which a convolution of the signs shows, and otherwise NaN.
template <class Add>
void forUnfiniteSums(const Signs& x, const Signs& h, const Extent& extent, Index length, Index outputs, Add add) {
  const auto from = [&](const Signs& source, Index reach, Span<const double> samples, Span<const double> taps) {
    if (source.unfiniteBefore[source.ofAll.size()] == 0) return;
    const Scratch<double> balance(outputs, 0);
    if (source.hasInfinity) OverlapSave<double>(taps, extent, length)(samples, balance.span());
    for (Index i = 0; i < outputs; ++i) {
      const Index count = source.unfiniteUpTo(extent.first + i, reach);
      if (count > 0) add(i, std::abs(balance[i]) == count ? balance[i] * HUGE_VAL : NAN);
    }
  };
  from(x, h.ofAll.size(), x.ofInfinite.span(), h.ofAll.span());
  from(h, x.ofAll.size(), x.ofAll.span(), h.ofInfinite.span());
}

// Lets NaN and Inf reach only the outputs that they reach in the defining sum.
template <class T>
void convolveAroundUnfinite(Span<const T> x, Span<const T> h, const Extent& extent, Index length, Span<T> y) {
  const bool overflows = !OverlapSave<T>(finitePart(h).span(), extent, length)(finitePart(x).span(), y);
  if (overflows) return convolveDirectly(x, h, extent.first, y);
  constexpr int kParts = isComplex<T> ? 2 : 1;
  const auto results = partsOf(y);
  for (int ofX = 0; ofX < kParts; ++ofX) {
    const Signs samples(x, ofX);
    for (int ofH = 0; ofH < kParts; ++ofH) {
      forUnfiniteSums(samples, Signs(h, ofH), extent, length, y.size,
                      [&](Index i, double sum) { results[kParts * i + (ofX ^ ofH)] += ofX && ofH ? -sum : sum; });
    }
  }
}

// The full convolution of each lane with h, from position `first` on. `transformLength` is zero to leave the choice.
template <class T>
void ofLanes(Lanes<const T> x, Span<const T> h, Index first, Index transformLength, Span<T> y) {
  const Lanes<T> results = lanesLike(x, y);
  if (y.size == 0) return;
  // Only these samples and taps reach the outputs.
  const Index end = first + results.length;
  const Index firstSample = std::max<Index>(first - h.size + 1, 0), firstTap = std::max<Index>(first - x.length + 1, 0);
  const Extent extent{std::min(x.length, end) - firstSample, std::min(h.size, end) - firstTap,
                      first - firstSample - firstTap, results.length};
  if (extent.samples <= 0 || extent.taps <= 0) return std::fill(y.begin(), y.end(), 0);
  const Span<const T> taps = h.slice(firstTap, extent.taps);
  const Index length = chooseLength<T>(extent, x.count(), transformLength);
  std::optional<OverlapSave<T>> overlapSave;
  if (length > 0) overlapSave.emplace(taps, extent, length);
  const Index grain = length > 0 ? transformGrain(x.count(), 2 * length) : grainFor(64 + extent.products() / 4);
  mapLanes(x, results, grain, [&](Span<const T> lane, Span<T> out) {
    const Span<const T> samples = lane.slice(firstSample, extent.samples);
    if (!overlapSave)
      convolveDirectly(samples, taps, extent.first, out);
    else if (!(*overlapSave)(samples, out))
      convolveAroundUnfinite(samples, taps, extent, length, out);
  });
}

OCTAVO_EXPORT_TYPED(convolution, ofLanes, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
