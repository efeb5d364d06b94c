"""Pieces on this machine. CaDiCaL and nauty hold Python's lock, so cores need processes.

These are started as plain commands. `multiprocessing` would run the user's script again, or fork
a process that may hold Prolog.
"""

import pickle
from contextlib import suppress

from isobreak.engines.processes import readable, start_child
from isobreak.model.pieces import Job, Outcome, attempt
from isobreak.monitor import Monitor


class Inline:
    """One piece at a time, in this process."""

    def __init__(self, job: Job, monitor: Monitor) -> None:
        self._job = job
        self._monitor = monitor.silent()
        self._waiting: list[tuple[int, object]] = []

    def has_room(self) -> bool:
        return not self._waiting

    def submit(self, number: int, piece: object) -> None:
        self._waiting.append((number, piece))

    def finished(self) -> list[Outcome]:
        return [attempt(self._job, *self._waiting.pop(), self._monitor)]

    def close(self) -> None:
        self._waiting.clear()


class Processes:
    def __init__(self, job: Job, count: int) -> None:
        self._job = pickle.dumps(job)
        self._workers = [_Worker(self._job) for _ in range(count)]

    def has_room(self) -> bool:
        return any(worker.number is None for worker in self._workers)

    def submit(self, number: int, piece: object) -> None:
        next(worker for worker in self._workers if worker.number is None).give(number, piece)

    def finished(self) -> list[Outcome]:
        busy = [worker for worker in self._workers if worker.number is not None]
        outcomes = []
        for worker in readable(busy, 0.1):
            outcomes.append(worker.take())
            if outcomes[-1].result is None:  # it may be dead, or hold a broken solver
                worker.close()
                self._workers[self._workers.index(worker)] = _Worker(self._job)
        return outcomes

    def close(self) -> None:
        for worker in self._workers:
            worker.close()


class _Worker:
    def __init__(self, job: bytes) -> None:
        # Ctrl-C is for the parent to act on.
        self._process = start_child("isobreak.runner.worker", process_group=0)
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout
        self._unsent = job  # sent with the first piece, so that the workers start side by side
        self.number: int | None = None
        """Of the piece that it works on."""

    def fileno(self) -> int:
        return self._answers.fileno()

    def give(self, number: int, piece: object) -> None:
        self.number = number
        with suppress(BrokenPipeError):  # then `take` reports the death
            self._requests.write(self._unsent + pickle.dumps((number, piece)))
            self._requests.flush()
        self._unsent = b""

    def take(self) -> Outcome:
        number, self.number = self.number, None
        assert number is not None
        try:
            return Outcome(*pickle.load(self._answers))
        except (EOFError, pickle.UnpicklingError):
            self._process.kill()
            return Outcome(number, failure=f"its worker ended with status {self._process.wait()}")

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._answers.close()
        with suppress(BrokenPipeError):
            self._requests.close()
