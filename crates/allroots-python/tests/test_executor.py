"""Searches in parts, on executors that work and on ones that fail."""

import math
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from distributed import Client, LocalCluster

import allroots
from allroots import _parts, _watch
from allroots._watch import count_workers
from support import (
    ENDLESS,
    HIMMELBLAU,
    LATTICE,
    ROOT,
    assert_nothing_lost,
    assert_same_roots,
    listening_hosts,
)


class Inline(Executor):
    """Runs each task at once, through `run(number, call, part)`."""

    def __init__(self, run: Callable[[int, Callable[[], Any], bytes], Any] | None = None) -> None:
        self.run = run or (lambda number, call, part: call())
        self.calls: list[tuple[Any, ...]] = []

    def submit(self, function: Any, /, *arguments: Any) -> Future[Any]:
        self.calls.append(arguments)
        future: Future[Any] = Future()
        try:
            future.set_result(self.run(len(self.calls), lambda: function(*arguments), arguments[0]))
        except OSError as error:
            future.set_exception(error)
        return future


class Wrapped(Executor):
    """Passes each task to another executor, as `wrapper(number, function, *arguments)`."""

    def __init__(self, inner: Executor, wrapper: Callable[..., Any]) -> None:
        self.inner, self.wrapper, self.count = inner, wrapper, 0

    def submit(self, function: Any, /, *arguments: Any) -> Future[Any]:
        self.count += 1
        return self.inner.submit(self.wrapper, self.count, function, *arguments)


@pytest.fixture(autouse=True)
def whole_slices(monkeypatch: pytest.MonkeyPatch) -> None:
    """Each slice is as long as `time_slice`, so that the tasks do not depend on the machine's speed."""
    monkeypatch.setattr(_parts, "LEAST_SLICE", math.inf)


def test_slices_grow_with_the_search_and_shrink_before_its_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.undo()
    slices = [_parts.next_slice(30, elapsed, 1000 - elapsed) for elapsed in (0, 10, 500, 992, 1000)]
    assert slices == pytest.approx([0.05, 1, 30, 2, 0.05])


def test_threads_and_processes(lattice: allroots.Result) -> None:
    for executor in (ThreadPoolExecutor(2), ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))):
        with executor:
            assert count_workers(executor) == 2
            assert_same_roots(allroots.solve(*LATTICE, executor=executor), lattice)


def test_a_part_that_outlasts_its_slice_is_split_again(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_parts, "MOST_UNMERGED", 20)
    sine, executor = "var x in [1, 300]; sin(x) = x/2000", Inline()
    # Even a slice of no time takes up one box.
    assert_same_roots(allroots.solve(sine, executor=executor, workers=1, time_slice=0), allroots.solve(sine))
    assert sum(parts > 1 for _, parts, *_ in executor.calls) > 1


def test_many_workers_get_a_tree_of_splits(lattice: allroots.Result) -> None:
    executor = Inline()
    assert_same_roots(allroots.solve(*LATTICE, executor=executor, workers=50, time_slice=1e9), lattice)
    assert [parts for _, parts, *_ in executor.calls[:17]] == [150] + [10] * 16


@pytest.mark.parametrize("name", ["roots-on-split-planes", "crossing-axes", "triple-root-sine"])
def test_awkward_roots_are_kept(name: str) -> None:
    path = ROOT / "testsuite" / "traps" / f"{name}.eqs"
    local, parted = allroots.solve(path), allroots.solve(path, executor=Inline(), workers=4)
    assert parted.complete
    counts = [Counter(solution.status for solution in result.solutions) for result in (local, parted)]
    assert counts[0].keys() == counts[1].keys()
    assert counts[0]["unique"] == counts[1]["unique"]


@pytest.mark.parametrize("fault", ["raises", "damaged"])
def test_a_passing_fault_is_retried(fault: str, lattice: allroots.Result) -> None:
    def run(number: int, call: Callable[[], Any], part: bytes) -> Any:
        if number not in (1, 4, 5):
            return call()
        if fault == "raises":
            raise OSError("the node went down")
        outcome = call()
        return outcome._replace(parts=[part[:-5] for part in outcome.parts])

    assert_same_roots(allroots.solve(*LATTICE, executor=Inline(run), workers=2), lattice)


def test_a_part_that_keeps_failing_is_pending(lattice: allroots.Result) -> None:
    def run(number: int, call: Callable[[], Any], part: bytes) -> Any:
        if number >= 3 and part == executor.calls[2][0]:
            raise OSError("out of memory")
        return call()

    executor = Inline(run)
    with pytest.warns(allroots.SolverWarning, match="1 part.* pending.*out of memory"):
        result = allroots.solve(*LATTICE, executor=executor, workers=2, time_slice=1e9)
    assert result.stopped_by == "parts-missing"
    with pytest.warns(allroots.SolverWarning, match="parts-missing"):
        assert 0 < len(result.points) < len(lattice.points)
    assert_nothing_lost(result, lattice)
    assert_same_roots(allroots.resume(result, executor=Inline()), lattice)


def test_a_part_that_vanishes_is_never_taken_for_done(lattice: allroots.Result) -> None:
    executor = Inline(lambda number, call, part: call()._replace(parts=[]) if number == 3 else call())
    assert_nothing_lost(allroots.solve(*LATTICE, executor=executor, workers=2, time_slice=1e9), lattice)


def test_an_executor_that_takes_no_work(lattice: allroots.Result) -> None:
    executor = ThreadPoolExecutor(1)
    executor.shutdown()
    with pytest.warns(allroots.SolverWarning, match="after shutdown"):
        assert_nothing_lost(allroots.solve(*LATTICE, executor=executor), lattice)


def test_limits(lattice: allroots.Result) -> None:
    result = allroots.solve(*LATTICE, executor=Inline(), workers=1, node_limit=300, time_slice=1e9)
    assert result.stopped_by == "node-limit"
    assert_nothing_lost(result, lattice)
    result = allroots.solve(*LATTICE, executor=Inline(), workers=1, first=True, time_slice=1e9)
    assert (result.stopped_by, len(result.points) > 0) == ("first-solution", True)
    with ThreadPoolExecutor(2) as executor:
        assert allroots.solve(ENDLESS, executor=executor, time_limit=0.3).stopped_by == "time-limit"


def test_options_names_and_explanations_pass_through() -> None:
    with pytest.raises(allroots.InputError, match="no operator"):
        allroots.solve(*HIMMELBLAU, options={"operator": "krawczyk"}, executor=Inline())
    result = allroots.solve(lambda x: x**2 + 1, {"a b": (0, 1)}, explain=True, executor=Inline())
    assert (result.variables, result.complete, len(result.conflict or ())) == (("a b",), True, 1)


def test_ctrl_c_leaves_what_has_come_back(lattice: allroots.Result) -> None:
    def run(number: int, call: Callable[[], Any], part: bytes) -> Any:
        if number == 6:
            raise KeyboardInterrupt
        return call()

    with pytest.raises(KeyboardInterrupt) as caught:
        allroots.solve(*LATTICE, executor=Inline(run), workers=2, time_slice=1e9)
    result = caught.value.result
    assert (result.stopped_by, len(result.select("unique")) > 0) == ("interrupt", True)
    assert_nothing_lost(result, lattice)


LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK)
    with cluster, Client(cluster) as client:
        yield client


def test_dask(client: Client, lattice: allroots.Result) -> None:
    assert count_workers(client.get_executor()) == 2
    assert_same_roots(allroots.solve(*LATTICE, executor=client.get_executor(), time_slice=0.01), lattice)
    # The function stays here, and workers get only its text.
    assert len(allroots.solve(lambda x: np.sin(x), [(1, 100)], executor=client.get_executor()).points) == 31


def test_dask_with_each_part_run_and_returned_twice(client: Client, lattice: allroots.Result) -> None:
    def twice(number: int, function: Any, part: bytes, parts: int, effort: Any, *rest: Any) -> Any:
        first, second = (function(part, parts, effort, *rest) for _ in range(2))
        return first._replace(parts=first.parts + second.parts)

    executor = Wrapped(client.get_executor(), twice)
    assert_same_roots(allroots.solve(*LATTICE, executor=executor, workers=2, time_slice=1e9), lattice)


def test_dask_with_a_part_that_keeps_failing(client: Client, lattice: allroots.Result) -> None:
    def failing(number: int, function: Any, part: bytes, *rest: Any) -> Any:
        if b'"index":2,' in part:
            raise MemoryError
        return function(part, *rest)

    executor = Wrapped(client.get_executor(), failing)
    with pytest.warns(allroots.SolverWarning, match="MemoryError"):
        result = allroots.solve(*LATTICE, executor=executor, workers=2, time_slice=1e9)
    assert_nothing_lost(result, lattice)


def test_dask_with_a_worker_killed_mid_search(
    client: Client, lattice: allroots.Result, tmp_path: Path
) -> None:
    killed = tmp_path / "killed"

    def dying(number: int, function: Any, *arguments: Any) -> Any:
        outcome = function(*arguments)
        if number == 4 and not killed.exists():
            killed.touch()
            os._exit(1)
        return outcome

    executor = Wrapped(client.get_executor(), dying)
    assert_same_roots(allroots.solve(*LATTICE, executor=executor, workers=2, time_slice=1e9), lattice)
    assert killed.exists()


def test_dask_listens_only_on_loopback(client: Client) -> None:
    assert listening_hosts() == {"127.0.0.1"}


def solve_until(executor: Any, fault: Callable[[], Any], **keywords: Any) -> allroots.Result:
    """Two parts come back, and then the fault strikes. The other parts wait for a worker that never comes."""
    submit, futures = executor.submit, []

    def rationed(*arguments: Any) -> Future[Any]:
        if len(futures) == 3:
            executor._kwargs["workers"] = "absent"
            threading.Thread(target=lambda: (wait(futures[:3]), fault()), daemon=True).start()
        futures.append(submit(*arguments))
        return futures[-1]

    executor.submit = rationed
    with pytest.warns(allroots.SolverWarning, match="Dask.*pending"):
        result = allroots.solve(*LATTICE, executor=executor, time_slice=1e9, **keywords)
    assert (result.stopped_by, len(result.select("unique")) > 0) == ("parts-missing", True)
    return result


@pytest.mark.parametrize("closed", ["cluster", "client"])
def test_dask_closed_mid_search(closed: str, lattice: allroots.Result) -> None:
    cluster = LocalCluster(n_workers=1, threads_per_worker=2, processes=False, protocol="tcp://", **LOOPBACK)
    with cluster, Client(cluster, set_as_default=False) as client:
        executor = client.get_executor()
        assert_nothing_lost(
            solve_until(executor, (cluster if closed == "cluster" else client).close), lattice
        )
        with pytest.warns(allroots.SolverWarning, match="Dask.*pending"):
            assert not allroots.solve(*LATTICE, executor=executor).complete


CLUSTER = f"""
import sys
from distributed import LocalCluster
cluster = LocalCluster(n_workers=1, threads_per_worker=2, processes=False, protocol="tcp://", **{LOOPBACK})
print(cluster.scheduler_address, flush=True)
sys.stdin.read()
"""


@pytest.mark.parametrize(("name", "workers"), [("SIGKILL", None), ("SIGKILL", 2), ("SIGSTOP", None)])
def test_dask_with_a_scheduler_that_dies_or_freezes(
    name: str, workers: int | None, lattice: allroots.Result, monkeypatch: pytest.MonkeyPatch
) -> None:
    def fault() -> None:
        if name == "SIGSTOP":
            monkeypatch.setattr(_watch, "LONGEST_SILENCE", 1.0)
        process.send_signal(getattr(signal, name))

    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", CLUSTER], stdin=pipe, stdout=pipe, text=True) as process:
        client = Client(process.stdout.readline().strip(), set_as_default=False)
        try:
            result = solve_until(client.get_executor(), fault, workers=workers)
        finally:
            process.kill()
            client.close()
    assert_nothing_lost(result, lattice)
