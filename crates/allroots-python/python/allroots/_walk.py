"""Translating another library's expressions, which may be shared, and deeper than Python's stack."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Walk(Generic[T]):
    """Translates each node once: by `leaf` unless that gives None, or else by `operation` from its `args`."""

    def __init__(self, leaf: Callable[[Any], T | None], operation: Callable[[Any, list[T]], T]) -> None:
        self._leaf, self._operation = leaf, operation
        # By identity, since hashing and comparing recurse. Holding the object keeps its id its own.
        self._done: dict[int, tuple[Any, T]] = {}

    def __call__(self, expression: Any) -> T:
        done, stack = self._done, [(expression, False)]
        while stack:
            node, is_ready = stack.pop()
            if is_ready:
                done[id(node)] = node, self._operation(node, [done[id(a)][1] for a in node.args])
            elif id(node) in done:
                continue
            elif (leaf := self._leaf(node)) is not None:
                done[id(node)] = node, leaf
            else:
                stack.append((node, True))
                stack.extend((argument, False) for argument in node.args)
        return done[id(expression)][1]
