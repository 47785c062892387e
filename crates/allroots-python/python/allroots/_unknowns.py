"""The unknowns as the user declared them. A complex one is two variables of a report, but one value here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._names import positions


@dataclass(frozen=True)
class Unknowns:
    """Their names, and which of them are complex."""

    names: tuple[str, ...]
    is_complex: tuple[bool, ...]

    @staticmethod
    def of(variables: Sequence[str], real_parts: Iterable[int]) -> "Unknowns":
        """From the names in a report, and the positions of the real parts among them."""
        real = set(real_parts)
        places = [j for j in range(len(variables)) if j - 1 not in real]
        names = tuple(variables[j].removesuffix(".re") if j in real else variables[j] for j in places)
        return Unknowns(names, tuple(j in real for j in places))

    def variables(self) -> tuple[str, ...]:
        """The names in a report."""
        pairs = zip(self.names, self.is_complex, strict=True)
        return tuple(
            name + part for name, is_complex in pairs for part in ((".re", ".im") if is_complex else ("",))
        )

    def join(self, rows: Any) -> NDArray[Any]:
        """From a row for each variable to a row for each unknown. It is complex if any unknown is."""
        # NumPy reads the strings "inf" and "-inf", which stand for infinite ends.
        parts = np.array(rows, dtype=float)
        if not any(self.is_complex):
            return parts
        flags = np.array(self.is_complex)
        places = np.arange(len(flags)) + np.cumsum(flags) - flags
        joined: NDArray[Any] = parts[places].astype(complex)
        joined.imag[flags] = parts[places[flags] + 1]
        return joined

    def split(self, values: Sequence[Any]) -> list[Any]:
        """From a value for each unknown to a value for each variable. What is no number is left as it is."""
        parts: list[Any] = []
        for value, is_complex in zip(values, self.is_complex, strict=True):
            real, imaginary = getattr(value, "real", value), getattr(value, "imag", value)
            parts += [real, imaginary] if is_complex else [real if imaginary == 0 else value]
        return parts

    def pick(self, key: object, values: NDArray[Any]) -> Any:
        """The entries along the last axis for an unknown, an array of them, or a part such as `z.re`."""
        name, _, part = str(key).rpartition(".")
        if part in ("re", "im") and name in self.names and self.is_complex[self.names.index(name)]:
            return (np.real if part == "re" else np.imag)(self.pick(name, values))
        places = positions(self.names, key)
        is_complex = any(self.is_complex[place] for place in np.ravel(places))
        return values[..., places] if is_complex else values[..., places].real
