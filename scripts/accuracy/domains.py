"""Random arguments for each function. Each generator mixes the regions in which methods tend to fail."""

import cmath
import math
import random

uniform, choice, integer = random.uniform, random.choice, random.randint


def decades(low, high):
    return 10 ** uniform(low, high)


def signed(x):
    return choice([-1, 1]) * x


def anywhere(radius):
    """On the real axis, on or beside either axis, or at any angle."""
    beside = choice([0, 1, 2, 3]) * math.pi / 2 + signed(decades(-12, -1))
    turned = cmath.rect(radius, uniform(-math.pi, math.pi))
    return choice([radius, radius, -radius, complex(0, signed(radius)), cmath.rect(radius, beside), turned, turned])


def order():
    size = choice([uniform(0, 3), uniform(0, 12), uniform(0, 60), decades(1.5, 2.4), decades(1.5, 3.2)])
    whole = float(round(size))
    size = choice([size, size, size, size, whole, whole + 0.5, abs(whole + signed(decades(-12, -2)))])
    return choice([1, 1, -1]) * size


def bessel():
    nu = order()
    size = abs(nu)
    turning = abs(size + uniform(-12, 12) * max(size, 1) ** (1 / 3))
    tiny = decades(-min(300, 280 / (size + 1)), 0) * (1 + size / 3)
    far = (size * size + 20) * decades(0, 8)
    z = anywhere(choice([tiny, uniform(0, 4), uniform(0, 45), turning, turning, (size + 1) * uniform(0.3, 3), far]))
    return nu, z, int(abs(z) > 700 or random.random() < 0.25)


def hankel():
    nu, z, scaled = bessel()
    return nu, choice([1, 2]), z, scaled


def airy():
    z = anywhere(
        choice([decades(-30, 0), uniform(0, 3), uniform(0, 12), uniform(0, 12), uniform(0, 100), decades(2, 7)])
    )
    return integer(0, 3), z, int(abs(z) > 100 or random.random() < 0.25)


def error_argument():
    return (anywhere(choice([decades(-300, 0), decades(-4, 0), uniform(0, 2), uniform(0, 7), uniform(0, 27)])),)


def slow_error_argument():
    return choice([error_argument()] * 4 + [(decades(1, 20) * choice([1, cmath.rect(1, uniform(-0.7, 0.7))]),)])


def erfinv():
    return (signed(choice([decades(-300, 0), uniform(0, 1), 1 - decades(-15.9, 0)])),)


def erfcinv():
    return (choice([decades(-307, 0), uniform(0, 2), 1 + signed(decades(-15, 0)), 2 - decades(-15.5, 0)]),)


def expint():
    return (anywhere(choice([decades(-300, 0), uniform(0, 4), uniform(0, 15), uniform(0, 80), uniform(0, 700)])),)


def gamma():
    beside_pole = integer(-30, 2) + signed(decades(-12, -1))
    return (choice([signed(decades(-300, 0)), uniform(-10, 10), uniform(0, 3), uniform(-170, 171), beside_pole]),)


def gammaln():
    return choice([gamma(), gamma(), (uniform(3, 30),), (decades(1, 300),)])


def shape(largest=15):
    return choice([decades(-15, 0), uniform(0, 3), uniform(0, 20), uniform(0, 150), decades(2, 5), decades(2, largest)])


def beta():
    small = choice([decades(-300, 0), uniform(0, 10), uniform(0, 20), uniform(0, 400), uniform(-30, 0)])
    large = decades(1, min(20, 280 / max(abs(small), 1)) + 1)
    return tuple(random.sample([small, choice([uniform(0, 10), uniform(0, 400), uniform(-30, 0), large])], 2))


def betaln():
    return choice([beta(), (shape(), shape()), (decades(-100, 100), decades(-100, 100))])


def about(mean, deviation):
    """A positive number from the body or either tail of a distribution."""
    score = choice([uniform(-3, 3), uniform(-3, 3), uniform(-36, 36)])
    if mean + score * deviation > 0 and mean > 1e3:
        return mean + score * deviation
    tiny = (mean + 1) * decades(-280 / (mean + 1), 0)
    return choice([abs(mean + score * deviation), uniform(0, 2 * mean + 3), tiny, mean + decades(0, 2.8)])


def gammainc(tails, largest=15):
    a = shape(largest)
    return about(a, math.sqrt(a)), a, choice(tails)


def gammainc_negative():
    a = choice([shape(5) % 100, float(integer(1, 40))])
    return -choice([decades(-3, 0), uniform(0, 10), uniform(0, 80), uniform(0, 400)]), a


def betainc(tail):
    a, b = sorted([shape(), shape()])
    odds = about(a, math.sqrt(a * (1 + a / b))) / b
    x = min(max(odds / (1 + odds), 1e-300), 1 - 2**-53)
    return choice([(x, a, b, tail), (min(1 - x, 1 - 2**-53), b, a, tail)])


def betaincinv(tail):
    a, b = (choice([decades(-2, 0), uniform(0, 3), uniform(0, 20), uniform(0, 150), decades(2, 9)]) for _ in "ab")
    return choice([uniform(0, 1), decades(-200 * min(a, 1), 0), 1 - decades(-15, 0)]), a, b, tail


def nchoosek(largest=6):
    """Octave does not return for n near 1e9, so larger n are left to bincoeff, which shares the kernel."""
    n = choice([integer(0, 60), integer(0, 1020), int(decades(3, largest))])
    return n, integer(0, n if n <= 1020 else int(300 / math.log10(n)))


def bincoeff():
    n, k = nchoosek(15)
    return choice([(n, k), (-n, k // 2), (n + uniform(0, 1), k), (uniform(-20, 20), int(decades(0, 7)))])


def parameter():
    return choice([uniform(0, 1), uniform(0, 1), decades(-20, 0), 1 - decades(-15.9, 0)])


def ellipj():
    u = anywhere(choice([decades(-20, 0), uniform(0, 3), uniform(0, 20), decades(1, 2.5)]))
    return integer(0, 2), u, parameter()


def ellipke():
    return integer(0, 1), choice([parameter(), parameter(), -decades(-3, 3), -decades(0, 300)])


def legendre(normalizations, largest):
    n = choice([integer(0, 10), integer(0, min(60, largest)), integer(0, largest)])
    x = signed(choice([uniform(0, 1), uniform(0, 1), decades(-10, 0), 1 - decades(-12, 0)]))
    return integer(0, n), n, x, choice(normalizations)


def marcumq():
    a = choice([decades(-6, 0), uniform(0, 4), uniform(0, 4), uniform(0, 15), uniform(0, 15), decades(1, 2.3)])
    m = choice([1, 1, integer(1, 5), integer(1, 40), int(decades(1, 4))])
    return a, abs(math.sqrt(a * a + 2 * m) + choice([uniform(-3, 3), uniform(-8, 8), uniform(0, 25)])), m


def small_marcumq():
    return uniform(0, 6), uniform(0, 6), integer(1, 10)
