"""SymPy expressions as formulas. SymPy is imported only once a user has passed one of its objects."""

import sys
from collections.abc import Iterator, Mapping
from functools import partial, reduce
from typing import Any

from . import _native
from ._errors import InputError
from ._term import INFINITY, MINUS_INFINITY, ONE, PI, TWO, ZERO, Term, lambertw, lift, numeral
from ._walk import Walk
from ._writer import Relation

_FUNCTIONS = {name: name for name in _native.function_names()} | {"Abs": "abs", "ceiling": "ceil"}
_FUNCTIONS |= {name: name for name in ("besselj", "bessely", "besseli", "besselk", "polygamma")}
_CHAINS = {"Add": "+", "Mul": "*", "Min": "min", "Max": "max"}
_RECIPROCALS = {"sech": "cosh", "csch": "sinh", "coth": "tanh"}
_RELATIONS = {"==": "=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_CONSTANTS = {
    "Pi": PI,
    "Exp1": Term("exp", ONE),
    "GoldenRatio": (ONE + Term("sqrt", lift(5))) / TWO,
    "Infinity": INFINITY,
    "NegativeInfinity": MINUS_INFINITY,
}
_ADVICE = {
    "Piecewise": "write it with Min, Max, Abs or sign",
    "jn": "for a positive argument, call `.rewrite(sympy.besselj)` first",
    "yn": "for a positive argument, call `.rewrite(sympy.bessely)` first",
    "ImaginaryUnit": "write the real and imaginary parts as two equations",
    **dict.fromkeys(["Sum", "Product", "Derivative", "Integral"], "call `.doit()` first"),
}


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic | sympy.MatrixBase)


class Translator:
    """`known` has the formula of each unknown and constant, by its symbol or by its name."""

    def __init__(self, known: Mapping[Any, Term]) -> None:
        self._known = known
        self.term: Walk[Term] = Walk(self._leaf, _operation)
        self._named: dict[str, Any] = {}

    def relations(self, claim: Any) -> Iterator[Relation]:
        """An expression by itself is to be zero."""
        import sympy

        if isinstance(claim, bool):
            raise InputError("an equation is a Python bool: write `sympy.Eq(a, b)` or `a - b`, not `a == b`")
        if not is_sympy(claim):
            yield lift(claim), "=", ZERO
        elif isinstance(claim, sympy.MatrixBase | sympy.Tuple | sympy.And):
            for part in claim.args if isinstance(claim, sympy.And) else claim:
                yield from self.relations(part)
        elif claim is sympy.true or claim is sympy.false:
            yield ZERO, "=", ZERO if claim else ONE
        elif isinstance(claim, sympy.Eq) and isinstance(claim.lhs, sympy.MatrixBase):
            # Subtracting in SymPy would cancel terms, and their domains with them.
            if claim.lhs.shape != getattr(claim.rhs, "shape", None):
                raise InputError("the two sides of a matrix equation must have one shape")
            for left, right in zip(sympy.Matrix(claim.lhs), sympy.Matrix(claim.rhs), strict=True):
                yield self.term(left), "=", self.term(right)
        elif isinstance(claim, sympy.Rel) and claim.rel_op in _RELATIONS:
            yield self.term(claim.lhs), _RELATIONS[claim.rel_op], self.term(claim.rhs)
        else:
            yield self.term(claim.as_expr() if isinstance(claim, sympy.Poly) else claim), "=", ZERO

    def _leaf(self, node: Any) -> Term | None:
        import sympy
        from sympy.core.function import AppliedUndef
        from sympy.matrices.expressions.matexpr import MatrixElement

        if isinstance(node, sympy.Symbol | sympy.Indexed | AppliedUndef | MatrixElement):
            return self._symbol(node)
        if isinstance(node, sympy.Rational):
            return lift(node.p) if node.q == 1 else Term("/", lift(node.p), lift(node.q))
        if isinstance(node, sympy.Float):
            # `str` gives 15 digits of one that was a Python float, which may need 17.
            was_float = node == sympy.Float(float(node))
            return lift(float(node)) if was_float else numeral(str(node))
        kind = type(node).__name__
        if kind in _ADVICE or not type(node).__module__.startswith("sympy."):
            raise _unsupported(kind)
        return _CONSTANTS.get(kind)

    def _symbol(self, symbol: Any) -> Term:
        if symbol in self._known:
            return self._known[symbol]
        name = str(symbol)
        if name in self._known and self._named.setdefault(name, symbol) == symbol:
            return self._known[name]
        if any(str(key) == name for key in self._known):
            raise InputError(f"two different symbols are called `{name}`; do their assumptions differ?")
        raise InputError(f"`{name}` is in neither `bounds` nor `constants`")


def _operation(node: Any, operands: list[Term]) -> Term:
    kind = type(node).__name__
    if kind in _CHAINS:
        return reduce(partial(Term, _CHAINS[kind]), operands)
    if kind in _FUNCTIONS:
        return Term(_FUNCTIONS[kind], *operands)
    if kind in _RECIPROCALS:
        return Term("/", ONE, Term(_RECIPROCALS[kind], *operands))
    match kind, operands:
        case "Pow", [base, exponent]:
            is_root = node.exp.is_Rational and (node.exp.p, node.exp.q) == (1, 2)
            return Term("sqrt", base) if is_root else Term("^", base, exponent)
        case "log", [argument]:
            return Term("ln", argument)
        case "log", [argument, base]:
            return Term("/", Term("ln", argument), Term("ln", base))
        case "loggamma", [argument]:
            # It is not real for a negative argument, which the last term keeps out.
            return Term("+", Term("lgamma", argument), Term("*", ZERO, Term("ln", argument)))
        case "factorial", [argument]:
            return Term("gamma", argument + ONE)
        case "trigamma", [argument]:
            return Term("polygamma", ONE, argument)
        case "LambertW", _:
            return lambertw(*operands)
        case "elliptic_k" | "elliptic_e", [parameter]:
            return Term(f"ellip{kind[-1]}", parameter)
        case "UnevaluatedExpr", [_]:
            return operands[0]
    raise _unsupported(kind)


def _unsupported(kind: str) -> InputError:
    advice = _ADVICE.get(kind, "write it with elementary functions")
    return InputError(f"SymPy's `{kind}` is not supported; {advice}")
