"""Formulas that record what is done to them, by Python's operators and by NumPy."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial, partialmethod
from numbers import Complex, Integral, Rational, Real
from typing import Any, NoReturn

import numpy as np

from . import _native
from ._array_functions import REWRITTEN
from ._errors import InputError, refuse

BRANCH = (
    "the function branches on a variable, but one formula must hold in the whole box. "
    "In place of `if`, `and`, `or`, `max` and `min`, write `np.where`, `&`, `|`, `np.maximum` and "
    "`np.minimum`, and make any new array for them with `np.array([...], like=x)`. "
    "Drop a test that only guards a domain: a point where the formula is undefined is no solution."
)
CONVERSION = (
    "the function turns a variable into a plain number, which loses its formula. "
    "In place of `math.exp` and the like, write `np.exp`. "
    "To fill an array, make it with `np.zeros_like(x)` or `np.zeros(n, dtype=x.dtype)`, not `np.zeros(n)`. "
    "Leave out `float(...)`, `int(...)` and `dtype=float`."
)
MATRIX = (
    "`*` with an `np.matrix`, which SciPy's `todense()` returns, is a matrix product that cannot be traced. "
    "Make it an array with `np.asarray(K)` or `toarray()`, and write the product with `@`."
)
MASKED = (
    "a masked array cannot be traced. Choose entries by indexing, as in `x[~m.mask]`, "
    "or fill the gaps with `m.filled(0)`."
)


def _refusing(message: str) -> Callable[..., NoReturn]:
    return lambda *_: refuse(message)


def _operator(name: str, is_reflected: bool = False) -> Callable[[Term, Any], Any]:
    def method(self: Term, other: Any) -> Any:
        pair = (other, self) if is_reflected else (self, other)
        if isinstance(other, np.ndarray | list | tuple):
            return getattr(np, name)(*pair)
        return _formula(name)(*map(lift, pair))

    return method


_REAL_VALUED = {"real", "imag", "abs", "arg", "==", "!="}


class Term:
    """A variable, a number, or an operator or function of `.eqs` with its operands."""

    __slots__ = ("head", "is_complex", "operands")

    def __init__(self, head: str, *operands: Term) -> None:
        self.head = head
        self.operands = operands
        self.is_complex: bool = head not in _REAL_VALUED and any(operand.is_complex for operand in operands)

    __add__, __radd__ = _operator("add"), _operator("add", True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", True)
    __floordiv__, __rfloordiv__ = _operator("floor_divide"), _operator("floor_divide", True)
    __mod__, __rmod__ = _operator("remainder"), _operator("remainder", True)
    __pow__, __rpow__ = _operator("power"), _operator("power", True)

    __lt__, __le__ = _operator("less"), _operator("less_equal")
    __gt__, __ge__ = _operator("greater"), _operator("greater_equal")
    __eq__: Any = _operator("equal")
    __ne__: Any = _operator("not_equal")

    __bool__ = _refusing(BRANCH)
    # A look-up in a set or a dictionary is a branch too.
    __hash__ = _refusing(BRANCH)
    __float__ = __int__ = __complex__ = __round__ = __trunc__ = _refusing(CONVERSION)

    def __neg__(self) -> Term:
        return Term("-", self)

    def __pos__(self) -> Term:
        return self

    def __abs__(self) -> Term:
        return Term("abs", self)

    def __floor__(self) -> Term:
        return Term("floor", self)

    def __ceil__(self) -> Term:
        return Term("ceil", self)

    @property
    def real(self) -> Term:
        return Term("real", self) if self.is_complex else self

    @property
    def imag(self) -> Term:
        return Term("imag", self)

    def conj(self) -> Term:
        return Term("conj", self) if self.is_complex else self

    def __repr__(self) -> str:
        return "<formula>" if self.operands else self.head

    def __format__(self, specification: str) -> str:
        # The function may print its progress.
        return repr(self)

    def __deepcopy__(self, memo: object) -> Term:
        return self

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _apply(ufunc, method, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return _call_function(function, arguments, keywords)

    def clip(self, min: Any = None, max: Any = None, out: None = None) -> Any:
        value: Any = self
        value = value if min is None else np.maximum(value, min)
        return value if max is None else np.minimum(value, max)

    def _call(self, name: str, *others: Any) -> Term:
        return UFUNCS[name](self, *map(lift, others))


class Variable(Term):
    """An unknown, by its name in the text."""

    __slots__ = ()

    def __init__(self, name: str, is_complex: bool = False) -> None:
        super().__init__(name)
        self.is_complex = is_complex


class Condition(Term):
    """A comparison, or several that are joined. As a number it is 1 where it holds, and 0 elsewhere."""

    __slots__ = ()

    __and__, __rand__ = _operator("logical_and"), _operator("logical_and", True)
    __or__, __ror__ = _operator("logical_or"), _operator("logical_or", True)

    def __invert__(self) -> Term:
        return Condition("not", self)


class Column(Term):
    """The abscissas or the values of a table."""

    __slots__ = ("numbers",)

    def __init__(self, numbers: Sequence[float]) -> None:
        super().__init__(f"[{', '.join(map(repr, numbers))}]")
        self.numbers = numbers


ZERO, ONE, TWO, PI = Term("0"), Term("1"), Term("2"), Term("pi")
IM = Term("im")
IM.is_complex = True
INFINITY = Term("inf")
MINUS_INFINITY = -INFINITY
# These numbers are recognised by identity.
_SPECIAL = {"0": ZERO, "0.0": ZERO, "-0.0": ZERO, "inf": INFINITY, "-inf": MINUS_INFINITY}


def lift(value: object) -> Term:
    """The value as a formula. A float stands for the decimal that `repr` prints; the rest are exact."""
    if isinstance(value, Term):
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return lift(value.item())
    if isinstance(value, Integral | np.bool_):
        return numeral(str(int(value)))
    if isinstance(value, Rational):
        return Term("/", lift(value.numerator), lift(value.denominator))
    if isinstance(value, Decimal) and not value.is_nan():
        return numeral(str(value).replace("Infinity", "inf"))
    if isinstance(value, Real) and not math.isnan(value):
        return numeral(repr(float(value)))
    if isinstance(value, Complex) and not isinstance(value, Real):
        return Term("+", lift(value.real), Term("*", lift(value.imag), IM))
    raise InputError(f"expected a real number, found {value!r}")


def numeral(text: str) -> Term:
    if text in _SPECIAL:
        return _SPECIAL[text]
    return -Term(text[1:]) if text.startswith("-") else Term(text)


def _add(a: Term, b: Term) -> Term:
    return b if a is ZERO else a if b is ZERO else Term("+", a, b)


def _multiply(a: Term, b: Term) -> Term:
    """Drops the zeros of a sparse matrix. Only a variable is sure to have no domain that must be kept."""
    vanishes = (a is ZERO and isinstance(b, Variable)) or (b is ZERO and isinstance(a, Variable))
    return ZERO if vanishes else Term("*", a, b)


def _extreme(name: str, neutral: Term, a: Term, b: Term) -> Term:
    """The text has no infinite operands, but `np.clip(x, 0, np.inf)` is common."""
    return b if a is neutral else a if b is neutral else Term(name, a, b)


def lambertw(x: Term, branch: Term = ZERO) -> Term:
    """The formula for one of the two real branches."""
    if branch is ZERO:
        return Term("lambertw", x)
    if branch.head == "-" and [operand.head for operand in branch.operands] == ["1"]:
        return Term("lambertwm1", x)
    raise InputError("the real branches of Lambert's W are 0 and -1")


def _scaled_i(order: Term, x: Term) -> Term:
    return Term("*", Term("besseli", order, x), Term("exp", -abs(x)))


def _scaled_k(order: Term, x: Term) -> Term:
    return Term("*", Term("besselk", order, x), Term("exp", x))


SPECIAL_UFUNCS: dict[str, Callable[..., Term]] = {
    **{name: partial(Term, name) for name in ("gamma", "ellipk", "ellipe", "xlogy")},
    **{f"{kind}v": partial(Term, f"bessel{kind}") for kind in "jyik"},
    **{f"{kind}n": partial(Term, f"bessel{kind}") for kind in "yk"},
    **{f"{kind}{n}": partial(Term, f"bessel{kind}", lift(n)) for kind in "jyik" for n in (0, 1)},
    **{f"i{n}e": partial(_scaled_i, lift(n)) for n in (0, 1)},
    **{f"k{n}e": partial(_scaled_k, lift(n)) for n in (0, 1)},
    "ive": _scaled_i,
    "kve": _scaled_k,
    "gammaln": partial(Term, "lgamma"),
    "psi": partial(Term, "digamma"),
    "ndtr": partial(Term, "normcdf"),
    # `scipy.special.lambertw` calls this, with the branch and a tolerance.
    "_lambertw": lambda x, branch, _: lambertw(x, branch),
    "xlog1py": lambda x, y: Term("xlogy", x, ONE + y),
    "entr": lambda x: -Term("xlogx", x),
    # The last term keeps out a negative `y`, where this is infinite also for `x = 0`.
    "rel_entr": lambda x, y: Term("xlogx", x) - Term("xlogy", x, y) + Term("*", ZERO, Term("sqrt", y)),
}
"""The special functions of scipy.special. An unknown may have one of their names, such as `gamma`."""

_INVERSE = "sin cos tan tan2 sinh cosh tanh"
# NumPy and scipy.special call every other function of the language what the language calls it.
_RENAMED = {"ln", "abs", "min", "max", *(f"a{name}" for name in _INVERSE.split())}
_RENAMED |= {"cot", "sec", "csc", "normcdf", "xlogx", "lgamma", "digamma", "lambertw", "lambertwm1"}

UFUNCS: dict[str, Callable[..., Term]] = {
    **{f"arc{name}": partial(Term, f"a{name}") for name in _INVERSE.split()},
    **dict.fromkeys(["divide", "true_divide"], partial(Term, "/")),
    **dict.fromkeys(["power", "float_power"], partial(Term, "^")),
    **dict.fromkeys(["absolute", "fabs"], partial(Term, "abs")),
    "positive": operator.pos,
    "conjugate": Term.conj,
    **dict.fromkeys(["deg2rad", "radians"], lambda a: a * PI / 180),
    **dict.fromkeys(["rad2deg", "degrees"], lambda a: a * 180 / PI),
    "add": _add,
    "subtract": partial(Term, "-"),
    "multiply": _multiply,
    "minimum": partial(_extreme, "min", INFINITY),
    "maximum": partial(_extreme, "max", MINUS_INFINITY),
    "negative": operator.neg,
    "log": partial(Term, "ln"),
    "square": lambda a: a**TWO,
    "reciprocal": lambda a: ONE / a,
    "exp2": lambda a: TWO**a,
    "log2": lambda a: Term("ln", a) / Term("ln", TWO),
    "logaddexp": lambda a, b: Term("ln", Term("exp", a) + Term("exp", b)),
    "floor_divide": lambda a, b: Term("floor", a / b),
    "remainder": lambda a, b: a - b * Term("floor", a / b),
    "clip": Term.clip,
    "expit": lambda a: ONE / (ONE + Term("exp", -a)),
    **SPECIAL_UFUNCS,
    # These come last, so that a function of the language wins over a formula for it.
    **{name: partial(Term, name) for name in _native.function_names() if name not in _RENAMED},
}
"""The formula for each ufunc of NumPy and scipy.special, by its name."""

_SUPPORTED = sorted(name.lstrip("_") for name in UFUNCS)
_RELATIONS = {
    "less": "<",
    "less_equal": "<=",
    "greater": ">",
    "greater_equal": ">=",
    "equal": "==",
    "not_equal": "!=",
}


def _bitwise(head: str, *operands: Term) -> Term:
    """On numbers other than True and False, it would not be the logical operator."""
    if not all(isinstance(operand, Condition) or operand.head in ("0", "1") for operand in operands):
        refuse("`&`, `|` and `~` are traced only on comparisons; put each comparison in brackets")
    return Condition(head, *operands)


_ON_CONDITIONS: dict[str, Callable[..., Term]] = {
    **{name: partial(Condition, head) for name, head in _RELATIONS.items()},
    **{f"logical_{head}": partial(Condition, head) for head in ("and", "or", "not")},
    **{f"bitwise_{head}": partial(_bitwise, head) for head in ("and", "or")},
    "invert": partial(_bitwise, "not"),
    "heaviside": lambda x, middle: Term("if", x < 0, ZERO, Term("if", x > 0, ONE, middle)),
}

FORMS: dict[Any, Callable[..., Any]] = {}
"""What stands for a function of NumPy that is no ufunc, unless it gives `NotImplemented`."""


def _formula(ufunc: str) -> Callable[..., Term]:
    return _ON_CONDITIONS.get(ufunc) or UFUNCS[ufunc]


def each(formula: Callable[..., Term], *arrays: Any) -> Any:
    """Applies it entry by entry, with broadcasting."""
    return _as_array(np.frompyfunc(lambda *xs: formula(*map(lift, xs)), len(arrays), 1)(*map(_plain, arrays)))


# On a plain array of objects, NumPy calls the method of each entry that has the ufunc's name.
for _name in UFUNCS.keys() - {"clip"}:
    setattr(Term, _name, partialmethod(Term._call, _name))


class Array(np.ndarray[Any, np.dtype[Any]]):
    """An array of formulas. Unlike a plain one, it takes every ufunc, also if some entries are numbers."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        return _apply(ufunc, method, inputs, keywords)

    def __array_function__(self, function: Any, types: Any, arguments: Any, keywords: Any) -> Any:
        return _call_function(function, arguments, keywords)

    # An array of objects would take itself for its real part.
    @property  # type: ignore[misc]
    def real(self) -> Any:
        return each(lambda z: z.real, self) if self.dtype == object else np.asarray(self).real

    @property  # type: ignore[misc]
    def imag(self) -> Any:
        return each(lambda z: z.imag, self) if self.dtype == object else np.asarray(self).imag

    def __float__(self) -> float:
        return refuse(CONVERSION) if self.dtype == object else super().__float__()

    def __mul__(self, other: Any) -> Any:
        # A plain array would leave this to the matrix, and so not multiply entry by entry.
        is_matrix_product = isinstance(other, np.matrix) and self.size * other.size > 1 and self.ndim > 0
        return refuse(MATRIX) if is_matrix_product else super().__mul__(other)


def _call_function(function: Any, arguments: Any, keywords: Any) -> Any:
    """NumPy's own form of a function that is not a ufunc."""
    # These would pass formulas through unchanged, where for numbers they fill in what is undefined.
    if function.__name__.startswith("nan"):
        refuse(BRANCH)
    refuse_masked(*arguments, *keywords.values())
    if function in FORMS and _has_formulas([*arguments, *keywords.values()]):
        result = FORMS[function](*arguments, **keywords)
        if result is not NotImplemented:
            return result
    if function in REWRITTEN and np.asarray(arguments[0] if arguments else keywords["x"]).dtype == object:
        return REWRITTEN[function](*arguments, **keywords)
    return _as_array(np.empty(0).__array_function__(function, (np.ndarray,), arguments, keywords))


def _has_formulas(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_has_formulas, value))
    return isinstance(value, Term) or (isinstance(value, np.ndarray) and value.dtype == object)


def refuse_masked(*values: Any) -> None:
    """An array of formulas has no mask, so what is hidden would come back."""
    if any(isinstance(value, np.ma.MaskedArray) and np.ma.getmaskarray(value).any() for value in values):
        refuse(MASKED)


def _as_array(value: Any) -> Any:
    return value.view(Array) if isinstance(value, np.ndarray) and value.dtype == object else value


def _plain(value: Any) -> Any:
    """The same, in a form that does not come back here."""
    return np.asarray(value) if isinstance(value, Array | Term) else value


def _apply(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    name, targets = ufunc.__name__, keywords.get("out", ())
    refuse_masked(*inputs)
    inputs = tuple(map(_plain, inputs))
    if targets:
        keywords["out"] = tuple(map(_plain, targets))
    # An array such as `np.zeros_like(x, dtype=float)` has the type of `x`, but holds only numbers.
    has_formulas = any(np.asarray(value).dtype == object for value in inputs)
    if has_formulas and any(target.dtype != object for target in targets):
        refuse(CONVERSION)
    if has_formulas and ufunc.signature is None:
        if name not in UFUNCS and name not in _ON_CONDITIONS:
            refuse(f"`{name}` is not supported. Write it with these: {', '.join(_SUPPORTED)}.")
        if name == "hypot" and method in ("reduce", "accumulate"):
            # NumPy starts from the first entry, and not from the identity, if the entries are objects.
            inputs = (np.abs(inputs[0]),)
        if method == "reduce" and keywords.get("where", True) is not True and ufunc.identity is not None:
            # For objects NumPy does not start from the identity, which it must if entries are left out.
            keywords.setdefault("initial", ufunc.identity)
        if keywords.get("dtype") is not None and np.dtype(keywords["dtype"]) != object:
            refuse(CONVERSION)
        # To give an identity, even None, also says that a reduction may take several axes in any order.
        is_reorderable = ufunc.identity is not None or name in ("minimum", "maximum")
        identity = {"identity": ufunc.identity} if is_reorderable else {}
        ufunc = np.frompyfunc(lambda *xs: _formula(name)(*map(lift, xs)), ufunc.nin, 1, **identity)
    result = getattr(ufunc, method)(*inputs, **keywords)
    return targets[0] if targets else _as_array(result)
