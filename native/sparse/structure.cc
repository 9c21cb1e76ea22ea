// Making sparse matrices, and moving their entries about.
#include <atomic>
#include <numeric>

#include "sparse/builder.h"
#include "support/simd.h"

namespace octavo {
namespace {

template <class T>
void validate(Csc<T>) {}

template <class T>
Index countNonzeros(Span<const T> x) {
  constexpr Index kRun = 1 << 15;
  std::atomic<Index> total{0};
  parallelFor(x.size, 16 * kCheapGrain / sizeof(T), [&](Index begin, Index end) {
    for (Index first = begin; first < end; first += kRun) {
      total += vectorized([run = x.slice(first, std::min(kRun, end - first))](auto) {
        std::conditional_t<sizeof(T) == 1, uint16_t, int> count = 0;
        for (const T& value : run) count += value != T{};
        return count;
      });
    }
  });
  return total;
}

template <class T>
Record fromDense(MatrixView<const T> x) {
  toInt32(x.rows);
  return buildColumns<T>(x.rows, x.columns, x.size() / 8, [&](Index j, ColumnWriter<T>& writer) {
    for (Index i = 0; i < x.rows; ++i) writer.add(i, x(i, j));
  });
}

// Writes indices that count from 1 as indices that count from 0. Returns the largest of them, or -1 - k if
// the k-th is not a positive 32-bit integer.
double readIndices(Span<const double> given, Span<int> zeroBased) {
  require(given.size == zeroBased.size, "arrays of one length");
  int largest = 0;
  for (Index k = 0; k < given.size; ++k) {
    const int index = given[k] >= 1 && given[k] <= INT_MAX ? static_cast<int>(given[k]) : 0;
    if (index == 0 || index != given[k]) return -1.0 - k;
    zeroBased[k] = index - 1;
    largest = std::max(largest, index);
  }
  return largest;
}

template <class T>
T sumOf(T a, T b) {
  if constexpr (std::is_same_v<T, uint8_t>)
    return a || b;
  else
    return a + b;
}

// Entries in one place are summed in the order given, or the last of them is kept.
template <class T>
Record assemble(Span<const int> is, Span<const int> js, Span<const T> values, Index rows, Index columns,
                bool keepLast) {
  const Index count = toInt32(values.size);
  require(is.size == count && js.size == count, "triplets of one length");
  checkIndices(is, rows);
  checkIndices(js, columns);
  Scratch<int> starts(columns + 2, 0);
  for (const int j : js) ++starts[Index{j} + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // A key is a row and then a position in the input, so sorting keys keeps duplicates in order.
  Scratch<uint64_t> keys(count);
  for (Index k = 0; k < count; ++k) keys[starts[js[k] + 1]++] = uint64_t(is[k]) << 32 | k;
  return buildColumns<T>(rows, columns, count, [&](Index j, ColumnWriter<T>& writer) {
    uint64_t* key = keys.data() + starts[j];
    uint64_t* end = keys.data() + starts[j + 1];
    std::sort(key, end);
    while (key != end) {
      const uint64_t row = *key >> 32;
      T value = values[uint32_t(*key)];
      while (++key != end && *key >> 32 == row) {
        value = keepLast ? values[uint32_t(*key)] : sumOf(value, values[uint32_t(*key)]);
      }
      writer.add(row, value);
    }
  });
}

template <class T>
Record dropZeros(Csc<T> a) {
  return tidyRecord(a);
}

template <class T>
Record transpose(Csc<T> a, bool conjugated) {
  return transposedRecord(a, conjugated);
}

template <class T>
void entryColumns(Csc<T> a, Span<int> columns) {
  require(columns.size == a.count, "a column for each entry");
  for (Index j = 0; j < a.columns; ++j) std::fill_n(columns.data + a.starts[j], a.lengthOf(j), j);
}

// Copies column j, moved down by `top` rows, to place next[j] of another matrix's entries, and advances next[j].
template <class T>
void appendToColumns(Csc<T> a, Index top, Span<int> next, Span<int> indices, Span<T> values) {
  require(next.size == a.columns && indices.size == values.size, "a place for each column");
  toInt32(top + a.rows);
  for (Index j = 0; j < a.columns; ++j) {
    Index place = next[j];
    require(place >= 0 && place + a.lengthOf(j) <= indices.size, "room for each column");
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k, ++place) {
      indices[place] = top + a.indices[k];
      values[place] = a.values[k];
    }
    next[j] = place;
  }
}

// The entries on the diagonals from `lowest` to `highest`.
template <class T>
Record band(Csc<T> a, double lowest, double highest) {
  return buildColumns<T>(a.rows, a.columns, a.count, [&](Index j, ColumnWriter<T>& writer) {
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      const double diagonal = j - a.indices[k];
      if (diagonal >= lowest && diagonal <= highest) writer.add(a.indices[k], a.values[k]);
    }
  });
}

template <class T>
Record bandwidths(Csc<T> a) {
  Index lower = 0, upper = 0;
  for (Index j = 0; j < a.columns; ++j) {
    Index first = a.starts[j], last = a.starts[j + 1] - 1;
    while (first <= last && a.values[first] == T{}) ++first;
    while (first <= last && a.values[last] == T{}) --last;
    if (first > last) continue;
    upper = std::max(upper, j - a.indices[first]);
    lower = std::max(lower, a.indices[last] - j);
  }
  return Record().setNumber("lower", lower).setNumber("upper", upper);
}

// The elements at pairs of a row and a column.
template <class T>
void gather(Csc<T> a, Span<const int> is, Span<const int> js, Span<T> values) {
  require(is.size == values.size && js.size == values.size, "arrays of one length");
  checkIndices(is, a.rows);
  checkIndices(js, a.columns);
  parallelFor(values.size, grainFor(16), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) values[k] = a.at(is[k], js[k]);
  });
}

// For each row of a matrix, the places where a list of rows names it.
class RowPlaces {
 public:
  RowPlaces(Span<const int> wanted, Index rows) : keys_(wanted.size) {
    for (Index k = 0; k < wanted.size; ++k) keys_[k] = uint64_t(wanted[k]) << 32 | k;
    // A table as long as a column would dwarf the work of picking a few rows.
    if (rows > 16 * wanted.size) {
      std::sort(keys_.begin(), keys_.end());
      return;
    }
    starts_ = Scratch<int>(rows + 2, 0);
    for (const int row : wanted) ++starts_[Index{row} + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Index k = 0; k < wanted.size; ++k) keys_[starts_[wanted[k] + 1]++] = uint64_t(wanted[k]) << 32 | k;
  }

  template <class Visit>
  void forEach(uint64_t row, Visit visit) const {
    const uint64_t* key =
        starts_.size() > 0 ? keys_.data() + starts_[row] : std::lower_bound(keys_.begin(), keys_.end(), row << 32);
    for (; key != keys_.end() && *key >> 32 == row; ++key) visit(uint32_t(*key));
  }

 private:
  Scratch<uint64_t> keys_;
  Scratch<int> starts_;
};

// The given rows and columns, which may repeat. A missing list means all.
template <class T>
Record submatrix(Csc<T> a, std::optional<Span<const int>> is, std::optional<Span<const int>> js) {
  if (is) checkIndices(*is, a.rows);
  if (js) checkIndices(*js, a.columns);
  const Index rows = toInt32(is ? is->size : a.rows);
  const Index columns = js ? js->size : a.columns;
  const RowPlaces places(is.value_or(Span<const int>{}), a.rows);
  const Index entries = a.count / (a.columns + 1) * columns;
  return buildRanges<T>(rows, columns, entries, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    std::vector<uint64_t> picked;
    for (Index target = begin; target < end; ++target) {
      const Index j = js ? (*js)[target] : target;
      picked.clear();
      for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
        if (is)
          places.forEach(a.indices[k], [&](uint64_t place) { picked.push_back(place << 32 | k); });
        else
          writer.add(a.indices[k], a.values[k]);
      }
      if (!std::is_sorted(picked.begin(), picked.end())) std::sort(picked.begin(), picked.end());
      for (const uint64_t key : picked) writer.add(key >> 32, a.values[uint32_t(key)]);
      writer.endColumn();
    }
  });
}

// The entries outside the block whose rows and columns are marked.
template <class T>
Record outsideBlock(Csc<T> a, Span<const uint8_t> inRows, Span<const uint8_t> inColumns) {
  require(inRows.size == a.rows && inColumns.size == a.columns, "a mark for each row and column");
  return buildColumns<T>(a.rows, a.columns, a.count, [&](Index j, ColumnWriter<T>& writer) {
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      if (!inColumns[j] || !inRows[a.indices[k]]) writer.add(a.indices[k], a.values[k]);
    }
  });
}

// Whether the matrix equals its transpose, or its conjugate transpose.
template <class T>
bool isSelfAdjoint(Csc<T> a, bool conjugated) {
  if (a.rows != a.columns) return false;
  // Columns are visited in order, so each column's entries are met as mirror images in order too.
  Scratch<int> next(Span<const int>{a.starts, a.columns});
  for (Index j = 0; j < a.columns; ++j) {
    for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) {
      if (a.values[k] == T{}) continue;
      const int i = a.indices[k];
      int& mirror = next[i];
      while (mirror < a.starts[i + 1] && a.values[mirror] == T{}) ++mirror;
      if (mirror == a.starts[i + 1] || a.indices[mirror] != j) return false;
      if (a.values[mirror++] != (conjugated ? conjugate(a.values[k]) : a.values[k])) return false;
    }
  }
  return true;
}

OCTAVO_EXPORT(sparseStructure, readIndices);
OCTAVO_EXPORT_TYPED(sparseStructure, validate, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, countNonzeros, OCTAVO_ANY);
OCTAVO_EXPORT_TYPED(sparseStructure, fromDense, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, assemble, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, dropZeros, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, transpose, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, entryColumns, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, appendToColumns, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, band, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, bandwidths, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, gather, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, submatrix, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, outsideBlock, OCTAVO_SPARSE);
OCTAVO_EXPORT_TYPED(sparseStructure, isSelfAdjoint, OCTAVO_SPARSE);

}  // namespace
}  // namespace octavo
