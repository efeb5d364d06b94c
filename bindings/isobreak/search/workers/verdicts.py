"""Whether a checkpoint still holds for a user's functions.

No look at a function tells whether it has changed, since it may read anything. But a piece's result
depends only on the answers that the piece got, so those are recorded with it and asked for again.
"""

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from isobreak.constraints.functions import Function
from isobreak.errors import InputError, warn
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.runner.checkpoint import Checkpoint
from isobreak.runner.run import Runner, Workplace
from isobreak.trees import tuning


@contextmanager
def runner_for(
    problem: Problem, where: Workplace, identity: object, with_notes: bool, monitor: Monitor
) -> Iterator[Runner]:
    """It reports no progress. The problem must be as the checkpoint's ledger knows it."""
    functions = _functions(problem)
    notes = partial(_taken, functions) if with_notes else None
    with Runner.at(where, identity, monitor.silent(), notes) as runner:
        if runner.checkpoint and functions:
            name = os.fspath(where.checkpoint or "")
            if not notes:
                warn(
                    f"the checkpoint {name} is from release 0.3, and cannot tell whether "
                    f"{_named(functions)} has changed. If so, the result is wrong; name a new file"
                )
            elif doubted := _ask_again(problem, runner.checkpoint, name, monitor):
                warn(
                    f"{_named(doubted)} gives the answers that the checkpoint {name} records, but "
                    "only some could be compared. If it has changed, the result may be wrong; name "
                    "a new file. To vouch for a function, give it a `version` from the start"
                )
        yield runner


def _functions(problem: Problem) -> list[Function]:
    return [each for each in problem.constraints if isinstance(each, Function)]


def _named(functions: Sequence[Function]) -> str:
    return " or ".join(each.name for each in functions)


def _taken(functions: Sequence[Function]) -> list[object]:
    return [each.verdicts.take() for each in functions if each.verdicts]


def _ask_again(
    problem: Problem, checkpoint: Checkpoint, name: str, monitor: Monitor
) -> list[Function]:
    """Refuses a function that has changed. Returns those that may have, and have no version."""
    seconds = min(tuning.SECONDS_TO_ASK_AGAIN, tuning.SHARE_TO_ASK_AGAIN * monitor.time_left())
    deadline, functions = time.monotonic() + seconds, _functions(problem)
    unsure: set[int] = set()
    for notes in checkpoint.notes():
        for number, (function, (whole, answers)) in enumerate(zip(functions, notes, strict=True)):
            if not whole:
                unsure.add(number)
            for rejected, *lines in answers:
                monitor.pulse()
                if time.monotonic() > deadline:
                    return [each for each in functions if each.version is None]
                smallest, largest = map(problem.space.solution, (lines[0], lines[-1]))
                if function.rejects(smallest, largest) != rejected:
                    raise InputError(
                        f"{function.name} has changed since the checkpoint {name} was written: it "
                        f"gives another answer for {' and '.join(lines)}; name a new file"
                    )
    return [each for at, each in enumerate(functions) if at in unsure and each.version is None]
