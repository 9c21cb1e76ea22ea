// Matrices in compressed sparse column form, as native functions receive them.
#pragma once

#include "support/binding.h"

namespace octavo {

// Column j's entries are those from starts[j] up to starts[j + 1], by ascending row.
struct Pattern {
  Index rows = 0;
  Index columns = 0;
  Index count = 0;
  const int* starts = nullptr;
  const int* indices = nullptr;

  Index lengthOf(Index column) const { return starts[column + 1] - starts[column]; }
  // The position of an entry, or -1.
  Index find(Index row, Index column) const;
};

template <class T>
struct Csc : Pattern {
  const T* values = nullptr;

  T at(Index row, Index column) const {
    const Index k = find(row, column);
    return k < 0 ? T{} : values[k];
  }

  // For a sweep that has reached entry k and runs forward or backward. Short columns defeat the processor's guesses.
  [[gnu::always_inline]] void prefetchBeyond(Index k, bool forward = true) const {
    constexpr Index kDistance = 256;
    const Index ahead = forward ? k + kDistance : k - kDistance;
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(indices) + ahead * sizeof(int)));
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<uintptr_t>(values) + ahead * sizeof(T)));
  }
};

// A matrix of which only the arrays' lengths have been checked, for a loop that checks each index as it goes.
template <class T>
struct UncheckedCsc : Csc<T> {};

[[noreturn]] void failMalformed(const char* expected);

// Users can write to a matrix's arrays, so every call checks them.
void checkPattern(const Pattern& pattern);

// Checks that every index is from 0 to below `limit`.
void checkIndices(Span<const int> indices, Index limit);

// JavaScript passes columnStarts, rowIndices, data, rows, columns.
template <class T>
struct Parameter<UncheckedCsc<T>> {
  static UncheckedCsc<T> from(Span<const int> starts, Span<const int> indices, Span<const T> values, Index rows,
                              Index columns) {
    toInt32(std::max(rows, columns));
    if (starts.size != columns + 1) failMalformed("one more column start than columns");
    if (values.size != indices.size) failMalformed("as many values as row indices");
    if (starts[0] != 0 || starts[columns] != indices.size) failMalformed("column starts from 0 to the entry count");
    return {{{rows, columns, indices.size, starts.data, indices.data}, values.data}};
  }
};

template <class T>
struct Parameter<Csc<T>> {
  static Csc<T> from(UncheckedCsc<T> unchecked) {
    const Csc<T> matrix = unchecked;
    checkPattern(matrix);
    return matrix;
  }
};

// The arrays of a new matrix, which V8 owns, for the caller to fill.
template <class T>
struct CscResult {
  CscResult(Index rows, Index columns, Index count)
      : starts(record.addArray<int>("columnStarts", toInt32(columns + 1))),
        indices(record.addArray<int>("rowIndices", toInt32(count))),
        values(record.addArray<T>("data", count)) {
    record.setNumber("rows", toInt32(rows));
  }

  Record record;
  Span<int> starts;
  Span<int> indices;
  Span<T> values;
};

}  // namespace octavo

// The dtypes of sparse matrices.
#define OCTAVO_SPARSE(f) OCTAVO_DOUBLE(f), OCTAVO_VARIANT(f, "bool", uint8_t)
