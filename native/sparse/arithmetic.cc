// Sums of sparse matrices, the merging behind other element-wise operations, and sums along a dimension.
#include <atomic>

#include "sparse/builder.h"
#include "support/simd.h"

namespace octavo {
namespace {

// Calls visit(row, x, y) for each row of column j where either matrix has an entry.
template <class T, class Visit>
void mergeColumn(const Csc<T>& a, const Csc<T>& b, Index j, Visit visit) {
  Index p = a.starts[j], q = b.starts[j];
  const Index pEnd = a.starts[j + 1], qEnd = b.starts[j + 1];
  while (p < pEnd || q < qEnd) {
    const int rowA = p < pEnd ? a.indices[p] : INT_MAX;
    const int rowB = q < qEnd ? b.indices[q] : INT_MAX;
    visit(std::min(rowA, rowB), rowA <= rowB ? a.values[p++] : T{}, rowB <= rowA ? b.values[q++] : T{});
  }
}

bool haveOnePattern(const Pattern& a, const Pattern& b) {
  return a.count == b.count && std::equal(a.starts, a.starts + a.columns, b.starts) &&
         std::equal(a.indices, a.indices + a.count, b.indices);
}

// A + factor * B, where they have one pattern. Nothing, if some entries cancel.
template <class T>
std::optional<Record> addAlike(const Csc<T>& a, const Csc<T>& b, double factor) {
  const CscResult<T> result(a.rows, a.columns, a.count);
  std::copy_n(a.starts, a.columns + 1, result.starts.data);
  std::atomic<Index> zeros{0};
  parallelFor(a.count, kCheapGrain, [&](Index begin, Index end) {
    std::copy(a.indices + begin, a.indices + end, result.indices.data + begin);
    zeros += vectorizedUnfused([=, x = a.values, y = b.values, sums = result.values.data](auto) {
      Index count = 0;
      for (Index k = begin; k < end; ++k) count += (sums[k] = x[k] + factor * y[k]) == T{};
      return count;
    });
  });
  return zeros == 0 ? std::optional(result.record) : std::nullopt;
}

// A + factor * B.
template <class T>
Record add(Csc<T> a, Csc<T> b, double factor) {
  require(a.rows == b.rows && a.columns == b.columns, "matrices of one shape");
  if (const auto sum = haveOnePattern(a, b) ? addAlike(a, b, factor) : std::nullopt) return *sum;
  return buildColumns<T>(a.rows, a.columns, a.count + b.count, [&](Index j, ColumnWriter<T>& writer) {
    writer.append(a.lengthOf(j) + b.lengthOf(j), [=](int* __restrict rows, T* __restrict sums) {
      Index count = 0;
      mergeColumn(a, b, j, [&](int row, T x, T y) {
        rows[count] = row;
        sums[count] = x + factor * y;
        count += sums[count] != T{};
      });
      return count;
    });
  });
}

// A, with zeros stored wherever only B has an entry. `other` holds B's values in the same places.
template <class T>
Record align(Csc<T> a, Csc<T> b) {
  require(a.rows == b.rows && a.columns == b.columns, "matrices of one shape");
  const Index grain = grainFor((a.count + b.count) / (a.columns + 1) + 1);
  Scratch<Index> starts(a.columns + 1, 0);
  parallelFor(a.columns, grain, [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) mergeColumn(a, b, j, [&](int, T, T) { ++starts[j + 1]; });
  });
  for (Index j = 0; j < a.columns; ++j) starts[j + 1] += starts[j];
  CscResult<T> result(a.rows, a.columns, starts[a.columns]);
  const Span<T> other = result.record.template addArray<T>("other", result.values.size);
  std::copy(starts.begin(), starts.end(), result.starts.data);
  parallelFor(a.columns, grain, [&](Index begin, Index end) {
    Index k = starts[begin];
    for (Index j = begin; j < end; ++j) {
      mergeColumn(a, b, j, [&](int row, T x, T y) {
        result.indices[k] = row;
        result.values[k] = x;
        other[k++] = y;
      });
    }
  });
  return result.record;
}

// The sum or the product of each column.
template <class T>
void foldColumns(Csc<T> a, bool multiplies, Span<T> results) {
  require(results.size == a.columns, "a result for each column");
  parallelFor(a.columns, columnGrain(a), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      T result = multiplies && a.lengthOf(j) == a.rows ? 1 : 0;
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
        result = multiplies ? result * a.values[k] : result + a.values[k];
      }
      results[j] = result;
    }
  });
}

template <class T>
void columnOneNorms(Csc<T> a, Span<double> norms) {
  require(norms.size == a.columns, "a result for each column");
  parallelFor(a.columns, columnGrain(a), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      double sum = 0;
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) sum += std::abs(a.values[k]);
      norms[j] = sum;
    }
  });
}

// The largest or smallest element of each column, zeros included, and its row counted from 1. Complex elements
// compare by magnitude and then angle, NaN is passed over, and the first of equals wins.
template <class T>
void columnExtremes(Csc<T> a, bool largest, Span<T> extremes, Span<double> rows) {
  require(extremes.size == a.columns && rows.size == a.columns, "a result for each column");
  const double sign = largest ? 1 : -1;
  const auto rank = [=](T x) {
    return isComplex<T> ? std::pair(sign * std::abs(x), sign * std::arg(x)) : std::pair(sign * std::real(x), 0.0);
  };
  for (Index j = 0; j < a.columns; ++j) {
    T best{};
    Index bestRow = -1, firstGap = 0;
    const auto consider = [&](Index row, T x) {
      const bool wins = !isNan(x) && (isNan(best) || rank(x) > rank(best) || (x == best && row < bestRow));
      if (bestRow < 0 || wins) best = x, bestRow = row;
    };
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      consider(a.indices[k], a.values[k]);
      if (a.indices[k] == firstGap) ++firstGap;
    }
    if (firstGap < a.rows) consider(firstGap, T{});
    extremes[j] = best;
    rows[j] = bestRow + 1;
  }
}

OCTAVO_EXPORT_TYPED(sparseArithmetic, add, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, align, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, foldColumns, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, columnOneNorms, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, columnExtremes, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
