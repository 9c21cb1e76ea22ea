// Expansions of I and K that are uniform in the ratio of the argument to the order.
#include "special/airy.h"
#include "special/modified_bessel.h"

namespace octavo::special {
namespace {

// Maclaurin coefficients in zeta of A(k) and B(k), DLMF 10.20.10 and 10.20.11. They serve for |zeta| up to 0.46.
constexpr double kB0[] = {0.017998872141355329,    0.0088888888888888889,   0.0016256871626835734,
                          -0.00036428486521990959, -0.00030206044899922451, -5.8443572545668708e-05,
                          1.676987092017009e-05,   1.3016402516458539e-05,  2.4468101612355581e-06,
                          -7.7263598925560736e-07, -5.790288733920437e-07,  -1.0686924823038649e-07,
                          3.5246007722679215e-08,  2.5953663677903904e-08,  4.7402867497067398e-09,
                          -1.5987607555792104e-09, -1.1660522462464008e-09};
constexpr double kA1[] = {-0.0044444444444444444,  -0.001463707463503145,   0.00070641727241968955,
                          0.0006728876062209396,   0.00015400276720923509,  -5.7663018476394249e-05,
                          -4.9886522195168322e-05, -1.0429604367829555e-05, 3.8752331198978754e-06,
                          3.1490584761556768e-06,  6.2832879261181447e-07,  -2.3288740817602857e-07,
                          -1.8282849503530237e-07, -3.5516623299032358e-08};
constexpr double kB1[] = {-0.0014928295321342917,  -0.0013940630797773656,  -0.00038209541455316257,
                          0.00016909214802859955,  0.00017098534913549511,  4.105607390988507e-05,
                          -1.7066235326534381e-05, -1.5505462076725412e-05, -3.4226070875631647e-06,
                          1.3772001697435935e-06,  1.1775855270226161e-06};
constexpr double kA2[] = {0.00069373554135458899,  0.00036866079061430036,  -0.00026986330970626878,
                          -0.00035133514343855664, -0.00010447400839117945, 5.2408106452547417e-05,
                          5.5302192195464581e-05,  1.39301300186933e-05,    -6.3002695153511122e-06,
                          -5.9829062080674522e-06};
constexpr double kB2[] = {0.0005522130767212928,   0.00071104865116708665,  0.0002528601609445752,
                          -0.00015149350089082805, -0.00018614830193107676, -5.3684001061355786e-05};

constexpr int kDebyeTerms = 20;

// Debye's series reaches full precision once its exponent is this far from its value at the turning point.
constexpr double kDebyeDistance = 26;

// U(k) is p^k times a polynomial in p^2 of degree k, DLMF 10.41.9.
struct DebyePolynomials {
  constexpr DebyePolynomials() {
    for (int k = 0; k + 1 < kDebyeTerms; ++k) {
      for (int j = 0; j <= k; ++j) {
        const double power = k + 2 * j;
        c[k + 1][j] += c[k][j] * (power / 2 + 1 / (8 * (power + 1)));
        c[k + 1][j + 1] -= c[k][j] * (power / 2 + 5 / (8 * (power + 3)));
      }
    }
  }

  double c[kDebyeTerms][kDebyeTerms] = {{1}};
};

constexpr DebyePolynomials kDebye;

// sqrt(1 + (w / order)^2), accurate near its zero and free of overflow.
Complex128 rootOfSquares(double order, Complex128 w) {
  const double unit = std::ldexp(1.0, std::ilogb(std::max({order, w.real(), w.imag()})));
  const double n = order / unit, x = w.real() / unit, y = w.imag() / unit;
  return std::sqrt(Complex128(x * x + (n - y) * (n + y), 2 * x * y)) / n;
}

// `growing` is the exponential factor of I.
Solutions debye(double order, Complex128 s, const Exponential& growing) {
  const Complex128 p = reciprocal(s);
  const Complex128 pSquared = multiply(p, p);
  const Complex128 inverse = p / order;
  Complex128 sums[2] = {1, 0};
  Complex128 power = 1;
  double lastSize = 1;
  for (int k = 1; k < kDebyeTerms; ++k) {
    Complex128 term = kDebye.c[k][k];
    for (int j = k - 1; j >= 0; --j) term = multiply(term, pSquared) + kDebye.c[k][j];
    power = multiply(power, inverse);
    term = multiply(term, power);
    sums[k % 2] += term;
    if (std::exchange(lastSize, roughSize(term)) + roughSize(term) < 4 * kNegligible) break;
  }
  const Complex128 factor = reciprocal(kSqrtTwoPi * std::sqrt(order) * std::sqrt(s));
  return {{factor * (sums[0] + sums[1]) * growing.mantissa, growing.exponent, growing.growth},
          {kPi * factor * (sums[0] - sums[1]) * conjugate(growing.mantissa), -growing.exponent, -growing.growth}};
}

// DLMF 10.20.4 and 10.20.6 at -i w, where s^2 = 1 + (w / order)^2 and remainder = (atanh(s) - s) / s^3.
Solutions olver(double order, Complex128 s, Complex128 remainder) {
  const Complex128 sixthRoot = std::pow(1.5 * remainder, 1.0 / 6);
  const Complex128 zeta = s * s * std::pow(sixthRoot, 4);
  const double cubeRoot = std::cbrt(order);
  const double small = 1 / (order * order);
  const Complex128 a = 1.0 + small * (polynomial(kA1, zeta) + small * polynomial(kA2, zeta));
  const Complex128 b = polynomial(kB0, zeta) + small * (polynomial(kB1, zeta) + small * polynomial(kB2, zeta));
  const auto along = [&](Complex128 rotation) {
    const Complex128 t = rotation * zeta * (cubeRoot * cubeRoot);
    const Complex128 slope = rotation * airyAt(kAiPrime, t, false).value / (order * cubeRoot);
    return std::sqrt(2.0) * sixthRoot / cubeRoot * (airyAt(kAi, t, false).value * a + slope * b);
  };
  const Complex128 quarterTurn = cisPi(order / 2);
  return {{quarterTurn * along(1)}, {kPi * cisPi(-1.0 / 6) * conjugate(quarterTurn) * along(cisPi(-2.0 / 3))}};
}

// log((1 + s) order / w), also where the quotient would overflow.
Complex128 logQuotient(double order, Complex128 s, Complex128 w) {
  if (roughSize(w / order) < 1e-290) return std::log(1.0 + s) + std::log(order) - std::log(w);
  return std::log((1.0 + s) * reciprocal(w / order));
}

}  // namespace

// The exponent is written in whichever of three ways leaves the least to be rounded.
Solutions uniformExpansion(double order, Complex128 halfTurn, Complex128 w) {
  const Complex128 s = rootOfSquares(order, w);
  Exponential growing{1};
  if (modulus(w / order) >= 2) {
    const Complex128 ratio = reciprocal(w / order);
    growing = {1, order * (ratio / (1.0 + s * ratio) - std::asinh(ratio)), 1};
  } else if (w.real() >= w.imag()) {
    growing.exponent = order * (s - logQuotient(order, s, w));
  } else {
    const Complex128 cube = s * s * s;
    const Complex128 remainder =
        modulus(s) < 0.5 ? atanhRemainder(s * s) : (logQuotient(order, s, {w.imag(), -w.real()}) - s) / cube;
    growing = {cisPi(order / 2), -order * (cube * remainder)};
    if (modulus(growing.exponent) < kDebyeDistance) return olver(order, s, remainder);
  }
  Solutions solutions = debye(order, s, growing);
  solutions.stokes = stokesMultiplier(order, halfTurn, w.imag());
  return solutions;
}

}  // namespace octavo::special
