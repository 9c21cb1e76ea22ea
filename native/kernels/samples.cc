// Moves evenly spaced samples between arrays, along one dimension.
#include "kernels/panels.h"
#include "support/binding.h"

namespace octavo {
namespace {

// The samples first, first + step, ... of every lane. The step may be negative or zero.
template <class T>
struct Samples {
  Lanes<T> lanes;
  Index first;
  Index step;

  void requireCount(Index count) const {
    const Index last = first + checkedProduct(count - 1, step);
    require(first < lanes.length && last >= 0 && last < lanes.length, "samples inside the array");
  }

  T* at(Index block, Index k) const { return lanes.block(block) + (first + k * step) * lanes.stride; }
};

}  // namespace

template <class T>
struct Parameter<Samples<T>> {
  static Samples<T> read(Arguments& from) {
    const Lanes<T> lanes = Parameter<Lanes<T>>::read(from);
    const Index first = from.size();
    const double step = from.number();
    require(std::abs(step) <= 0x1p53, "a finite step");
    return {lanes, first, static_cast<Index>(step)};
  }
};

namespace {

// Calls move(source, target, elements) on runs of neighbouring elements that cover `count` samples of each lane.
template <class T, class Move>
void moveSamples(Samples<const T> from, Samples<T> to, Index count, Move move) {
  const Index stride = from.lanes.stride;
  require(stride == to.lanes.stride && from.lanes.blocks == to.lanes.blocks, "arrays with the same lanes");
  if (count == 0 || from.lanes.count() == 0) return;
  from.requireCount(count);
  to.requireCount(count);
  parallelFor(checkedProduct(from.lanes.blocks, count), grainFor(stride), [&](Index begin, Index end) {
    for (Index block = begin / count; block * count < end; ++block) {
      const Index first = std::max<Index>(begin - block * count, 0), last = std::min(end - block * count, count);
      if (from.step == 1 && to.step == 1) {
        move(from.at(block, first), to.at(block, first), (last - first) * stride);
      } else if (stride == 1) {
        for (Index k = first; k < last; ++k) move(from.at(block, k), to.at(block, k), 1);
      } else {
        for (Index k = first; k < last; ++k) move(from.at(block, k), to.at(block, k), stride);
      }
    }
  });
}

template <class T>
void copy(Samples<const T> from, Samples<T> to, Index count) {
  moveSamples(from, to, count, [](const T* source, T* target, Index size) { std::copy_n(source, size, target); });
}

template <class T>
void add(Samples<const T> from, Samples<T> to, Index count) {
  moveSamples(from, to, count, [](const T* source, T* target, Index size) {
    for (Index k = 0; k < size; ++k) target[k] += source[k];
  });
}

// Sums the samples of x whose positions are equal modulo the length of y.
template <class T>
void wrap(Span<const T> x, Span<T> y) {
  require(y.size > 0, "a length to wrap to");
  std::fill(y.begin(), y.end(), 0);
  for (Index first = 0; first < x.size; first += y.size) {
    const Index count = std::min(y.size, x.size - first);
    for (Index k = 0; k < count; ++k) y[k] += x[first + k];
  }
}

OCTAVO_EXPORT_TYPED(samples, copy, OCTAVO_ANY);
OCTAVO_EXPORT_TYPED(samples, add, OCTAVO_FLOAT);
OCTAVO_EXPORT_TYPED(samples, wrap, OCTAVO_FLOAT);

}  // namespace
}  // namespace octavo
