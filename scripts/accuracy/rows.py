"""The rows of the accuracy table."""

import math
from dataclasses import dataclass
from typing import Callable, Optional

import mpmath as mp
import scipy.special as sf
import scipy.stats

import domains
import references


@dataclass
class Row:
    """A label that starts with the function's name, and functions of one tuple of arguments.

    With `picks`, the first of the tuple is not an argument: it picks an "output" or an "element" of the result.
    """

    label: str
    arguments: Callable
    reference: Callable
    scipy: Optional[Callable] = None
    picks: Optional[str] = None
    too_slow_in_octave: bool = False

    @property
    def name(self):
        return self.label.split(",")[0]


def off_cut(z):
    """SciPy wants a complex argument wherever the result may be complex."""
    return complex(z) if z.real < 0 else z


def bessel(name, plain, scaled):
    def peer(order, z, scale):
        return (scaled if scale else plain)(order, off_cut(z))

    return Row(name, domains.bessel, getattr(references, name), peer)


def hankel(order, kind, z, scaled):
    return [[sf.hankel1, sf.hankel1e], [sf.hankel2, sf.hankel2e]][kind - 1][scaled](order, z)


def gammainc(x, a, tail):
    return (sf.gammainc if tail == "lower" else sf.gammaincc)(a, x)


def logarithm(size, sign):
    return complex(size, math.pi if sign < 0 else 0)


def betaln(a, b):
    return logarithm(sf.betaln(a, b), sf.gammasgn(a) * sf.gammasgn(b) * sf.gammasgn(a + b))


def gammaln(x):
    return logarithm(sf.gammaln(x), sf.gammasgn(x))


def legendre(m, n, x, _):
    return sf.lpmv(m, n, x)


def marcumq(a, b, m):
    return scipy.stats.ncx2.sf(b * b, 2 * m, a * a)


def real_ellipj():
    output, u, m = domains.ellipj()
    return output, math.copysign(abs(u), u.real), m


TAILS = ["lower", "upper"]
SCALED_TAILS = ["scaledlower", "scaledupper"]

ROWS = [
    Row(
        "airy", domains.airy, references.airy, lambda k, z, scaled: sf.airye(off_cut(z))[k] if scaled else sf.airy(z)[k]
    ),
    bessel("besselj", sf.jv, sf.jve),
    bessel("bessely", sf.yv, sf.yve),
    bessel("besseli", sf.iv, sf.ive),
    bessel("besselk", sf.kv, sf.kve),
    Row("besselh", domains.hankel, references.besselh, hankel),
    Row("beta", domains.beta, mp.beta, sf.beta),
    Row("betaln", domains.betaln, references.betaln, betaln),
    Row("betainc", lambda: domains.betainc("lower"), references.betainc, lambda x, a, b, _: sf.betainc(a, b, x)),
    Row("betainc, upper", lambda: domains.betainc("upper"), references.betainc),
    Row(
        "betaincinv",
        lambda: domains.betaincinv("lower"),
        references.betaincinv,
        lambda y, a, b, _: sf.betaincinv(a, b, y),
    ),
    Row("betaincinv, upper", lambda: domains.betaincinv("upper"), references.betaincinv),
    Row("bincoeff", domains.bincoeff, mp.binomial, sf.binom),
    Row("nchoosek", domains.nchoosek, mp.binomial, sf.comb),
    Row("dawson", domains.slow_error_argument, references.dawson, sf.dawsn),
    Row("ellipj", real_ellipj, references.ellipj, lambda k, u, m: sf.ellipj(u, m)[k], "output"),
    Row("ellipj, complex", domains.ellipj, references.ellipj, None, "output"),
    Row("ellipke", domains.ellipke, references.ellipke, lambda k, m: [sf.ellipk, sf.ellipe][k](m), "output"),
    Row("erf", domains.error_argument, mp.erf, sf.erf),
    Row("erfc", domains.error_argument, mp.erfc, sf.erfc),
    Row("erfcx", domains.slow_error_argument, references.erfcx, sf.erfcx),
    Row("erfi", domains.error_argument, mp.erfi, sf.erfi),
    Row("erfinv", domains.erfinv, mp.erfinv, sf.erfinv),
    Row("erfcinv", domains.erfcinv, references.erfcinv, sf.erfcinv),
    Row("expint", domains.expint, mp.e1, lambda z: sf.exp1(off_cut(z))),
    Row("gamma", domains.gamma, mp.gamma, sf.gamma),
    Row("gammaln", domains.gammaln, references.gammaln, gammaln),
    Row("gammainc", lambda: domains.gammainc(TAILS), references.gammainc, gammainc, too_slow_in_octave=True),
    Row("gammainc, a < 1e5", lambda: domains.gammainc(TAILS, 5), references.gammainc, gammainc),
    Row("gammainc, scaled", lambda: domains.gammainc(SCALED_TAILS), references.gammainc, too_slow_in_octave=True),
    Row(
        "gammainc, x < 0",
        lambda: (*domains.gammainc_negative(), domains.choice(TAILS + SCALED_TAILS)),
        references.gammainc,
    ),
    Row("legendre", lambda: domains.legendre(["unnorm"], 150), references.legendre, legendre, "element", True),
    Row("legendre, n < 25", lambda: domains.legendre(["unnorm"], 24), references.legendre, legendre, "element"),
    Row(
        "legendre, normalised",
        lambda: domains.legendre(["sch", "norm"], 1000),
        references.legendre,
        None,
        "element",
        True,
    ),
    Row("marcumq", domains.marcumq, references.marcumq, marcumq, too_slow_in_octave=True),
    Row("marcumq, a, b < 6", domains.small_marcumq, references.marcumq, marcumq),
]
