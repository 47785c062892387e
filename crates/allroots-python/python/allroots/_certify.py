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
from ._unknowns import Unknowns

_WHOLE_PLANE = complex(-np.inf, -np.inf), complex(np.inf, np.inf)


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
        is_named = isinstance(point, Mapping)
        values = point.items() if isinstance(point, Mapping) else enumerate(_entries(point))
        free = {key: _WHOLE_PLANE if np.iscomplexobj(value) else (None, None) for key, value in values}
        bounds = free if is_named else list(free.values())
    problem = read(equations, bounds, args, constants, searches_the_box=False)
    fields = json.loads(problem.search.certify(_coordinates(point, problem.unknowns), tolerance))
    if fields["certified"]:
        root = read_solution(fields["solution"], problem.unknowns)
        problem.check_trace([root.point])
        return Certificate(root=root, distance=fields["distance"])
    if fields["refusal"] == "input":
        raise InputError(fields["message"])
    raise NotCertified(fields["message"], fields["refusal"])


def _coordinates(point: Any, unknowns: Unknowns) -> list[float]:
    values = _in_order(point, unknowns.names)
    # A wrong number of values is refused with the proof.
    parts = unknowns.split(values) if len(values) == len(unknowns.names) else values
    try:
        return [float(part) for part in parts]
    except (TypeError, ValueError):
        raise InputError(f"the point must be made of real numbers, not {point!r}") from None


def _in_order(point: Any, names: tuple[str, ...]) -> list[Any]:
    if not isinstance(point, Mapping):
        return _entries(point)
    rule = f"the point must have one value for each of {', '.join(names)}"
    given: list[tuple[int, Any]] = []
    for key, value in point.items():
        try:
            places, values = np.ravel(positions(names, key)).tolist(), _entries(value)
        except KeyError as error:
            raise InputError(f"{rule}, but {error.args[0]}") from None
        if len(values) != len(places):
            raise InputError(f"{rule}, but `{key}` has {len(values)}")
        given += zip(places, values, strict=True)
    given.sort(key=lambda entry: entry[0])
    if [place for place, _ in given] != list(range(len(names))):
        raise InputError(rule)
    return [value for _, value in given]


def _entries(values: Any) -> list[Any]:
    try:
        return list(np.ravel(values).tolist())
    except (TypeError, ValueError):
        raise InputError(f"the point must be made of real numbers, not {values!r}") from None
