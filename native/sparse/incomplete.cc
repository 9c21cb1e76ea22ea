// Incomplete LU and Cholesky factorizations, a column at a time from the columns to its left.
#include <numeric>
#include <queue>

#include "sparse/builder.h"

namespace octavo {
namespace {

// Which entries survive: those in the matrix's own pattern or, given tolerances, those that are large enough.
struct Dropping {
  bool drops(double size, Index row, Index column, bool inPattern) const {
    return tolerances ? size < toleranceAt(row, column) : !inPattern;
  }
  double toleranceAt(Index row, Index column) const { return tolerances ? (*tolerances)[byRow ? row : column] : 0; }

  std::optional<Span<const double>> tolerances;
  bool byRow;
  // Adds what is dropped to the diagonal, which preserves the sums of the columns.
  bool compensates;
};

template <class T>
class IncompleteLu {
 public:
  IncompleteLu(const Csc<T>& a, const Dropping& dropping)
      : a_(a), dropping_(dropping), column_(a.rows), rowAt_(a.rows), placeOf_(a.rows), lastSeenIn_(a.rows, -1) {
    std::iota(rowAt_.begin(), rowAt_.end(), 0);
    std::iota(placeOf_.begin(), placeOf_.end(), 0);
  }

  void addColumn(int j, double threshold, bool replaceZeroPivots) {
    T dropped = eliminate(j);
    const int pivotRow = choosePivot(j, threshold);
    std::vector<int>& rows = column_.indices();
    for (const int row : rows) {
      if (placeOf_[row] >= j && drops(row, j) && (row != pivotRow || !dropping_.tolerances)) {
        dropped += std::exchange(column_[row], T{});
      }
    }
    T pivot = column_.valueAt(pivotRow) + (dropping_.compensates ? dropped : T{});
    if (pivot == T{} && replaceZeroPivots) pivot = dropping_.toleranceAt(pivotRow, j);
    if (pivot == T{}) fail("SINGULAR", "met a zero pivot at step " + std::to_string(j + 1));
    upper_.add(j, pivot);
    lower_.add(pivotRow, T{1});
    for (const int row : rows) {
      if (placeOf_[row] > j) lower_.add(row, column_[row] / pivot);
    }
    upper_.endColumn();
    lower_.endColumn();
    column_.clear();
  }

  // lower * upper is near A(rowOrder, :).
  Record factors() const {
    Csc<T> lower = lower_.view(a_.rows);
    const Scratch<int> places(lower.count);
    for (Index k = 0; k < lower.count; ++k) places[k] = placeOf_[lower.indices[k]];
    lower.indices = places.data();
    Record result;
    std::copy(rowAt_.begin(), rowAt_.end(), result.addArray<int>("rowOrder", a_.rows).data);
    return result.setRecord("lower", tidyRecord(lower)).setRecord("upper", toRecord(upper_.view(a_.rows)));
  }

 private:
  bool drops(int row, int j) { return dropping_.drops(std::abs(column_[row]), row, j, lastSeenIn_[row] == j); }

  // Writes column j of U above the diagonal, and returns the sum of what it dropped.
  T eliminate(int j) {
    const auto element = [&](int row) -> T& {
      if (!column_.has(row) && placeOf_[row] < j) pending_.push(-placeOf_[row]);
      return column_[row];
    };
    for (Index k = a_.starts[j]; k < a_.starts[j + 1]; ++k) {
      element(a_.indices[k]) = a_.values[k];
      lastSeenIn_[a_.indices[k]] = j;
    }
    const Csc<T> lower = lower_.view(a_.rows);
    T dropped{};
    while (!pending_.empty()) {
      const int place = -pending_.top();
      pending_.pop();
      const T value = column_[rowAt_[place]];
      if (drops(rowAt_[place], j)) {
        dropped += value;
        continue;
      }
      upper_.add(place, value);
      for (Index k = lower.starts[place] + 1; k < lower.starts[place + 1]; ++k) {
        element(lower.indices[k]) -= multiply(lower.values[k], value);
      }
    }
    return dropped;
  }

  // Keeps the diagonal unless it is under `threshold` times the largest candidate.
  int choosePivot(int j, double threshold) {
    const int diagonal = rowAt_[j];
    if (threshold == 0) return diagonal;
    int best = diagonal;
    for (const int row : column_.indices()) {
      if (placeOf_[row] > j && std::abs(column_[row]) > std::abs(column_.valueAt(best))) best = row;
    }
    if (std::abs(column_.valueAt(diagonal)) >= threshold * std::abs(column_.valueAt(best))) return diagonal;
    std::swap(rowAt_[j], rowAt_[placeOf_[best]]);
    std::swap(placeOf_[diagonal], placeOf_[best]);
    return best;
  }

  Csc<T> a_;
  Dropping dropping_;
  Accumulator<T> column_;
  Scratch<int> rowAt_, placeOf_, lastSeenIn_;
  std::priority_queue<int> pending_;
  // L keeps the matrix's own row numbers, in no order, until the last exchange is known.
  ColumnWriter<T> lower_, upper_;
};

template <class T>
Record incompleteLu(Csc<T> a, std::optional<Span<const double>> tolerances, bool byRow, bool compensates,
                    double threshold, bool replaceZeroPivots) {
  require(a.rows == a.columns && (!tolerances || tolerances->size == a.rows), "a square matrix and its tolerances");
  IncompleteLu<T> lu(a, {tolerances, byRow, compensates});
  for (Index j = 0; j < a.columns; ++j) lu.addColumn(j, threshold, replaceZeroPivots);
  return lu.factors();
}

// `a` is the lower triangle of a Hermitian matrix.
template <class T>
Record incompleteCholesky(Csc<T> a, std::optional<Span<const double>> tolerances, bool compensates) {
  const Index n = a.rows;
  require(a.columns == n && (!tolerances || tolerances->size == n), "a square matrix and its tolerances");
  const Dropping dropping{tolerances, false, compensates};
  ColumnWriter<T> writer;
  Accumulator<T> column(n);
  // Each finished column waits, in a linked list, for the row of its next entry.
  const Scratch<int> firstWaiting(n, -1), nextWaiting(n), nextEntry(n), lastSeenIn(n, -1);
  const Scratch<double> compensation(n, 0);
  const auto wait = [&](const Csc<T>& lower, int j, int entry) {
    nextEntry[j] = entry;
    if (entry < lower.starts[j + 1]) nextWaiting[j] = std::exchange(firstWaiting[lower.indices[entry]], j);
  };
  for (int j = 0; j < n; ++j) {
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      require(a.indices[k] >= j, "a lower triangle");
      column[a.indices[k]] = a.values[k];
      lastSeenIn[a.indices[k]] = j;
    }
    const Csc<T> lower = writer.view(n);
    for (int left = firstWaiting[j], following; left >= 0; left = following) {
      following = nextWaiting[left];
      const T factor = conjugate(lower.values[nextEntry[left]]);
      for (Index k = nextEntry[left]; k < lower.starts[left + 1]; ++k) {
        column[lower.indices[k]] -= multiply(lower.values[k], factor);
      }
      wait(lower, left, nextEntry[left] + 1);
    }
    const T diagonal = column[j];
    for (const int row : column.indices()) {
      if (row == j || !dropping.drops(std::abs(column[row]), row, j, lastSeenIn[row] == j)) continue;
      const double dropped = std::real(std::exchange(column[row], T{}));
      compensation[row] += dropped;
      compensation[j] += dropped;
    }
    const double pivot = std::real(diagonal) + (compensates ? compensation[j] : 0);
    if (!(pivot > 0) || std::imag(a.at(j, j)) != 0) {
      fail("NOT_POSITIVE_DEFINITE", "met a pivot that is not positive in column " + std::to_string(j + 1) +
                                        "; if A is positive definite, try the option diagcomp");
    }
    const double root = std::sqrt(pivot);
    for (const int row : column.indices()) column[row] /= root;
    column[j] = root;
    column.drainInto(writer);
    writer.endColumn();
    wait(writer.view(n), j, writer.view(n).starts[j] + 1);
  }
  return toRecord(writer.view(n));
}

OCTAVO_EXPORT_TYPED(sparseFactors, incompleteLu, OCTAVO_DOUBLE);
OCTAVO_EXPORT_TYPED(sparseFactors, incompleteCholesky, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
