"""Whether a function does to plain floats what its trace says.

A trace cannot see a branch on the type of the argument, nor an array class with arithmetic of its own.
So the function is also called on floats, and its values are compared with those of the formulas.

The two may round differently. To learn by how much, the formulas are evaluated several times, with each
operation perturbed at random by far more than rounding would. Only a gap well beyond the spread counts.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import TraceError
from ._term import Column, Term, Variable
from ._unknowns import Unknowns
from ._writer import in_order

Floats: TypeAlias = NDArray[Any]
"""Of doubles, or of complex numbers if an unknown is one."""

REPLICAS = 16
# Before version 2, NumPy multiplies a double by an array of singles in single precision.
PERTURBATION = 1e-12 if int(np.__version__.partition(".")[0]) >= 2 else 1e-8
SPREADS_ALLOWED = 1000
POINTS_ANYWHERE = 4
# In a wide box the highest power hides all other terms, so further points lie this near to the origin.
SCALES = (10.0, 1.0, 1.0, 1e-3)


def _comparison(holds: Any) -> Callable[[Any, Any], Any]:
    """It is 1 or 0; or NaN where a side is undefined, which NumPy's own would take for False."""
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, holds(a, b))


def _choice(condition: Any, first: Any, second: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, first, second))


_COMPARISONS = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "ln": np.log,
    "min": np.minimum,
    "max": np.maximum,
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    "atan2": np.arctan2,
    **{head: _comparison(holds) for head, holds in _COMPARISONS.items()},
    "if": _choice,
    "and": lambda a, b: _choice(a, _choice(b, 1, 0), 0),
    "or": lambda a, b: _choice(a, 1, _choice(b, 1, 0)),
    "not": lambda a: _choice(a, 0, 1),
    "interp": lambda xs, ys, x: np.interp(x, xs, ys, np.nan, np.nan),
    "arg": np.angle,
}

_SPECIAL = {"gamma", "erfc", "normcdf", "polygamma", "besselj", "bessely", "besseli", "besselk"}

_CAUSES = (
    "It must compute one formula whatever the type of its argument, and at every call. Look for a branch on "
    "`isinstance` or `np.isscalar`, an `np.matrix` (use `np.asarray` and `@`), a masked array, "
    "`np.nan_to_num`, or a state that it keeps."
)


def _operation(head: str) -> Callable[..., Any]:
    """What computes it on arrays of floats: NumPy if it can, and otherwise the solver's own function."""
    in_numpy: Callable[..., Any] | None = _OPERATIONS.get(head) or getattr(np, head, None)
    return in_numpy or np.vectorize(lambda *numbers: _native.function_value(head, numbers), otypes=[float])


def sample_points(bounds: Sequence[tuple[float, float]]) -> Floats:
    """A row for each of a few points of the box, which are the same at every call."""
    lower, upper = np.array(bounds).T
    nearest = np.clip(0.0, lower, upper)
    scales = np.array([1e100] * POINTS_ANYWHERE + list(SCALES))[:, None]
    reach = np.where(np.isfinite(lower) & np.isfinite(upper), scales, np.minimum(scales, 100.0))
    first, last = np.maximum(lower, nearest - reach), np.minimum(upper, nearest + reach)
    share = np.random.default_rng(0).uniform(size=first.shape)
    points: Floats = np.clip(first * (1 - share) + last * share, lower, upper)
    return points


class CrossCheck:
    """A function that gives a flat list of residuals, and its unknowns as their formulas call them."""

    def __init__(self, function: Callable[[Any], list[Any]], unknowns: Unknowns) -> None:
        self._function, self._unknowns = function, unknowns

    def on_floats(self, point: Floats) -> list[complex] | None:
        """The residuals, or None if the function fails there."""
        try:
            with np.errstate(all="ignore"):
                return [self._number(entry, point) for entry in self._function(point.copy())]
        except Exception:
            return None

    def require_agreement(self, residuals: Sequence[Term], points: Floats) -> None:
        called = [(point, values) for point in points if (values := self.on_floats(point)) is not None]
        if not called or not residuals:
            return
        replicas = self._evaluate(residuals, np.array([point for point, _ in called]))
        for (point, returned), traced in zip(called, replicas, strict=True):
            place = f"x = {np.array2string(point, separator=', ', threshold=8)}"
            if len(returned) != len(residuals):
                raise TraceError(
                    f"the function returns {len(returned)} residuals at {place}, "
                    f"but {len(residuals)} when it is traced. {_CAUSES}"
                )
            # Python's power of a negative number is complex, where a real formula is undefined.
            values = [
                v if r.is_complex or not v.imag else math.nan
                for v, r in zip(returned, residuals, strict=True)
            ]
            if traced is not None and (rows := _disagreeing(np.array(values), traced)):
                formula = traced[rows[0], 0].item()
                raise TraceError(
                    f"the function disagrees with its trace: at {place}, entry {rows[0]} is "
                    f"{values[rows[0]]!r} for floats, but the traced formula is "
                    f"{'undefined' if np.isnan(formula) else repr(formula)}. {_CAUSES}"
                )

    def _number(self, entry: Any, point: Floats) -> complex:
        if isinstance(entry, Term):
            # With `allroots.pi` in it, a function gives formulas even for floats.
            (replicas,) = self._evaluate([entry], point[None])
            entry = math.nan if replicas is None else replicas[0, 0]
        return complex(entry) if np.iscomplexobj(entry) else float(entry)

    def _evaluate(self, roots: Sequence[Term], points: Floats) -> list[Floats | None]:
        """For each point, a row of replicas for each formula, of which the first is not perturbed.

        It is None if a value leaves the range of doubles there, since the spread then tells nothing.
        """
        terms = list(in_order(roots))
        uses = Counter(id(operand) for term in terms for operand in term.operands)
        uses.update(map(id, roots))
        coordinates = dict(zip(self._unknowns.names, points.T[:, :, None], strict=True))
        noise = 1 + PERTURBATION * np.random.default_rng(0).uniform(-1, 1, (len(terms), REPLICAS))
        noise[:, 0] = 1
        values: dict[int, Any] = {}
        faults: list[str] = []
        is_out_of_range = np.zeros((len(points), REPLICAS), dtype=bool)

        def use(term: Term) -> Any:
            uses[id(term)] -= 1
            return values[id(term)] if uses[id(term)] else values.pop(id(term))

        with np.errstate(all="call", invalid="ignore", call=lambda fault, _: faults.append(fault)):
            for term, factors in zip(terms, noise, strict=True):
                value: Any
                if isinstance(term, Variable):
                    value = coordinates[term.head] if term.is_complex else coordinates[term.head].real
                elif isinstance(term, Column):
                    values[id(term)] = term.numbers
                    continue
                elif term.operands:
                    value = _operation(term.head)(*map(use, term.operands))
                else:
                    value = (
                        np.complex128(1j)
                        if term.is_complex
                        else np.float64(math.pi if term.head == "pi" else term.head)
                    )
                # A constant stays as it is, so that a whole exponent stays whole.
                values[id(term)] = value * factors if value.ndim else value
                if term.head in _SPECIAL:
                    # These raise no fault, and SciPy's lose their digits well before they underflow.
                    is_out_of_range |= (np.abs(value) > 1e280) | (np.abs(value) < 1e-280)
                if faults:
                    is_out_of_range |= np.isinf(value) | (np.abs(value) < np.finfo(float).tiny)
                    faults.clear()
        table = np.stack([np.broadcast_to(use(root), is_out_of_range.shape) for root in roots], axis=1)
        return [None if flags.any() else rows for flags, rows in zip(is_out_of_range, table, strict=True)]


def _disagreeing(values: Floats, replicas: Floats) -> list[int]:
    """The rows in which the function has a value that its formula cannot have."""
    with np.errstate(all="ignore"):
        spread = np.ptp(replicas.real, axis=1) + np.ptp(replicas.imag, axis=1) + PERTURBATION * np.abs(values)
        differs = np.abs(values - replicas[:, 0]) > SPREADS_ALLOWED * spread
    is_undefined = np.isnan(replicas).all(axis=1)
    return [int(row) for row in np.flatnonzero(np.isfinite(values) & (differs | is_undefined))]
