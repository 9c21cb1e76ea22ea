// J and Y of one moderate order on the positive axis, in vector instructions.
#pragma once

#include "special/bessel_low_order.h"
#include "special/runs.h"

namespace octavo::special {

class BesselOfOneOrder {
 public:
  static bool serves(Kind kind, double order) { return kind <= kY && order >= 0 && order <= kLargestOrder; }

  BesselOfOneOrder(Kind kind, double order);

  // At up to kBlockSize points. It leaves NaN where the general method is needed.
  void operator()(Index count, const double* x, double* y) const;

 private:
  static constexpr double kLargestOrder = 12;

  void nearOrigin(const Selection& points, double* y) const;
  void byRecurrence(const Selection& points, double* y) const;
  void farWave(const Selection& points, double* y) const;

  Kind kind_;
  double order_;
  // The ends of the recurrence's range.
  double near_, far_;
  // The power series in x^2, and Hankel's P and Q in 1 / x^2.
  std::vector<double> series_, even_, odd_;
};

}  // namespace octavo::special
