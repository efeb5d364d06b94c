"""Pieces on a Dask cluster that someone else has started. Nothing here listens on any port."""

import logging
import os
import pickle
import threading
import time
from contextlib import suppress
from functools import cache, lru_cache
from queue import Empty, SimpleQueue
from typing import Any

from isobreak.errors import EngineError, warn
from isobreak.model.pieces import Job, Outcome, attempt
from isobreak.monitor import Monitor, Stop

_CONNECT_SECONDS = 10
_SECONDS_PER_LOOK = 2
_PATIENCE_SECONDS = 3


class Cluster:
    def __init__(self, address: str, job: Job) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise EngineError(
                "`scheduler` needs Dask: pip install '.[dask]' in isobreak's folder"
            ) from None
        for name in ("distributed", "distributed.client"):  # we report what fails
            logging.getLogger(name).setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise EngineError(f"no Dask scheduler answers at {address!r} ({error})") from None
        self._address = address
        # As a task and not scattered data, the job comes back if the workers that held it die.
        self._job = self._submit(bytes, pickle.dumps(job))
        self._running = 0
        self._done: SimpleQueue[Outcome] = SimpleQueue()
        self._threads, self._looked = 1, -float("inf")
        self._look()

    def has_room(self) -> bool:
        return self._running < 2 * max(self._threads, 1)  # so that no thread waits for us

    def submit(self, number: int, piece: object) -> None:
        # Dask would look inside a tuple or a list for tasks.
        future = self._submit(
            _work, release(), self._job, number, pickle.dumps(piece), priority=-number
        )
        self._running += 1
        self._client.loop.add_callback(self._fetch, number, future)

    def finished(self) -> list[Outcome]:
        self._look()
        try:
            outcome = self._done.get(timeout=0.1)
        except Empty:
            return []
        self._running -= 1
        return [outcome]

    def close(self) -> None:
        with suppress(TimeoutError, OSError):
            self._client.close(timeout=_PATIENCE_SECONDS)  # which cancels its tasks

    async def _fetch(self, number: int, future: Any) -> None:
        """On Dask's own thread: a result that is lost with its worker waits for another worker."""
        try:
            outcome = Outcome(*await future)
        except Exception as error:
            outcome = Outcome(number, failure=f"{type(error).__name__}: {str(error)[:300]}")
        self._done.put(outcome)

    def _submit(self, *call: object, priority: int = 1) -> Any:
        try:
            return self._client.submit(
                *call, key=f"isobreak-{os.urandom(16).hex()}", priority=priority
            )
        except Exception as error:
            raise self._lost() from error

    def _look(self) -> None:
        """Workers come and go."""
        if time.monotonic() < self._looked + _SECONDS_PER_LOOK:
            return
        before = self._threads
        try:
            self._threads = sum(self._client.nthreads(callback_timeout=_PATIENCE_SECONDS).values())
        except TimeoutError:  # it may only be busy
            self._threads = 0
        except Exception as error:
            raise self._lost() from error
        self._looked = time.monotonic()
        if before and not self._threads:
            warn(f"the scheduler at {self._address} has no workers, or does not answer; waiting")

    def _lost(self) -> EngineError:
        return EngineError(f"the scheduler at {self._address} was lost, so the answer is unknown")


@cache
def release() -> str:
    from importlib.metadata import version  # slow to import

    return version("isobreak")


def _work(wanted: str, job: bytes, number: int, piece: bytes) -> tuple[object, ...]:
    """Dask cannot stop a task, so it has to see for itself that it is no longer wanted."""
    from distributed import get_worker

    if wanted != release():  # its results could mean something else
        cause = f"a worker has isobreak {release()}, and this is {wanted}; install the same on all"
        return tuple(Outcome(number, failure=cause, refused=True))
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def stop_if_cancelled(*_: object) -> None:
        if task.state == "cancelled":
            raise Stop

    own = _loaded(job, threading.get_ident())
    try:
        return tuple(attempt(own, number, pickle.loads(piece), Monitor(None, stop_if_cancelled)))
    except Stop:
        return tuple(Outcome(number, failure="it was cancelled"))


@lru_cache(maxsize=8)
def _loaded(job: bytes, _thread: int) -> Any:
    """A job may keep tables from one piece to the next, but is not made for two threads."""
    return pickle.loads(job)
