"""Exceptions and warnings."""

import sys
import warnings
from contextvars import ContextVar
from types import FrameType
from typing import NoReturn


class InputError(ValueError):
    """A mistake in the equations, the bounds or the options.

    For a mistake in text, `line` and `column` give its place, from 1. Otherwise they are None.
    """

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class TraceError(InputError, TypeError):
    """A function did something with its argument that cannot be written as a formula."""


class NotCertified(ArithmeticError):
    """`certify` could not prove a root at the point.

    `kind` is "no-root", which is itself proved, or "too-far", "too-wide", "infeasible", "underdetermined"
    or "unproved".
    """

    def __init__(self, message: str, kind: str = "unproved") -> None:
        super().__init__(message)
        self.kind = kind


class SolverWarning(UserWarning):
    """The system or the result may not mean what it seems to."""


refusals: ContextVar[list[TraceError]] = ContextVar("refusals")
"""What was refused during this trace, in case the function catches the exception."""


def refuse(message: str) -> NoReturn:
    error = TraceError(message)
    refusals.get([]).append(error)
    raise error


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SolverWarning, stacklevel=level)
