"""A Python function of a vector as formulas."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from . import _array_forms
from ._crosscheck import CrossCheck, Floats, sample_points
from ._errors import InputError, TraceError, refusals
from ._term import Array, Condition, Term, Variable, lift, refuse_masked
from ._unknowns import Unknowns

_array_forms.register()

# NumPy gives a plain array of objects no say in a ufunc, and asks each number in it for a method `exp`.
# Only replacing NumPy's own functions could change that, and other threads would see it.
_PLAIN_ARRAY = (
    "NumPy cannot apply this function to a plain array that holds unknowns among numbers. With `x` as the "
    "vector of unknowns, make the array with `like=x`, as in `np.array([x[0], 1.0], like=x)` or "
    "`np.ones((n, n), dtype=x.dtype, like=x)`. Or add zero times an unknown, as in `np.exp(A + 0*x[0])`. "
    "Neither changes what the function gives for numbers."
)
_COMPILED = (
    "this operation works only on numbers, not on an array of formulas. Make a new array with "
    "`np.array([...], like=x)`, where `x` is the vector of unknowns. Give a sparse matrix `.toarray()`. "
    "In place of solving a linear system, add its unknowns and equations."
)
# By what NumPy and SciPy say when they meet an array of objects. The first that matches is given.
_ADVICE = {
    "loop of ufunc does not support": _PLAIN_ARRAY,
    **{
        f"'{number}' object has no attribute '{name}'": _PLAIN_ARRAY
        for number in ("int", "float", "numpy.float64")
        for name in ("hypot", "arctan2")
    },
    "not supported for the input types": _COMPILED,
    "dtype('O')": _COMPILED,
}


class Trace:
    """The formulas of a function's residuals, which agree with the function at a few points of the box."""

    def __init__(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        unknowns: Unknowns,
        bounds: Sequence[tuple[float, float]],
    ) -> None:
        self._check = CrossCheck(lambda x: list(_entries(function(x, *arguments))), unknowns)
        points = unknowns.join(sample_points(bounds).T).T
        try:
            self.residuals = _record(function, unknowns, arguments)
        except InputError:
            raise
        except Exception as error:
            if all(self._check.on_floats(point) is None for point in points):
                raise
            raise TraceError(
                "the function works on floats, but uses something that does not work on formulas. "
                f"Write that step with plain arithmetic and NumPy's functions. The error was: {error!r}"
            ) from error
        self.check_at(points)

    def check_at(self, points: Floats) -> None:
        """Raises `TraceError` if the function disagrees with the formulas at one of these rows."""
        self._check.require_agreement(self.residuals, points)


def _record(function: Callable[..., Any], unknowns: Unknowns, arguments: tuple[Any, ...]) -> list[Term]:
    """Calls the function once, on an array of variables, and gives the residuals that it returns."""
    vector = np.array(list(map(Variable, unknowns.names, unknowns.is_complex)), dtype=object).view(Array)
    refused: list[TraceError] = []
    token = refusals.set(refused)
    try:
        returned = function(vector, *arguments)
    except Exception as error:
        if refused and error is not refused[0]:
            raise refused[0] from None
        for words, advice in _ADVICE.items():
            if isinstance(error, TypeError | AttributeError) and words in str(error):
                raise TraceError(f"{advice} The error was: {error}") from error
        raise
    finally:
        refusals.reset(token)
    if refused:
        # It caught the exception, so what it returned is not what it returns for numbers.
        raise refused[0]
    if returned is None:
        raise TraceError("the function returned None; it must return the residuals")
    return [_residual(entry, position) for position, entry in enumerate(_entries(returned))]


def _entries(value: Any) -> Iterator[Any]:
    if isinstance(value, np.ndarray):
        refuse_masked(value)
        value = value.ravel().tolist()
    if isinstance(value, list | tuple | Iterator):
        for entry in value:
            yield from _entries(entry)
    else:
        yield value


def _residual(entry: Any, position: int) -> Term:
    if entry is None:
        raise TraceError(f"the function never assigned entry {position} of the array that it returned")
    if isinstance(entry, Condition):
        raise TraceError(f"entry {position} is a comparison; return the residual `a - b`, not `a == b`")
    return lift(entry)
