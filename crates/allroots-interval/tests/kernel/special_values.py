"""Prints the table that `special.rs` tests against. It needs python-flint, whose Arb is rigorous.

    python special_values.py > special_values.tsv

A number as the argument adds so many random points for each function, for a longer run:

    python special_values.py 300 > /tmp/values.tsv
    SPECIAL_VALUES=/tmp/values.tsv cargo test -p allroots-interval special

The columns are the name, the order, the argument, the two doubles around the value, and the first two
derivatives. Those are central differences, with a step far below the precision of a double.
"""

import math
import random
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias

from flint import acb, arb, ctx

Function: TypeAlias = Callable[[arb], arb]


class Case(NamedTuple):
    name: str
    order: float
    function: Function
    points: list[float]
    span: tuple[float, float]
    """Where the random points lie."""


def bessel(kind: str, order: float, x: arb) -> arb:
    return getattr(x, f"bessel_{kind}")(arb(order))


def polygamma(order: int, x: arb) -> arb:
    return acb(x).polygamma(order).real


def elliptic(first_parameter: float, order: int, m: arb) -> arb:
    """A derivative of K or E, as a hypergeometric function."""
    a, b = arb(first_parameter), arb(0.5)
    factor = arb.pi() / 2 * a.rising(order) * b.rising(order) / math.factorial(order)
    return factor * m.hypgeom_2f1(a + order, b + order, order + 1, ab=True, abc=True)


def cases() -> Iterator[Case]:
    small = [5e-324, 1e-300, 1e-9, 0.3]
    around_zero = [*small, *(-x for x in small)]
    angles = [*around_zero, math.pi / 2, math.pi, -4.0, 1e22]
    poles = [*around_zero, -1 + 1e-16, -1 - 1e-15, -2.5, -20.25, -170.5, -200.5, -1e15 + 0.5]
    gammas = [*poles, 1.0, 1.4616321449683622, 2.0, 2.0000001, 19.0, 20.0, 171.6, 172.0, 1e12]
    zeros = [-2.7476826467274127, -2.4570247382208006, -0.5040830082644554]
    branch = [-0.3678794411714423, -0.367879441, -0.36787, -0.3, -0.25, -0.1, -1e-9, -1e-300, -5e-324]
    moduli = [-1e300, -1e9, -2.01, -2.0, -0.51, 0.0, 1e-9, 0.5, 0.51, 0.99, 1 - 1e-16]
    named: list[tuple[str, Function, list[float], tuple[float, float]]] = [
        ("expm1", arb.expm1, [*around_zero, -800.0, -30.0, 709.0, 710.0], (-40, 40)),
        ("log1p", arb.log1p, [*around_zero, -1 + 1e-16, 1e308], (-1, 5)),
        ("cot", arb.cot, angles, (-9, 9)),
        ("sec", arb.sec, angles, (-9, 9)),
        ("csc", arb.csc, angles, (-9, 9)),
        ("erfc", arb.erfc, [*around_zero, 0.0, -7.0, 5.0, 26.0, 27.0, 30.0], (-6, 28)),
        ("normcdf", lambda x: (-x / arb(2).sqrt()).erfc() / 2, [0.0, 1.0, 9.0, -5.0, -37.0, -40.0], (-39, 9)),
        ("xlogx", lambda x: x * x.log(), [*small, 1 / math.e, 1.0, 1e300], (0, 3)),
        ("gamma", arb.gamma, gammas, (-12, 30)),
        ("lgamma", lambda x: acb(x).lgamma().real, [*gammas, *zeros, 1e300, 1e308], (-12, 30)),
        ("digamma", arb.digamma, [*gammas, *zeros, 1e308], (-12, 30)),
        ("lambertw", arb.lambertw, [*branch, *small, 0.0, 1e-17, 3.0, 3.1, 1e9, 1.7e308], (-0.3678, 9)),
        ("lambertwm1", lambda x: x.lambertw(-1), branch, (-0.3678, 0)),
    ]
    for name, function, points, span in named:
        yield Case(name, 0, function, points, span)
    for order in (0, 1, 3):
        yield Case("ellipk", order, partial(elliptic, 0.5, order), moduli, (-4, 1))
        yield Case("ellipe", order, partial(elliptic, -0.5, order), moduli, (-4, 1))
    for order in (1, 2, 7, 20):
        points = [1e-9, 0.3, 11.0, 45.0, 1e12, -1e-9, -0.5, -2.7, -1000.25]
        yield Case("polygamma", order, partial(polygamma, order), points, (-12, 50))
    for kind in "jyik":
        for order in (0, 0.5, 1, 2, 2.5, 25, 100, 199.5, -0.5, -1.5, -3, -100.5):
            size = abs(order)
            points = [0.01, 0.7, 0.8 * size + 2.4048255576957728, size + 1.0, 1.2 * size + 20, 700.0]
            points += [5e-324, 1e-200, 1e9, 1e300] if size <= 2 else []
            points += [0.0, -3.3] if kind in "ji" and order % 1 == 0 else []
            points = [x for x in points if kind in "jy" or x < 1e100]
            yield Case(f"bessel{kind}", order, partial(bessel, kind, order), points, (0, 2 * size + 40))


def rounded(value: arb) -> tuple[float, float, float]:
    """The doubles below, nearest to and above the middle of an enclosure."""
    sign = 1 if value.mid() > 0 else -1
    if value.mid() != 0 and abs(value.mid()) < arb(2) ** -1080:
        return (0.0, 0.0, 5e-324) if sign > 0 else (-5e-324, 0.0, 0.0)
    if abs(value.mid()) > sys.float_info.max:
        below, above = sorted([sign * sys.float_info.max, sign * math.inf])
        return below, sign * math.inf, above
    mantissa, exponent = value.mid().man_exp()
    exact = int(mantissa) * Fraction(2) ** int(exponent)
    nearest = float(exact)
    if value.contains(arb(nearest)):
        return nearest, nearest, nearest
    other = math.nextafter(nearest, math.inf if exact > nearest else -math.inf)
    return min(nearest, other), nearest, max(nearest, other)


def row(case: Case, x: float) -> list[float]:
    for bits in (600, 1200, 2400, 4800, 9600):
        ctx.prec = bits
        step = arb(min(abs(x), 1.0)) * arb(2) ** -150 if x else arb(2) ** -1200
        before, value, after = (case.function(arb(x) + k * step) for k in (-1, 0, 1))
        found = [value, (after - before) / (2 * step), (after - 2 * value + before) / step**2]
        if all(part.rel_accuracy_bits() > 90 or part.rad() < arb(2) ** -1200 for part in found):
            below, _, above = rounded(value)
            return [x, below, above, rounded(found[1])[1], rounded(found[2])[1]]
    raise ArithmeticError(f"{case.name} of order {case.order} is not resolved at {x}")


def main() -> None:
    extra = int(sys.argv[1]) if len(sys.argv) > 1 else 0
    generator = random.Random(1788)
    for case in cases():
        scattered = [generator.uniform(*case.span) for _ in range(extra + 1)]
        scattered += [
            generator.uniform(*case.span) * 10 ** generator.uniform(-20, 0) for _ in range(extra // 4)
        ]
        for x in case.points + scattered:
            print(case.name, case.order, *row(case, x), sep="\t")


if __name__ == "__main__":
    main()
