"""Functions as people write them for `fsolve`."""

import functools
import math
import random
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
import scipy.special

import allroots
from allroots._problem import read
from allroots._term import UFUNCS
from support import HIMMELBLAU, WITH_ORDER, assert_same_roots, only_root

A = np.array([[2.0, -1, 0], [-1, 2, -1], [0, -1, 2.5]])
DENSE = scipy.sparse.csr_matrix(A).todense()
POINT = np.array([0.3, 0.7, 0.45])


def assert_traced_faithfully(function: Callable[[Any], Any]) -> None:
    """The text that is written has the values that the function gives for floats."""

    def with_every_variable(x: Any) -> Any:
        return [function(x), x[0] + 2 * x[1] + 3 * x[2]]

    residuals = read(with_every_variable, [(0.1, 0.9)] * 3).search.residuals(POINT.tolist())[:-1]
    expected = np.ravel(function(POINT.copy())).astype(float)
    # An equation may be turned round.
    np.testing.assert_allclose(np.abs(residuals), np.abs(expected), rtol=1e-9)


def unpacked(v: Any) -> Any:
    x, y, z = v
    print(f"{x:.3f}", v)
    return x**2.0 - y, 2**-y / z, abs(x - z) ** 1.5


def filled(make: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def function(x: Any) -> Any:
        f = make(x)
        f[0] = x[0] - 1
        f[1:] = x[1:] * x[:-1]
        f += np.sin(x)
        f[-1] *= 3
        return f

    return function


def wilson(x: Any) -> Any:
    weights = np.ones((2, 2), dtype=x.dtype, like=x)
    weights[0, 1], weights[1, 0] = x[0], x[1]
    return np.log(weights) @ x[:2] + np.log(np.array([[1, x[0]], [x[2], 1]], like=x)) @ x[1:]


IDIOMS: dict[str, Callable[[Any], Any]] = {
    "unpacking": unpacked,
    "empty_like": filled(np.empty_like),
    "zeros_like": filled(np.zeros_like),
    "zeros with dtype": filled(lambda x: np.zeros(len(x), dtype=x.dtype)),
    "copy": filled(lambda x: x.copy()),
    "array": lambda x: np.exp(np.array([x[0] * x[1], -x[2]])) - np.array([1, 2]),
    "like": lambda x: np.maximum(np.exp(np.array([x[0], 1.0], like=x)), 2) * x[:2] + x[2],
    "plus zero": lambda x: np.exp(np.array([x[0], 1.0]) + 0 * x[0]) * x[1],
    "constant diagonal": wilson,
    "asarray": lambda x: np.log(np.asarray(x)) * np.arange(1, 4),
    "matmul": lambda x: A @ x - x @ A.T * x + x @ x,
    "dot": lambda x: A.dot(x) + np.dot(x, x) + np.outer(x, x)[0] + np.cross(x, A[0]),
    "reductions": lambda x: [
        np.sum(x**2),
        np.prod(x),
        x.sum() + 1,
        sum(x) / 3,
        np.mean(x) - 2,
        math.prod(x) + 1,
    ],
    "axes": lambda x: (A * x).sum(axis=1) + np.cumsum(x) + np.cumprod(x) + x[:0].sum() + x[:0].prod(),
    "extremes": lambda x: [np.max(x), x.min(), np.maximum(x[0], 0.5), np.clip(x[1], None, 0.6)],
    "clip": lambda x: np.clip(x, 0.4, 0.6) + x.clip(0.5) + np.clip(x, -np.inf, np.inf) * x[0].real,
    "norm": lambda x: np.linalg.norm(x - 1),
    "norms of a vector": lambda x: [np.linalg.norm(x - 0.5, p) for p in (1, 3, 2.5, -1, np.inf, -np.inf)],
    "norms of a matrix": lambda x: [np.linalg.norm(A * x - 1, p) for p in ("fro", 1, -1, np.inf, -np.inf)],
    "norms along an axis": lambda x: np.linalg.norm(A * x, 1, axis=0) + np.linalg.norm(A - x, 2, 1, True).T,
    "where": lambda x: [
        np.sum(x, where=[True, False, True]),
        x.prod(where=A[0] != 0),
        np.mean(x, where=A[2] != 0),
        np.max(x, where=A[0] > 0, initial=0.1),
        np.max(A * x) + x[2],
        np.sum(x, where=False) + x[1] ** 2,
    ],
    "np.matrix with @": lambda x: np.asarray(DENSE @ x).ravel() + np.asarray(DENSE * x[:, None]).ravel() ** 2,
    "nothing masked": lambda x: x * np.ma.array([1.0, 2, 3]),
    "boundary values": lambda x: np.diff(np.exp(np.concatenate(([0], x, [1]))), 2),
    "stacks": lambda x: np.sqrt(np.hstack([x, 2]))[1:] * np.cos(np.append(x, 1))[:-1] + np.roll(x, 1),
    "polyval": lambda x: np.polyval([1, -2, 0.5], x) + np.polyval([3, 1], x[0]),
    "numpy scalars": lambda x: [np.float64(2) * x[0], np.int64(3) ** x[1], x[2] / np.float32(0.1)],
    "broadcast": lambda x: (x[0] - A[0]) * (A[1] / x[1]) + (x[2] + [1, 2, 3]) + A[2] ** 2 * x ** x[0],
    "signs": lambda x: [
        -(x[0] ** 2) + 1,
        (-x[0]) ** 3,
        x[0] - (x[1] - -1),
        x[0] / (x[1] * -2),
        (x[0] ** 2) ** x[1],
    ],
    "choices": lambda x: np.where((x > 0.4) & ~(x >= 0.6) | (x == 2), np.log(x), x**2) + (x[0] < x[1]) * x,
    "select": lambda x: np.select([x < 0.4, x < 0.6], [x, 2], np.sin(x)) * x + np.heaviside(x - 0.5, 0.5),
    "table": lambda x: np.interp(x, [0.4, 0.5, 0.6], [1, 3, 2]) + np.interp(x, [0.4, 0.6], [1, 2], 7, 9),
    "complex parts": lambda x: (np.exp(1j * x) / (x + 2j)).imag + np.angle(x - 1j) * abs(np.conj(x * 1j)),
    "numbers in its type": lambda x: x * (np.ones_like(x, dtype=float) * 2 + 1),
}


@pytest.mark.parametrize("name", IDIOMS)
def test_idioms(name: str) -> None:
    assert_traced_faithfully(IDIOMS[name])


@pytest.mark.parametrize("name", sorted(UFUNCS.keys() - {"clip", "_lambertw", *WITH_ORDER}))
def test_each_ufunc_on_a_variable_and_on_a_vector(name: str) -> None:
    ufunc = getattr(np if isinstance(getattr(np, name, None), np.ufunc) else scipy.special, name)
    shift = 1 if name == "arccosh" else 0
    assert_traced_faithfully(lambda x: ufunc(*[x[1] + shift, x[0]][: ufunc.nin]) + x[2])
    assert_traced_faithfully(lambda x: ufunc(*[x + shift, 0.4][: ufunc.nin]) + x**2)


@pytest.mark.parametrize("seed", range(40))
def test_brackets_in_random_formulas(seed: int) -> None:
    def function(x: Any) -> Any:
        draw, pool = random.Random(seed), list(x)
        for _ in range(10):
            a, b, c = draw.choice(pool), pool[-1], draw.choice([-2, 0.5, -1e-3, 3])
            forms = [
                a + b,
                a - c * b,
                a * b,
                c / b,
                a / b,
                -b,
                c - b,
                b**2,
                b**-1,
                (b * b) ** c,
                0.5 ** -np.tanh(a),
            ]
            pool.append(draw.choice(forms))
        return pool[-1] + x[0] / 7

    with np.errstate(all="ignore"):
        assert_traced_faithfully(function)


def test_bounds_in_each_form_and_arguments() -> None:
    def function(v: Any, a: float, b: float = 7) -> Any:
        return v[0] ** 2 + v[1] - a, v[0] + v[1] ** 2 - b

    expected = allroots.solve(*HIMMELBLAU)
    for bounds in ([(-6, 6)] * 2, np.array([[-6, 6]] * 2), scipy.optimize.Bounds([-6, -6], 6), HIMMELBLAU[1]):
        assert_same_roots(allroots.solve(function, bounds, args=(11, 7)), expected)
    assert allroots.solve(function, [(-6, 6)] * 2, args=11).variables == ("x[0]", "x[1]")


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        (([250, 350], [450, 500]), "is ambiguous"),
        ((np.zeros(2), np.ones(2)), "is ambiguous"),
        (([0, 0, 0], [1, 1, 1]), "cannot be"),
        ((np.zeros(2), np.inf), "cannot be"),
    ],
)
def test_the_bounds_of_least_squares_are_refused(bounds: Any, message: str) -> None:
    with pytest.raises(allroots.InputError, match=f"{message}.*list of pairs.*optimize.Bounds"):
        allroots.solve(lambda x: x, bounds)


@pytest.mark.parametrize("bounds", [((0, 2), (3, 5)), [[0, 2], [3, 5]]])
def test_two_pairs(bounds: Any) -> None:
    assert only_root(lambda x: x - [1, 4], bounds).point == pytest.approx([1, 4])


def forgiving(x: Any) -> Any:
    try:
        return math.log(x[0])
    except Exception:
        return 1e10


def added_in_place(x: Any) -> Any:
    f = np.zeros(1)
    f += x
    return f


@pytest.mark.parametrize(
    ("function", "advice"),
    [
        (lambda x: x[0] if x[0] > 0 else -x[0], "np.maximum"),
        (lambda x: 1 if x[0] == 0 else x[0], "branches"),
        (lambda x: x[0] or 1, "branches"),
        (lambda x: 1 if x[0] in {0, 1} else x[0], "branches"),
        (lambda x: max(x[0], 0), "np.maximum"),
        (lambda x: np.where(x > 0)[0], "give it three"),
        (lambda x: x == 1, "is a comparison"),
        (lambda x: math.exp(x[0]) - 2, "write `np.exp`"),
        (lambda x: math.exp(x) - 2, "write `np.exp`"),
        (lambda x: np.asarray(x, dtype=float), "dtype=float"),
        (filled(lambda x: np.zeros(len(x))), r"np.zeros_like\(x\)"),
        (added_in_place, r"np.zeros_like\(x\)"),
        (forgiving, "write `np.exp`"),
        (scipy.special.dawsn, "`dawsn` is not supported"),
        (lambda x: np.exp(np.array([x[0], 1.0])), r"np.array\(\[x\[0\], 1.0\], like=x\)"),
        (lambda x: np.log(np.array([[1, x[0]], [x[0], 1]])), r"A \+ 0\*x\[0\]"),
        (lambda x: np.hypot(np.array([1.0, x[0]]), 2), "plain array"),
        (lambda x: scipy.special.xlogy(np.asarray(x), 2), "like=x"),
        (lambda x: scipy.sparse.eye(1).tocsr() @ x, "toarray"),
        (lambda x: np.nan_to_num(np.log(x)), "guards a domain"),
        (lambda x: [np.nan_to_num(np.log(x[0]))], "guards a domain"),
        (lambda x: np.linalg.norm(x, 0), "ord=0"),
        (lambda x: np.linalg.norm(np.outer(x, x), 2), "ord=2"),
        (lambda x: np.sum(x, dtype=float), "dtype=float"),
        (lambda x: x[0].item() - 1, "works on floats.*item"),
        (lambda x: np.interp(0.5, [0, 1], [x[0], 3]) * np.interp(x, [0, 1], [x[0], 3]), "numbers"),
        (np.empty_like, "never assigned entry 0"),
        (lambda x: None, "returned None"),
    ],
)
def test_what_cannot_be_traced_says_what_to_write(function: Callable[[Any], Any], advice: str) -> None:
    with pytest.raises(allroots.TraceError, match=advice):
        allroots.solve(function, [(0.5, 2)])


K = np.matrix([[2.0, -1.0], [-1.0, 2.0]])
HIDDEN = np.ma.array([1.0, 5.0], mask=[False, True])


def test_a_matrix_product_is_refused_and_the_advice_gives_the_root() -> None:
    with pytest.raises(allroots.TraceError, match=r"np.asarray\(K\)"):
        allroots.solve(lambda x: np.asarray(x.reshape(1, 2) * K).ravel()[:2] + x**3 - [1, 2], [(-3, 3)] * 2)
    root = only_root(lambda x: x @ np.asarray(K) + x**3 - [1, 2], [(-3, 3)] * 2)
    assert root.point == pytest.approx([0.7576, 0.9500], abs=1e-4)


def near_its_root(x: Any) -> Any:
    is_near = isinstance(x[0], float) and abs(x[0] - 1) < 1e-6
    return x - 1 + is_near


@pytest.mark.parametrize(
    "function",
    [
        lambda x: np.asarray((K @ x) * K).ravel() - 1,
        lambda x: np.asarray((x[0] * K) ** 2)[0] - x,
        lambda x: [np.sum(x * HIDDEN) - 1, x[1]],
        lambda x: [(HIDDEN * x).mean() - 1, x[1], (HIDDEN + x)[1]],
        lambda x: x - (1 if isinstance(x[0], float) else 2),
        lambda x: x**3 + (x if np.isscalar(x[0]) else 1.00001 * x),
        lambda x: x[: 1 + (x.dtype == object)],
        lambda x: np.nan_to_num(np.array([np.log(x[0]), x[1]])),
        near_its_root,
    ],
)
@pytest.mark.parametrize("bounds", [(-3, 3), (-1e9, 1e9), (None, None), ("-pi", "exp(1)")])
def test_a_function_that_is_another_on_floats_is_refused(function: Any, bounds: Any) -> None:
    with pytest.raises(allroots.TraceError, match=r"masked|np.matrix"):
        allroots.solve(function, [bounds] * 2)


def test_certify_compares_the_function_at_the_root() -> None:
    with pytest.raises(allroots.TraceError, match="disagrees"):
        allroots.certify(near_its_root, [1.0])


@pytest.mark.parametrize(
    "function",
    [
        lambda x: (x + 1e13) - 1e13 - 0.5,
        lambda x: np.sum(np.outer([1e9, 0.1, -1e9] * 9, x)) - 1,
        lambda x: functools.reduce(lambda y, _: 4 * np.square(y) - 4 * y**3 / 3 * 2, range(99), np.sin(x)),
        lambda x: np.floor(x * 0.1 * 3 / x / 0.3) + x,
        lambda x: 1 / np.logaddexp(1e4 * x, 0) + np.hypot(1e-200 * x, 1e-200 * x) * 1e200,
        lambda x: np.expm1(1e-20 * x) * 1e20 + scipy.special.erfc(x + 20) * 1e170,
        lambda x: np.sqrt(x - 1) + (-x) ** -3 + float(-8) ** 2 * x[0] ** 0.5,
        lambda x: np.sin(allroots.pi * x),
    ],
)
@pytest.mark.filterwarnings("ignore:.* outside the real domain")
def test_rounding_and_overflow_are_no_disagreement(function: Any) -> None:
    for bounds in [(-2, 2), (None, None), (1e-300, 1e-299), (1e300, 1e308), (1, 1)]:
        assert read(function, [bounds]).names == ("x[0]",)


def test_a_function_that_fails_on_floats_is_solved() -> None:
    assert only_root(lambda x: x[0].exp() - 1, [(-1, 1)]).point == pytest.approx([0])


def test_a_constant_residual_is_no_silent_proof() -> None:
    with pytest.warns(allroots.SolverWarning, match="equation 1 has no unknown.*-1.11022e-16 = 0"):
        assert not allroots.solve(lambda x: [x[0] ** 2 - 1.4, 0.7 + 0.2 + 0.1 - 1], [(-3, 3)]).solutions


def test_the_length_of_one_entry_is_its_magnitude() -> None:
    assert len(allroots.solve(lambda x: [np.hypot.reduce(x) - 1], [(-2, 2)]).points) == 2


def test_an_exception_of_the_function_passes_through() -> None:
    with pytest.raises(IndexError):
        allroots.solve(lambda x: x[1], [(0, 1)])


def test_a_product_with_zero_keeps_its_domain() -> None:
    with pytest.warns(allroots.SolverWarning, match="real domain of `ln`"):
        assert only_root(lambda x: 0 * np.log(x) + x**2 - 1, [(-2, 2)]).point == pytest.approx([1])


def test_a_long_sum() -> None:
    root = only_root(lambda x: sum(x[0] * k for k in range(50_000)) - 49_999 * 25_000, [(0, 2)])
    assert root.point == pytest.approx([1])


def test_deep_nesting() -> None:
    def function(x: Any) -> Any:
        return functools.reduce(lambda y, _: 1 - np.sin(-(y / 2)) * -1, range(1500), x[0]) - x[0]

    assert function(only_root(function, [(0, 1)]).point) == pytest.approx(0, abs=1e-12)


def test_shared_formulas_stay_shared() -> None:
    def function(x: Any) -> Any:
        return functools.reduce(lambda y, _: (y + np.cos(y)) / 2, range(200), x[0]) - x[0]

    assert len(read(function, [(0, 1)]).search.text) < 200 * 50


def test_any_names() -> None:
    names = [
        "pi",
        "sin",
        "for",
        "t1",
        "a b",
        "a_b",
        "a-b",
        "",
        "1",
        "x[0]",
        "x",
        "y[2]",
        "y[02]",
        "θ₁",
        "π",
        "x²",
    ]
    names += ["z" * 300, "z" * 301, "#\n", "inf", "e[1]", "e ", "sqrt[1]", "日本", "_"]

    def function(x: Any) -> Any:
        shared = np.sin(x[0] * allroots.pi)
        return x - np.arange(len(x)) + (shared - shared)

    result = allroots.solve(function, dict.fromkeys(names, (-1, 40)))
    assert result.solutions[0].as_dict() == pytest.approx({name: k for k, name in enumerate(names)})
    assert "a-b" in str(result)
    assert result.plot("a b", "x²").svg.startswith("<svg")
