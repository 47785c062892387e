"""What each release offered still works. Never edit this to make it pass; a new release adds to it."""

import inspect
import typing

import pytest

import allroots

# Release 0.1: a stand-in with the signature of each function and method.

EFFORT = {
    "threads": 0,
    "time_limit": None,
    "node_limit": None,
    "first": False,
    "explain": False,
    "executor": None,
    "workers": None,
    "time_slice": None,
}
READING = {"args": (), "constants": None}

# The parameters that may be given by position, and the defaults of those that must be named.
SIGNATURES = {
    "solve": (lambda equations, bounds=None: ..., {**READING, "method": "auto", "options": None, **EFFORT}),
    "resume": (lambda checkpoint: ..., EFFORT),
    "certify": (lambda equations, point, bounds=None: ..., {**READING, "tolerance": 1e-3}),
    "InputError": (lambda message, line=None, column=None: ..., {}),
    "TraceError": (lambda message, line=None, column=None: ..., {}),
    "NotCertified": (lambda message, kind="unproved": ..., {}),
    "Solution.as_dict": (lambda self: ..., {}),
    "Plot.save": (lambda self, path: ..., {}),
    "Result.select": (lambda self, *statuses: ..., {}),
    "Result.table": (lambda self, digits=10: ..., {"width": 100, "full": False}),
    "Result.plot": (lambda self, *axes: ..., {}),
    "Result.to_json": (lambda self: ..., {}),
    "Result.to_csv": (lambda self: ..., {}),
    "Result.save": (lambda self, path: ..., {}),
}

# What release 0.1.1 adds.

EACH = {**READING, "rates": False, "show": (), "method": "auto", "options": None}
LIMITS = {"threads": 0, "time_limit": None, "node_limit": None}
SWEEPING = {"vary": inspect.Parameter.empty, "steps": 100, "log": False, "values_only": False}
ADDED_SIGNATURES = {
    "solve": (lambda equations, bounds=None: ..., {"x0": None, "rates": False, "show": (), "digits": None}),
    "resume": (lambda checkpoint: ..., {"show": (), "digits": None}),
    "solve_cases": (
        lambda equations, bounds=None: ...,
        {"cases": inspect.Parameter.empty, **EACH, **LIMITS, "first": False},
    ),
    "sweep": (lambda equations, bounds=None: ..., {**SWEEPING, **EACH, **LIMITS}),
    "Result.refine": (lambda self, digits: ..., {}),
    "Cases.table": (lambda self, digits=10: ..., {}),
    "Cases.to_json": (lambda self: ..., {}),
    "Cases.to_csv": (lambda self: ..., {}),
    "Sweep.branches": (lambda self: ..., {}),
    "Sweep.plot": (lambda self, variable=None: ..., {"log": False}),
    "Sweep.table": (lambda self: ..., {}),
    "Sweep.to_json": (lambda self: ..., {}),
    "Sweep.to_csv": (lambda self: ..., {}),
}
ADDED_FIELDS = {
    "Branch": "values points stability",
    "Cases": "errors",
    "Precise": "point box values",
    "Result": "completeness complex_roots",
    "Solution": "multiplicity precise stability unstable_directions eigenvalues values is_isolated",
    "SpecialPoint": "kind value box unstable_directions frequency",
    "Stretch": "values count stable",
    "Sweep": "constant values folds stability_changes other_points stretches counts_proved stability_proved",
}


@pytest.mark.parametrize("name", ADDED_FIELDS)
def test_a_released_class_keeps_its_fields(name: str) -> None:
    released = getattr(allroots, name)
    assert name in allroots.__all__
    assert set(ADDED_FIELDS[name].split()) <= {*dir(released), *inspect.get_annotations(released)}


def shape(parameter: inspect.Parameter) -> tuple[object, ...]:
    return parameter.name, parameter.kind, parameter.default


@pytest.mark.parametrize(("path", "signature"), [*SIGNATURES.items(), *ADDED_SIGNATURES.items()])
def test_a_released_call_still_binds(path: str, signature: tuple[typing.Any, dict[str, object]]) -> None:
    stand_in, keywords = signature
    function: typing.Any = allroots
    for name in path.split("."):
        function = getattr(function, name)
    now = inspect.signature(function).parameters
    then = inspect.signature(stand_in).parameters
    assert [shape(p) for p in now.values()][: len(then)] == [shape(p) for p in then.values()]
    assert {name: now[name].default for name in keywords} == keywords
    added = [p for p in now.values() if p.name not in then and p.name not in keywords]
    assert all(p.default is not p.empty or p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in added)


def test_the_released_names_are_exported() -> None:
    classes = {"Certificate", "InputError", "NotCertified", "Plot", "Result", "Solution", "SolverWarning"}
    released = classes | {"Status", "TraceError", "certify", "pi", "resume", "solve"}
    assert released <= set(allroots.__all__)
    assert all(hasattr(allroots, name) for name in released)
    assert isinstance(allroots.__version__, str)
    statuses = {"unique", "exists", "boundary", "manifold", "inner", "undecided", "pending"}
    assert statuses <= set(typing.get_args(allroots.Status))


def test_the_released_exceptions_keep_their_bases_and_fields() -> None:
    assert issubclass(allroots.InputError, ValueError)
    assert issubclass(allroots.TraceError, allroots.InputError)
    assert issubclass(allroots.TraceError, TypeError)
    assert issubclass(allroots.NotCertified, ArithmeticError)
    assert issubclass(allroots.SolverWarning, UserWarning)
    mistake = allroots.InputError("wrong", 2, 3)
    assert (mistake.line, mistake.column) == (2, 3)
    assert allroots.NotCertified("no", "no-root").kind == "no-root"


def test_the_released_fields_keep_their_meaning() -> None:
    result = allroots.solve(["x^2 = 4"], {"x": (0, 3)})
    assert (result.variables, result.complete, result.stopped_by, result.conflict) == (
        ("x",),
        True,
        None,
        None,
    )
    assert (result.points.tolist(), result.boxes.tolist(), result["x"].tolist()) == ([[2]], [[[2, 2]]], [2])
    assert [type(field) for field in (result.nodes, result.seconds, result.counters)] == [int, float, dict]
    assert result.summary in str(result)
    assert "x^2 = 4" in result.source
    assert "<svg" in result.plot().svg

    (root,) = result.solutions
    assert (root.variables, root.status, root.reason, root.free) == (("x",), "unique", None, ())
    assert (root.box.tolist(), root.point.tolist(), root.isolation.shape) == ([[2, 2]], [2], (1, 2))
    assert (root["x"], root.as_dict()) == (2, {"x": 2})

    certificate = allroots.certify(["x^2 = 4"], {"x": 2.0001})
    assert (certificate.root["x"], certificate.distance) == (2, pytest.approx(1e-4))
