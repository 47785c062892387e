"""Special functions from SciPy and SymPy."""

from typing import Any

import numpy as np
import pytest
import sympy as sp
from scipy import special

import allroots
from allroots._problem import read
from support import WITH_ORDER, only_root

x = sp.Symbol("x")


def roots(*arguments: Any) -> Any:
    result = allroots.solve(*arguments)
    assert all(solution.status == "unique" for solution in result.solutions)
    return np.sort(result.points[:, 0])


@pytest.mark.parametrize("name", WITH_ORDER)
def test_each_function_with_an_order(name: str) -> None:
    function = getattr(special, name)
    orders = np.array([0, 3] if name.endswith("n") else [-1.5, 0, 2.5, 3])
    residuals = read(lambda v: function(orders, v[0]), [(0.1, 9)]).search.residuals([0.7])
    np.testing.assert_allclose(residuals, function(orders, 0.7), rtol=1e-12)


def test_zeros_of_bessel_functions_and_of_their_derivatives() -> None:
    assert roots(lambda v: special.jv(3, v), [(1, 17)]) == pytest.approx(special.jn_zeros(3, 4))
    assert roots(lambda v: special.jvp(1, v), [(1, 12)]) == pytest.approx(special.jnp_zeros(1, 4))


@pytest.mark.parametrize(("branch", "value"), [(0, -0.5), (-1, -2.0)])
def test_both_branches_of_lambert_w(branch: int, value: float) -> None:
    root = only_root(lambda v: special.lambertw(v[0], branch).real - value, [(-0.36, -0.01)])
    assert root.point == pytest.approx([value * np.exp(value)])


@pytest.mark.filterwarnings("ignore:.* outside the real domain")
def test_tails_that_underflow_are_no_disagreement() -> None:
    for function in (special.ndtr, special.erfc, special.k0, special.gamma, lambda v: special.jv(150, v)):
        for bounds in [(-39, -37), (26, 28), (690, 750), (-180, -170), (0.5, 2)]:
            assert read(function, [bounds]).names == ("x[0]",)


def test_entropy_is_defined_at_both_ends() -> None:
    found = roots(lambda p: special.entr(p) - special.xlogy(1 - p, 1 - p) - 0.5, [(0, 1)])
    assert found == pytest.approx([0.1997099, 0.8002901])


@pytest.mark.parametrize(
    "function",
    [
        lambda v: special.jv(0.3, v),
        lambda v: special.kv(201, v),
        lambda v: special.jv(v, 2.0),
        lambda v: special.lambertw(v[0], 1),
        sp.besselj(x, 1),
        sp.LambertW(x, 2),
        sp.elliptic_e(x, 2),
    ],
)
def test_what_is_refused(function: Any) -> None:
    with pytest.raises((allroots.InputError, allroots.TraceError), match=r"order|branches|not supported"):
        allroots.solve(function, {x: (1, 2)} if isinstance(function, sp.Expr) else [(1, 2)])


@pytest.mark.parametrize(
    "expression",
    [
        *(kind(sp.Rational(-3, 2), x) for kind in (sp.besselj, sp.bessely, sp.besseli, sp.besselk)),
        *(f(x) for f in (sp.gamma, sp.loggamma, sp.digamma, sp.trigamma, sp.factorial, sp.LambertW)),
        sp.polygamma(3, x),
        sp.LambertW(-x / 3, -1),
        sp.elliptic_k(x),
        sp.elliptic_e(x),
    ],
    ids=str,
)
def test_each_function_of_sympy(expression: Any) -> None:
    (residual,) = read(expression, {x: (0.1, 0.9)}).search.residuals([0.7])
    assert residual == pytest.approx(float(expression.subs(x, 0.7)), rel=1e-12)


def test_the_logarithm_of_gamma_is_real_only_for_positive_arguments() -> None:
    assert (roots(sp.loggamma(x) - 2, {x: (-0.9, 9)}) > 0).tolist() == [True, True]


def test_an_unknown_may_have_the_name_of_a_function() -> None:
    gamma = sp.Symbol("gamma")
    result = allroots.solve(sp.gamma(gamma) - 24, {gamma: (2, 9)})
    assert result["gamma"] == pytest.approx([5])
    assert "var gamma in" in result.source
