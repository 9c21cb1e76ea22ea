// Copies between strided views: the one loop behind transposes, slices, tiles and concatenation.
#include "kernels/strided.h"

#include <algorithm>
#include <cstring>

#include "kernels/element_bytes.h"
#include "support/binding.h"
#include "support/parallel.h"

namespace octavo {
namespace {

constexpr int kMostAxes = 64;
constexpr Index kTileElements = 8192;
constexpr Index kTransposeRows = 64;
constexpr Index kTransposeColumns = 64;
constexpr Index kShortRun = 8;

struct Axis {
  Index length = 1;
  Index from = 0;
  Index to = 0;
};

// The lowest and highest offsets that a view touches.
struct Reach {
  Index lowest, highest;

  void extend(Index length, Index stride, Index size) {
    (stride < 0 ? lowest : highest) += std::clamp(checkedProduct(length - 1, stride), -size, size);
    require(lowest >= 0 && highest < size, "a view inside its array");
  }
};

Index integerFrom(double value) {
  require(std::abs(value) < 0x1p53, "finite lengths and strides");
  return static_cast<Index>(value);
}

// Transposes whole squares of 4 by 4 elements of 8 bytes, through registers.
void transposeSquares(const char* from, char* to, Axis inner, Axis outer) {
  using Four = Pack<uint64_t, VectorUnit<32>>;
  vectorizedUnfused([=](auto) {
    for (Index j = 0; j < outer.length; j += 4) {
      for (Index i = 0; i < inner.length; i += 4) {
        const auto read = [&](Index k) { return loadPack<Four>(from + 8 * ((i + k) * inner.from + j)); };
        const auto write = [&](Index k, Four row) { storePack(to + 8 * (i + (j + k) * outer.to), row); };
        const Four a = read(0), b = read(1), c = read(2), d = read(3);
        const Four evenOfAb{a[0], b[0], a[2], b[2]}, oddOfAb{a[1], b[1], a[3], b[3]};
        const Four evenOfCd{c[0], d[0], c[2], d[2]}, oddOfCd{c[1], d[1], c[3], d[3]};
        write(0, Four{evenOfAb[0], evenOfAb[1], evenOfCd[0], evenOfCd[1]});
        write(1, Four{oddOfAb[0], oddOfAb[1], oddOfCd[0], oddOfCd[1]});
        write(2, Four{evenOfAb[2], evenOfAb[3], evenOfCd[2], evenOfCd[3]});
        write(3, Four{oddOfAb[2], oddOfAb[3], oddOfCd[2], oddOfCd[3]});
      }
    }
  });
}

template <class Element>
void copyTile(const Element* from, Element* to, Axis inner, Axis outer) {
  const bool crowdsCache = inner.from % 256 == 0;
  if (sizeof(Element) == 8 && outer.from == 1 && inner.to == 1 && inner.length >= 4 && outer.length >= 4 &&
      !crowdsCache) {
    const Index height = inner.length / 4 * 4, width = outer.length / 4 * 4;
    transposeSquares(reinterpret_cast<const char*>(from), reinterpret_cast<char*>(to), {height, inner.from, 1},
                     {width, 1, outer.to});
    copyTile(from + height * inner.from, to + height, {inner.length - height, inner.from, 1}, {width, 1, outer.to});
    return copyTile(from + width, to + width * outer.to, inner, {outer.length - width, 1, outer.to});
  }
  if (inner.length < kShortRun && outer.length > inner.length) std::swap(inner, outer);
  if (outer.from == 1 && inner.to == 1 && inner.from > 1) {
    // Transposes in strips, since more rows than the cache has ways evict each other when their stride is a power of 2.
    for (; inner.length >= kShortRun; inner.length -= kShortRun, from += kShortRun * inner.from, to += kShortRun) {
      for (Index j = 0; j < outer.length; ++j) {
        for (Index i = 0; i < kShortRun; ++i) to[i + j * outer.to] = from[i * inner.from + j];
      }
    }
  }
  for (Index j = 0; j < outer.length; ++j, from += outer.from, to += outer.to) {
    if (inner.from == 1 && inner.to == 1) {
      std::memmove(to, from, inner.length * sizeof(Element));
    } else if (inner.from == 0 && inner.to == 1) {
      fillVectorized(to, inner.length, *from);
    } else {
      for (Index i = 0; i < inner.length; ++i) to[i * inner.to] = from[i * inner.from];
    }
  }
}

// The first two axes are cut into tiles, which threads share with the positions along the others.
void copyAxes(const char* from, char* to, Index elementBytes, Axis* axes, int rank) {
  const auto byReadStride = [](const Axis& a, const Axis& b) { return std::abs(a.from) < std::abs(b.from); };
  Axis* const nearest = std::min_element(axes + 1, axes + rank, byReadStride);
  const bool transposing = nearest->from != 0 && byReadStride(*nearest, axes[0]);
  if (transposing) std::swap(axes[1], *nearest);
  // A tile of a thin matrix is longer.
  const Index mostRows = kTransposeRows * std::max<Index>(1, kTransposeColumns / axes[1].length);
  const Index rows = std::min(axes[0].length, transposing ? mostRows : kTileElements);
  const Index columns =
      std::min(axes[1].length, (transposing ? kTransposeRows * kTransposeColumns : kTileElements) / rows);
  const Index down = ceilDivide(axes[0].length, rows), across = ceilDivide(axes[1].length, columns);
  Index tiles = down * across;
  for (int k = 2; k < rank; ++k) tiles = checkedProduct(tiles, axes[k].length);

  parallelFor(tiles, grainFor(rows * columns), [&](Index begin, Index end) {
    for (Index tile = begin; tile < end; ++tile) {
      const Index i = tile % down * rows, j = tile / down % across * columns;
      Index read = i * axes[0].from + j * axes[1].from, write = i * axes[0].to + j * axes[1].to;
      for (Index k = 2, rest = tile / down / across; k < rank; rest /= axes[k++].length) {
        read += rest % axes[k].length * axes[k].from;
        write += rest % axes[k].length * axes[k].to;
      }
      withElementOf(elementBytes, [&](auto element) {
        using Element = decltype(element);
        copyTile(reinterpret_cast<const Element*>(from) + read, reinterpret_cast<Element*>(to) + write,
                 {std::min(rows, axes[0].length - i), axes[0].from, axes[0].to},
                 {std::min(columns, axes[1].length - j), axes[1].from, axes[1].to});
      });
    }
  });
}

// Checks `rank` triples of length, stride in the source and stride in the target, and merges those that continue
// each other. Returns the number of axes, which is at least 2.
int readAxes(Span<const double> triples, Index rank, Axis* axes, Reach read, Index fromSize, Reach write,
             Index toSize) {
  require(rank <= kMostAxes && 3 * rank <= triples.size, "at most 64 axes");
  require(read.highest < fromSize && write.highest < toSize, "a view inside its array");
  int count = 0;
  Index elements = 1;
  for (const double* triple = triples.data; triple < triples.data + 3 * rank; triple += 3) {
    const Axis axis{integerFrom(triple[0]), integerFrom(triple[1]), integerFrom(triple[2])};
    require(axis.length >= 1 && axis.to != 0, "axes that advance");
    read.extend(axis.length, axis.from, fromSize);
    write.extend(axis.length, axis.to, toSize);
    elements = checkedProduct(elements, axis.length);
    require(elements <= toSize, "no more elements than the target has");
    Axis& last = axes[std::max(count - 1, 0)];
    if (count > 0 && axis.from == last.length * last.from && axis.to == last.length * last.to)
      last.length *= axis.length;
    else
      axes[count++] = axis;
  }
  return std::max(count, 2);
}

template <class T>
void copyStrided(Span<const T> from, Index read, Span<T> to, Index write, Span<const double> triples, Index rank) {
  Axis axes[kMostAxes];
  const int count = readAxes(triples, rank, axes, {read, read}, from.size, {write, write}, to.size);
  copyAxes(reinterpret_cast<const char*>(from.data + read), reinterpret_cast<char*>(to.data + write), sizeof(T), axes,
           count);
}

// Copies the elements on diagonals `lowest` to `highest`, with zeros for the rest or, if `packed`, without them.
template <class T>
void copyBand(MatrixView<const T> x, double lowest, double highest, bool packed, Span<T> result) {
  const auto rowsOf = [&](Index j) {
    const auto clamped = [&](double row) { return Index(std::clamp<double>(row, 0, x.rows)); };
    return std::pair(clamped(j - highest), clamped(j - lowest + 1));
  };
  require(lowest <= highest, "a band of at least one diagonal");
  if (x.size() == 0) return;
  if (packed) {
    T* to = result.data;
    for (Index j = 0; j < x.columns; ++j) {
      const auto [first, end] = rowsOf(j);
      require(end - first <= result.end() - to, "room for the band");
      to = std::copy(&x(first, j), &x(end, j), to);
    }
    return;
  }
  require(result.size == x.size(), "a result as large as x");
  parallelFor(x.columns, grainFor(x.rows), [&](Index begin, Index stop) {
    for (Index j = begin; j < stop; ++j) {
      const auto [first, end] = rowsOf(j);
      T* const column = result.data + j * x.rows;
      std::fill_n(column, first, T(0));
      std::fill(std::copy(&x(first, j), &x(end, j), column + first), column + x.rows, T(0));
    }
  });
}

OCTAVO_EXPORT_TYPED(arranging, copyStrided, OCTAVO_ANY);
OCTAVO_EXPORT_TYPED(arranging, copyBand, OCTAVO_ANY);

}  // namespace

void copyTransposed(const void* from, void* to, Index elementBytes, Index rows, Index columns) {
  Axis axes[] = {{columns, rows, 1}, {rows, 1, columns}};
  copyAxes(static_cast<const char*>(from), static_cast<char*>(to), elementBytes, axes, 2);
}

}  // namespace octavo
