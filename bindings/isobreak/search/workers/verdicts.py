"""Whether a checkpoint still holds for a user's functions.

A function may read anything, so its code does not tell whether it has changed. But a piece's result
depends only on the answers that the piece got, so those are recorded with it and asked for again.
"""

import time
from collections.abc import Sequence

from isobreak.constraints.functions import Function
from isobreak.errors import InputError, warn
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.runner.checkpoint import Checkpoint
from isobreak.trees import tuning


def take_answers(problem: Problem) -> list[object]:
    """Those of each function since the last call. They are a record's notes in the checkpoint."""
    return [each.verdicts.take() for each in _functions(problem) if each.verdicts]


def check_functions(problem: Problem, checkpoint: Checkpoint, monitor: Monitor) -> None:
    """Refuses a function that has changed, and warns of those that may have."""
    if not (functions := _functions(problem)):
        return
    name = checkpoint.name
    if not checkpoint.with_notes:
        warn(
            f"the checkpoint {name} is from release 0.3, and cannot tell whether "
            f"{_named(functions)} has changed. If so, the result is wrong; name a new file"
        )
    elif doubted := _ask_again(problem, checkpoint, monitor):
        warn(
            f"{_named(doubted)} gives the answers that the checkpoint {name} records, but "
            "only some could be compared. If it has changed, the result may be wrong; name "
            "a new file. To vouch for a function, give it a `version` from the start"
        )


def _functions(problem: Problem) -> list[Function]:
    return [each for each in problem.constraints if isinstance(each, Function)]


def _named(functions: Sequence[Function]) -> str:
    return " or ".join(each.name for each in functions)


def _ask_again(problem: Problem, checkpoint: Checkpoint, monitor: Monitor) -> list[Function]:
    """Returns the functions that have no version, and whose answers were not all compared."""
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
                        f"{function.name} has changed since the checkpoint {checkpoint.name} was "
                        f"written: it gives another answer for {' and '.join(lines)}; "
                        "name a new file"
                    )
    return [each for at, each in enumerate(functions) if at in unsure and each.version is None]
