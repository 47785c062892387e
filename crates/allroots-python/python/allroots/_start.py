"""The point at which a local search begins."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._unknowns import Unknowns


def read_start(x0: Any, unknowns: Unknowns) -> list[float | None]:
    """A value or None for each variable, from values of the unknowns in order or by name."""
    names = unknowns.names
    if isinstance(x0, Mapping):
        given = {str(name): value for name, value in x0.items()}
        if unknown := sorted(given.keys() - set(names)):
            raise InputError(f"`x0` names `{unknown[0]}`, which is not an unknown")
        values = [given.get(name) for name in names]
    else:
        values = list(np.asarray(x0, dtype=object).ravel())
        if len(values) != len(names):
            raise InputError(f"`x0` needs one value for each unknown: {len(names)}, not {len(values)}")
    return [
        _number(name, value) for name, value in zip(unknowns.variables(), unknowns.split(values), strict=True)
    ]


def _number(name: str, value: Any) -> float | None:
    if value is None:
        return None
    try:
        if math.isfinite(number := float(value)):
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"the start of `{name}` must be a finite number, not {value!r}")
