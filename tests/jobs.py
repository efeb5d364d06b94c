"""Jobs for the runner's tests. Workers import them from here."""

import os
import signal
import time
from dataclasses import dataclass
from pathlib import Path

from isobreak import InputError


class Fatal:
    """A result that kills the worker that holds it, when it is asked for."""

    def __reduce__(self):
        os.kill(os.getpid(), signal.SIGKILL)


def fatal_result(_piece, _monitor):
    return [Fatal()]


@dataclass(frozen=True)
class Scripted:
    """Each piece says what to do. Every try leaves a line in the log."""

    log: Path

    def __call__(self, piece, monitor):
        number, action = piece
        with self.log.open("a") as log:
            print(number, file=log)
        first_try = self.tries().count(number) == 1
        if action == "die" or (action == "die once" and first_try):
            os.kill(os.getpid(), signal.SIGKILL)
        if action == "fail" or (action == "fail once" and first_try):
            raise RuntimeError("it broke")
        if action == "refuse":
            raise InputError("bad input")
        while action == "never end":
            monitor.pulse()
            time.sleep(0.01)
        time.sleep(0.3 * (action == "slow"))
        return [] if action == "nothing" else [number]

    def tries(self):
        return list(map(int, self.log.read_text().split()))
