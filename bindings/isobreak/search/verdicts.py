"""Whether a checkpoint still holds for a user's functions.

No look at a function tells whether it has changed, since it may read anything. But a piece's result
depends only on the answers that the piece got, so those are recorded with it and asked for again.
"""

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from isobreak.constraints.functions import Function, Verdicts
from isobreak.errors import InputError, warn
from isobreak.formats.source import Path
from isobreak.model.problems import Problem
from isobreak.model.spaces import solution_of
from isobreak.monitor import Monitor
from isobreak.runner.checkpoint import Checkpoint, version_of
from isobreak.runner.run import Runner, Workplace

# For asking again. A run that is resumed under a short time limit must still get on.
_MOST_SECONDS, _SHARE_OF_TIME_LEFT = 10, 0.25


def for_checkpoint(problem: Problem, path: Path | None) -> Problem:
    """With its functions as that checkpoint knows them."""
    if path is None or not _functions(problem):
        return problem

    def known(function: Function) -> Function:
        if version_of(path) != 2:
            return replace(function, verdicts=Verdicts())
        from isobreak.search.bytecode import bytecode_hash  # few runs need it

        return replace(function, version=bytecode_hash(function.function))

    constraints = (known(x) if isinstance(x, Function) else x for x in problem.constraints)
    return replace(problem, constraints=tuple(constraints))


@contextmanager
def runner_for(
    problem: Problem, where: Workplace, identity: object, monitor: Monitor
) -> Iterator[Runner]:
    """The problem comes from `for_checkpoint`."""
    functions = _functions(problem)
    notes = partial(_taken, functions) if any(each.verdicts for each in functions) else None
    with Runner.at(where, identity, monitor, notes) as runner:
        if runner.checkpoint and functions:
            name = os.fspath(where.checkpoint or "")
            if not notes:
                warn(
                    f"the checkpoint {name} is from release 0.3, and cannot tell whether "
                    f"{_named(functions)} has changed. If so, the result is wrong; name a new file"
                )
            elif doubted := _ask_again(functions, runner.checkpoint, name, monitor):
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
    functions: Sequence[Function], checkpoint: Checkpoint, name: str, monitor: Monitor
) -> list[Function]:
    """Refuses a function that has changed. Returns those that may have, and have no version."""
    deadline = time.monotonic() + min(_MOST_SECONDS, _SHARE_OF_TIME_LEFT * monitor.time_left())
    unsure: set[int] = set()
    for notes in checkpoint.notes():
        for number, (function, (whole, answers)) in enumerate(zip(functions, notes, strict=True)):
            if not whole:
                unsure.add(number)
            for rejected, *lines in answers:
                monitor.pulse()
                if time.monotonic() > deadline:
                    return [each for each in functions if each.version is None]
                if function.rejects(solution_of(lines[0]), solution_of(lines[-1])) != rejected:
                    raise InputError(
                        f"{function.name} has changed since the checkpoint {name} was written: it "
                        f"gives another answer for {' and '.join(lines)}; name a new file"
                    )
    return [each for at, each in enumerate(functions) if at in unsure and each.version is None]
