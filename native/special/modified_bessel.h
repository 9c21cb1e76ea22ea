// I and K of an order of at least 0 in the right half-plane. Every Bessel, Hankel and Airy function is a combination
// of the two there. Equation numbers are those of the DLMF.
//
//   Region                                 I                       K
//   |w| >= 20 and |w| >= order^2 / 2       Hankel's expansion, 10.40
//   order >= 128 or |w| >= 2 order + 40    Debye's expansion, 10.41; Olver's, 10.20, near w = +-i order
//   the rest, for small w                  power series            Temme's series and forward recurrence
//   the rest                               Wronskian               Miller's algorithm and forward recurrence
#pragma once

#include "special/numerics.h"

namespace octavo::special {

// mantissa exp(exponent + growth w). The whole multiple of w stays apart, so that scaling cancels it exactly and the
// phase of a large w is not rounded.
struct Exponential {
  Complex128 mantissa = 0;
  Complex128 exponent = 0;
  int growth = 0;
};

// K is `recessive`, and I is dominant + stokes K.
struct Solutions {
  Exponential dominant;
  Exponential recessive;
  Complex128 stokes = 0;
};

// ofI I(w) + ofK K(w)
struct Combination {
  Complex128 ofI;
  Complex128 ofK;
};

// The factor exp(real Re w + i imaginary Im w).
struct Scaling {
  int real = 0;
  int imaginary = 0;
};

struct BesselValue {
  Complex128 value;
  // The size of the largest angle that was rounded on the way.
  double roundedAngle = 0;

  // The `ierr` code. `single` tells that the value will be rounded to single precision.
  int status(bool atOrigin, bool single) const;
};

class ModifiedBessel {
 public:
  static constexpr double kLargeOrder = 128;

  explicit ModifiedBessel(double order);

  // For finite w other than 0, with Re w >= 0.
  BesselValue operator()(Complex128 w, const Combination& combination, Scaling scaling) const;

  bool isFar(double radius) const { return radius >= 20 && radius >= order_ * order_ / 2; }
  bool isModerate(double radius) const { return order_ < kLargeOrder && radius < 2 * order_ + 40; }
  bool isNearOrigin(double radius) const { return radius * radius <= 4 * (order_ + 1); }

  // The sum of (square / 4)^k / (k! Gamma(order + k + 1)), over 2^order.
  template <class T>
  T powerSeries(T square) const {
    T term = 1;
    T sum = 1;
    for (double k = 1; roughSize(term) > kNegligible * roughSize(sum); ++k) {
      term = multiply(term, square * (0.25 / (k * (order_ + k))));
      sum += term;
    }
    return sum * leading_;
  }

  // The even and odd terms of Hankel's series, whose term k is a(k) inverse^k. With `alternate`, the sign of each
  // sum's terms alternates, as it does in P and Q on the imaginary axis.
  template <class T>
  std::pair<T, T> hankelSums(T inverse, bool alternate = false) const {
    const auto ratio = [&](double k) { return inverse * ((order_ - (k - 0.5)) * (order_ + (k - 0.5)) / (2 * k)); };
    T term = 1, even = 0, odd = 0;
    for (double k = 1; k < 40 && roughSize(term) > kNegligible; k += 2) {
      even += term;
      term = multiply(term, ratio(k));
      odd += term;
      term = multiply(term, alternate ? -ratio(k + 1) : ratio(k + 1));
    }
    return {even, odd};
  }

 private:
  // K(mu) and w K(mu + 1), both over exp(growth w).
  template <class T>
  struct Start {
    T low;
    T high;
    int growth;
  };

  template <class T>
  Solutions solve(T w, bool needsI, bool needsK) const;
  template <class T>
  Solutions moderate(T w, double radius, bool needsI, bool needsK) const;
  template <class T>
  Start<T> temmeSeries(T logOfTwoOverW, T square) const;
  template <class T>
  Start<T> millerStart(T w, double radius) const;

  double order_;
  // The order is steps + mu, with mu in (-1/2, 1/2].
  double steps_;
  double mu_;
  // exp(i pi order)
  Complex128 halfTurn_;
  // These are set only below kLargeOrder: 2^-order / Gamma(order + 1), Gamma(1 + mu) - 1 and Gamma(1 - mu) - 1.
  double leading_ = 0;
  double gammaAbove_ = 0;
  double gammaBelow_ = 0;
};

// The multiple of K that the expansions of I lack above the turning point, 10.40.5. `halfTurn` is exp(i pi order).
inline Complex128 stokesMultiplier(double order, Complex128 halfTurn, double height) {
  return height > order ? kI * halfTurn / kPi : 0;
}

// Debye's and Olver's expansions, for w in the first quadrant.
Solutions uniformExpansion(double order, Complex128 halfTurn, Complex128 w);

}  // namespace octavo::special
