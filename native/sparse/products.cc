#include "sparse/products.h"

#include <atomic>

#include "sparse/builder.h"
#include "support/simd.h"

namespace octavo {
namespace {

constexpr Index kEntriesPerBlock = 1 << 15;
constexpr Index kMostBlocks = 16;

// The b-th of `blocks` equal parts of the columns, with the same part of the rows.
struct DiagonalBlock {
  DiagonalBlock(const Pattern& a, Index b, Index blocks)
      : begin(a.columns * b / blocks),
        end(a.columns * (b + 1) / blocks),
        top(a.rows * b / blocks),
        height(a.rows * (b + 1) / blocks - top) {}

  bool holds(Index row) const { return size_t(row - top) < size_t(height); }

  Index begin, end, top, height;
};

// The most diagonal blocks that hold nearly all of a sample of the entries. It does not depend on the number
// of threads, so neither does rounding.
Index blockCount(const Pattern& a) {
  constexpr Index kSamples = 256;
  for (Index blocks = kMostBlocks; blocks > 1; blocks /= 2) {
    if (a.count < blocks * kEntriesPerBlock) continue;
    Index outside = 0;
    for (Index s = 0; s < kSamples; ++s) {
      const Index k = s * 2654435761 % a.count;
      const Index j = std::upper_bound(a.starts, a.starts + a.columns, k) - a.starts - 1;
      outside += !DiagonalBlock(a, j * blocks / a.columns, blocks).holds(a.indices[k]);
    }
    if (outside <= kSamples / 16) return blocks;
  }
  return 1;
}

}  // namespace

// Each task owns the rows of one diagonal block, and sets aside the few terms that belong to other rows.
template <class M, class T>
void timesVector(const Csc<M>& a, const T* x, T* y) {
  const Index blocks = blockCount(a);
  std::vector<std::vector<std::pair<int, T>>> strays(blocks);
  parallelTasks(blocks, [&](Index b) {
    const DiagonalBlock block(a, b, blocks);
    const Csc<M> matrix = a;
    T* const sums = y;
    std::fill_n(sums + block.top, block.height, T{});
    Index k = matrix.starts[block.begin];
    if (k < 0) failMalformed("column starts that never decrease");
    for (Index j = block.begin; j < block.end; ++j) {
      const Index last = matrix.starts[j + 1];
      if (last < k || last > matrix.count) failMalformed("column starts that never decrease");
      const T factor = x[j];
      matrix.prefetchBeyond(k);
#pragma GCC unroll 4
      for (; k < last; ++k) {
        const int row = matrix.indices[k];
        const T term = multiply(matrix.values[k], factor);
        if (__builtin_expect(block.holds(row), 1))
          sums[row] += term;
        else
          strays[b].push_back({int{row}, T{term}});
      }
    }
  });
  for (const auto& terms : strays) {
    for (const auto& [row, term] : terms) {
      if (row < 0 || row >= a.rows) failMalformed("row indices from 0 to below the number of rows");
      y[row] += term;
    }
  }
}

template void timesVector(const Csc<double>&, const double*, double*);
template void timesVector(const Csc<double>&, const Complex128*, Complex128*);
template void timesVector(const Csc<Complex128>&, const Complex128*, Complex128*);

namespace {

// Several columns share one pass over the matrix.
template <int width, class M, class T>
void timesGroup(const Csc<M> a, const T* x, T* __restrict y) {
  std::fill_n(y, width * a.rows, T{});
  for (Index j = 0, k = 0; j < a.columns; ++j) {
    const Index last = a.starts[j + 1];
    if (last < k || last > a.count) failMalformed("column starts that never decrease");
    T factors[width];
    for (int c = 0; c < width; ++c) factors[c] = x[j + c * a.columns];
    for (; k < last; ++k) {
      const Index row = a.indices[k];
      if (size_t(row) >= size_t(a.rows)) failMalformed("row indices from 0 to below the number of rows");
      for (int c = 0; c < width; ++c) y[row + c * a.rows] += multiply(a.values[k], factors[c]);
    }
  }
}

template <class M, class T>
void timesColumns(const Csc<M>& a, MatrixView<const T> x, Span<T> y) {
  require(x.rows == a.columns && y.size == checkedProduct(a.rows, x.columns), "a product's shapes to agree");
  if (y.size == 0) return;
  const Index grain = x.columns < threadCount() ? x.columns
                                                : std::max(std::min<Index>(4, x.columns / threadCount()),
                                                           grainFor(a.count + a.rows + a.columns));
  parallelFor(x.columns, grain, [&](Index begin, Index end) {
    Index c = begin;
    for (; c + 4 <= end; c += 4) timesGroup<4>(a, x.column(c).data, y.data + c * a.rows);
    for (; c + 2 <= end; c += 2) timesGroup<2>(a, x.column(c).data, y.data + c * a.rows);
    if (c < end) timesVector(a, x.column(c).data, y.data + c * a.rows);
  });
}

template <class T>
void timesDense(UncheckedCsc<T> a, MatrixView<const T> x, Span<T> y) {
  timesColumns(a, x, y);
}

void realTimesComplex(UncheckedCsc<double> a, MatrixView<const Complex128> x, Span<Complex128> y) {
  timesColumns(a, x, y);
}

template <class T>
void denseTimes(MatrixView<const T> x, Csc<T> a, Span<T> y) {
  require(x.columns == a.rows && y.size == checkedProduct(x.rows, a.columns), "a product's shapes to agree");
  if (x.rows == 1) return transposedTimesVector(a, x.data, y.data);
  parallelFor(a.columns, grainFor(x.rows * (a.count / (a.columns + 1) + 1)), [&](Index begin, Index end) {
    vectorized([=](auto) {
      for (Index j = begin; j < end; ++j) {
        T* __restrict sums = y.data + j * x.rows;
        std::fill_n(sums, x.rows, T{});
        for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
          const T* column = x.column(a.indices[k]).data;
          const T factor = a.values[k];
          for (Index i = 0; i < x.rows; ++i) sums[i] += multiply(column[i], factor);
        }
      }
    });
  });
}

// The rows of a column come as a few ascending runs, which insertion merges quickly while they are short.
void sortRows(int* rows, Index count) {
  if (count > 32) return std::sort(rows, rows + count);
  for (Index k = 1; k < count; ++k) {
    const int row = rows[k];
    Index place = k;
    for (; place > 0 && rows[place - 1] > row; --place) rows[place] = rows[place - 1];
    rows[place] = row;
  }
}

// One column of a product at a time, by Gustavson's algorithm.
template <class T>
class ProductColumn {
 public:
  ProductColumn(const Csc<T>& a, const Csc<T>& b)
      : a_(a), b_(b), sums_(a.rows), lastColumn_(a.rows, -1), rows_(a.rows + 1) {}

  void write(int j, ColumnWriter<T>& writer) const {
    const Csc<T> a = a_, b = b_;
    T* __restrict const sums = sums_.data();
    int* __restrict const lastColumn = lastColumn_.data();
    int* __restrict const rows = rows_.data();
    Index count = 0;
    for (Index k = b.starts[j], end = b.starts[j + 1]; k < end; ++k) {
      const T factor = b.values[k];
      for (Index p = a.starts[b.indices[k]], last = a.starts[b.indices[k] + 1]; p < last; ++p) {
        const int row = a.indices[p];
        const T term = multiply(a.values[p], factor);
        if (lastColumn[row] == j) {
          sums[row] += term;
        } else {
          lastColumn[row] = j;
          sums[row] = term;
          rows[count++] = row;
        }
      }
    }
    if (count * 16 > a.rows) {
      for (Index row = 0, found = 0; row < a.rows; found += lastColumn[row++] == j) rows[found] = row;
    } else {
      sortRows(rows, count);
    }
    writer.append(count, [=](int* __restrict indices, T* __restrict values) {
      Index kept = 0;
      for (Index k = 0; k < count; ++k) {
        indices[kept] = rows[k];
        values[kept] = sums[rows[k]];
        kept += values[kept] != T{};
      }
      return kept;
    });
  }

 private:
  Csc<T> a_, b_;
  Scratch<T> sums_;
  // The last column that had an entry in each row.
  Scratch<int> lastColumn_;
  Scratch<int> rows_;
};

template <class T>
Record product(Csc<T> a, Csc<T> b) {
  require(a.columns == b.rows, "a product's shapes to agree");
  // A column of the product is about as long as the longest that goes into it, or longer.
  std::atomic<Index> least{0};
  parallelFor(b.columns, columnGrain(b), [&](Index begin, Index end) {
    Index total = 0;
    for (Index j = begin; j < end; ++j) {
      Index longest = 0;
      for (Index k = b.starts[j]; k < b.starts[j + 1]; ++k) longest = std::max(longest, a.lengthOf(b.indices[k]));
      total += longest;
    }
    least += total;
  });
  requireWithinLimit(toInt32(least) * sizeof(T));
  return buildRanges<T>(a.rows, b.columns, 3 * least, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    ProductColumn<T> column(a, b);
    for (Index j = begin; j < end; ++j) {
      column.write(j, writer);
      writer.endColumn();
    }
  });
}

template <class T>
Record kron(Csc<T> a, Csc<T> b) {
  const Index entries = toInt32(a.count * b.count);
  requireWithinLimit(entries * sizeof(T));
  const Index rows = toInt32(a.rows * b.rows);
  return buildColumns<T>(rows, toInt32(a.columns * b.columns), entries, [&](Index j, ColumnWriter<T>& writer) {
    const Index outer = j / b.columns, inner = j % b.columns;
    for (Index p = a.starts[outer]; p < a.starts[outer + 1]; ++p) {
      for (Index q = b.starts[inner]; q < b.starts[inner + 1]; ++q) {
        writer.add(a.indices[p] * b.rows + b.indices[q], a.values[p] * b.values[q]);
      }
    }
  });
}

OCTAVO_EXPORT(sparseProducts, realTimesComplex);
OCTAVO_EXPORT_TYPED(sparseProducts, timesDense, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseProducts, denseTimes, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseProducts, product, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseProducts, kron, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
