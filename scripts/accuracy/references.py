"""The special functions in mpmath, taking Octave's arguments."""

import mpmath as mp
import scipy.special

PATIENT = {"maxterms": 10**6, "maxprec": 40000}


def macdonald(order, z, **options):
    """K by forward recurrence in the right half-plane and DLMF 10.34.2, since mpmath is slow at large orders."""
    order = abs(order)
    if z.real < 0:
        turn = -1 if z.imag < 0 else 1
        return mp.expjpi(-turn * order) * macdonald(order, -z) - turn * 1j * mp.pi * mp.besseli(order, -z, **options)
    fraction, twice_inverse = mp.frac(order), 2 / z
    value, above = mp.besselk(fraction, z), mp.besselk(fraction + 1, z)
    for k in range(1, int(order) + 1):
        value, above = above, value + (fraction + k) * twice_inverse * above
    return value


def hankel(order, kind, z):
    """Through K, DLMF 10.27.8, since J + iY cancels."""
    turn = 1 if kind == 1 else -1
    if z.real <= 0 and (z.imag < 0) == (kind == 1):
        return 2 * besselj(order, z, False) - hankel(order, 3 - kind, z)
    return 2 / (turn * 1j * mp.pi) * mp.expjpi(-turn * order / 2) * macdonald(order, -turn * 1j * z, **PATIENT)


def neumann(order, z, **options):
    """Through the Hankel function that decays, since mpmath is slow at whole orders."""
    if order < 0:
        return mp.cospi(order) * neumann(-order, z, **options) - mp.sinpi(order) * mp.besselj(-order, z, **options)
    kind = 2 if z.imag < 0 else 1
    return (hankel(order, kind, z) - mp.besselj(order, z, **options)) / (1j if kind == 1 else -1j)


def besselh(order, kind, z, scaled):
    return hankel(order, kind, z) * (mp.exp((-1j if kind == 1 else 1j) * z) if scaled else 1)


def bessel(function, exponent, reflection=None):
    def evaluate(order, z, scaled):
        sign = 1
        if reflection and order < 0 and mp.isint(order):
            order, sign = -order, reflection**order
        return sign * function(order, z, **PATIENT) * (mp.exp(exponent(z)) if scaled else 1)

    return evaluate


besselj = bessel(mp.besselj, lambda z: -abs(z.imag), mp.mpf(-1))
bessely = bessel(neumann, lambda z: -abs(z.imag))
besseli = bessel(mp.besseli, lambda z: -abs(z.real), mp.mpf(1))
besselk = bessel(macdonald, lambda z: z)


def airy(kind, z, scaled):
    zeta = 2 * z * mp.sqrt(z) / 3
    value = (mp.airyai if kind < 2 else mp.airybi)(z, derivative=kind % 2)
    return value * (mp.exp(zeta if kind < 2 else -abs(zeta.real)) if scaled else 1)


def near_tail(log_density, slope, curvature, u):
    """Whether the upper tail of a log-concave density at u is the one without the mode, and its integral."""
    step = (-1 if slope > 0 else 1) / (abs(slope) + mp.sqrt(curvature))
    peak, digits = log_density(u), mp.mp.dps

    def bell(t):
        with mp.workdps(digits):
            return mp.exp(log_density(u + step * t) - peak)

    with mp.workdps(22):
        area = mp.quad(bell, [0, 5, 18, 60], method="gauss-legendre")
    return step > 0, abs(step) * area * mp.exp(peak)


def either_tail(known_tail, upper):
    """One tail from a function that gives (is_upper, value), with more digits if the subtraction cancels."""
    is_upper, value = known_tail()
    if is_upper == upper:
        return value
    if abs(1 - value) > 1e-10:
        return 1 - value
    with mp.extradps(320):
        return 1 - known_tail()[1]


def gammainc(x, a, tail):
    def known_tail():
        if x < 3000:
            return False, x**a * mp.exp(-x) / mp.gamma(a + 1) * mp.hyp1f1(1, a + 1, x, **PATIENT)
        constant = mp.loggamma(a)
        return near_tail(lambda u: a * u - mp.exp(u) - constant, a - x, x, mp.log(x))

    value = either_tail(known_tail, tail.endswith("upper"))
    return value * mp.gamma(a + 1) * mp.exp(x) / x**a if tail.startswith("scaled") else value


def log_beta(a, b):
    return mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)


def beta_tail(x, y, a, b, upper):
    if x > y:
        return beta_tail(y, x, b, a, not upper)

    def known_tail():
        constant = log_beta(a, b)
        if (a + b) * x < min(3000, a + 20):
            front = mp.exp(a * mp.log(x) + b * mp.log1p(-x) - constant) / a
            return False, front * mp.hyp2f1(a + b, 1, a + 1, x, **PATIENT)

        def density(u):
            return a * u - (a + b) * mp.log(1 + mp.exp(u)) - constant

        return near_tail(density, a * y - b * x, (a + b) * x * y, mp.log(x / y))

    return either_tail(known_tail, upper)


def betainc(x, a, b, tail):
    return beta_tail(x, 1 - x, a, b, tail == "upper")


def betaincinv(p, a, b, tail):
    """Newton's method on the log of the smaller tail, which is concave in log(x / (1 - x))."""
    upper = tail == "upper"
    if p > 0.5:
        p, upper = 1 - p, not upper
    guess = scipy.special.betaincinv(*map(float, (b, a, p) if upper else (a, b, p)))
    u = (-1 if upper else 1) * mp.log(guess / (1 - mp.mpf(guess))) if 0 < guess < 1 else mp.log(a / b)
    while True:
        x, y = 1 / (1 + mp.exp(-u)), 1 / (1 + mp.exp(u))
        area = beta_tail(x, y, a, b, upper)
        if area <= 0:
            u = (u + mp.log(a / b)) / 2
            continue
        step = mp.log(p / area) * area / mp.exp(a * mp.log(x) + b * mp.log(y) - log_beta(a, b))
        u += (-1 if upper else 1) * mp.sign(step) * min(abs(step), 2 + abs(u) / 2)
        if abs(step) < 1e-18 * max(1, abs(u)):
            return 1 / (1 + mp.exp(-u))


def erfcinv(x):
    start = mp.mpf(scipy.special.erfcinv(float(x)))
    return mp.findroot(lambda y: mp.log(mp.erfc(y) / x), (start, start + 1e-12))


def erfcx(z):
    return mp.erfc(z) * mp.exp(z * z)


def dawson(z):
    return z * mp.hyp1f1(1, 1.5, -z * z)


def gammaln(x):
    return mp.log(mp.gamma(x))


def betaln(a, b):
    return mp.log(mp.beta(a, b))


def ellipj(output, u, m):
    return mp.ellipfun(["sn", "cn", "dn"][output], u, m)


def ellipke(output, m):
    return [mp.ellipk, mp.ellipe][output](m)


def legendre(m, n, x, normalization):
    """Upward in the degree from the sectoral function, DLMF 14.10.3."""
    value, below = mp.fac2(2 * m - 1) * mp.sqrt(1 - x * x) ** m, 0
    for k in range(m, n):
        value, below = ((2 * k + 1) * x * value - (k + m) * below) / (k - m + 1), value
    if normalization == "unnorm":
        return (-1) ** m * value
    weight = n + 0.5 if normalization == "norm" else 2 if m else 1
    return value * mp.sqrt(weight * mp.factorial(n - m) / mp.factorial(n + m))


def marcumq(a, b, m):
    """A Poisson mixture of upper incomplete gamma functions, summed upward from the first term that matters."""
    x, y = a * a / 2, b * b / 2
    k = max(0, int(x - 11 * mp.sqrt(x)))
    weight = mp.exp(-x) * x**k / mp.factorial(k)
    upper = gammainc(y, mp.mpf(m + k), "upper")
    rise = mp.exp(-y) * y ** (m + k) / mp.factorial(m + k)
    total = 0
    while k <= x or weight * upper > total * 1e-25:
        total += weight * upper
        k += 1
        upper, weight, rise = upper + rise, weight * x / k, rise * y / (m + k)
    return total
