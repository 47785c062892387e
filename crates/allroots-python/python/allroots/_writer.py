"""Formulas as `.eqs` text, whose length is in proportion to their graph."""

import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ._term import IM, SPECIAL_UFUNCS, UFUNCS, Condition, Term

Relation = tuple[Term, str, Term]

# A formula beyond either of these gets a name. The reader allows 200 levels, and a bracket may take two.
MOST_DEPTH = 40
MOST_CHARACTERS = 1000

LOGICAL, RELATION, SUM, PRODUCT, POWER, OPERAND = range(6)
LEVELS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}

# The keywords, and what a declaration would hide. A special function gives way instead: see `_unhidden`.
_KEYWORDS = "const var let for in by where if then else and or not"
_BUILT_IN = "pi inf ln abs min max asin acos atan atan2 asinh acosh atanh"
RESERVED = {*_KEYWORDS.split(), *_BUILT_IN.split(), *(UFUNCS.keys() - SPECIAL_UFUNCS.keys())}

# Latin and Greek, without pi.
_LETTERS = "A-Za-z\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03bf\u03c1-\u03c9"
_ELEMENT = re.compile(rf"([{_LETTERS}][{_LETTERS}0-9]{{0,99}})\[(0|[1-9][0-9]{{0,8}})\]")


def safe_names(names: Sequence[str]) -> list[str]:
    """Distinct names that the language accepts and that hide nothing, each as like its own as can be."""
    taken, safe = set(RESERVED), []
    elements = [_ELEMENT.fullmatch(name) for name in names]
    arrays = {element[1] for element in elements if element} - taken - set(names)
    taken |= arrays
    for name, element in zip(names, elements, strict=True):
        if element and element[1] in arrays:
            safe.append(name)
            continue
        stem = re.sub(f"[^{_LETTERS}0-9]+", "_", name).strip("_")[:100]
        stem = stem if stem[:1].isalpha() else f"v{stem}"
        candidates = itertools.chain([stem], (f"{stem}_{k}" for k in itertools.count(len(safe) + 1)))
        safe.append(next(candidate for candidate in candidates if candidate not in taken))
        taken.add(safe[-1])
    return safe


class _Text(NamedTuple):
    text: str
    level: int = OPERAND
    depth: int = 0

    def at(self, level: int) -> "_Text":
        """In brackets, unless it binds at least that tightly."""
        return self if self.level >= level else _Text(f"({self.text})", OPERAND, self.depth + 1)

    def as_number(self) -> "_Text":
        return (
            self if self.level >= SUM else _Text(f"(if {self.text} then 1 else 0)", OPERAND, self.depth + 2)
        )

    def as_condition(self) -> "_Text":
        return self if self.level < SUM else _Text(f"{self.text} != 0", RELATION, self.depth)


def _combine(head: str, operands: list[_Text]) -> _Text:
    depth = max((operand.depth for operand in operands), default=0)
    if head in ("and", "or", "not"):
        parts = [operand.as_condition().at(RELATION).text for operand in operands]
        return _Text(f" {head} ".join(parts) if parts[1:] else f"not {parts[0]}", LOGICAL, depth + 3)
    if head == "if":
        condition, first, second = (
            operands[0].as_condition(),
            operands[1].as_number(),
            operands[2].as_number(),
        )
        return _Text(f"(if {condition.text} then {first.text} else {second.text})", OPERAND, depth + 4)
    operands = [operand.as_number() for operand in operands]
    if head in ("<", "<=", ">", ">=", "==", "!="):
        return _Text(f" {head} ".join(operand.text for operand in operands), RELATION, depth + 2)
    level = LEVELS.get(head, OPERAND)
    if not operands:
        return _Text(head)
    if level == OPERAND:
        text = f"{head}({', '.join(operand.text for operand in operands)})"
        return _Text(text, level, 1 + max(operand.depth for operand in operands))
    if len(operands) == 1:
        negated = operands[0].at(POWER)
        return _Text(f"-{negated.text}", SUM, negated.depth + 1)
    left, right = operands[0].at(OPERAND if level == POWER else level), operands[1].at(level + 1)
    joint = f" {head} " if level == SUM else head
    return _Text(left.text + joint + right.text, level, max(left.depth, right.depth + (level == POWER)))


def in_order(roots: Iterable[Term]) -> Iterator[Term]:
    """Each formula once, after its operands. A sum may be far deeper than Python's stack."""
    seen = set()
    stack = [(root, False) for root in roots][::-1]
    while stack:
        term, is_ready = stack.pop()
        if is_ready:
            yield term
        elif id(term) not in seen:
            seen.add(id(term))
            stack.append((term, True))
            stack.extend((operand, False) for operand in reversed(term.operands))


def inline(term: Term) -> str:
    """A small formula, such as a bound, with no definitions."""
    texts: dict[int, _Text] = {}
    for part in in_order([term]):
        texts[id(part)] = _combine(part.head, [texts[id(operand)] for operand in part.operands])
    return texts[id(term)].as_number().text


def _unhidden(function: str, declared: set[str]) -> str:
    """A spelling of a function's name that is not declared. The language knows it in any case."""
    if function not in declared:
        return function
    spellings = map("".join, itertools.product(*zip(function.upper(), function, strict=True)))
    return next((spelling for spelling in spellings if spelling not in declared), function)


def statements(relations: Sequence[Relation], declared: Iterable[str]) -> list[str]:
    """The constraints, after a `let` for each formula that is shared, deep or long."""
    taken = {name.partition("[")[0] for name in declared}
    fresh = (name for k in itertools.count(1) if (name := f"t{k}") not in taken)
    sides = [side for left, _, right in relations for side in (left, right)]
    terms = list(in_order(sides))
    uses = Counter(map(id, itertools.chain(sides, *(term.operands for term in terms))))
    texts: dict[int, _Text] = {}
    lines = []

    def use(term: Term) -> _Text:
        return texts[id(term)] if uses[id(term)] > 1 else texts.pop(id(term))

    for term in terms:
        head = _unhidden(term.head, taken) if term.operands or term is IM else term.head
        text = _combine(head, [use(operand) for operand in term.operands])
        # Only a number can have a name, so a short condition is rather written again.
        is_shared = uses[id(term)] > 1 and not isinstance(term, Condition)
        if term.operands and (is_shared or text.depth > MOST_DEPTH or len(text.text) > MOST_CHARACTERS):
            name = next(fresh)
            lines.append(f"let {name} = {text.as_number().text}")
            text = _Text(name)
        texts[id(term)] = text
    for left, relation, right in relations:
        lines.append(f"{use(left).as_number().text} {relation} {use(right).as_number().text}")
    return lines
