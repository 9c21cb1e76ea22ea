// Below an edge, each function is a polynomial in x^2 beside its logarithmic and singular parts (DLMF 10.8, 10.31).
// Above it, it is a wave or an exponential over sqrt(x), times polynomials in 1 / x (DLMF 10.17, 10.40).
#include "special/bessel_low_order.h"

#include "kernels/elementary.h"
#include "special/bessel_coefficients.h"
#include "special/maps.h"

namespace octavo::special {
namespace {

// The fitted polynomials take a variable from -1 to 1.
inline double nearVariable(double x, double edge) { return x * x * (2 / (edge * edge)) - 1; }
inline double farVariable(double inverse, double edge) { return 2 * edge * inverse - 1; }

// Each method leaves out an exponential factor: exp(x) for far I, and exp(-x) for far K.
template <int order>
struct Method {
  using Fit = BesselFit<order>;

  static double timesPower(double x, double value) { return order == 1 ? x * value : value; }
  static double nearJ(double x) { return timesPower(x, polynomial(Fit::kNearJ, nearVariable(x, kWaveEdge))); }
  static double nearI(double x) { return timesPower(x, polynomial(Fit::kNearI, x * x)); }

  static void near(Kind kind, Index count, const double* x, double* y) {
    if (kind == kJ) return forEachVectorized(count, [=](Index k) { y[k] = nearJ(x[k]); });
    if (kind == kModifiedI) return forEachVectorized(count, [=](Index k) { y[k] = nearI(x[k]); });
    elementary::log(count, y, x);
    if (kind == kY) {
      return forEachVectorized(count, [=](Index k) {
        const double rest = timesPower(x[k], polynomial(Fit::kNearY, nearVariable(x[k], kWaveEdge)));
        y[k] = M_2_PI * (y[k] * nearJ(x[k]) - (order == 1 ? 1 / x[k] : 0)) + rest;
      });
    }
    forEachVectorized(count, [=](Index k) {
      const double rest = timesPower(x[k], polynomial(Fit::kNearK, nearVariable(x[k], kEdgeOfK)));
      const double logarithmic = (y[k] - M_LN2) * nearI(x[k]);
      y[k] = order == 1 ? 1 / x[k] + (logarithmic + rest) : rest - logarithmic;
    });
  }

  static void far(Kind kind, Index count, const double* x, double* y) {
    const auto overRoot = [=](const auto& coefficients, double edge) {
      forEachVectorized(count, [=, &coefficients](Index k) {
        const double inverse = 1 / x[k];
        y[k] = polynomial(coefficients, farVariable(inverse, edge)) * std::sqrt(inverse);
      });
    };
    if (kind == kModifiedI) return overRoot(Fit::kFarI, kEdgeOfI);
    if (kind == kModifiedK) return overRoot(Fit::kFarK, kEdgeOfK);
    double sines[kBlockSize];
    elementary::sin(count, sines, x);
    elementary::cos(count, y, x);
    // Y lags J by a quarter turn, as order 1 lags order 0.
    const int quarterTurns = order + (kind == kY);
    const double ofCosine = quarterTurns == 0 ? 1 : -1, ofSine = quarterTurns == 2 ? -1 : 1;
    forEachVectorized(count, [=, sine = +sines](Index k) {
      const double inverse = 1 / x[k], t = farVariable(inverse, kWaveEdge);
      const double inPhase = ofCosine * y[k] + ofSine * sine[k], lagging = ofCosine * sine[k] - ofSine * y[k];
      const double wave = polynomial(Fit::kFarP, t) * inPhase - polynomial(Fit::kFarQ, t) * inverse * lagging;
      y[k] = wave * std::sqrt(inverse * M_1_PI);
    });
  }
};

void timesExponential(double sign, Index count, const double* x, double* y) {
  if (count <= 0) return;
  double factors[kBlockSize];
  std::transform(x, x + count, factors, [=](double value) { return sign * value; });
  elementary::exp(count, factors, factors);
  forEachVectorized(count, [=, factor = +factors](Index k) { y[k] *= factor[k]; });
}

}  // namespace

void lowOrderBessel(Kind kind, int order, bool scaled, Index count, const double* x, double* y) {
  const double edge = kind <= kY ? kWaveEdge : kind == kModifiedI ? kEdgeOfI : kEdgeOfK;
  const double growth = kind == kModifiedI ? 1 : -1;
  (order == 0 ? Method<0>::far : Method<1>::far)(kind, count, x, y);
  if (kind > kY && !scaled) timesExponential(growth, count, x, y);

  double points[kBlockSize], values[kBlockSize];
  int16_t places[kBlockSize];
  Index nearCount = 0;
  for (Index k = 0; k < count; ++k) {
    points[nearCount] = x[k];
    places[nearCount] = k;
    nearCount += x[k] <= edge;
  }
  (order == 0 ? Method<0>::near : Method<1>::near)(kind, nearCount, points, values);
  if (kind > kY && scaled) timesExponential(-growth, nearCount, points, values);
  for (Index k = 0; k < nearCount; ++k) y[places[k]] = values[k];
}

}  // namespace octavo::special
