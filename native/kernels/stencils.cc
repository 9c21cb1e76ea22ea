// Elements that follow from their place and their neighbours: derivatives, cross products and magic squares.
#include "support/binding.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace octavo {
namespace {

// The gaps between neighbouring samples: one for all, or one for each.
struct Gaps {
  Gaps(Span<const double> widths, Index length) : widths(widths), step(widths.size > 1) {
    require(widths.size == 1 || widths.size == length - 1, "one gap, or one for each interval");
  }
  double operator[](Index k) const { return widths[k * step]; }

  Span<const double> widths;
  Index step;
};

// Calls body(position along the lane, offset of the element) for every element.
template <class T, class Body>
void forEachSample(Lanes<const T> x, const Body& body) {
  if (x.size() == 0) return;
  parallelFor(x.length * x.blocks, grainFor(2 * x.stride), [&](Index begin, Index end) {
    for (Index slice = begin, k = begin % x.length; slice < end; ++slice, k = k + 1 == x.length ? 0 : k + 1) {
      for (Index at = slice * x.stride; at < (slice + 1) * x.stride; ++at) body(k, at);
    }
  });
}

// Central differences, and one-sided ones at the ends.
template <class T>
void slopes(Lanes<const T> x, Span<const double> widths, Span<T> y) {
  require(x.length >= 2 && y.size == x.size(), "two samples, and a result as large as x");
  const Gaps gaps(widths, x.length);
  const auto slopeAt = [=](Index k, Index at) {
    const bool hasBefore = k > 0;
    const bool hasAfter = k + 1 < x.length;
    const double span = (hasBefore ? gaps[k - 1] : 0) + (hasAfter ? gaps[k] : 0);
    y[at] = (x.data[at + hasAfter * x.stride] - x.data[at - hasBefore * x.stride]) / span;
  };
  if (gaps.step > 0 || x.size() == 0) return forEachSample(x, slopeAt);
  // With one gap, the array is one long run, and the ends of its lanes are put right afterwards.
  parallelFor(x.size() - 2 * x.stride, grainFor(2), [&](Index begin, Index end) {
    vectorizedUnfused([=, span = 2 * gaps[0]](auto) {
#pragma GCC ivdep
      for (Index at = begin; at < end; ++at) y[at + x.stride] = (x.data[at + 2 * x.stride] - x.data[at]) / span;
    });
  });
  for (Index lane = 0; lane < x.count(); ++lane) {
    for (const Index k : {Index{0}, x.length - 1}) slopeAt(k, x.lane(lane) - x.data + k * x.stride);
  }
}

// Adds `weight` times the second derivative of the parabola through each three samples, extended linearly to the ends.
template <class T>
void addCurvatures(Lanes<const T> x, Span<const double> widths, double weight, Span<T> y) {
  require(x.length >= 3 && y.size == x.size(), "three samples, and a result as large as x");
  const Gaps gaps(widths, x.length);
  const auto inner = [=](Index k, Index at) {
    const double here = x.data[at];
    const double change = (x.data[at + x.stride] - here) / gaps[k] - (here - x.data[at - x.stride]) / gaps[k - 1];
    return 2 * weight * change / (gaps[k - 1] + gaps[k]);
  };
  const auto atEnd = [=](Index k, Index at, Index inward) {
    const double near = inner(k + inward, at + inward * x.stride);
    if (x.length == 3) return near;
    const double ratio = inward > 0 ? gaps[0] / gaps[1] : gaps[k - 1] / gaps[k - 2];
    return near + ratio * (near - inner(k + 2 * inward, at + 2 * inward * x.stride));
  };
  forEachSample(x, [=](Index k, Index at) {
    y[at] += k == 0 ? atEnd(k, at, 1) : k + 1 == x.length ? atEnd(k, at, -1) : inner(k, at);
  });
}

template <class T>
void cross(Lanes<const T> x, Span<const T> y, Span<T> z) {
  require(x.length == 3 && y.size == x.size() && z.size == x.size(), "lanes of three, in arrays of one size");
  forEachSample(x, [=](Index k, Index at) {
    const Index next = at + (k == 2 ? -2 : 1) * x.stride;
    const Index last = at + (k == 0 ? 2 : -1) * x.stride;
    z[at] = multiply(x.data[next], y[last]) - multiply(x.data[last], y[next]);
  });
}

// De la Loubere's method for an odd order, the reflected diagonals for a multiple of 4, and else Strachey's method.
Index magicEntry(Index n, Index i, Index j) {
  if (n % 2 == 1) return n * ((i + j + (n + 1) / 2) % n) + (i + 2 * j + 1) % n + 1;
  if (n % 4 == 0) return (i + 1) % 4 / 2 == (j + 1) % 4 / 2 ? n * n - (i * n + j) : i * n + j + 1;
  const Index half = n / 2;
  const Index width = half / 2;
  const Index shift = i % half == width;
  const bool isSwapped = n == 2 ? j == 0 : (j >= shift && j < width + shift) || j > n - width;
  const bool isLower = (i >= half) != isSwapped;
  const Index quarter = j < half ? (isLower ? 3 : 0) : (isLower ? 1 : 2);
  return magicEntry(half, i % half, j % half) + quarter * half * half;
}

void magic(MatrixView<double> square) {
  require(square.rows == square.columns, "a square");
  parallelFor(square.columns, grainFor(8 * square.rows), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      for (Index i = 0; i < square.rows; ++i) square(i, j) = magicEntry(square.rows, i, j);
    }
  });
}

OCTAVO_EXPORT_TYPED(stencils, slopes, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(stencils, addCurvatures, OCTAVO_REAL);
OCTAVO_EXPORT_TYPED(stencils, cross, OCTAVO_FLOAT);
OCTAVO_EXPORT(stencils, magic);

}  // namespace
}  // namespace octavo
