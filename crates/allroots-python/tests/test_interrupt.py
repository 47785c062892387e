"""The GIL and Ctrl-C. Each search here would run for years, so a test passes only by interrupting it."""

import signal
import subprocess
import sys
import threading
import time
from typing import Any

import pytest

import allroots
from support import ENDLESS, HIMMELBLAU

# A second thread can send the signal only if the search has let go of the GIL.
SCRIPT = """
import os, signal, sys, threading, time
from concurrent.futures import Executor, Future, ThreadPoolExecutor
import allroots

class Silent(Executor):
    def submit(self, *arguments):
        return Future()

def interrupt():
    main, seen = threading.main_thread().ident, 0
    while seen < 10:
        time.sleep(0.02)
        seen += sys._current_frames()[main].f_code.co_name in ("_run", "_receive")
    signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    allroots.solve({system!r}, {keywords})
except KeyboardInterrupt as interruption:
    result = interruption.result
    assert (result.complete, result.stopped_by) == (False, "interrupt")
    assert allroots.resume(result, node_limit=0).nodes == result.nodes
    print(len(allroots.solve(*{small!r}).points))

# The abandoned search stops too: the process soon uses no processor time.
while True:
    before = time.process_time()
    time.sleep(0.2)
    if time.process_time() - before < 0.002:
        break
"""

# One box of this takes long.
DENSE = "var x[1..400] in [-9, 9]; for i in 1..400: sum(j in 1..400, sin(i*x[j] + j)) = x[i]"


@pytest.mark.parametrize(
    ("system", "keywords"),
    [
        (ENDLESS, "threads=1"),
        (ENDLESS, "threads=2"),
        (DENSE, "threads=1"),
        (ENDLESS, "executor=ThreadPoolExecutor(2), time_slice=0.1"),
        (ENDLESS, "executor=Silent()"),
    ],
    ids=["one thread", "two threads", "a long step", "an executor", "an executor that never answers"],
)
def test_ctrl_c(system: str, keywords: str) -> None:
    script = SCRIPT.format(system=system, keywords=keywords, small=HIMMELBLAU)
    # The timeout only keeps a failure from hanging.
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=600) == "4\n"


def test_ctrl_c_leaves_the_roots_so_far() -> None:
    def interrupt() -> None:
        # Processor time does not pass while the machine is busy with something else.
        begun = time.process_time()
        while time.process_time() < begun + 0.3:
            time.sleep(0.01)
        signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt).start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            allroots.solve("var x in [1, 1e12]; sin(x) = 0", threads=1)
    finally:
        signal.signal(signal.SIGINT, handler)
    so_far = caught.value.result
    later = allroots.resume(so_far, node_limit=200)
    assert 0 < len(so_far.select("unique")) < len(later.select("unique"))


def test_ctrl_c_before_the_search_leaves_none() -> None:
    def function(x: Any) -> Any:
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        allroots.solve(function, [(0, 1)])
    assert caught.value.result is None
