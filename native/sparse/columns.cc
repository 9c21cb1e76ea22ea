// Running sums and products, order and spread of the columns of a sparse matrix, with their zeros counted in.
#include "kernels/ordering.h"
#include "sparse/builder.h"

namespace octavo {
namespace {

// Calls visit(begin, end, value) for each stretch of rows of column j over which the running result is not zero.
template <class T, class Visit>
void scanColumn(const Csc<T>& a, Index j, bool multiplies, Visit visit) {
  T result = multiplies ? 1 : 0;
  Index row = 0;
  // Of a run of zeros only the first can change the result.
  const auto take = [&](T value, Index end) {
    if (row == end) return;
    result = !multiplies ? result + value : row == 0 ? value : result * value;
    if (result != T{}) visit(row, end, result);
    row = end;
  };
  for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
    take(T{}, a.indices[k]);
    take(a.values[k], row + 1);
  }
  take(T{}, a.rows);
}

// The result may be far fuller than the matrix, so its entries are counted before any is stored.
template <class T>
Record scanColumns(Csc<T> a, bool multiplies) {
  const Scratch<Index> starts(a.columns + 1, 0);
  for (Index j = 0; j < a.columns; ++j) {
    starts[j + 1] = starts[j];
    scanColumn(a, j, multiplies, [&](Index begin, Index end, T) { starts[j + 1] += end - begin; });
  }
  const Index count = starts[a.columns];
  requireWithinLimit(checkedProduct(count, sizeof(T)));
  const CscResult<T> result(a.rows, a.columns, count);
  std::copy(starts.begin(), starts.end(), result.starts.data);
  parallelFor(a.columns, grainFor(count / (a.columns + 1) + 1), [&](Index first, Index last) {
    for (Index j = first; j < last; ++j) {
      Index k = starts[j];
      scanColumn(a, j, multiplies, [&](Index begin, Index end, T value) {
        require(k + (end - begin) <= starts[j + 1], "values that do not change during the call");
        for (Index row = begin; row < end; ++row, ++k) result.indices[k] = row, result.values[k] = value;
      });
    }
  });
  return result.record;
}

// NaN counts as the largest value.
template <class T>
Record sortColumns(Csc<T> a, bool descending) {
  const auto isBefore = [=](T x, T y) {
    if (descending) std::swap(x, y);
    return precedes(x, y) || (isNan(y) && !isNan(x));
  };
  return buildRanges<T>(a.rows, a.columns, a.count, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    std::vector<T> values;
    for (Index j = begin; j < end; ++j) {
      values.assign(a.values + a.starts[j], a.values + a.starts[j + 1]);
      std::stable_sort(values.begin(), values.end(), isBefore);
      const Index count = values.size(), zeros = a.rows - count;
      for (Index k = 0; k < count; ++k) writer.add(isBefore(values[k], T{}) ? k : k + zeros, values[k]);
      writer.endColumn();
    }
  });
}

// The mean squared distance of each column from its mean. Without weights, a column is `length` elements long.
template <class T>
void columnVariances(Csc<T> a, std::optional<Span<const double>> weights, double length, Span<double> variances) {
  require(variances.size == a.columns && (!weights || weights->size == a.rows), "lengths that fit the matrix");
  long double total = weights ? 0 : length;
  for (const double weight : weights.value_or(Span<const double>{})) total += weight;
  const auto weightOf = [&](Index k) { return weights ? (*weights)[a.indices[k]] : 1; };
  parallelFor(a.columns, columnGrain(a), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      std::complex<long double> sum = 0;
      long double stored = 0;
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
        sum += std::complex<long double>(weightOf(k) * a.values[k]);
        stored += weightOf(k);
      }
      const Complex128 mean(sum / total);
      long double squares = stored < total ? (total - stored) * squaredMagnitude(mean) : 0;
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k)
        squares += weightOf(k) * squaredMagnitude(a.values[k] - mean);
      variances[j] = squares / total;
    }
  });
}

// Sums in about twice the working precision, by Knuth's error-free addition.
template <class T>
void compensatedColumnSums(Csc<T> a, Span<T> sums) {
  require(sums.size == a.columns, "a result for each column");
  parallelFor(a.columns, columnGrain(a), [&](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) {
      T sum{}, lost{};
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
        const T next = sum + a.values[k], added = next - sum;
        lost += (sum - (next - added)) + (a.values[k] - added);
        sum = next;
      }
      sums[j] = isFinite(lost) ? sum + lost : sum;
    }
  });
}

OCTAVO_EXPORT_TYPED(sparseArithmetic, scanColumns, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, sortColumns, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, columnVariances, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseArithmetic, compensatedColumnSums, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
