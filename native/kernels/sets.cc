// What sets are built on: the order of rows, groups of equal rows, and searches. Indices count from 1.
#include "kernels/broadcast.h"
#include "kernels/sort_keys.h"
#include "support/binding.h"
#include "support/memory.h"

namespace octavo {
namespace {

// An index from 1 as a position from 0.
Index positionOf(double index, Index count) {
  require(index >= 1 && index <= count, "an index within range");
  return Index(index) - 1;
}

// The stable order of the rows by the given columns, of which a negative one descends. Only the rows that tie so far
// are sorted by the next column.
void orderRows(MatrixView<const double> x, Span<const double> columns, Span<double> order) {
  require(order.size == x.rows, "an index for each row");
  const Scratch<Ranked> ranks(x.rows);
  const Scratch<uint8_t> startsRun(x.rows, 0);
  for (Index k = 0; k < x.rows; ++k) ranks[k].lo = k;
  bool hasTies = x.rows > 1;
  for (Index level = 0; level < columns.size && hasTies; ++level) {
    const Span<const double> column = x.column(positionOf(std::abs(columns[level]), x.columns));
    const Keys<double> keys(columns[level] < 0);
    hasTies = false;
    for (Index first = 0, end = 1; first < x.rows; first = end++) {
      while (end < x.rows && !startsRun[end]) ++end;
      if (end - first == 1) continue;
      for (Index k = first; k < end; ++k) ranks[k].hi = keys.of(column[ranks[k].lo] + 0.0);
      sortKeys(ranks.span().slice(first, end - first), threadCount());
      for (Index k = first + 1; k < end; ++k) {
        startsRun[k] = ranks[k].hi != ranks[k - 1].hi;
        hasTies |= !startsRun[k];
      }
    }
  }
  for (Index k = 0; k < x.rows; ++k) order[k] = ranks[k].lo + 1;
}

// Numbers the groups of equal rows in the given order, and returns their count. A row with NaN equals no other.
Index groupRows(MatrixView<const double> x, Span<const double> order, Span<double> groups) {
  require(order.size == x.rows && groups.size == x.rows, "an index and a group for each row");
  Index count = 0;
  for (Index k = 0, previous = 0; k < x.rows; ++k) {
    const Index row = positionOf(order[k], x.rows);
    bool isNew = k == 0;
    for (Index j = 0; j < x.columns && !isNew; ++j) isNew = x(row, j) != x(previous, j);
    groups[row] = count += isNew;
    previous = row;
  }
  return count;
}

// Where each group first, or last, occurs. The place of an absent one is left as it is.
void occurrences(Span<const double> groups, bool last, Span<double> places) {
  for (Index step = 0; step < groups.size; ++step) {
    const Index k = last ? step : groups.size - 1 - step;
    places[positionOf(groups[k], places.size)] = k + 1;
  }
}

// Marks the values of x, if they are integers from `lowest` that all have a mark.
bool markIntegers(Span<const double> x, double lowest, Span<uint8_t> marks) {
  for (const double value : x) {
    const double offset = value - lowest;
    if (!(offset >= 0 && offset < marks.size)) return false;
    const Index place = Index(offset);
    if (lowest + place != value) return false;
    marks[place] = 1;
  }
  return true;
}

// The distinct values in order, without a sort, if they are integers from `lowest` to `highest`. Else there are none.
Record distinctIntegers(Span<const double> x, double lowest, double highest) {
  require(lowest <= highest && lowest > -0x1p52 && highest < 0x1p52, "a range of exact integers");
  const Scratch<uint8_t> marks(Index(highest - lowest) + 1, 0);
  const Index count = markIntegers(x, lowest, marks.span()) ? std::count(marks.begin(), marks.end(), 1) : 0;
  Record result;
  const Span<double> values = result.addArray<double>("values", count);
  for (Index k = 0, found = 0; found < count; found += marks[k++]) values[found] = lowest + k;
  return result;
}

// Moves the first of each run of equal values to the front, and returns their count.
Index dropRepeats(Span<double> sorted) {
  Index count = sorted.size > 0;
  for (Index k = 1; k < sorted.size; ++k) {
    const bool isNew = sorted[k] != sorted[k - 1];
    sorted[count] = sorted[k];
    count += isNew;
  }
  return count;
}

// For each value, how many entries of a sorted table it does not precede, with NaN as the largest. The searches of a
// block advance together and without branches, so that their loads overlap.
template <class Precedes>
void searchBlock(Span<const double> table, Index count, const double* y, Index* below, Precedes precedes) {
  std::fill_n(below, count, 0);
  if (table.size == 0) return;
  for (Index length = table.size; length > 1; length -= length / 2) {
    const Index half = length / 2;
    for (Index k = 0; k < count; ++k) below[k] += half & -Index(!precedes(y[k], table[below[k] + half]));
  }
  for (Index k = 0; k < count; ++k) below[k] += !precedes(y[k], table[below[k]]);
}

// With `exact`, a value that is not in the table gets 0.
void lookup(Span<const double> table, bool descending, bool exact, Span<const double> y, Span<double> indices) {
  const auto less = [](double a, double b) { return !(a >= b) & (a == a); };
  const auto kernel = [&](Index first, Index count, const double* values) {
    Index below[kBlockSize];
    if (descending)
      searchBlock(table, count, values, below, [=](double a, double b) { return less(b, a); });
    else
      searchBlock(table, count, values, below, less);
    for (Index k = 0; k < count; ++k)
      indices[first + k] = exact && below[k] > 0 && table[below[k] - 1] != values[k] ? 0 : below[k];
  };
  broadcastBlocks({}, indices.size, 16, kernel, y);
}

// Whether no row comes before the one above it.
bool rowsAreSorted(MatrixView<const double> x, bool descending) {
  const Keys<double> keys(descending);
  for (Index i = 1; i < x.rows && x.columns > 0; ++i) {
    for (Index j = 0; j < x.columns; ++j) {
      const uint64_t above = keys.of(x(i - 1, j) + 0.0);
      const uint64_t here = keys.of(x(i, j) + 0.0);
      if (here < above) return false;
      if (here > above) break;
    }
  }
  return true;
}

OCTAVO_EXPORT(sets, orderRows);
OCTAVO_EXPORT(sets, groupRows);
OCTAVO_EXPORT(sets, occurrences);
OCTAVO_EXPORT(sets, distinctIntegers);
OCTAVO_EXPORT(sets, dropRepeats);
OCTAVO_EXPORT(sets, lookup);
OCTAVO_EXPORT(sets, rowsAreSorted);

}  // namespace
}  // namespace octavo
