"""Functions of NumPy that the language has a form of its own for: choices, tables and angles."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from ._errors import refuse
from ._term import FORMS, Column, Term, each, lift


def _choice(condition: Term, first: Term, second: Term) -> Term:
    return Term("if", condition, first, second)


def _where(condition: Any, *branches: Any) -> Any:
    if len(branches) != 2:
        refuse("`np.where` with one argument gives indices, which depend on the variables; give it three")
    if np.asarray(condition).dtype != object:
        return NotImplemented
    return each(_choice, condition, *branches)


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    pairs = list(zip(condlist, choicelist, strict=True))
    return reduce(lambda other, pair: each(_choice, pair[0], pair[1], other), reversed(pairs), default)


def _interp(x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None, period: Any = None) -> Any:
    """NumPy's table goes on level beyond its ends, where that of the language is undefined."""
    if period is not None or any(np.asarray(column).dtype.kind in "Oc" for column in (xp, fp)):
        refuse("`np.interp` is traced only with a table of real numbers, and with no `period`")
    xs, ys = np.asarray(xp, dtype=float).tolist(), np.asarray(fp, dtype=float).tolist()
    # The argument is clipped halfway along a level segment at each end, which keeps it inside the table.
    margin = max(xs[-1] - xs[0], abs(xs[0]), abs(xs[-1]), 1.0)
    columns = Column([xs[0] - 2 * margin, *xs, xs[-1] + 2 * margin]), Column([ys[0], *ys, ys[-1]])

    def at(t: Term) -> Term:
        value = Term("interp", *columns, t.clip(xs[0] - margin, xs[-1] + margin))
        value = value if left is None else _choice(t < xs[0], lift(left), value)
        return value if right is None else _choice(t > xs[-1], lift(right), value)

    return each(at, x)


def _angle(z: Any, deg: bool = False) -> Any:
    angle = each(lambda number: Term("arg", number), z)
    return np.degrees(angle) if deg else angle


def register() -> None:
    """Lets formulas take these functions."""
    forms: dict[Any, Callable[..., Any]] = {
        np.where: _where,
        np.select: _select,
        np.interp: _interp,
        np.angle: _angle,
    }
    FORMS.update(forms)
