"""What several tests share."""

import contextlib
from pathlib import Path
from typing import Any

import numpy as np
import psutil

import allroots

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "testsuite" / "examples"

HIMMELBLAU = ["x^2 + y = 11", "x + y^2 = 7"], {"x": (-6, 6), "y": (-6, 6)}
# Thousands of nodes, with roots all over the box.
LATTICE = ["sin(x) = y/100", "sin(y) = x/100"], {"x": (-60, 60), "y": (-60, 60)}
LATTICE_ROOTS = 1483
# A search that no test waits for: the roots are the orderings of 1 to 12.
ENDLESS = "var x[1..12] in [0, 13]; for k in 1..12: sum(i in 1..12, x[i]^k) = sum(i in 1..12, i^k)"

# The ufuncs of scipy.special whose first argument is a constant order.
WITH_ORDER = ["jv", "yv", "iv", "kv", "yn", "kn", "ive", "kve"]


def holds(solutions: Any, points: Any) -> Any:
    """Whether each point (a row) lies in each box (a column)."""
    boxes, points = np.array([solution.box for solution in solutions]), np.asarray(points)[:, None]
    return ((boxes[..., 0] <= points) & (points <= boxes[..., 1])).all(axis=2)


def assert_same_roots(result: allroots.Result, expected: allroots.Result) -> None:
    """Each enclosure meets exactly one of the other's."""
    assert result.complete
    a, b = result.boxes[:, None], expected.boxes[None]
    meets = ((a[..., 0] <= b[..., 1]) & (b[..., 0] <= a[..., 1])).all(axis=2)
    assert meets.size > 0
    assert (meets.sum(axis=0) == 1).all()
    assert (meets.sum(axis=1) == 1).all()


def assert_nothing_lost(result: allroots.Result, expected: allroots.Result) -> None:
    """It is not complete, but every root is proved or lies in a pending box, and resuming finds them."""
    assert not result.complete
    pending = [solution for solution in result.solutions if solution.status == "pending"]
    elsewhere = expected.points[~holds(pending, expected.points).any(axis=1)]
    assert all(np.isclose(result.select("unique"), root, rtol=1e-10).all(axis=1).any() for root in elsewhere)
    assert_same_roots(allroots.resume(result), expected)


def listening_hosts() -> set[str]:
    """The addresses on which this process and those that it started accept connections."""
    hosts = set()
    for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
        with contextlib.suppress(psutil.NoSuchProcess):
            hosts |= {s.laddr.ip for s in process.net_connections() if s.status == psutil.CONN_LISTEN}
    return hosts


def only_root(*arguments: Any, **keywords: Any) -> allroots.Solution:
    (root,) = allroots.solve(*arguments, **keywords).solutions
    assert root.status == "unique"
    return root
