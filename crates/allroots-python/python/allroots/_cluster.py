"""A search on a `concurrent.futures` executor, which does all the scheduling and all the talking."""

import math
import queue
import threading
import time
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import replace
from uuid import uuid4

from ._effort import Effort, require_count, require_seconds
from ._errors import InputError, warn
from ._native import Search
from ._parts import ATTEMPTS, PARTS_A_WORKER, Ledger, Outcome, Task, next_slice, search_part
from ._problem import Problem
from ._watch import watch

TIME_SLICE = 2.0
MOST_WORKERS = 1_000_000
# On Windows, Ctrl-C does not end a wait.
LONGEST_WAIT = 0.1
LONGEST_CANCELLING = 1.0


def distribute(
    problem: Problem, effort: Effort, executor: Executor, workers: int | None, time_slice: float | None
) -> tuple[Search, str, BaseException | None]:
    """The merged search, its report, and the interruption if there was one."""
    if not isinstance(executor, Executor):
        raise InputError(
            "`executor` must be a concurrent.futures.Executor; for Dask, `client.get_executor()`"
        )
    if workers is not None:
        require_count("workers", workers, 1, MOST_WORKERS)
    time_slice = TIME_SLICE if time_slice is None else time_slice
    require_seconds("time_slice", time_slice)
    # Options that do not fit together are an error here, not a failure on every worker.
    problem.search.proves_a_solution()

    ledger = Ledger(problem.search, workers or 1)
    exchange = _Exchange(executor, ledger, effort, time_slice)
    try:
        stopped_by = exchange.run(counts_workers=workers is None)
        merged = ledger.merged()
        if merged.is_finished:
            return merged.solve(replace(effort, time_limit=exchange.time_left()), problem.names)
        report = merged.report(problem.names, stopped_by)
    except KeyboardInterrupt as interruption:
        merged = ledger.merged()
        return merged, merged.report(problem.names, "interrupt"), interruption
    if exchange.loss:
        warn(f"{exchange.loss}, so the rest is pending; `allroots.resume` goes on from the result")
    elif ledger.failures:
        warn(
            f"{len(ledger.failures)} part(s) failed {ATTEMPTS} times and are pending; "
            f"`allroots.resume` goes on from the result. The last error: {ledger.failures[-1]!r}"
        )
    return merged, report, None


class _Exchange:
    """Sends the ledger's tasks to the executor, and their outcomes back, until a limit is reached."""

    def __init__(self, executor: Executor, ledger: Ledger, effort: Effort, time_slice: float) -> None:
        self._executor, self._ledger, self._effort, self._time_slice = executor, ledger, effort, time_slice
        self._begun = time.monotonic()
        self._deadline = self._begun + (math.inf if effort.time_limit is None else effort.time_limit)
        self._sent: dict[Future[Outcome], Task] = {}
        self._returned: queue.SimpleQueue[Future[Outcome]] = queue.SimpleQueue()
        self._is_over = False
        self.loss: str | None = None
        """Why the executor was given up, if it was."""

    def run(self, counts_workers: bool) -> str:
        """Gives the reason to report if the search is not complete. The ledger keeps the work anyhow."""
        watcher = watch(self._executor)
        try:
            while counts_workers and watcher.workers() is None and not self._must_stop():
                time.sleep(LONGEST_WAIT / 10)
                self.loss = watcher.loss()
            self._ledger.workers = (counts_workers and watcher.workers()) or self._ledger.workers
            self._send(self._ledger.start())
            while self._sent and not self._must_stop():
                self._receive()
                self.loss = watcher.loss()
                self._ledger.workers = (counts_workers and watcher.workers()) or self._ledger.workers
        finally:
            watcher.close()
            self._recall()
        return self._limit() or "parts-missing"

    def time_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    def _recall(self) -> None:
        """Takes in what has come back, and keeps the other parts as they were sent out."""
        self._is_over = True
        while not self._returned.empty():
            self._receive()
        if not self.loss:
            # To cancel, Dask waits for its scheduler, which may just have died.
            canceller = threading.Thread(
                target=lambda: [future.cancel() for future in self._sent], daemon=True
            )
            canceller.start()
            canceller.join(LONGEST_CANCELLING)
        for task in self._sent.values():
            self._ledger.abandon(task)

    def _must_stop(self) -> bool:
        return bool(self._is_over or self.loss or self._limit())

    def _limit(self) -> str | None:
        if self._ledger.has_solution:
            return "first-solution"
        if self._effort.node_limit is not None and self._ledger.nodes >= self._effort.node_limit:
            return "node-limit"
        return None if self.time_left() else "time-limit"

    def _send(self, tasks: list[Task]) -> None:
        for task in tasks:
            if self._must_stop():
                self._ledger.abandon(task)
                continue
            future = self._submit(task)
            self._sent[future] = task
            future.add_done_callback(self._returned.put)

    def _submit(self, task: Task) -> Future[Outcome]:
        whole, left, nodes = self._effort, self.time_left(), self._effort.node_limit
        if nodes is not None:
            nodes = math.ceil((nodes - self._ledger.nodes) / (PARTS_A_WORKER * self._ledger.workers))
        effort = Effort(whole.threads or 1, left, nodes, whole.first)
        seconds = next_slice(self._time_slice, time.monotonic() - self._begun, left)
        try:
            return self._executor.submit(search_part, task.part, task.parts, effort, seconds, uuid4().hex)
        except Exception as error:
            # A pool that has lost a process takes no more work.
            failed: Future[Outcome] = Future()
            failed.set_exception(error)
            return failed

    def _receive(self) -> None:
        try:
            future = self._returned.get(timeout=min(LONGEST_WAIT, self.time_left()))
        except queue.Empty:
            return
        task = self._sent.pop(future)
        error = CancelledError() if future.cancelled() else future.exception()
        try:
            tasks = self._ledger.receive(task, future.result()) if error is None else []
        except InputError as damage:
            error = damage
        self._send(tasks if error is None else self._ledger.fail(task, error))
