"""Writes native/special/bessel_coefficients.h: polynomials fitted at Chebyshev points, by mpmath.

Usage: python3 scripts/accuracy/fit_bessel.py > native/special/bessel_coefficients.h, and then npm run format
"""

from mpmath import besseli, besselj, besselk, bessely, chebyfit, cos, exp, log, mp, pi, sin, sqrt

mp.dps = 60
WAVE_EDGE, I_EDGE, K_EDGE = 4, 8, 2


def fit(f):
    """The fewest coefficients, lowest first, that give f on [-1, 1] to a small part of an ulp."""
    values = {}

    def cached(t):
        return values[t] if t in values else values.setdefault(t, f(t))

    scale = max(abs(f(t)) for t in (-0.9, 0, 0.9))
    for count in range(8, 40, 2):
        coefficients = chebyfit(cached, [-1, 1], count)
        if abs(coefficients[0]) / 2 ** (count - 2) < 1e-16 * scale:
            return coefficients[::-1]
    raise ValueError("no fit")


def near(edge, f):
    return fit(lambda t: f(edge * sqrt((t + 1) / 2)))


def series(f):
    """Positive terms in x^2, which keep their digits over a wide range of values."""
    return [f(k) for k in range(22)]


def wave(n, x):
    """P and x Q of DLMF 10.17.3."""
    angle = x - (2 * n + 1) * pi / 4
    j, y, size = besselj(n, x), bessely(n, x), sqrt(pi * x / 2)
    return size * (j * cos(angle) + y * sin(angle)), x * size * (y * cos(angle) - j * sin(angle))


def tables(n):
    def far_wave(part):
        return fit(lambda t: wave(n, 2 * WAVE_EDGE / (t + 1))[part])

    def far(edge, f):
        return fit(lambda t: f(2 * edge / (t + 1)))

    sign = (-1) ** n
    return {
        "kNearJ": near(WAVE_EDGE, lambda x: besselj(n, x) / x**n),
        "kNearY": near(WAVE_EDGE, lambda x: (bessely(n, x) - 2 / pi * (log(x) * besselj(n, x) - n / x)) / x**n),
        "kFarP": far_wave(0),
        "kFarQ": far_wave(1),
        "kNearI": series(lambda k: mp.mpf(2) ** -(2 * k + n) / (mp.factorial(k) * mp.factorial(k + n))),
        "kFarI": far(I_EDGE, lambda x: besseli(n, x) * exp(-x) * sqrt(x)),
        "kNearK": near(K_EDGE, lambda x: (besselk(n, x) + sign * log(x / 2) * besseli(n, x) - n / x) / x**n),
        "kFarK": far(K_EDGE, lambda x: besselk(n, x) * exp(x) * sqrt(x)),
    }


print("// Written by scripts/accuracy/fit_bessel.py. bessel_low_order.cc says what each polynomial is.")
print("#pragma once\n\nnamespace octavo::special {\n")
print(f"inline constexpr double kWaveEdge = {WAVE_EDGE}, kEdgeOfI = {I_EDGE}, kEdgeOfK = {K_EDGE};\n")
print("template <int order>\nstruct BesselFit;\n")
for order in (0, 1):
    print(f"template <>\nstruct BesselFit<{order}> {{")
    for name, coefficients in tables(order).items():
        print(f"  static constexpr double {name}[] = {{{', '.join(repr(float(c)) for c in coefficients)}}};")
    print("};\n")
print("}  // namespace octavo::special")
