// Bessel and Hankel functions of any real order in the whole plane, from I and K in the right half (DLMF 10.27, 10.34).
#include "kernels/broadcast.h"
#include "special/bessel_low_order.h"
#include "special/bessel_one_order.h"
#include "special/gamma.h"
#include "special/modified_bessel.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

class Bessel {
 public:
  explicit Bessel(double order)
      : order_(order),
        modified_(std::abs(order)),
        quarterTurn_(cisPi(order / 2)),
        halfTurn_(cisPi(order)),
        reflection_(order < 0 ? -2 / kPi * halfTurn_.imag() : 0) {}

  BesselValue operator()(Kind kind, Complex128 z, bool scaled) {
    if (z.imag() == 0) return onRealAxis(kind, z.real(), scaled);
    if (z.imag() > 0) return inUpperHalf(kind, z, scaled);
    const Kind mirrored = kind == kHankel1 ? kHankel2 : kind == kHankel2 ? kHankel1 : kind;
    const auto [value, angle] = inUpperHalf(mirrored, conjugate(z), scaled);
    return {conjugate(value), angle};
  }

 private:
  // J, Y and the Hankel functions at z, in terms of I and K at -i z.
  Combination rotated(Kind kind) const {
    const Complex128 turn = quarterTurn_;
    const Complex128 back = 2 / kPi * conjugate(turn);
    if (kind == kJ) return {turn, reflection_ * turn};
    // Written out, so that the multiple of K is exactly zero at a negative half-integer order.
    if (kind == kY) return {kI * turn, order_ < 0 ? -2 / kPi * halfTurn_.real() * turn : -back};
    if (kind == kHankel1) return {0, -kI * back};
    return {2.0 * turn, 2 * reflection_ * turn + kI * back};
  }

  BesselValue inUpperHalf(Kind kind, Complex128 z, bool scaled) const {
    const int unit = scaled ? 1 : 0;
    const Scaling magnitude{-unit, 0}, rising{unit, unit}, falling{-unit, -unit};
    const bool left = z.real() < 0;
    if (kind == kModifiedI) {
      const Complex128 turn = left ? halfTurn_ : 1;
      return modified_(left ? -z : z, {turn, reflection_ * turn}, magnitude);
    }
    if (kind == kModifiedK) {
      if (!left) return modified_(z, {0, 1}, rising);
      return modified_(-z, {{0, -kPi}, order_ < 0 ? halfTurn_ : conjugate(halfTurn_)}, falling);
    }
    return modified_({z.imag(), -z.real()}, rotated(kind),
                     kind == kHankel1   ? rising
                     : kind == kHankel2 ? falling
                                        : magnitude);
  }

  BesselValue onRealAxis(Kind kind, double x, bool scaled) {
    if (kind >= kHankel1) {
      if (x < 0 || x > std::abs(order_) || (scaled && x > 0)) return inUpperHalf(kind, x, scaled);
      // Below the turning point one part dwarfs the other, so each is computed alone.
      const double y = onRealAxis(kY, x, false).value.real();
      return {{onRealAxis(kJ, x, false).value.real(), kind == kHankel1 ? y : -y}};
    }
    if (x == 0) return {atOrigin(kind)};
    if (x < 0) {
      if (!isInteger(order_) || kind == kY || kind == kModifiedK) return inUpperHalf(kind, x, scaled);
      const auto [value, angle] = onRealAxis(kind, -x, scaled);
      return {halfTurn_.real() * value.real(), angle};
    }
    if (kind <= kY && modified_.isFar(x)) return {farWave(kind, x)};
    if (kind == kJ && reflection_ == 0 && modified_.isModerate(x)) {
      return {(order_ < 0 ? halfTurn_.real() : 1) * moderateJ(std::abs(order_), x)};
    }
    const auto [value, angle] = inUpperHalf(kind, x, scaled);
    return {value.real(), angle};
  }

  double atOrigin(Kind kind) const {
    if (kind == kModifiedK) return kInfinity;
    if (kind == kY) return order_ >= 0 ? -kInfinity : halfTurn_.real() == 0 ? 0 : -halfTurn_.real() * kInfinity;
    return reflection_ != 0 ? reflection_ * kInfinity : order_ == 0;
  }

  // J or Y by Hankel's expansion in real arithmetic, DLMF 10.17.3 and 10.17.4.
  double farWave(Kind kind, double x) const {
    const auto [p, q] = modified_.hankelSums(1 / x, true);
    const Complex128 phase = multiply(cis(x), multiply(conjugate(quarterTurn_), Complex128(1, -1)));
    const Complex128 wave = multiply(phase, Complex128(p, q));
    return (kind == kJ ? wave.real() : wave.imag()) / (kSqrtPi * std::sqrt(x));
  }

  // J in real arithmetic: the power series, or Miller's algorithm normalised by Neumann's sum, DLMF 10.23.15.
  double moderateJ(double order, double x) {
    if (modified_.isNearOrigin(x)) return modified_.powerSeries(-x * x) * std::pow(x, order);
    const int wanted = int(order);
    const double fraction = order - wanted;
    if (!gammaOfFraction_) gammaOfFraction_ = factorial(fraction);
    const double half = x / 2;
    double even = 1, odd = 0, sum = 0, found = 0;
    for (int k = int(std::max(order, x) + 13 + 5.2 * std::sqrt(x)) / 2; k > 0; --k) {
      const double here = fraction + 2 * k;
      sum = here * even + (fraction + k) / (k + 1) * sum;
      odd = here / half * even - odd;
      even = (fraction + (2 * k - 1)) / half * odd - even;
      if (k - 1 == wanted / 2) found = wanted % 2 ? odd : even;
    }
    return found / (sum + even) * (fraction == 0 ? 1 : std::pow(half, fraction) / *gammaOfFraction_);
  }

  double order_;
  ModifiedBessel modified_;
  // exp(i pi order / 2) and exp(i pi order)
  Complex128 quarterTurn_;
  Complex128 halfTurn_;
  // I(order) = I(|order|) + reflection K
  double reflection_;
  std::optional<double> gammaOfFraction_;
};

BesselValue evaluate(Reused<Bessel, double>& bessel, Kind kind, double order, Complex128 z, bool scaled) {
  if (std::isfinite(order) && isFinite(z)) return bessel(order)(kind, z, scaled);
  const bool hasLimit = std::isfinite(order) || (isFinite(z) && (order > 0 || kind == kModifiedK));
  if (std::isnan(order) || isNan(z) || !hasLimit) return {{kNan, z.imag() == 0 && kind < kHankel1 ? 0 : kNan}};
  const Complex128 value = bessel(finitePart(order))(kind, {finitePart(z.real()), finitePart(z.imag())}, scaled).value;
  return {roughSize(value) < 1e-100 ? 0 : value};
}

// A real result is for arguments at which the function is real.
template <class T>
void bessel(int kind, Layout layout, Span<const double> order, Span<const T> z, bool scaled, Span<T> result,
            std::optional<Span<double>> status, bool single) {
  require(kind >= kJ && kind <= kHankel2, "a kind from 0 to 5");
  require(!status || status->size == result.size, "results of one size");
  const bool isLowOrder = !isComplex<T> && kind < kHankel1 && order.size == 1 && (order[0] == 0 || order[0] == 1);
  std::optional<BesselOfOneOrder> ofOneOrder;
  if (!isComplex<T> && !isLowOrder && order.size == 1 && result.size >= kLeastRun &&
      BesselOfOneOrder::serves(Kind(kind), order[0]))
    ofOneOrder.emplace(Kind(kind), order[0]);
  const auto kernel = [&](Index first, Index count, const double* orders, const T* points) {
    Reused<Bessel, double> function;
    if constexpr (!isComplex<T>) {
      if (isLowOrder) lowOrderBessel(Kind(kind), int(order[0]), scaled, count, points, &result[first]);
      if (ofOneOrder) (*ofOneOrder)(count, points, &result[first]);
    }
    for (Index k = 0; k < count; ++k) {
      const bool isDone =
          isLowOrder ? suitsLowOrder(Kind(kind), std::real(points[k])) : ofOneOrder && !isNan(result[first + k]);
      if (isDone && !status) continue;
      const BesselValue y = evaluate(function, Kind(kind), orders[k], points[k], scaled);
      if (!isDone) result[first + k] = narrow<T>(y.value);
      if (status) (*status)[first + k] = y.status(points[k] == 0.0, single);
    }
  };
  broadcastBlocks(layout, result.size, isLowOrder ? kVectorCost : kSeriesCost, kernel, order, z);
}

OCTAVO_EXPORT_TYPED(special, bessel, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::special
