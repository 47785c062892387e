"""How many workers an executor has, and whether it is still there. `Executor` itself tells neither."""

import contextlib
import os
import threading
import time
from concurrent.futures import Executor
from typing import Any

BETWEEN_COUNTS = 2.0
# How long a Dask client may try to connect again, and how long its scheduler may leave a question open.
LONGEST_DISCONNECTION = 2.0
LONGEST_SILENCE = 15.0
# A longer gap between two looks means that this process was held up, which is not the scheduler's fault.
LONGEST_GAP = 0.5


def count_workers(executor: Any) -> int:
    """It tries the ways of Dask, mpi4py and the standard pools."""
    if (client := _dask_client(executor)) is not None:
        # A batch system may not have started any yet.
        return max(1, int(sum(client.nthreads().values())))
    count = getattr(executor, "num_workers", None) or getattr(executor, "_max_workers", None)
    return count if isinstance(count, int) else os.cpu_count() or 1


def _dask_client(executor: Any) -> Any:
    client = getattr(executor, "_client", None)
    return client if hasattr(client, "nthreads") else None


def watch(executor: Executor) -> "Watch":
    client = _dask_client(executor)
    return Watch(executor) if client is None else _DaskWatch(executor, client)


class Watch:
    """For an executor that fails its futures when it breaks, as the standard pools do."""

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._count: int | None = None
        self._counted = 0.0

    def workers(self) -> int | None:
        """The latest count, or None if there is none yet."""
        if self._count is None or time.monotonic() > self._counted + BETWEEN_COUNTS:
            self._count = self._count or 1
            self._recount()
        return self._count

    def loss(self) -> str | None:
        """Why no more parts will come back, if that is so."""
        return None

    def close(self) -> None:
        pass

    def _recount(self) -> None:
        # What is done must not be lost here. An executor that is gone shows it in other ways.
        with contextlib.suppress(Exception):
            self._count, self._counted = count_workers(self._executor), time.monotonic()


class _DaskWatch(Watch):
    """Dask's futures may outlive their scheduler, and a question to a dead one blocks, so a thread asks."""

    def __init__(self, executor: Executor, client: Any) -> None:
        super().__init__(executor)
        self._client = client
        self._looked = time.monotonic()
        self._disconnection = self._silence = 0.0
        self._closed = threading.Event()
        threading.Thread(target=self._ask, name="allroots-watch", daemon=True).start()

    def workers(self) -> int | None:
        return self._count

    def loss(self) -> str | None:
        before, self._looked = self._looked, time.monotonic()
        gap = min(self._looked - before, LONGEST_GAP)
        self._silence = 0.0 if self._counted > before else self._silence + gap
        self._disconnection = 0.0 if self._is_connected() else self._disconnection + gap
        if self._client.status == "closed":
            return "the Dask client or its cluster was closed"
        if self._disconnection > LONGEST_DISCONNECTION:
            return "the connection to the Dask scheduler was lost"
        if self._silence > BETWEEN_COUNTS + LONGEST_SILENCE:
            return f"the Dask scheduler has not answered for {LONGEST_SILENCE:g} s"
        return None

    def close(self) -> None:
        self._closed.set()

    def _is_connected(self) -> bool:
        stream = getattr(getattr(self._client, "scheduler_comm", None), "comm", None)
        return self._client.status == "running" and not (stream is not None and stream.closed())

    def _ask(self) -> None:
        self._recount()
        while not self._closed.wait(BETWEEN_COUNTS):
            self._recount()
