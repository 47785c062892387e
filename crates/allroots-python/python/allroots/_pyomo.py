"""A Pyomo model as `.nl` text. Pyomo is imported only once a user has passed one of its objects.

Pyomo's own writer checks the model, and chooses the order of the variables and the constraints. The text
is written here, because that writer rounds.
"""

import io
import math
import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ._errors import InputError
from ._pyomo_forms import Form, Translator, decimal, total
from ._term import Term, Variable
from ._writer import in_order

_IGNORED_OBJECTIVE = "the objective is ignored; the solutions are all points that satisfy the constraints"


class Files(NamedTuple):
    """The texts of the `.nl`, `.col` and `.row` files, and what they leave out."""

    nl: str
    columns: str
    rows: str
    warnings: tuple[str, ...]


class _Row(NamedTuple):
    name: str
    body: Term
    range: str


def is_pyomo(equations: object) -> bool:
    """A model or a block, an indexed block, or one element of that."""
    blocks = sys.modules.get("pyomo.core.base.block")
    if blocks is None:
        return False
    return isinstance(equations, blocks.Block) or getattr(equations, "ctype", None) is blocks.Block


def write(model: Any) -> Files:
    from pyomo.core.expr import is_fixed

    survey, header = _survey(model)
    translator = Translator()
    rows = [row for constraint in survey.constraints for row in _rows(constraint, translator)]
    terms = list(in_order(row.body for row in rows))
    unknowns = {id(term): translator.unknowns[id(term)] for term in terms if isinstance(term, Variable)}
    # Rounding may have hidden a variable from Pyomo's writer.
    variables = list(
        {id(variable): variable for variable in [*survey.variables, *unknowns.values()]}.values()
    )
    # The format has the linear integer variables last.
    variables.sort(key=lambda variable: not variable.is_continuous())
    if not variables:
        raise InputError("no variable of the Pyomo model is both free and in an active constraint")
    has_objective = not all(is_fixed(objective.expr) for objective in survey.objectives)

    places = {id(variable): place for place, variable in enumerate(variables)}
    discrete = sum(not variable.is_continuous() for variable in variables)
    lines = ["g3 1 1 0", f"{len(variables)} {len(rows)} 0", header[2], "0", "0", "0", f"0 {discrete}", *"000"]
    numbers = {key: places[id(variable)] for key, variable in unknowns.items()}
    lines += _bodies(rows, terms, numbers, len(variables))
    guesses = [f"{k} {float(v.value)!r}" for k, v in enumerate(variables) if _is_finite(v.value)]
    lines += [f"x{len(guesses)}", *guesses, "r", *(row.range for row in rows), "b"]
    lines += [_range(_bound(v.lower, translator), _bound(v.upper, translator)) for v in variables]
    texts = lines, [variable.name for variable in variables], [row.name for row in rows]
    nl, columns, names = ("".join(f"{line}\n" for line in text) for text in texts)
    return Files(nl, columns, names, (_IGNORED_OBJECTIVE,) if has_objective else ())


def _survey(model: Any) -> tuple[Any, list[str]]:
    """What Pyomo's writer finds in the model, and the counts in its header."""
    from pyomo.core import ConcreteModel, Reference
    from pyomo.repn.plugins.nl_writer import NLWriter

    if not model.parent_component().is_constructed():
        raise InputError("the Pyomo model is abstract; pass `model.create_instance(...)`")
    if model.is_indexed():
        blocks, model = model, ConcreteModel()
        model.blocks = Reference(blocks)
    writer, text = NLWriter(), io.StringIO()
    # None of these may change the variables or drop a constraint. Older versions lack some.
    changes = "scale_model", "linear_presolve", "skip_trivial_constraints"
    survey = writer.write(model, text, **{name: False for name in changes if name in writer.config})
    if re.search(r"(?m)^S\d+ \d+ sos(no)?$", text.getvalue()):
        raise InputError("special ordered sets are not supported")
    return survey, [line.partition("#")[0].strip() for line in text.getvalue().split("\n", 10)[:10]]


def _rows(constraint: Any, translator: Translator) -> Iterator[_Row]:
    """One row; or, since the ends of a range must be numerals, one for each end that is not."""
    body = translator.form(constraint.body)
    lower = translator.form(constraint.lower) if constraint.has_lb() else None
    upper = translator.form(constraint.upper) if constraint.has_ub() else None
    if all(end is None or _numeral(end) for end in (lower, upper)):
        yield _Row(constraint.name, body.formula(), _range(_numeral(lower), _numeral(upper)))
        return
    for end, kind in [(lower, "4")] if constraint.equality else [(lower, "2"), (upper, "1")]:
        if end is not None:
            yield _Row(constraint.name, total([body, end.times(Fraction(-1))]).formula(), f"{kind} 0")


def _numeral(end: Form | None) -> str | None:
    return decimal(end.constant) if end is not None and end.is_number else None


def _bound(end: Any, translator: Translator) -> str | None:
    """A variable's bound must be a numeral, so a Param's third, say, is rounded as Pyomo rounds it."""
    from pyomo.core import value

    if end is None or not _is_finite(value(end)):
        return None
    return _numeral(translator.form(end)) or repr(float(value(end)))


def _is_finite(value: Any) -> bool:
    return value is not None and math.isfinite(value)


def _range(lower: str | None, upper: str | None) -> str:
    """A line of an `r` or a `b` segment."""
    if lower is None or upper is None:
        return f"2 {lower}" if lower else f"1 {upper}" if upper else "3"
    return f"4 {lower}" if lower == upper else f"0 {lower} {upper}"


def _bodies(rows: Sequence[_Row], terms: list[Term], variables: Mapping[int, int], first: int) -> list[str]:
    """The `C` segments, after a `V` segment for each shared formula. Those are numbered from `first`."""
    uses = Counter(id(operand) for term in terms for operand in term.operands)
    uses.update(id(row.body) for row in rows)
    numbers, lines = dict(variables), []

    def spell(term: Term) -> None:
        stack = [term]
        while stack:
            term = stack.pop()
            if id(term) in numbers:
                lines.append(f"v{numbers[id(term)]}")
            else:
                lines.append(term.head)
                stack.extend(reversed(term.operands))

    for number, term in enumerate((term for term in terms if term.operands and uses[id(term)] > 1), first):
        lines.append(f"V{number} 0 0")
        spell(term)
        numbers[id(term)] = number
    for number, row in enumerate(rows):
        lines.append(f"C{number}")
        spell(row.body)
    return lines
