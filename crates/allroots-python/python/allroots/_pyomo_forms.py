"""Pyomo's expressions as formulas whose heads are lines of `.nl`, with no number rounded.

Pyomo's own writer folds fixed variables and Params in floating point, after which 0.7 + 0.2 + 0.1 is not 1.
This folds the same sums and products, so that the same variables drop out, but in fractions.
"""

import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from numbers import Rational
from typing import Any

from ._errors import InputError
from ._term import Term, Variable
from ._walk import Walk

# A power of a constant is left to the reader if its fraction would be longer than this.
MOST_BITS = 4096

_FUNCTIONS = {
    **{"floor": 13, "ceil": 14, "abs": 15, "sqrt": 39, "log10": 42, "log": 43, "exp": 44},
    **{"tanh": 37, "tan": 38, "sinh": 40, "sin": 41, "cosh": 45, "cos": 46},
    **{"atanh": 47, "atan": 49, "asinh": 50, "asin": 51, "acosh": 52, "acos": 53},
}
_EXACT_FUNCTIONS: dict[str, Any] = {"floor": math.floor, "ceil": math.ceil, "abs": abs}


@lru_cache(maxsize=1024)
def decimal(number: Fraction) -> str | None:
    """Its numeral, if that ends."""
    places = number.denominator.bit_length() - 1
    digits, remainder = divmod(number.numerator * 10**places, number.denominator)
    if remainder:
        return None
    # Python limits how long an `int` may print, but not a Decimal.
    text = str(Decimal(abs(digits))).rjust(places + 1, "0")
    whole, fraction = text[: len(text) - places], text[len(text) - places :].rstrip("0")
    return f"{'-' if digits < 0 else ''}{whole}{'.' if fraction else ''}{fraction}"


def _number(number: Fraction) -> Term:
    if (text := decimal(number)) is not None:
        return Term(f"n{text}")
    return Term("o3", _number(Fraction(number.numerator)), _number(Fraction(number.denominator)))


@dataclass
class Form:
    """A constant plus multiples of variables and of nonlinear formulas, which are kept by their `id`."""

    constant: Fraction = Fraction(0)
    multiples: dict[int, tuple[Fraction, Term]] = field(default_factory=dict)
    _formula: Term | None = None

    @property
    def is_number(self) -> bool:
        return not self.multiples

    def times(self, factor: Fraction) -> "Form":
        multiples = {key: (factor * c, term) for key, (c, term) in self.multiples.items() if factor}
        return Form(factor * self.constant, multiples)

    def formula(self) -> Term:
        if self._formula is None:
            terms = [term if c == 1 else Term("o2", _number(c), term) for c, term in self.multiples.values()]
            if self.constant or not terms:
                terms.append(_number(self.constant))
            self._formula = reduce(lambda left, right: Term("o0", left, right), terms)
        return self._formula


def total(forms: Sequence[Form]) -> Form:
    multiples: dict[int, tuple[Fraction, Term]] = {}
    for form in forms:
        for key, (c, term) in form.multiples.items():
            multiples[key] = (multiples[key][0] + c if key in multiples else c, term)
    constant = sum((form.constant for form in forms if form.constant), Fraction(0))
    return Form(constant, {key: multiple for key, multiple in multiples.items() if multiple[0]})


def _alone(term: Term) -> Form:
    return Form(multiples={id(term): (Fraction(1), term)})


def _applied(head: str, *operands: Form) -> Form:
    return _alone(Term(head, *(operand.formula() for operand in operands)))


class Translator:
    """Translates each expression once. `unknowns` has Pyomo's variable for the `id` of each `Variable`."""

    def __init__(self) -> None:
        self.unknowns: dict[int, Any] = {}
        self.form: Walk[Form] = Walk(self._leaf, _operation)

    def _leaf(self, node: Any) -> Form | None:
        from pyomo.core import expr

        if not hasattr(node, "is_expression_type"):
            return _constant(node, node)
        if isinstance(node, expr.ExternalFunctionExpression) and not node.is_fixed():
            return _applied("f0 0")
        if node.is_expression_type() and not isinstance(node, expr.ExternalFunctionExpression):
            return None
        if node.is_fixed():
            return _constant(expr.value(node, exception=False), node)
        variable = Variable("v")
        self.unknowns[id(variable)] = node
        return _alone(variable)


def _constant(value: Any, node: Any) -> Form:
    """A float stands for the decimal that `repr` prints."""
    if isinstance(value, Rational):
        return Form(Fraction(int(value.numerator), int(value.denominator)))
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise InputError(f"`{node}` has the value {value!r}, which is not a real number") from None
    # The reader refuses an infinity or a NaN, unless it is in a branch that is not taken.
    return Form(Fraction(repr(number))) if math.isfinite(number) else _applied(f"n{number}")


def _operation(node: Any, operands: list[Form]) -> Form:
    from pyomo.core import expr
    from pyomo.core.expr.numeric_expr import MaxExpression, MinExpression

    numbers = [operand.constant for operand in operands if operand.is_number]
    is_number = len(numbers) == len(operands)
    match node:
        case _ if node.is_named_expression_type():
            return operands[0]
        case expr.SumExpression() | expr.LinearExpression():
            return total(operands)
        case expr.NegationExpression():
            return operands[0].times(Fraction(-1))
        case expr.ProductExpression():
            a, b = operands
            return b.times(a.constant) if a.is_number else _times(a, b)
        case expr.DivisionExpression():
            return _quotient(*operands)
        case expr.PowExpression():
            return _power(*operands)
        case expr.UnaryFunctionExpression() if is_number and node.getname() in _EXACT_FUNCTIONS:
            return Form(Fraction(_EXACT_FUNCTIONS[node.getname()](*numbers)))
        case expr.UnaryFunctionExpression() if node.getname() in _FUNCTIONS:
            return _applied(f"o{_FUNCTIONS[node.getname()]}", *operands)
        case MaxExpression() | MinExpression():
            choose, code = (max, 12) if isinstance(node, MaxExpression) else (min, 11)
            return Form(choose(numbers)) if is_number else _applied(f"o{code}\n{len(operands)}", *operands)
        case expr.Expr_ifExpression():
            condition, chosen, other = operands
            if condition.is_number:
                return chosen if condition.constant else other
            return _applied("o35", *operands)
        case expr.EqualityExpression() if is_number:
            return Form(Fraction(numbers[0] == numbers[1]))
        case expr.InequalityExpression() | expr.RangedExpression() if is_number:
            strict = node.strict if isinstance(node.strict, tuple) else (node.strict,)
            relations = [operator.lt if is_strict else operator.le for is_strict in strict]
            return Form(Fraction(all(map(lambda holds, a, b: holds(a, b), relations, numbers, numbers[1:]))))
        case _ if node.is_fixed():
            return _constant(expr.value(node), node)
        case expr.EqualityExpression():
            return _applied("o24", *operands)
        case expr.InequalityExpression() | expr.RangedExpression():
            strict = node.strict if isinstance(node.strict, tuple) else (node.strict,)
            links = [
                _applied("o22" if below else "o23", *operands[k : k + 2]) for k, below in enumerate(strict)
            ]
            return reduce(lambda a, b: _applied("o21", a, b), links)
    raise InputError(f"Pyomo's `{type(node).__name__}` is not supported")


def _times(a: Form, b: Form) -> Form:
    return a.times(b.constant) if b.is_number else _applied("o2", a, b)


def _quotient(a: Form, b: Form) -> Form:
    if b.is_number:
        return a.times(1 / b.constant) if b.constant else _applied("o3", Form(Fraction(1)), b)
    return a if a.is_number and not a.constant else _applied("o3", a, b)


def _power(base: Form, exponent: Form) -> Form:
    if exponent.is_number and exponent.constant.denominator == 1:
        n, number = exponent.constant.numerator, base.constant
        if n in (0, 1):
            return base if n else Form(Fraction(1))
        bits = abs(n) * (number.numerator.bit_length() + number.denominator.bit_length())
        if base.is_number and bits <= MOST_BITS and (number or n > 0):
            return Form(number**n)
    return _applied("o5", base, exponent)
