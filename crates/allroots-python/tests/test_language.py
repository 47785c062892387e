"""Branches, tables, derivatives, and complex and whole unknowns."""

import json
import pickle
from typing import Any

import numpy as np
import pyomo.environ as pyo
import pytest
import scipy.special
import sympy as sp

import allroots
from support import only_root

x, s = sp.symbols("x s")
PLANE = (-4 - 10j, 2 + 10j)
MODES = np.sort_complex([scipy.special.lambertw(-2 * np.exp(0.5), k) - 0.5 for k in (-2, -1, 0, 1)])


@pytest.mark.parametrize(
    "equations", [["s + 0.5 + 2*exp(-s) = 0"], [s + 0.5 + 2 * sp.exp(-s)], lambda z: z + 0.5 + 2 * np.exp(-z)]
)
def test_a_complex_unknown_is_one_number(equations: Any) -> None:
    result = pickle.loads(pickle.dumps(allroots.solve(equations, {"s": PLANE}, x0=[1j])))
    assert result.variables == ("s",)
    assert result.points.shape == (4, 1)
    assert sorted(result["s"], key=np.imag) == pytest.approx(sorted(MODES, key=np.imag))
    assert json.loads(result.to_json())["variables"] == ["s.re", "s.im"]
    root = result.solutions[0]
    assert root.as_dict() == {"s": complex(root["s.re"], root["s.im"])}
    assert "*im" in str(result)
    assert result.plot("s").svg == result.plot().svg
    assert allroots.certify(equations, root).root["s"] == pytest.approx(root["s"])


def test_real_and_complex_unknowns_side_by_side() -> None:
    bounds = {"im": (0, 9), "real": (-2 - 2j, 2 + 2j)}
    root = only_root(
        lambda v: [v[1] ** 3 - 1j * v[0].real / 8, v[0] - 8 + 0 * v[1].imag],
        bounds | {"real": (-1 - 2j, 1 - 0.9j)},
    )
    assert root.as_dict() == pytest.approx({"im": 8, "real": -1j})
    assert isinstance(root["im"], float)
    assert only_root([s * sp.conjugate(s) + sp.I * sp.im(s) - 2 - sp.I], {s: (0, 3 + 3 * sp.I)})[
        s
    ] == pytest.approx(1 + 1j)


def test_the_branch_that_is_not_taken_need_not_be_defined() -> None:
    piecewise = sp.Piecewise((sp.log(x), x > 0), (sp.sqrt(-x), True)) - 2
    for equations in [piecewise], lambda v: np.where(v > 0, np.log(v), np.sqrt(-v)) - 2:
        assert allroots.solve(equations, {x: (-9, 9)})[x] == pytest.approx([-4, np.exp(2)])


def test_a_piecewise_is_undefined_where_no_condition_holds() -> None:
    assert only_root([sp.Piecewise((x**2 - 4, (x > 1) & (x < 8)))], {x: (0.5, 9)})[x] == pytest.approx(2)


def test_numpys_table_is_level_beyond_its_ends() -> None:
    result = allroots.solve(lambda v: np.interp(v, [0.1, 1, 2], [-1, 3, 2.5]) - v, [(-5, 5)])
    assert result.points.ravel() == pytest.approx([-1, 13 / 31, 2.5])


def test_a_derivative_keeps_the_domain() -> None:
    inflections = sp.Derivative(x * sp.exp(-(x**2)) + 0 * x, x, 2)
    assert allroots.solve([inflections], {x: (-5, 5)})[x] == pytest.approx([-(1.5**0.5), 0, 1.5**0.5])
    with pytest.warns(allroots.SolverWarning, match="outside the real domain of `ln`"):
        assert only_root([sp.Derivative(sp.log(x), x) ** 2 - 1], {x: (-3, 3)})[x] == pytest.approx(1)


def test_whole_unknowns() -> None:
    a, b = sp.symbols("a b", integer=True)
    expected = [[0, 5], [3, 4], [4, 3], [5, 0]]
    assert allroots.solve([a**2 + b**2 - 25], {a: (0, None), "b": (0, 9)}).points.tolist() == expected
    assert allroots.solve(lambda v: [v @ v - 25], [range(6)] * 2).points.tolist() == expected
    assert allroots.solve("x^2 = n", {"n": range(1, 4), "x": (0, 9)})["x"] ** 2 == pytest.approx([1, 2, 3])


def test_pyomo_integers_and_choices() -> None:
    model = pyo.ConcreteModel()
    model.n, model.x = pyo.Var(within=pyo.Binary), pyo.Var(bounds=(-9, 9))
    branch = pyo.Expr_if(pyo.inequality(0, model.x, 9, strict=True), pyo.sqrt(model.x), model.x)
    model.level = pyo.Constraint(expr=branch == 3 * model.n - 1)
    result = allroots.solve(model)
    assert sorted(zip(result["n"], result["x"].round(9), strict=True)) == [(0, -1), (1, 4)]
