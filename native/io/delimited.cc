// Splits delimited text into records and cells, and reads the cells that are plain numbers.
// What the cells mean (header, comment, decimal sign) is decided in src/io/csv.
#include <algorithm>
#include <charconv>
#include <cstring>

#include "support/binding.h"

namespace octavo {
namespace {

// Keep in step with CellKind in src/native/files.ts.
enum CellKind : uint8_t { kEmpty, kPlain, kPoint, kComma, kPointOrGroup, kCommaOrGroup, kOther };

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLineEnd(char c) { return c == '\n' || c == '\r'; }

// True for digits such as 12.345, whose separator might group thousands.
bool mayBeGrouped(const char* first, const char* separator, const char* last) {
  return last - separator == 4 && separator > first && separator - first <= 3 && *first != '0' &&
         isDigit(separator[1]) && isDigit(separator[2]) && isDigit(separator[3]);
}

// Reads up to 15 digits around at most one separator. They and the power of ten are exact, so the quotient is
// correctly rounded (Clinger, 1990).
bool readShortDecimal(const char* first, const char* separator, const char* last, double& value) {
  static constexpr double kPowers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  const bool hasFraction = separator != last;
  if (last - first > 15 || (hasFraction && ((*separator != '.' && *separator != ',') || separator + 1 == last)))
    return false;
  int64_t digits = 0;
  for (const char* at = first; at < separator; ++at) digits = 10 * digits + (*at - '0');
  for (const char* at = separator + hasFraction; at < last; ++at) {
    if (!isDigit(*at)) return false;
    digits = 10 * digits + (*at - '0');
  }
  value = digits / kPowers[last - separator - hasFraction];
  return true;
}

bool readLongDecimal(const char* first, const char* separator, const char* last, double& value) {
  char pointed[64];
  if (separator != last && *separator == ',') {
    if (last - first > Index{sizeof pointed} || separator + 1 == last) return false;
    std::memcpy(pointed, first, last - first);
    pointed[separator - first] = '.';
    last = pointed + (last - first);
    first = pointed;
  }
  const auto [end, error] = std::from_chars(first, last, value);
  return end == last && error == std::errc();
}

CellKind readNumber(const char* first, const char* last, double& value) {
  if (first == last) return kEmpty;
  const bool negative = *first == '-';
  first += negative | (*first == '+');
  if (first == last || !(isDigit(*first) || *first == '.' || *first == ',')) return kOther;
  const char* separator = first;
  while (separator < last && isDigit(*separator)) ++separator;
  const char mark = separator == last ? '\0' : *separator;
  const bool grouped = mayBeGrouped(first, separator, last);
  if (!readShortDecimal(first, separator, last, value) && !readLongDecimal(first, separator, last, value))
    return kOther;
  value = std::copysign(value, 0.5 - negative);
  if (mark == '.') return grouped ? kPointOrGroup : kPoint;
  if (mark == ',') return grouped ? kCommaOrGroup : kComma;
  return kPlain;
}

struct Cell {
  const char* first;
  const char* last;
};

class Splitter {
 public:
  Splitter(const char* begin, const char* end, char delimiter) : at(begin), end_(end), delimiter_(delimiter) {}

  // Reads one cell. Returns false if a quote is still open at the end of the text.
  bool readCell(Cell& cell, bool honourQuotes) {
    skipBlanks();
    if (honourQuotes && at < end_ && *at == '"') {
      const Splitter start = *this;
      if (!readQuoted(cell)) return false;
      const char* closed = at;
      skipBlanks();
      if (atRecordEnd() || (delimiter_ == ' ' ? at > closed : *at == delimiter_)) return true;
      *this = start;
    }
    cell.first = at;
    const char alsoEnds = delimiter_ == ' ' ? '\t' : delimiter_;
    const char* next = at;
    while (next < end_ && *next != delimiter_ && *next != alsoEnds && !isLineEnd(*next)) ++next;
    at = next;
    while (next > cell.first && isBlank(next[-1])) --next;
    cell.last = next;
    return true;
  }

  // Steps over a delimiter; returns false at the end of the record.
  bool nextCell() {
    if (delimiter_ == ' ') skipBlanks();
    if (atRecordEnd()) return false;
    if (delimiter_ != ' ') ++at;
    return true;
  }

  // Steps over a line end; returns false if more text could still belong to it.
  bool endRecord() {
    if (at == end_) return false;
    const bool carriageReturn = *at++ == '\r';
    ++line;
    if (carriageReturn && at == end_) return false;
    if (carriageReturn && *at == '\n') ++at;
    return true;
  }

  bool atCommentMark() const {
    return at < end_ && (*at == '#' || *at == '%' || (*at == '/' && at + 1 < end_ && at[1] == '/'));
  }

  void skipBlanks() {
    while (at < end_ && isBlank(*at)) ++at;
  }

  const char* at;
  int line = 0;

 private:
  bool isBlank(char c) const { return c == ' ' || (c == '\t' && delimiter_ != '\t'); }
  bool atRecordEnd() const { return at == end_ || isLineEnd(*at); }

  bool readQuoted(Cell& cell) {
    cell.first = ++at;
    for (; at < end_; ++at) {
      if (*at == '\n' || (*at == '\r' && (at + 1 == end_ || at[1] != '\n'))) ++line;
      if (*at != '"') continue;
      if (at + 1 == end_ || at[1] != '"') {
        cell.last = at++;
        return true;
      }
      ++at;
    }
    return false;
  }

  const char* end_;
  char delimiter_;
};

// Fills in each cell's value, kind and byte range, and each record's end among the cells and its first line.
// A delimiter of ' ' is any run of blanks. Stops before a record that is incomplete or does not fit.
Record scanDelimited(Span<const uint8_t> bytes, char delimiter, bool isLastChunk, Span<double> values,
                     Span<uint8_t> kinds, Span<int32_t> ranges, Span<int32_t> records) {
  require(kinds.size == values.size && ranges.size == 2 * values.size && records.size == ranges.size,
          "tables of one capacity");
  const char* text = reinterpret_cast<const char*>(bytes.data);
  const char* end = text + toInt32(bytes.size);
  Splitter splitter(text, end, delimiter);
  Index cellCount = 0, recordCount = 0;
  bool full = false;
  while (splitter.at < end) {
    const Splitter start = splitter;
    splitter.skipBlanks();
    const bool mayBeComment = splitter.atCommentMark();
    bool complete = false;
    do {
      Cell cell{};
      full = cellCount == values.size;
      complete = !full && splitter.readCell(cell, !mayBeComment);
      if (!complete) break;
      kinds[cellCount] = readNumber(cell.first, cell.last, values[cellCount]);
      ranges[2 * cellCount] = cell.first - text;
      ranges[2 * cellCount++ + 1] = cell.last - text;
    } while (splitter.nextCell());
    if (!complete || (!splitter.endRecord() && !isLastChunk)) {
      splitter = start;
      break;
    }
    records[2 * recordCount] = cellCount;
    records[2 * recordCount++ + 1] = start.line;
  }
  Record result;
  return result.setNumber("records", recordCount)
      .setNumber("bytes", splitter.at - text)
      .setNumber("lines", splitter.line)
      .setNumber("full", full);
}

constexpr Index kLongestNumber = 25;

char* writeNumber(char* to, double value) {
  const char* word = std::isnan(value) ? "NaN" : !std::isinf(value) ? nullptr : value > 0 ? "Inf" : "-Inf";
  if (word) return std::copy(word, word + std::strlen(word), to);
  const bool isWhole = std::abs(value) < 1e15 && value == std::trunc(value);
  return (isWhole ? std::to_chars(to, to + kLongestNumber, value, std::chars_format::fixed)
                  : std::to_chars(to, to + kLongestNumber, value))
      .ptr;
}

// Writes `count` rows from `first` on, each number with the fewest digits that read back exactly. Returns the length.
template <class T>
Index formatRows(MatrixView<const T> matrix, Index first, Index count, char delimiter, Span<uint8_t> bytes) {
  require(first + count <= matrix.rows, "rows within the matrix");
  require(bytes.size >= count * matrix.columns * partsPerElement<T> * (kLongestNumber + 2), "room for the text");
  if (matrix.columns == 0) return 0;
  char* const text = reinterpret_cast<char*>(bytes.data);
  char* to = text;
  for (Index i = first; i < first + count; ++i) {
    for (Index j = 0; j < matrix.columns; ++j) {
      to = writeNumber(to, std::real(matrix(i, j)));
      if constexpr (isComplex<T>) {
        const double im = matrix(i, j).imag();
        if (!std::signbit(im) || std::isnan(im)) *to++ = '+';
        to = writeNumber(to, im);
        *to++ = 'i';
      }
      *to++ = j + 1 < matrix.columns ? delimiter : '\n';
    }
  }
  return to - text;
}

OCTAVO_EXPORT(files, scanDelimited);
OCTAVO_EXPORT_TYPED(files, formatRows, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo
