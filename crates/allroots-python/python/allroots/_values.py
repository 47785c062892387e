"""Bounds and constants as text."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._errors import InputError
from ._sympy import Translator, is_sympy
from ._term import Term, lift
from ._writer import inline


class Side(NamedTuple):
    """The bounds of one unknown, as text."""

    ends: tuple[str, str]
    imaginary: tuple[str, str] | None = None
    is_whole: bool = False

    def declaration(self, name: str) -> str:
        real = f"{name} in [{', '.join(self.ends)}]"
        if self.imaginary is not None:
            return f"complex {real} + [{', '.join(self.imaginary)}]*im"
        return f"{'integer' if self.is_whole else 'var'} {real}"


Box: TypeAlias = dict[Any, Side]

MOST_INDICES = 4

_SPELLINGS = (
    "write a list of pairs, `[(lower, upper), (lower, upper), ...]`, "
    "or `scipy.optimize.Bounds(lowers, uppers)`"
)
_NAME = re.compile(r"([^\[]*)(\[-?[0-9]+(, ?-?[0-9]+)*\])?")


def read_box(bounds: Any) -> Box:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = zip(*np.broadcast_arrays(bounds.lb, bounds.ub), strict=True)
    if not isinstance(bounds, Iterable) or isinstance(bounds, set | frozenset):
        raise InputError(f"`bounds` must have a pair (lower, upper) for each unknown, not {bounds!r}")
    if isinstance(bounds, tuple) and len(bounds) == 2 and any(map(_is_array, bounds)):
        # This is how `least_squares` takes them. It is refused for any number of unknowns, since a
        # program that worked with three would otherwise fail with two.
        if all(map(_is_pair, bounds)):
            raise InputError(f"`bounds` is ambiguous: it may be two pairs, or (lowers, uppers); {_SPELLINGS}")
        raise InputError(f"`bounds` cannot be (lowers, uppers); {_SPELLINGS}")
    if not isinstance(bounds, Mapping):
        bounds = {f"x[{index}]": pair for index, pair in enumerate(bounds)}
    if not bounds:
        raise InputError("`bounds` is empty")
    return {name: _side(f"the bounds of `{name}`", pair) for name, pair in bounds.items()}


def _side(role: str, pair: Any) -> Side:
    """A range is a whole unknown, and two corners in the plane are a complex one."""
    if isinstance(pair, range):
        if pair.step != 1 or not pair:
            raise InputError(f"{role} must be a range that has members and the step 1, not {pair!r}")
        return Side(_ends(role, (pair[0], pair[-1])), is_whole=True)
    if not (_is_pair(pair) and any(map(_is_complex, pair))):
        return Side(_ends(role, pair))
    real, imaginary = zip(*map(_parts, pair), strict=True)
    return Side(_ends(role, real), _ends(role, imaginary))


def _is_complex(value: Any) -> bool:
    if is_sympy(value):
        return not getattr(value, "is_Matrix", False) and Translator({}).term(value).is_complex
    return isinstance(value, complex | np.complexfloating)


def _parts(corner: Any) -> tuple[Any, Any]:
    if corner is None:
        return None, None
    if not _is_complex(corner):
        return corner, 0
    return tuple(corner.as_real_imag()) if is_sympy(corner) else (corner.real, corner.imag)


def declaration(name: str, value: Any) -> str:
    """The line of `.eqs` that declares a number, a range or an array."""
    parts = _NAME.fullmatch(name)
    if not (parts and parts[1].isidentifier()) or (parts[2] and _is_array(value)):
        raise InputError(f"{name!r} cannot be the name of a constant")
    if not _is_array(value):
        return f"const {name} {'in' if isinstance(value, tuple) else '='} {setting(name, value)}\n"
    shape, table = _table(name, value, MOST_INDICES)
    return f"const {name}[{', '.join(f'1..{length}' for length in shape)}] = {table}\n"


def setting(name: str, value: Any) -> str:
    """A number or a range."""
    require_single(name, value)
    if not isinstance(value, tuple):
        return _value(value)
    if len(value) != 2:
        raise InputError(f"`{name}` is a tuple, which must be a range (lower, upper); an array is a list")
    return "[{}, {}]".format(*_ends(f"`{name}`", value))


def require_single(name: str, value: Any) -> None:
    if _is_array(value):
        raise InputError(
            f"`{name}` is a list or an array, which only equations given as strings with `bounds` can take. "
            f'Set its elements, as in {{"{name}[1]": 3}}. An uncertain constant is a tuple (lower, upper).'
        )


def _table(name: str, value: Any, most_indices: int) -> tuple[tuple[int, ...], str]:
    """The shape and the text."""
    if isinstance(value, tuple):
        raise InputError(
            f"the array `{name}` holds a tuple. Write its rows as lists; "
            f'or, for uncertain elements, set each, as in {{"{name}[1]": (2, 3)}}.'
        )
    if not _is_array(value):
        return (), _value(value)
    if most_indices == 0:
        raise InputError(f"the array `{name}` has more than {MOST_INDICES} indices")
    entries = value.tolist() if isinstance(value, np.ndarray) else value
    rows = [_table(name, entry, most_indices - 1) for entry in entries]
    if len({shape for shape, _ in rows}) != 1:
        raise InputError(f"the array `{name}` {'has rows of different lengths' if rows else 'is empty'}")
    return (len(rows), *rows[0][0]), f"[{', '.join(text for _, text in rows)}]"


def _ends(role: str, pair: Any) -> tuple[str, str]:
    if not _is_pair(pair):
        raise InputError(f"{role} must be a pair (lower, upper), not {pair!r}")
    lower, upper = pair
    return "-inf" if lower is None else _value(lower), "inf" if upper is None else _value(upper)


def _is_pair(value: Any) -> bool:
    return (isinstance(value, tuple) or _is_array(value)) and len(value) == 2


def _is_array(value: object) -> bool:
    return isinstance(value, list) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _value(value: Any) -> str:
    if isinstance(value, str):
        if re.search(r"[;#\n\r]", value):
            raise InputError(f"a bound or a constant must be one expression, not {value!r}")
        return value
    is_expression = is_sympy(value) and not getattr(value, "is_Matrix", False)
    term: Term = Translator({}).term(value) if is_expression else lift(value)
    return inline(term)
