"""The parts of a search as tasks: what a worker does with one, and what follows when it comes back.

Nothing here decides that a search is complete. `Search.merge` does, from the parts themselves, so a part
that is lost, late or run twice can cost time but never a root.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from ._effort import Effort
from ._native import Search

# More parts than workers are under way, so that no worker waits for its next one.
PARTS_A_WORKER = 3
# Splitting is itself a search, so the workers do it, and a split into many parts is a tree of tasks.
MOST_IN_ONE_SPLIT = 16
ATTEMPTS = 3
# Each part that is read holds its own copy of the system, until it is merged.
MOST_UNMERGED = 256
# Workers may stand idle for a slice while one holds the last large part, so slices start short.
LEAST_SLICE = 0.05
SHARE_OF_ELAPSED = 0.1


def next_slice(longest: float, elapsed: float, left: float = math.inf) -> float:
    """Seconds for one task. Near the time limit it shrinks again, so that the work comes back in time."""
    return min(longest, max(LEAST_SLICE, min(SHARE_OF_ELAPSED * elapsed, left / (PARTS_A_WORKER + 1))))


@dataclass(frozen=True)
class Task:
    """A checkpoint to search or, if it is to become several parts, to split."""

    part: bytes
    parts: int = 1
    failures: int = 0


class Outcome(NamedTuple):
    parts: list[bytes]
    nodes: int
    has_solution: bool


def search_part(part: bytes, parts: int, effort: Effort, seconds: float, token: str) -> Outcome:
    """What a worker runs. `token` tells apart calls that an executor might answer from its cache."""
    search, nodes = Search.from_bytes(part), 0
    if parts > 1:
        results = search.split(min(parts, MOST_IN_ONE_SPLIT), seconds)
    else:
        search, nodes = search.advance(effort, seconds)
        results = [search]
    has_solution = effort.first and any(result.proves_a_solution() for result in results)
    return Outcome([result.to_bytes() for result in results], nodes, has_solution)


class Ledger:
    """The parts that need no more tasks, and a count of those that are under way."""

    def __init__(self, search: Search, workers: int) -> None:
        self.workers = workers
        self.nodes = 0
        self.has_solution = False
        self.failures: list[BaseException] = []
        self._under_way = 0
        self._settled = [search]

    def start(self) -> list[Task]:
        whole = self._settled[0]
        return [] if whole.is_finished else self._issue([Task(whole.to_bytes(), self._wanted())])

    def receive(self, task: Task, outcome: Outcome) -> list[Task]:
        """The tasks that follow. If the outcome cannot be read, it raises and nothing has changed."""
        searches = [Search.from_bytes(part) for part in outcome.parts]
        unfinished = [p for p, search in zip(outcome.parts, searches, strict=True) if not search.is_finished]
        self._settle([search for search in searches if search.is_finished])
        if task.parts > 1:
            each = math.ceil(task.parts / len(searches))
        else:
            # The part is not finished. If too few parts are under way, it is split to make up for some.
            each = math.ceil(self._wanted() / self._under_way)
        self._under_way -= task.parts
        self.nodes += outcome.nodes
        self.has_solution |= outcome.has_solution
        return self._issue([Task(part, each) for part in unfinished])

    def fail(self, task: Task, error: BaseException) -> list[Task]:
        """The same task again, or none if it has had its attempts."""
        self._under_way -= task.parts
        if task.failures + 1 < ATTEMPTS:
            return self._issue([replace(task, failures=task.failures + 1)])
        self.failures.append(error)
        self.abandon(task)
        return []

    def abandon(self, task: Task) -> None:
        """Keeps the part as it was sent out, so that its boxes are pending."""
        self._settle([Search.from_bytes(task.part)])

    def merged(self) -> Search:
        return Search.merge(self._settled)

    def _wanted(self) -> int:
        return PARTS_A_WORKER * self.workers

    def _issue(self, tasks: list[Task]) -> list[Task]:
        self._under_way += sum(task.parts for task in tasks)
        return tasks

    def _settle(self, searches: list[Search]) -> None:
        self._settled += searches
        if len(self._settled) > MOST_UNMERGED:
            self._settled = [self.merged()]
