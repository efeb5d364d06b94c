"""The model counters Ganak and ApproxMC. Neither can be interrupted, so they get a process."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from importlib.util import find_spec

from isobreak.engines.processes import readable, sheltering_children, start_child
from isobreak.errors import EngineError
from isobreak.model.clauses import Clause
from isobreak.model.counting import Approx
from isobreak.monitor import Monitor


def has_ganak() -> bool:
    return find_spec("pyganak") is not None


def _why_no_approxmc() -> str:
    from importlib.metadata import PackageNotFoundError, version  # slow to import

    try:
        version("pyapproxmc")
    except PackageNotFoundError:
        return (
            "ApproxMC is not installed. `pip install pyapproxmc` brings it, and compiles it where "
            "there is no wheel"
        )
    return (
        "ApproxMC's module is gone, though pip lists it. Uninstalling pyganak removes it, as both "
        "ship the same file; `pip install --force-reinstall pyapproxmc` brings it back"
    )


class ModelCounter:
    """ApproxMC if `approx` is given, or else Ganak. Must be closed."""

    def __init__(self, approx: Approx | None, monitor: Monitor) -> None:
        if approx is None and not has_ganak():
            raise EngineError(
                "Ganak is not installed. `pip install pyganak` works on CPython 3.11 to 3.13, on "
                "Linux with glibc 2.34 or later and on Apple silicon; elsewhere use "
                "`counter='bitset'` or approx"
            )
        if approx is not None and find_spec("pyapproxmc") is None:
            raise EngineError(_why_no_approxmc())
        self._name = "Ganak" if approx is None else "ApproxMC"
        self._approx = approx and asdict(approx)
        self._monitor = monitor
        with sheltering_children():
            self._process = start_child("isobreak.engines.counter_process", text=True)

    def close(self) -> None:
        self._process.kill()
        with suppress(BrokenPipeError):
            self._process.communicate()

    def count(self, edges: int, clauses: Sequence[Clause]) -> int:
        """The assignments of the variables 1 to `edges` that extend to a model."""
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        with suppress(BrokenPipeError):  # then the answer is missing, and that is reported
            print(json.dumps([edges, clauses, self._approx]), file=requests, flush=True)
        while not readable([answers], 0.1):
            self._monitor.pulse()
        line = answers.readline()
        if not line:
            raise EngineError(f"{self._name} ended with status {self._process.wait()} and no count")
        answer = json.loads(line)
        if "error" in answer:
            raise EngineError(f"{self._name} cannot be used ({answer['error']})")
        return int(answer["count"], 16)
