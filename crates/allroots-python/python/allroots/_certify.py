"""Proving a root that another solver found."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError, NotCertified
from ._names import positions
from ._problem import Bounds, Equations, has_own_bounds, read
from ._result import Solution, read_solution


@dataclass(frozen=True, kw_only=True)
class Certificate:
    """The proof of one root."""

    root: Solution
    """Its status is "unique" or "boundary", and its `isolation` holds no other root."""
    distance: float
    """An upper bound on the distance from the given point to the root, in any one coordinate."""


def certify(
    equations: Equations,
    point: Solution | Mapping[Any, ArrayLike] | ArrayLike,
    bounds: Bounds | None = None,
    *,
    args: Any = (),
    constants: Mapping[Any, Any] | None = None,
    tolerance: float = 1e-3,
) -> Certificate:
    """Proves that a root lies near `point`: within `tolerance`, relative to each coordinate of the root.

    The tolerance is absolute only for a coordinate that may be zero. The point is a `Solution`, a dictionary
    by name, or values in the order of the variables. The other arguments are as for `solve`, but without
    `bounds` the unknowns are unbounded. Raises `NotCertified` if there is no proof.
    """
    if isinstance(point, Solution):
        point = point.as_dict()
    if bounds is None and not has_own_bounds(equations):
        free = (None, None)
        bounds = dict.fromkeys(point, free) if isinstance(point, Mapping) else [free] * len(_floats(point))
    problem = read(equations, bounds, args, constants)
    fields = json.loads(problem.search.certify(_in_order(point, problem.names), tolerance))
    if fields["certified"]:
        root = read_solution(fields["solution"], problem.names)
        problem.check_trace([root.point])
        return Certificate(root=root, distance=fields["distance"])
    if fields["refusal"] == "input":
        raise InputError(fields["message"])
    raise NotCertified(fields["message"], fields["refusal"])


def _in_order(point: Any, names: tuple[str, ...]) -> list[float]:
    if not isinstance(point, Mapping):
        return _floats(point)
    rule = f"the point must have one value for each of {', '.join(names)}"
    given: list[tuple[int, float]] = []
    for key, value in point.items():
        try:
            places, values = np.ravel(positions(names, key)).tolist(), _floats(value)
        except KeyError as error:
            raise InputError(f"{rule}, but {error.args[0]}") from None
        if len(values) != len(places):
            raise InputError(f"{rule}, but `{key}` has {len(values)}")
        given += zip(places, values, strict=True)
    given.sort()
    if [place for place, _ in given] != list(range(len(names))):
        raise InputError(rule)
    return [value for _, value in given]


def _floats(values: Any) -> list[float]:
    try:
        return [float(value) for value in np.ravel(values).tolist()]
    except (TypeError, ValueError):
        raise InputError(f"the point must be made of real numbers, not {values!r}") from None
