"""Functions of NumPy whose own code needs numbers, written with operations that take formulas too."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from ._errors import refuse


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = np.asanyarray(x)
    axes = tuple(range(x.ndim)) if axis is None else tuple(np.atleast_1d(axis).tolist())
    if ord is None or (len(axes), ord) in ((1, 2), (2, "fro"), (2, "f")):
        return np.sqrt(np.sum((x * np.conj(x)).real, axis=axes, keepdims=keepdims))
    if len(axes) == 1 and not isinstance(ord, str) and ord != 0:
        if ord in (1, np.inf, -np.inf):
            reduction: Any = np.sum if ord == 1 else np.max if ord > 0 else np.min
            return reduction(np.abs(x), axis=axes, keepdims=keepdims)
        return np.sum(np.abs(x) ** ord, axis=axes, keepdims=keepdims) ** (1 / Fraction(str(ord)))
    if len(axes) == 2 and ord in (1, -1, np.inf, -np.inf):
        sums = np.sum(np.abs(x), axis=axes[0] if abs(ord) == 1 else axes[1], keepdims=True)
        return (np.max if ord > 0 else np.min)(sums, axis=axes, keepdims=keepdims)
    return refuse(
        f"a norm with `ord={ord!r}` over {len(axes)} axes has no formula. For a vector, any `ord` but 0 has "
        "one; for a matrix, 'fro', 1, -1, inf and -inf do."
    )


def _vector_norm(x: Any, /, *, axis: Any = None, keepdims: bool = False, ord: Any = 2) -> Any:
    if axis is None and x.ndim != 1:
        x, axis = x.reshape((1,) * (x.ndim - 1) + (-1,)) if keepdims else x.ravel(), -1
    if np.size(axis) > 1:
        refuse("`vector_norm` over several axes is not supported; reshape the array so that they are one")
    return _norm(x, ord, axis, keepdims)


def _matrix_norm(x: Any, /, *, keepdims: bool = False, ord: Any = "fro") -> Any:
    return _norm(x, ord, (-2, -1), keepdims)


REWRITTEN: dict[Any, Callable[..., Any]] = {
    getattr(np.linalg, name): function
    for name, function in [("norm", _norm), ("vector_norm", _vector_norm), ("matrix_norm", _matrix_norm)]
    if hasattr(np.linalg, name)
}
"""By NumPy's own function. The last two came with version 2."""
