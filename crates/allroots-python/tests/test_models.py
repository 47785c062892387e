"""SymPy expressions and Pyomo models."""

import functools
import pickle
from typing import Any

import pyomo.environ as pyo
import pytest
import sympy as sp

import allroots
from allroots._problem import read
from support import EXAMPLES, HIMMELBLAU, assert_same_roots, only_root

x, y, a = sp.symbols("x y a")


def test_the_forms_of_a_sympy_system() -> None:
    expected, f, g = allroots.solve(*HIMMELBLAU), x**2 + y, x + y**2
    for equations in (
        [f - 11, sp.Eq(g, 7)],
        sp.Matrix([f - 11, g - 7]),
        sp.Eq(sp.ImmutableMatrix([f, g]), sp.ImmutableMatrix([11, 7])),
        sp.Eq(f, 11) & sp.Eq(g, 7),
        (sp.Poly(f - 11), g - 7, sp.Eq(x, x)),
    ):
        assert_same_roots(allroots.solve(equations, {x: (-6, 6), "y": (-6, 6)}), expected)
    assert allroots.solve([f - 11, g - 7, x > 0, y >= 0], HIMMELBLAU[1])[x] == pytest.approx([3])


@pytest.mark.parametrize(
    "name",
    "exp log sqrt cbrt sin cos tan cot sec csc asin acos atan sinh cosh tanh coth sech csch asinh atanh erf "  # noqa: SIM905
    "erfc Abs sign floor ceiling".split(),
)
def test_each_function(name: str) -> None:
    function = getattr(sp, name)(x / 2) + sp.Max(x, 0.1, x**2) * sp.Min(x, sp.E) / sp.atan2(x, sp.GoldenRatio)
    (residual,) = read(function + sp.acosh(x + 1), {x: (0.1, 1)}).search.residuals([0.7])
    assert abs(residual) == pytest.approx(float((function + sp.acosh(x + 1)).subs(x, 0.7)), rel=1e-12)


def test_numbers_stay_exact() -> None:
    numbers = sp.Rational(1, 3) * x**2 + 0.30000000000000004 * x + sp.Float("0.1234567890123456789012345", 25)
    text = allroots.solve(numbers - sp.pi, {x: (0, 2 * sp.pi)}).source
    assert all(part in text for part in ("1/3", "0.30000000000000004", "0.1234567890123456789012345", "2*pi"))


def test_any_symbols() -> None:
    v, state = sp.IndexedBase("v"), sp.Function("f")(a)
    unknowns = [sp.Symbol(r"\alpha_{1}"), sp.Symbol("pi"), sp.Dummy("x"), v[0], v[1, 2], state]
    root = only_root([u - k * sp.pi for k, u in enumerate(unknowns)], dict.fromkeys(unknowns, (-1, sp.oo)))
    assert [root[u] for u in unknowns] == pytest.approx([k * float(sp.pi) for k in range(6)])


def test_constants_by_symbol() -> None:
    k = sp.IndexedBase("k")
    root = only_root(k[1] * x - a, {x: (0, 9)}, constants={a: sp.Rational(1, 2), k[1]: 0.25})
    assert root[x] == pytest.approx(2)
    with pytest.raises(allroots.InputError, match=r'elements, as in \{"k\[1\]"'):
        allroots.solve(k[1] * x - 1, {x: (0, 9)}, constants={k: [1, 2]})
    with pytest.raises(allroots.InputError, match="expected a real number"):
        allroots.solve(a * x - 1, {x: (0, 9)}, constants={a: sp.Matrix([1, 2])})


def test_a_shared_expression_is_not_expanded() -> None:
    expression = x
    for _ in range(60):
        cosine = sp.cos(expression, evaluate=False)
        expression = sp.Add(expression, cosine, evaluate=False)
    assert len(read([expression], {x: (0, 1)}).search.text) < 60 * 40


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        (x - y, "`y` is in neither"),
        (x == 1, "sympy.Eq"),
        (sp.Symbol("x", positive=True) - 1, "two different symbols"),
        (sp.Derivative(sp.Function("f")(x), x), "undefined function"),
        (sp.Or(x < 0.1, x > 0.5), "not supported"),
        (sp.Sum(x**a, (a, 1, 3)), "doit"),
        (sp.floor(x + sp.sqrt(x * sp.I)), "no complex argument"),
        (sp.zeta(x), "`zeta` is not supported"),
        (sp.Ne(x, 1), "not supported"),
        (type("sin", (sp.Function,), {})(x), "not supported"),
    ],
)
def test_what_is_refused(equation: Any, message: str) -> None:
    with pytest.raises(allroots.InputError, match=message):
        allroots.solve([equation], {x: (0, 1)})


def reactor() -> Any:
    model = pyo.ConcreteModel()
    model.concentration = c = pyo.Var(bounds=(0, 1))
    model.temperature = t = pyo.Var(bounds=(250, 500))
    model.rate = pyo.Expression(expr=7.2e10 * pyo.exp(-8750 / t) * c)
    model.mass = pyo.Constraint(expr=1 - c == model.rate)
    model.energy = pyo.Constraint(expr=239 * (350 - t) + 5e4 * model.rate == 500 * (t - 300))
    return model


def test_a_pyomo_reactor_has_three_steady_states_by_name() -> None:
    model, expected = reactor(), allroots.solve(EXAMPLES / "reactor.eqs")
    result = allroots.solve(model)
    assert result.summary.startswith("3 solutions, each proved unique")
    assert sorted(result["temperature"]) == pytest.approx(sorted(expected["T"]), rel=1e-12)
    assert sorted(result[model.concentration]) == pytest.approx(sorted(expected["C"]), rel=1e-12)
    assert not model.solutions.symbol_map


def test_pyomo_indices_fixed_variables_objectives_and_integers() -> None:
    model = pyo.ConcreteModel()
    model.v = pyo.Var(["in let", "out"], bounds=(0, 9))
    model.v["out"].fix(4)
    model.square = pyo.Constraint(expr=model.v["in let"] ** 2 == model.v["out"])
    model.goal = pyo.Objective(expr=model.v["in let"])
    with pytest.warns(allroots.SolverWarning, match=r"objective is ignored; [^\n]*$"):
        assert only_root(model)[model.v["in let"]] == pytest.approx(2)
    model.v.domain = pyo.Integers
    model.goal.deactivate()
    assert only_root(model).box.tolist() == [[2, 2]]
    with pytest.raises(allroots.InputError, match="abstract"):
        allroots.solve(pyo.AbstractModel())


def mixture() -> Any:
    """Pyomo writes the nonlinear variable first, though it is declared last."""
    model = pyo.ConcreteModel()
    model.z = z = pyo.Var(["water", "CO2"], bounds=(0, 9))
    model.b = pyo.Constraint(["water", "CO2"], rule={"water": z["water"] == 1, "CO2": z["CO2"] ** 2 == 4})
    return model


def test_an_indexed_pyomo_variable_has_its_own_order() -> None:
    model = mixture()
    result = allroots.solve(model)
    assert result.variables == ("z[CO2]", "z[water]")
    assert result[model.z].round(9).tolist() == [[1, 2]]
    assert result.solutions[0][model.z] == pytest.approx([1, 2])
    with pytest.raises(KeyError, match="pass the Pyomo variable"):
        result["z"]
    model.z["water"].fix(1)
    model.b["water"].deactivate()
    with pytest.raises(KeyError, match=r"z\[water\]` was not solved for"):
        allroots.solve(model)[model.z]


def test_certify_on_a_pyomo_model() -> None:
    model = mixture()
    root = only_root(model)
    for point in (root, root.as_dict(), pyo.ComponentMap([(model.z, [1, 2])])):
        assert allroots.certify(model, point).root[model.z] == pytest.approx([1, 2])


def test_a_pyomo_model_takes_no_constants() -> None:
    with pytest.raises(allroots.InputError, match="set the Param on the model"):
        allroots.solve(mixture(), constants={"k": 2})


def test_a_pyomo_conflict_cites_no_line() -> None:
    model = mixture()
    model.z["CO2"].setub(1)
    stopped = pickle.loads(pickle.dumps(allroots.solve(model, node_limit=0)))
    for result in (allroots.solve(model, explain=True), allroots.resume(stopped, explain=True)):
        assert result.conflict == ("b[CO2]",)
        assert str(result).endswith("b[CO2]")


def fractions(values: Any, kind: str = "fixed") -> Any:
    model = pyo.ConcreteModel()
    data = dict(enumerate(values, 1))
    if kind == "mutable":
        model.z = pyo.Param(data.keys(), initialize=data, mutable=True)
    else:
        model.z = pyo.Var(data.keys(), initialize=data)
        for z in model.z.values():
            z.fix() if kind == "fixed" else setattr(z, "bounds", (z.value, z.value))
    model.x = pyo.Var(bounds=(-3, 3))
    model.total = pyo.Constraint(expr=sum(model.z.values()) == 1)
    model.square = pyo.Constraint(expr=model.x**2 == 2 * model.z[1])
    return model


@pytest.mark.parametrize("kind", ["fixed", "mutable"])
def test_fixed_values_are_added_exactly(kind: str) -> None:
    model = fractions([0.7, 0.2, 0.1], kind)
    result = allroots.solve(model)
    assert result.variables == ("x",)
    assert sorted(result["x"]) == pytest.approx([-(1.4**0.5), 1.4**0.5])
    # In floating point this would be slack = 1.1e-16, beyond its bound.
    model.slack = pyo.Var(bounds=(-1, 0))
    model.total.set_value(sum(model.z.values()) + model.slack == 1)
    assert allroots.solve(model).select("unique", "boundary").shape == (2, 2)


@pytest.mark.parametrize("kind", ["fixed", "mutable", "equal bounds"])
@pytest.mark.parametrize("values", [[0.7 + 0.2 + 0.1], [1 / 3] * 3])
def test_rounded_data_in_a_row_with_no_unknown_keep_the_roots(values: list[float], kind: str) -> None:
    with pytest.warns(allroots.SolverWarning, match="`total` has no unknown.*left out"):
        result = allroots.solve(fractions(values, kind))
    root = (2 * values[0]) ** 0.5
    assert sorted(solution["x"] for solution in result.solutions) == pytest.approx([-root, root])
    assert len(result.points) == 2


def test_a_false_row_with_no_unknown_is_named() -> None:
    with pytest.warns(allroots.SolverWarning, match="`total` has no unknown and fails by 1.0e-1"):
        assert not allroots.solve(fractions([0.7, 0.2])).solutions


PYOMO_FORMULAS: list[Any] = [
    *(
        lambda x, p, name=name: getattr(pyo, name)(x / 2) + getattr(pyo, name)(p / 4) * x
        for name in "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh atanh ceil".split()  # noqa: SIM905
    ),
    lambda x, p: pyo.acosh(x + p) + pyo.floor(p / 2) * pyo.floor(9 * x) + abs(x - p) * abs(-p),
    lambda x, p: (x - 1) ** p + p**x + x**x + p**-2 * x ** (p - 2) + x ** (p - 3) + p**0.5 + p**5000 * 0,
    lambda x, p: -(x + 1e-30) / p / (p * x + 1e22) * 1e25 + (p - 3) / x,
    lambda x, p: pyo.Expr_if(p >= 3, x**2, x) + pyo.Expr_if(p < 3, 9, x) + pyo.Expr_if(p == 3, x, 7),
    lambda x, p: pyo.Expr_if(pyo.inequality(1, p, 3, strict=True), x, 2 * x),
    lambda x, p: functools.reduce(lambda y, _: (y + pyo.cos(y)) / p, range(8), x),
]


@pytest.mark.parametrize("formula", PYOMO_FORMULAS)
def test_a_pyomo_formula_keeps_its_value(formula: Any) -> None:
    model = pyo.ConcreteModel()
    model.x, model.p = pyo.Var(bounds=(0.1, 1), initialize=0.7), pyo.Var()
    model.p.fix(3)
    model.row = pyo.Constraint(expr=formula(model.x, model.p) == pyo.exp(model.p) / 7)
    (residual,) = read(model).search.residuals([0.7])
    assert abs(residual) == pytest.approx(abs(pyo.value(model.row.body - model.row.upper)), rel=1e-12)


def test_pyomo_ranges_and_bounds_from_params_and_variables_that_drop_out() -> None:
    model = pyo.ConcreteModel()
    model.p = p = pyo.Param([0, 1, 2], initialize={0: 0, 1: 0.1, 2: 0.2}, mutable=True)
    model.x = x = pyo.Var(within=pyo.NonNegativeReals, bounds=(p[1] + p[2], None))
    model.y = y = pyo.Var()
    model.roots = pyo.Constraint(expr=(x - 0.3) * (x - 1) * (x - 2) + p[0] * pyo.exp(y) + p[0] * y == 0)
    model.range = pyo.Constraint(expr=(p[1] / 3, x, 1 / (3 * p[2])))
    model.nothing = pyo.Objective(expr=0)
    result = allroots.solve(model)
    assert result.variables == ("x",)
    assert sorted(result.select("unique", "boundary").ravel()) == pytest.approx([0.3, 1])


def test_a_scaling_suffix_does_not_scale_the_answer() -> None:
    model = mixture()
    model.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
    model.scaling_factor[model.z["CO2"]] = 100
    assert only_root(model)[model.z] == pytest.approx([1, 2])


def test_pyomo_blocks() -> None:
    def stage(block: Any, k: int) -> None:
        block.x = pyo.Var(bounds=(0, 9))
        block.row = pyo.Constraint(expr=block.x**2 == k**2 * model.feed)

    model = pyo.ConcreteModel()
    model.feed = pyo.Var(initialize=1)
    model.feed.fix()
    model.stages, model.last = pyo.Block([1, 2], rule=stage), pyo.Block(rule=lambda block: stage(block, 3))
    assert only_root(model.stages[2]).as_dict() == pytest.approx({"stages[2].x": 2})
    assert only_root(model.stages).as_dict() == pytest.approx({"stages[1].x": 1, "stages[2].x": 2})
    assert only_root(model.last)[model.last.x] == pytest.approx(3)


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda m: pyo.SOSConstraint(var=m.z, sos=1), "special ordered sets"),
    ],
)
def test_what_a_pyomo_model_may_not_have(component: Any, message: str) -> None:
    model = mixture()
    model.extra = component(model)
    with pytest.raises(allroots.InputError, match=message):
        allroots.solve(model)


@pytest.mark.filterwarnings("ignore:.* outside the real domain")
def test_a_matrix_equation_keeps_the_domain_of_what_cancels() -> None:
    x = sp.Symbol("x")
    claim = sp.Eq(sp.Matrix([x + sp.log(x)]), sp.Matrix([sp.log(x) - 1]))
    assert not allroots.solve(claim, {x: (-2, 2)}).solutions
