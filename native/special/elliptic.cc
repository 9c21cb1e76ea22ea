// Complete elliptic integrals and Jacobi's functions, from the arithmetic-geometric mean.
#include "kernels/broadcast.h"
#include "special/numerics.h"
#include "support/binding.h"

namespace octavo::special {
namespace {

// The means of 1 and sqrt(1 - m), for m in [0, 1). The complement 1 - m is given too, so that neither is rounded.
struct MeanSequence {
  static constexpr int kMostSteps = 16;

  MeanSequence(double m, double complement) {
    a[0] = 1;
    b[0] = std::sqrt(complement);
    double square = m;
    double weight = 0.5;
    deficit = weight * square;
    do {
      a[steps + 1] = (a[steps] + b[steps]) / 2;
      b[steps + 1] = std::sqrt(a[steps] * b[steps]);
      ++steps;
      // Half the difference of the last two means, free of cancellation once they are close.
      const double c = b[steps - 1] < a[steps - 1] / 2 ? (a[steps - 1] - b[steps - 1]) / 2 : square / (4 * a[steps]);
      square = c * c;
      weight *= 2;
      deficit += weight * square;
    } while (square > kNegligible * a[steps] * a[steps] && steps < kMostSteps);
  }

  double quarterPeriod() const { return kPi / 2 / a[steps]; }

  double a[kMostSteps + 1];
  double b[kMostSteps + 1];
  int steps = 0;
  // 1 - E / K, DLMF 19.8.6.
  double deficit;
};

std::pair<double, double> completeIntegrals(double m, double complement) {
  if (std::isnan(m)) return {m, m};
  if (complement == 0) return {kInfinity, 1};
  if (m == -kInfinity) return {0, kInfinity};
  if (m < 0) {
    // The imaginary-modulus transformation, DLMF 19.7.2.
    const auto [k, e] = completeIntegrals(-m / complement, 1 / complement);
    return {k / std::sqrt(complement), e * std::sqrt(complement)};
  }
  const MeanSequence direct(m, complement);
  const double k = direct.quarterPeriod();
  if (m < 0.9) return {k, k * (1 - direct.deficit)};
  // Legendre's relation gives E as a sum of positive terms.
  const MeanSequence complementary(complement, m);
  return {k, complementary.a[complementary.steps] + k * complementary.deficit};
}

template <class T>
struct Jacobi {
  T sn, cn, dn;
};

class JacobiFunctions {
 public:
  explicit JacobiFunctions(double m) : m_(m) {}

  Jacobi<double> operator()(double u) {
    if (!(m_ >= 0 && m_ <= 1)) return {kNan, kNan, kNan};
    return ofReal(u, m_, 1 - m_, direct_);
  }

  // Jacobi's imaginary transformation and the addition theorem, Abramowitz and Stegun 16.21.
  Jacobi<Complex128> operator()(Complex128 u) {
    if (m_ == 0) return {std::sin(u), std::cos(u), 1};
    const auto [s, c, d] = (*this)(u.real());
    if (std::isnan(s) || u.imag() == 0) return {s, c, d};
    const auto [s1, c1, d1] = ofReal(u.imag(), 1 - m_, m_, complementary_);
    const double divisor = c1 * c1 + m_ * (s * s1) * (s * s1);
    return {Complex128(s * d1, c * d * s1 * c1) / divisor, Complex128(c * c1, -s * d * s1 * d1) / divisor,
            Complex128(d * c1 * d1, -m_ * s * c * s1) / divisor};
  }

 private:
  // Gauss's transformation applied to cn / sn, in which nothing cancels. R. Bulirsch, Numerische Mathematik 7 (1965).
  static Jacobi<double> ofReal(double u, double m, double complement, std::optional<MeanSequence>& means) {
    if (std::abs(u) < 1e-9) return {u, 1, 1};
    if (m == 0) return {std::sin(u), std::cos(u), std::isnan(u) ? u : 1};
    if (complement == 0) return {std::tanh(u), 1 / std::cosh(u), 1 / std::cosh(u)};
    if (!means) means.emplace(m, complement);
    const auto& [a, b, steps, deficit] = *means;
    const Complex128 angle = cis(a[steps] * u);
    double cs = a[steps] * angle.real() / angle.imag();
    double dn = 1;
    for (int n = steps - 1; n >= 0; --n) {
      const double square = cs * cs;
      cs *= dn;
      dn = (square + a[n + 1] * b[n]) / (square + a[n + 1] * a[n]);
    }
    const double sn = std::copysign(1 / std::sqrt(1 + cs * cs), angle.imag());
    return {sn, cs * sn, dn};
  }

  double m_;
  std::optional<MeanSequence> direct_;
  std::optional<MeanSequence> complementary_;
};

void ellipke(Span<const double> m, Span<double> k, Span<double> e) {
  require(k.size == m.size && e.size == m.size, "results as large as m");
  parallelFor(m.size, grainFor(kLibraryCost), [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) std::tie(k[i], e[i]) = completeIntegrals(m[i], 1 - m[i]);
  });
}

template <class T>
void ellipj(Layout layout, Span<const T> u, Span<const double> m, Span<T> sn, Span<T> cn, Span<T> dn,
            std::optional<Span<double>> status) {
  require(cn.size == sn.size && dn.size == sn.size && (!status || status->size == sn.size), "results of one size");
  const auto kernel = [&](Index first, Index count, const T* points, const double* parameters) {
    Reused<JacobiFunctions, double> functions;
    for (Index k = 0, at = first; k < count; ++k, ++at) {
      const Jacobi<T> values = functions(parameters[k])(points[k]);
      sn[at] = values.sn, cn[at] = values.cn, dn[at] = values.dn;
      if (status) (*status)[at] = isNan(values.sn);
    }
  };
  broadcastBlocks(layout, sn.size, kSeriesCost, kernel, u, m);
}

OCTAVO_EXPORT(special, ellipke);
OCTAVO_EXPORT_TYPED(special, ellipj, OCTAVO_DOUBLE);

}  // namespace
}  // namespace octavo::special
