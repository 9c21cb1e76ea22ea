// Evaluates piecewise polynomials, laid out as piecewise_fit.cc describes.
#include <algorithm>

#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

// Finds the piece that holds a point. Breaks rise or fall; a break belongs to the piece that starts at it.
class PieceFinder {
 public:
  // With enough queries to repay it, a table of evenly spaced buckets narrows each search to a break or two.
  PieceFinder(Span<const double> breaks, Index queries)
      : inner_(breaks.slice(1, breaks.size - 2)),
        origin_(breaks[0]),
        sign_(breaks[breaks.size - 1] < origin_ ? -1 : 1) {
    const Index buckets = queries > 16 && queries > inner_.size / 16 ? std::min(2 * inner_.size, 2 * queries) + 1 : 1;
    lastBucket_ = buckets - 1;
    density_ = buckets / (breaks[breaks.size - 1] - origin_);
    starts_ = Scratch<int>(buckets + 1, 0);
    starts_[buckets] = toInt32(inner_.size);
    if (buckets == 1) return;
    starts_[buckets] = 0;
    for (const double at : inner_) ++starts_[bucketOf(at) + 1];
    for (Index k = 0; k < buckets; ++k) starts_[k + 1] += starts_[k];
  }

  // Never decreases along the breaks, whatever the rounding, so the table cannot send a search astray.
  Index bucketOf(double x) const {
    const double position = (x - origin_) * density_;
    return static_cast<Index>(std::min(lastBucket_, std::max(0.0, position)));
  }

  // The first and last piece that a point of the bucket can be in.
  std::pair<int, int> candidates(Index bucket) const { return {starts_[bucket], starts_[bucket + 1]}; }

  Index search(double x, std::pair<int, int> range) const {
    if (inner_.size == 0) return 0;
    Index first = range.first;
    for (Index count = range.second - first; count > 1; count -= count / 2)
      first += isPast(x, first + count / 2 - 1) * (count / 2);
    return first + (isPast(x, std::min(first, inner_.size - 1)) & (first < range.second));
  }

 private:
  bool isPast(double x, Index k) const { return sign_ * inner_[k] <= sign_ * x; }

  Span<const double> inner_;
  double origin_, sign_, density_, lastBucket_;
  Scratch<int> starts_;
};

// Each stage runs over a block of points, so that their cache misses overlap.
constexpr Index kBlock = 256;

// The piece of each point of a block.
void findPieces(const PieceFinder& finder, Span<const double> x, Index* pieces) {
  const auto pieceOf = [&](double point) { return finder.search(point, finder.candidates(finder.bucketOf(point))); };
  const auto isOutOfOrder = [](double before, double after) { return !(before <= after); };
  // Ascending points that share few pieces need a search only for where each piece ends.
  if (std::abs(pieceOf(x[x.size - 1]) - pieceOf(x[0])) < x.size / 16 &&
      std::adjacent_find(x.begin(), x.end(), isOutOfOrder) == x.end()) {
    for (const double* point = x.begin(); point < x.end();) {
      const Index piece = pieceOf(*point);
      const double* const next =
          std::partition_point(point + 1, x.end(), [&](double other) { return pieceOf(other) == piece; });
      pieces = std::fill_n(pieces, next - point, piece);
      point = next;
    }
    return;
  }
  std::pair<int, int> ranges[kBlock];
  for (Index k = 0; k < x.size; ++k) ranges[k] = finder.candidates(finder.bucketOf(x[k]));
  for (Index k = 0; k < x.size; ++k) pieces[k] = finder.search(x[k], ranges[k]);
}

// A positive `Order` fixes the number of coefficients at compile time.
template <int Order>
void evaluateBlock(Span<const double> breaks, MatrixView<const double> coefs, const Index* pieces, Span<const double> x,
                   MatrixView<double> y) {
  const Index order = Order > 0 ? Order : coefs.columns;
  const auto valueAt = [&](Index row, double offset) {
    double sum = order == 1 && std::isnan(offset) ? offset : coefs(row, 0);
    for (Index j = 1; j < order; ++j) sum = sum * offset + coefs(row, j);
    // A piece that runs into a gap still has its value at its own break.
    return offset == 0 ? coefs(row, order - 1) : sum;
  };
  const auto offsetOf = [&](Index k) { return order == 1 ? x[k] : x[k] - breaks[pieces[k]]; };
  if (y.rows == 1) {
    for (Index k = 0; k < x.size; ++k) y.data[k] = valueAt(pieces[k], offsetOf(k));
  } else {
    for (Index k = 0; k < x.size; ++k)
      for (Index curve = 0; curve < y.rows; ++curve) y(curve, k) = valueAt(pieces[k] * y.rows + curve, offsetOf(k));
  }
}

// If `fill` is given, its parts replace the values at points that are not within [low, high].
void evaluatePieces(Span<const double> breaks, MatrixView<const double> coefs, Span<const double> x,
                    std::optional<Span<const double>> fill, double low, double high, MatrixView<double> y) {
  require(breaks.size > 1 && coefs.columns > 0 && coefs.rows == checkedProduct(breaks.size - 1, y.rows),
          "coefficients for each curve of each piece");
  require(y.columns == x.size && (!fill || fill->size > 0), "a column for each point");
  const PieceFinder finder(breaks, x.size);
  const auto evaluate = coefs.columns == 2   ? evaluateBlock<2>
                        : coefs.columns == 4 ? evaluateBlock<4>
                                             : evaluateBlock<0>;
  parallelFor(x.size, grainFor(4 + y.rows * coefs.columns), [&](Index begin, Index end) {
    Index pieces[kBlock];
    for (Index first = begin; first < end; first += kBlock) {
      const Span<const double> points = x.slice(first, std::min(kBlock, end - first));
      const MatrixView<double> values{y.data + first * y.rows, y.rows, points.size};
      findPieces(finder, points, pieces);
      evaluate(breaks, coefs, pieces, points, values);
      if (!fill) continue;
      for (Index k = 0; k < points.size; ++k) {
        if (points[k] >= low && points[k] <= high) continue;
        for (Index curve = 0; curve < y.rows; ++curve) values(curve, k) = (*fill)[curve % fill->size];
      }
    }
  });
}

OCTAVO_EXPORT(piecewise, evaluatePieces);

}  // namespace
}  // namespace octavo
