"""Prints distribution-values.json from mpmath: name, parameters, x, density, lower tail, upper tail."""
import json
from mpmath import beta, erfc, exp, gamma, gammainc, hyp2f1, inf, mp, mpf, npdf, sqrt

mp.dps = 60


def beta_tails(a, b, odds):
    x, y = odds / (1 + odds), 1 / (1 + odds)
    slope = x**a * y**b / beta(a, b)
    if x < (a + 1) / (a + b + 2):
        lower = slope / a * hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)
        return slope, lower, 1 - lower
    upper = slope / b * hyp2f1(a + b, 1, b + 1, y, maxterms=10**6)
    return slope, 1 - upper, upper


def normal(x, mu, sigma):
    z = (x - mu) / sigma / sqrt(2)
    return npdf(x, mu, sigma), erfc(-z) / 2, erfc(z) / 2


def gam(x, a, b):
    u = x / b
    return u**a * exp(-u) / gamma(a) / x, gammainc(a, 0, u, regularized=True), gammainc(a, u, inf, regularized=True)


def student(t, n):
    slope, _, outer = beta_tails(mpf(0.5), n / 2, t * t / n)
    return slope / abs(t), *((outer / 2, 1 - outer / 2) if t < 0 else (1 - outer / 2, outer / 2))


def fisher(x, m, n):
    slope, lower, upper = beta_tails(m / 2, n / 2, x * m / n)
    return slope / x, lower, upper


def beta_of(x, a, b):
    slope, lower, upper = beta_tails(a, b, x / (1 - x))
    return slope / x / (1 - x), lower, upper


WIDE = [1e-290, 1e-70, 1e-9, 0.013, 0.7, 3.1, 29.3, 171.7, 433.1, 1201.7, 2611.3, 1e9, 1e70, 1e290]
UNIT = [1e-290, 1e-70, 1e-9, 0.013, 0.21, 0.47, 0.83, 0.993, 1 - 1e-13]
FAMILIES = [
    ("norm", normal, [(0, 1), (1.3, 0.9)], [-37.1, -29.3, -7.7, -0.3, 1.7, 11.3, 33.3]),
    ("t", student, [(0.3,), (1,), (4.5,), (70,), (3000,)], [-1e290, -1e70, -1e9, -1201.7, -37.1, -3.1, 1e-9, 0.7, 9.1]),
    ("gam", gam, [(0.001, 1), (0.4, 1.7), (7.5, 0.7), (60, 3), (1500, 1.1)], WIDE[:-3]),
    ("chi2", lambda x, n: gam(x, n / 2, 2), [(1,), (9,), (400,)], WIDE[:-3]),
    ("f", fisher, [(1, 1), (3, 11), (0.5, 700), (90, 7), (301, 1001)], WIDE),
    ("beta", beta_of, [(0.002, 0.5), (0.5, 300), (2, 5), (45, 3.5), (700, 900)], UNIT),
]

rows = []
for name, values, parameter_sets, points in FAMILIES:
    for parameters in parameter_sets:
        for x in points:
            density, lower, upper = values(mpf(x), *map(mpf, parameters))
            if min(lower, upper) > 1e-305:
                rows.append([name, parameters, x, float(density), float(lower), float(upper)])
print("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]")
