// The methods and their ranges are those of bessel.cc. Equation numbers are those of the DLMF.
#include "special/bessel_one_order.h"

#include "special/gamma.h"

namespace octavo::special {
namespace {

// Between these, no power underflows and the vector sine is at its quickest.
constexpr double kLeastPoint = 1e-20, kLargestPoint = 1e4;

}  // namespace

BesselOfOneOrder::BesselOfOneOrder(Kind kind, double order)
    : kind_(kind), order_(order), near_(2 * std::sqrt(order + 1)), far_(std::max(20.0, order * order / 2)) {
  // 10.2.2
  long double term = std::exp2(-order) / factorial(order);
  for (int k = 1; k <= 20; ++k) {
    series_.push_back(term);
    term *= -0.25L / (k * (static_cast<long double>(order) + k));
  }
  // 10.17.1
  term = 1;
  double sizeAtFar = 1;
  for (int k = 1; k <= 40 && sizeAtFar > kNegligible; ++k) {
    (k % 2 == 1 ? even_ : odd_).push_back(term);
    const double ratio = (order - (k - 0.5)) * (order + (k - 0.5)) / (2 * k);
    term *= k % 2 == 1 ? ratio : -ratio;
    sizeAtFar *= std::abs(ratio) / far_;
  }
}

void BesselOfOneOrder::nearOrigin(const Selection& points, double* y) const {
  Run room[2];
  double *const square = room[0], *const power = room[1];
  const double* const x = points.x;
  forEachVectorized(points.count, [=](Index k) { square[k] = x[k] * x[k]; });
  polynomialOfRun(series_, points.count, y, square);
  powerOfRun(points.count, power, x, order_);
  forEachVectorized(points.count, [=](Index k) { y[k] *= power[k]; });
}

// Miller's algorithm, normalised by Neumann's sum, 10.23.15.
void BesselOfOneOrder::byRecurrence(const Selection& points, double* y) const {
  const Index count = points.count;
  const int wanted = int(order_);
  const double fraction = order_ - wanted;
  Run room[6];
  double *const even = room[0], *const odd = room[1], *const sum = room[2], *const half = room[3];
  // 2 / x in two parts, since the rounding of one would move the point.
  double *const high = room[4], *const low = room[5];
  forEachVectorized(count, [=, x = points.x + 0](Index k) {
    even[k] = 1, odd[k] = 0, sum[k] = 0;
    half[k] = x[k] / 2;
    high[k] = 1 / half[k];
    low[k] = std::fma(-high[k], half[k], 1) * high[k];
  });
  for (int n = int(far_ + 13 + 5.2 * std::sqrt(far_)) / 2; n > 0; --n) {
    const double here = fraction + 2 * n, below = fraction + (2 * n - 1), weight = (fraction + n) / (n + 1);
    forEachVectorized(count, [=](Index k) {
      sum[k] = here * even[k] + weight * sum[k];
      odd[k] = (here * high[k]) * even[k] + ((here * low[k]) * even[k] - odd[k]);
      even[k] = (below * high[k]) * odd[k] + ((below * low[k]) * odd[k] - even[k]);
    });
    if (n - 1 == wanted / 2) std::copy_n(wanted % 2 == 1 ? odd : even, count, y);
  }
  powerOfRun(count, half, half, fraction);
  forEachVectorized(
      count, [=, divisor = factorial(fraction)](Index k) { y[k] = y[k] / (sum[k] + even[k]) * (half[k] / divisor); });
}

// 10.17.3 and 10.17.4
void BesselOfOneOrder::farWave(const Selection& points, double* y) const {
  const Index count = points.count;
  const double* const x = points.x;
  Run room[4];
  double *const p = room[0], *const q = room[1], *const cosine = room[2], *const sine = room[3];
  forEachVectorized(count, [=](Index k) { y[k] = 1 / (x[k] * x[k]); });
  polynomialOfRun(even_, count, p, y);
  polynomialOfRun(odd_, count, q, y);
  elementary::cos(count, cosine, x);
  elementary::sin(count, sine, x);
  // J is the real part of turn exp(i x) (P + i Q) / sqrt(pi x). Y is its imaginary part, a quarter turn back.
  const Complex128 turn = multiply(conjugate(cisPi(order_ / 2)), kind_ == kJ ? Complex128(1, -1) : Complex128(-1, -1));
  forEachVectorized(count, [=, re = turn.real(), im = turn.imag()](Index k) {
    const double wave = (re * cosine[k] - im * sine[k]) * p[k] - (re * sine[k] + im * cosine[k]) * (q[k] / x[k]);
    y[k] = wave / (kSqrtPi * std::sqrt(x[k]));
  });
}

void BesselOfOneOrder::operator()(Index count, const double* x, double* y) const {
  std::fill_n(y, count, kNan);
  const auto apply = [&](auto method, double from, double to) {
    const Selection points(count, x, [=](double point) { return (point >= from) & (point < to); });
    if (points.count == 0) return;
    Run values;
    (this->*method)(points, values);
    points.putBack(values, y);
  };
  apply(&BesselOfOneOrder::farWave, far_, kLargestPoint);
  if (kind_ != kJ) return;
  apply(&BesselOfOneOrder::nearOrigin, kLeastPoint, near_);
  apply(&BesselOfOneOrder::byRecurrence, near_, far_);
}

}  // namespace octavo::special
