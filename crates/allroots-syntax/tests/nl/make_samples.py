"""Writes the .nl, .col and .row samples in this folder: `pip install pyomo && python make_samples.py`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyomo.environ as pyo  # type: ignore[import-untyped]
from pyomo.repn.plugins.nl_writer import NLWriter  # type: ignore[import-untyped]


def reactor(m: Any) -> None:
    """The stirred tank of testsuite/examples/reactor.eqs, with its three steady states."""
    m.concentration = pyo.Var(bounds=(0, 1), initialize=0.5)
    m.temperature = pyo.Var(bounds=(250, 500), initialize=300)
    c, t = m.concentration, m.temperature
    m.rate = pyo.Expression(expr=7.2e10 * pyo.exp(-8750 / t) * c)
    m.mass = pyo.Constraint(expr=100 * (1 - c) == 100 * m.rate)
    m.energy = pyo.Constraint(expr=23900 * (350 - t) + 5e6 * m.rate == 5e4 * (t - 300))


def ranges(m: Any) -> None:
    """Each kind of bound and range, a defined variable with linear terms, a suffix and an objective."""
    bounds = {1: (-1, 2), 2: (None, 3), 3: (0.1, None), 4: (None, None), 5: (2, 2)}
    m.x = x = pyo.Var(bounds.keys(), bounds=bounds)
    m.common = pyo.Expression(expr=x[1] ** 2 + 3 * x[2] - x[4] + 1)
    m.between = pyo.Constraint(expr=(-1, m.common * x[3], 5))
    m.below = pyo.Constraint(expr=m.common + x[1] * x[2] + x[2] * x[3] + x[3] * x[4] <= 7)
    m.above = pyo.Constraint(expr=x[4] / x[3] >= -2)
    m.linear = pyo.Constraint(expr=sum(i * x[i] for i in bounds) == 0.5)
    m.goal = pyo.Objective(expr=pyo.Expr_if(x[1] >= 0, x[1], x[2] ** 2) + x[5])
    m.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
    m.scaling_factor[x[1]] = 2.0


def functions(m: Any) -> None:
    """One constraint for each function, named after it."""
    m.x = pyo.Var(bounds=(0.1, 0.9))
    names = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh asinh atanh floor ceil"
    for name in names.split():
        m.add_component(name, pyo.Constraint(expr=getattr(pyo, name)(m.x) == 0))
    m.acosh = pyo.Constraint(expr=pyo.acosh(m.x + 1) == 0)
    m.abs = pyo.Constraint(expr=abs(m.x - 1) == 0)
    m.power = pyo.Constraint(expr=m.x**m.x + 2**m.x - m.x**1.5 == 0)


def folded(m: Any) -> None:
    """The writer adds the fixed values in floating point, and they then miss 1."""
    m.z = pyo.Var([1, 2, 3], initialize={1: 0.7, 2: 0.2, 3: 0.1})
    m.z.fix()
    m.x = pyo.Var(bounds=(-3, 3))
    m.total = pyo.Constraint(expr=sum(m.z.values()) == 1)
    m.square = pyo.Constraint(expr=m.x**2 == 2 * m.z[1])


def transformed(name: str, scaled: str | None) -> None:
    """With that variable scaled; or with none, presolved."""
    m = pyo.ConcreteModel(name=name)
    m.x, m.y, m.w = pyo.Var(bounds=(-3, 3)), pyo.Var(), pyo.Var()
    m.curve = pyo.Constraint(expr=m.x**2 + pyo.exp(m.w) + m.y == 5)
    m.line = pyo.Constraint(expr=m.y == 2 * m.x)
    m.level = pyo.Constraint(expr=m.w == 1)
    if scaled:
        m.scaling_factor = pyo.Suffix(direction=pyo.Suffix.EXPORT)
        m.scaling_factor[m.component(scaled)] = 10
    with Path(__file__).with_name(f"{name}.nl").open("w") as file:
        NLWriter().write(m, file, linear_presolve=not scaled)


def integer(m: Any) -> None:
    m.n = pyo.Var(within=pyo.Integers)
    m.square = pyo.Constraint(expr=m.n**2 == 4)


def external(m: Any) -> None:
    m.x = pyo.Var()
    m.bessel = pyo.ExternalFunction(library="amplgsl.dll", function="gsl_sf_bessel_J0")
    m.zero = pyo.Constraint(expr=m.bessel(m.x) == 0)


def conditional(m: Any) -> None:
    m.x = pyo.Var()
    m.branch = pyo.Constraint(expr=pyo.Expr_if(m.x >= 0, m.x, m.x**2) == 1)


def write(state: Callable[[Any], None], named: bool) -> None:
    model = pyo.ConcreteModel(name=state.__name__)
    state(model)
    path = Path(__file__).with_name(f"{state.__name__}.nl")
    model.write(str(path), io_options={"symbolic_solver_labels": named})


if __name__ == "__main__":
    for accepted in (reactor, ranges, functions, folded):
        write(accepted, named=True)
    for unnamed in (integer, external, conditional):
        write(unnamed, named=False)
    for name, scaled in [("scaled", "x"), ("scaled_linearly", "y"), ("presolved", None)]:
        transformed(name, scaled)
