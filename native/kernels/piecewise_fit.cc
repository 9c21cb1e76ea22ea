// Builds piecewise polynomials through samples. `y` has a column for each point and a row for each curve; a complex
// curve is two rows. `coefs` has a row for each curve of each piece, and a column for each power, the highest first.
#include <algorithm>
#include <cmath>

#include "support/binding.h"
#include "support/memory.h"
#include "support/parallel.h"

namespace octavo {
namespace {

using Points = Span<const double>;
using Samples = MatrixView<const double>;

double secant(Points x, Samples y, Index curve, Index piece) {
  return (y(curve, piece + 1) - y(curve, piece)) / (x[piece + 1] - x[piece]);
}

// Counts the steps of x that rise, fall and tie. Those to or from NaN are none of these.
Record countSteps(Points x) {
  Index rises = 0, falls = 0, ties = 0;
  for (Index k = 1; k < x.size; ++k) rises += x[k] > x[k - 1], falls += x[k] < x[k - 1], ties += x[k] == x[k - 1];
  return Record().setNumber("rises", rises).setNumber("falls", falls).setNumber("ties", ties);
}

// A repeated point is a jump, and makes no piece.
void linearPieces(Points x, Samples y, Span<double> breaks, Span<double> coefs) {
  const Index rows = checkedProduct(breaks.size - 1, y.rows);
  require(y.columns == x.size && breaks.size > 1 && coefs.size == 2 * rows, "two coefficients for each piece");
  Index piece = 0;
  for (Index k = 0; k + 1 < x.size; ++k) {
    if (x[k] == x[k + 1]) continue;
    require(piece + 1 < breaks.size, "a break for each distinct point");
    for (Index curve = 0; curve < y.rows; ++curve) {
      const bool staysInfinite = std::isinf(y(curve, k)) && y(curve, k) + y(curve, k + 1) == y(curve, k);
      coefs[piece * y.rows + curve] = staysInfinite ? 0 : secant(x, y, curve, k);
      coefs[rows + piece * y.rows + curve] = y(curve, k);
    }
    breaks[piece++] = x[k];
  }
  require(piece + 1 == breaks.size, "a distinct point for each break");
  breaks[piece] = x[x.size - 1];
}

// The cubics that take the given values and slopes at both ends of each piece.
void hermitePieces(Points x, Samples y, Samples slopes, Span<double> coefs) {
  require(x.size > 1 && y.columns == x.size && slopes.columns == x.size && slopes.rows == y.rows, "a slope a sample");
  const MatrixView<double> c{coefs.data, (x.size - 1) * y.rows, 4};
  require(coefs.size == c.size(), "four coefficients for each piece");
  parallelFor(x.size - 1, grainFor(8 * y.rows), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      const double width = x[k + 1] - x[k];
      for (Index curve = 0; curve < y.rows; ++curve) {
        const double chord = secant(x, y, curve, k);
        const double left = (slopes(curve, k) - chord) / width, right = (slopes(curve, k + 1) - chord) / width;
        const Index row = k * y.rows + curve;
        c(row, 0) = (left + right) / width;
        c(row, 1) = 0 - (2 * left + right);
        c(row, 2) = slopes(curve, k);
        c(row, 3) = y(curve, k);
      }
    }
  });
}

// The slope of the parabola through each sample and its two nearest neighbours. With two samples, that of their line.
void parabolaSlopes(Points x, Samples y, MatrixView<double> slopes) {
  require(x.size > 1 && y.columns == x.size && slopes.columns == x.size && slopes.rows == y.rows, "a slope a sample");
  parallelFor(x.size, grainFor(8 * y.rows), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      const Index first = std::max<Index>(0, std::min(k - 1, x.size - 3));
      const Index second = std::min(first + 1, x.size - 2);
      const double share = ((x[k] - x[first]) + (x[k] - x[first + 1])) / (x[second + 1] - x[first]);
      for (Index curve = 0; curve < y.rows; ++curve) {
        const double chord = secant(x, y, curve, first);
        slopes(curve, k) = chord + (secant(x, y, curve, second) - chord) * share;
      }
    }
  });
}

bool haveOneSign(double a, double b) { return (a > 0 && b > 0) || (a < 0 && b < 0); }

// The slope of the parabola through three points at the end of the near piece, limited to keep the data's shape.
double monotoneEndSlope(double nearWidth, double farWidth, double near, double far) {
  if (!std::isfinite(far)) return near;
  const double slope = near + (near - far) * nearWidth / (nearWidth + farWidth);
  if (!haveOneSign(slope, near)) return 0;
  return std::abs(slope) > 3 * std::abs(near) ? 3 * near : slope;
}

// Fritsch and Butland's weighted harmonic mean of the neighbouring secants, or 0 at an extremum.
// A sample beside a NaN or Inf is an end.
void monotoneSlopes(Points x, Samples y, MatrixView<double> slopes) {
  require(x.size > 1 && y.columns == x.size && slopes.columns == x.size && slopes.rows == y.rows, "a slope a sample");
  const auto width = [&](Index piece) { return piece >= 0 && piece + 1 < x.size ? x[piece + 1] - x[piece] : NAN; };
  parallelFor(x.size, grainFor(8 * y.rows), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      for (Index curve = 0; curve < y.rows; ++curve) {
        const auto chord = [&](Index piece) {
          return piece >= 0 && piece + 1 < x.size ? secant(x, y, curve, piece) : NAN;
        };
        const double h0 = width(k - 1);
        const double h1 = width(k);
        const double d0 = chord(k - 1);
        const double d1 = chord(k);
        if (!std::isfinite(d0))
          slopes(curve, k) = monotoneEndSlope(h1, width(k + 1), d1, chord(k + 1));
        else if (!std::isfinite(d1))
          slopes(curve, k) = monotoneEndSlope(h0, width(k - 2), d0, chord(k - 2));
        else
          slopes(curve, k) =
              haveOneSign(d0, d1) ? d0 * (3 * (h0 + h1) * d1 / ((h0 + 2 * h1) * d1 + (2 * h0 + h1) * d0)) : 0;
      }
    }
  });
}

// own * s(end) + next * s(neighbour) = near * (the end piece's secant) + far * (the next piece's).
struct EndCondition {
  double own, next, near, far;
};

// One cubic spans the two end pieces. With three points in all, the curve is a parabola.
EndCondition notAKnot(Index points, double nearWidth, double farWidth) {
  if (points == 3) return {1, 1, 2, 0};
  const double both = nearWidth + farWidth;
  return {farWidth, both, (nearWidth + 2 * both) * (farWidth / both), nearWidth * (nearWidth / both)};
}

// The slopes that make the second derivative continuous. If `clamped`, those at the ends are already in place.
// The tridiagonal system needs no pivoting (de Boor, "A Practical Guide to Splines", chapter IV).
void splineSlopes(Points x, Samples y, bool clamped, MatrixView<double> s) {
  require(x.size > (clamped ? 1 : 2) && y.columns == x.size && s.columns == x.size && s.rows == y.rows,
          "enough points, and a slope a sample");
  const Index last = x.size - 1;
  const auto width = [&](Index piece) { return x[piece + 1] - x[piece]; };
  const Scratch<double> upper(x.size);
  upper[0] = 0;
  if (!clamped) {
    const EndCondition end = notAKnot(x.size, width(0), width(1));
    upper[0] = end.next / end.own;
    for (Index c = 0; c < y.rows; ++c)
      s(c, 0) = (end.near * secant(x, y, c, 0) + end.far * secant(x, y, c, 1)) / end.own;
  }
  for (Index k = 1; k < last; ++k) {
    const double before = width(k - 1), after = width(k);
    const double scale = 1 / (2 * (before + after) - after * upper[k - 1]);
    upper[k] = before * scale;
    for (Index c = 0; c < y.rows; ++c)
      s(c, k) = (3 * (after * secant(x, y, c, k - 1) + before * secant(x, y, c, k)) - after * s(c, k - 1)) * scale;
  }
  if (!clamped) {
    const EndCondition end = notAKnot(x.size, width(last - 1), width(last - 2));
    for (Index c = 0; c < y.rows; ++c) {
      const double target = end.near * secant(x, y, c, last - 1) + end.far * secant(x, y, c, last - 2);
      s(c, last) = (target - end.next * s(c, last - 1)) / (end.own - end.next * upper[last - 1]);
    }
  }
  for (Index k = last - 1; k >= (clamped ? 1 : 0); --k)
    for (Index c = 0; c < y.rows; ++c) s(c, k) -= upper[k] * s(c, k + 1);
}

OCTAVO_EXPORT(piecewise, countSteps);
OCTAVO_EXPORT(piecewise, linearPieces);
OCTAVO_EXPORT(piecewise, hermitePieces);
OCTAVO_EXPORT(piecewise, parabolaSlopes);
OCTAVO_EXPORT(piecewise, monotoneSlopes);
OCTAVO_EXPORT(piecewise, splineSlopes);

}  // namespace
}  // namespace octavo
