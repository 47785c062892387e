"""SymPy expressions as formulas. SymPy is imported only once a user has passed one of its objects."""

import sys
from collections.abc import Iterator, Mapping
from functools import partial, reduce
from typing import Any

from . import _native
from ._errors import InputError
from ._term import IM, INFINITY, MINUS_INFINITY, ONE, PI, TWO, ZERO, Condition, Term, lambertw, lift, numeral
from ._walk import Walk
from ._writer import Relation

_FUNCTIONS = {name: name for name in _native.function_names()} | {"Abs": "abs", "ceiling": "ceil"}
_FUNCTIONS |= {name: name for name in ("besselj", "bessely", "besseli", "besselk", "polygamma")}
_CHAINS = {"Add": "+", "Mul": "*", "Min": "min", "Max": "max"}
_RECIPROCALS = {"sech": "cosh", "csch": "sinh", "coth": "tanh"}
_RELATIONS = {"==": "=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_CONSTANTS = {
    "Pi": PI,
    "ImaginaryUnit": IM,
    "BooleanTrue": ONE,
    "BooleanFalse": ZERO,
    "Exp1": Term("exp", ONE),
    "GoldenRatio": (ONE + Term("sqrt", lift(5))) / TWO,
    "Infinity": INFINITY,
    "NegativeInfinity": MINUS_INFINITY,
}
_ADVICE = {
    "jn": "for a positive argument, call `.rewrite(sympy.besselj)` first",
    "yn": "for a positive argument, call `.rewrite(sympy.bessely)` first",
    **dict.fromkeys(["Sum", "Product", "Integral", "Subs"], "call `.doit()` first"),
}
_PARTS = {"re": "real", "im": "imag", "conjugate": "conj", "arg": "arg"}
_PAIR = "Tuple"
"""The head of a piece with its condition, or of a variable with its order, until those are taken apart."""
_LOGICAL = {"And": "and", "Or": "or"}


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic | sympy.MatrixBase)


class Translator:
    """`known` has the formula of each unknown and constant, by its symbol or by its name."""

    def __init__(self, known: Mapping[Any, Term]) -> None:
        self._known = known
        self.term: Walk[Term] = Walk(self._leaf, _operation)
        self._named: dict[str, Any] = {}
        self.wholes: set[str] = set()
        """The names in the text of the symbols so far that are assumed to be integers."""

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
            term = self.term(claim.as_expr() if isinstance(claim, sympy.Poly) else claim)
            if isinstance(term, Condition):
                raise InputError(
                    f"SymPy's `{type(claim).__name__}` is not supported, except in a `Piecewise`"
                )
            yield term, "=", ZERO

    def _leaf(self, node: Any) -> Term | None:
        import sympy
        from sympy.core.function import AppliedUndef
        from sympy.matrices.expressions.matexpr import MatrixElement

        if isinstance(node, sympy.Symbol | sympy.Indexed | AppliedUndef | MatrixElement):
            term = self._symbol(node)
            self.wholes.update([term.head] if node.is_integer else [])
            return term
        if isinstance(node, sympy.Derivative) and any(
            f.has(*node.variables) for f in node.atoms(AppliedUndef) - set(node.variables)
        ):
            # As an unknown, `f(t)` is one number, so its derivative by `t` would pass for zero.
            raise InputError(
                f"`{node}` is the derivative of an undefined function; put a symbol in its place"
            )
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
    if kind in _PARTS:
        return Term(_PARTS[kind], *operands)
    if kind in _LOGICAL:
        return reduce(partial(Condition, _LOGICAL[kind]), operands)
    if getattr(node, "is_Relational", False):
        return Condition(node.rel_op, *operands)
    match kind, operands:
        case "Tuple" | "ExprCondPair", _:
            return Term(_PAIR, *operands)
        case "Not", [condition]:
            return Condition("not", condition)
        case "ITE", [condition, first, second]:
            return Condition("!=", Term("if", condition, first, second), ZERO)
        case "Piecewise", [*earlier, last]:
            value, condition = last.operands
            # Where no condition holds it is undefined, as a quotient by zero is.
            total = value if condition is ONE else Term("if", condition, value, ZERO) / condition
            for piece in reversed(earlier):
                total = Term("if", piece.operands[1], piece.operands[0], total)
            return total
        case "Heaviside", [argument, middle]:
            return Term("if", argument < 0, ZERO, Term("if", argument > 0, ONE, middle))
        case "Mod", [dividend, divisor]:
            remainder: Term = dividend % divisor
            return remainder
        case "Derivative", [derivative, *pairs] if all(count.is_Integer for _, count in node.variable_count):
            for pair, (_, count) in zip(pairs, node.variable_count, strict=True):
                # The reader refuses far fewer.
                for _ in range(min(int(count), 100)):
                    derivative = Term("diff", derivative, pair.operands[0])
            return derivative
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
