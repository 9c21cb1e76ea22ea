// Builds sparse matrices whose number of entries is not known beforehand.
#pragma once

#include <algorithm>
#include <vector>

#include "sparse/csc.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {

// The grain for a loop that visits each entry of each column.
inline Index columnGrain(const Pattern& a) { return grainFor(a.count / (a.columns + 1) + 1); }

// Columns, written one after another.
template <class T>
class ColumnWriter {
 public:
  // Adds an entry to the current column, unless it is zero. Rows must ascend.
  void add(Index row, T value) {
    if (value != T{}) store(row, value);
  }

  void store(Index row, T value) {
    if (count_ == indices_.size()) reserve(count_ + count_ / 2 + 64);
    indices_[count_] = static_cast<int>(row);
    values_[count_++] = value;
  }

  // Calls write(indices, values) with room for `most` entries. It returns how many it wrote.
  template <class Write>
  void append(Index most, const Write& write) {
    if (count_ + most > indices_.size()) reserve(count_ + count_ / 2 + most + 64);
    count_ += write(indices_.data() + count_, values_.data() + count_);
  }

  void endColumn() { starts_.push_back(toInt32(count_)); }

  [[gnu::noinline]] void reserve(Index capacity) {
    Scratch<int> indices(capacity);
    Scratch<T> values(capacity);
    std::copy_n(indices_.data(), count_, indices.data());
    std::copy_n(values_.data(), count_, values.data());
    indices_ = std::move(indices);
    values_ = std::move(values);
  }

  // The finished columns, valid until the next entry is added.
  Csc<T> view(Index rows) const {
    return {{rows, Index(starts_.size()) - 1, starts_.back(), starts_.data(), indices_.data()}, values_.data()};
  }

 private:
  std::vector<int> starts_{0};
  Scratch<int> indices_;
  Scratch<T> values_;
  Index count_ = 0;
};

// Copies matrices side by side into one that V8 owns.
template <class T>
Record joinColumns(Index rows, const std::vector<Csc<T>>& pieces) {
  std::vector<Index> firstColumn{0}, firstEntry{0};
  for (const Csc<T>& piece : pieces) {
    firstColumn.push_back(firstColumn.back() + piece.columns);
    firstEntry.push_back(firstEntry.back() + piece.count);
  }
  const CscResult<T> result(rows, firstColumn.back(), firstEntry.back());
  result.starts[0] = 0;
  parallelTasks(pieces.size(), [&](Index p) {
    const Csc<T>& piece = pieces[p];
    for (Index j = 1; j <= piece.columns; ++j) result.starts[firstColumn[p] + j] = firstEntry[p] + piece.starts[j];
    std::copy_n(piece.indices, piece.count, result.indices.data + firstEntry[p]);
    std::copy_n(piece.values, piece.count, result.values.data + firstEntry[p]);
  });
  return result.record;
}

template <class T>
Record toRecord(const Csc<T>& matrix) {
  return joinColumns<T>(matrix.rows, {matrix});
}

// write(begin, end, writer) writes a range of columns. Ranges run in parallel if `entries`, about the size of
// the result, makes that worthwhile.
template <class T>
Record buildRanges(Index rows, Index columns, Index entries, FunctionRef<void(Index, Index, ColumnWriter<T>&)> write) {
  requireWithinLimit(checkedProduct(columns, sizeof(int)));
  const Index count = std::clamp<Index>(std::min(columns, entries / kCheapGrain), 1, threadCount());
  std::vector<ColumnWriter<T>> writers(count);
  std::vector<Csc<T>> pieces(count);
  parallelTasks(count, [&](Index p) {
    ColumnWriter<T> writer;
    writer.reserve(std::min<Index>(entries / count + 64, byteLimit() / sizeof(Complex128) / count));
    write(columns * p / count, columns * (p + 1) / count, writer);
    writers[p] = std::move(writer);
    pieces[p] = writers[p].view(rows);
  });
  return joinColumns(rows, pieces);
}

// write(j, writer) adds the entries of column j.
template <class T, class Write>
Record buildColumns(Index rows, Index columns, Index entries, const Write& write) {
  return buildRanges<T>(rows, columns, entries, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    for (Index j = begin; j < end; ++j) {
      write(j, writer);
      writer.endColumn();
    }
  });
}

// A sparse vector that entries are summed into, in any order.
template <class T>
class Accumulator {
 public:
  explicit Accumulator(Index length) : values_(length), present_(length, 0) {}

  bool has(int index) const { return present_[index]; }
  T valueAt(int index) const { return has(index) ? values_[index] : T{}; }
  // The indices that have been touched, in that order.
  std::vector<int>& indices() { return indices_; }

  T& operator[](int index) {
    if (!present_[index]) {
      present_[index] = 1;
      values_[index] = T{};
      indices_.push_back(index);
    }
    return values_[index];
  }

  void clear() {
    for (const int index : indices_) present_[index] = 0;
    indices_.clear();
  }

  // Adds the entries to the writer's column, and empties the accumulator.
  void drainInto(ColumnWriter<T>& writer) {
    if (Index(indices_.size()) * 16 > present_.size()) {
      for (Index index = 0; index < present_.size(); ++index) {
        if (present_[index]) writer.add(index, values_[index]);
      }
    } else {
      std::sort(indices_.begin(), indices_.end());
      for (const int index : indices_) writer.add(index, values_[index]);
    }
    clear();
  }

 private:
  Scratch<T> values_;
  Scratch<uint8_t> present_;
  std::vector<int> indices_;
};

// Writes the transpose of a matrix whose rows may be in any order. The transpose's rows ascend.
template <class T>
void transposeInto(const Csc<T>& a, bool conjugated, int* starts, int* indices, T* values) {
  std::fill_n(starts, a.rows + 1, 0);
  for (Index k = 0; k < a.count; ++k) ++starts[a.indices[k] + 1];
  // starts[i + 1] is the next free place in row i, and so ends as the start of row i + 1.
  int total = 0;
  for (Index i = 1; i <= a.rows; ++i) total += std::exchange(starts[i], total);
  for (Index j = 0; j < a.columns; ++j) {
    for (Index k = a.starts[j], end = a.starts[j + 1]; k < end; ++k) {
      const int place = starts[a.indices[k] + 1]++;
      indices[place] = j;
      values[place] = conjugated ? conjugate(a.values[k]) : a.values[k];
    }
  }
}

template <class T>
Record transposedRecord(const Csc<T>& a, bool conjugated) {
  const CscResult<T> result(a.columns, a.rows, a.count);
  transposeInto(a, conjugated, result.starts.data, result.indices.data, result.values.data);
  return result.record;
}

// The matrix without its stored zeros, and with each column's rows put in order.
template <class T>
Record tidyRecord(const Csc<T>& a) {
  return buildRanges<T>(a.rows, a.columns, a.count, [&](Index begin, Index end, ColumnWriter<T>& writer) {
    std::vector<int> order;
    for (Index j = begin; j < end; ++j) {
      if (std::is_sorted(a.indices + a.starts[j], a.indices + a.starts[j + 1])) {
        for (Index k = a.starts[j]; k < a.starts[j + 1]; ++k) writer.add(a.indices[k], a.values[k]);
      } else {
        order.clear();
        for (int k = a.starts[j]; k < a.starts[j + 1]; ++k) order.push_back(k);
        std::sort(order.begin(), order.end(), [&](int p, int q) { return a.indices[p] < a.indices[q]; });
        for (const int k : order) writer.add(a.indices[k], a.values[k]);
      }
      writer.endColumn();
    }
  });
}

}  // namespace octavo
