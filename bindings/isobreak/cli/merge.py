import os
from argparse import ArgumentParser, Namespace
from collections import deque
from itertools import chain, pairwise, starmap
from typing import NamedTuple

from isobreak.cli import options
from isobreak.cli.console import Exit, closing_note, note, silence_closed_pipe
from isobreak.errors import InputError, assume
from isobreak.formats import shares
from isobreak.formats.output import check_writable, write_batches, write_lines

SUMMARY = "join the outputs of --part, if they are all the shares of one finished search"
EXAMPLE = "isobreak merge share-*.g6 -o graphs.g6"

_MOST_NAMED = 10


class _Share(NamedTuple):
    path: str
    record: shares.Record


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="what each share wrote with -o")
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    check_writable(arguments.output)
    if os.path.realpath(arguments.output) in map(os.path.realpath, arguments.files):
        raise InputError(f"{arguments.output} is one of the shares; give -o another name")
    given = [_Share(path, shares.read_record(path)) for path in arguments.files]
    given.sort(key=lambda each: each.record.number)
    _check_alike([each for each in given if each.record.search])
    examples = [x for x in given if x.record.holds == shares.EXAMPLE and x.record.found]
    if not examples:  # one graph answers `solve`, whatever became of the other shares
        _check_whole(given)
    used = examples[:1] or given
    for each in used:  # now, so that a pipe gets all or nothing
        deque(shares.batches_in(*each), maxlen=0)
        for claim in each.record.assumed:
            assume(claim)

    note(f"share {used[0].record.number} was: {used[0].record.command}")
    holds, count = used[0].record.holds, sum(each.record.found for each in used)
    with silence_closed_pipe():
        if holds == shares.COUNT:
            write_lines([str(count)], arguments.output)
        else:
            write_batches(chain.from_iterable(starmap(shares.batches_in, used)), arguments.output)
    if holds != shares.EXAMPLE:
        return Exit.DONE
    closing_note("satisfiable" if examples else "unsatisfiable", certain=bool(examples))
    return Exit.SATISFIABLE if examples else Exit.UNSATISFIABLE


def _check_alike(given: list[_Share]) -> None:
    """They are sorted by their numbers."""
    for (first, a), (second, b) in pairwise(given):
        both = f"{first} and {second}"
        if a.of != b.of:
            raise InputError(f"{both} are of different searches, in {a.of} and in {b.of} shares")
        if a.search != b.search:
            raise InputError(
                f"{both} are of different searches. The formula, the release, the options or the "
                f"order of the constraints differ between\n  {a.command}\n  {b.command}"
            )
        if (a.holds, a.form) != (b.holds, b.form):
            raise InputError(
                f"{both} are written differently: {a.holds} ({a.form}), and {b.holds} ({b.form})"
            )
        if a.number == b.number:
            raise InputError(f"{both} are both share {a.number}/{a.of}")


def _check_whole(given: list[_Share]) -> None:
    if stopped := [each.path for each in given if not each.record.finished]:
        raise InputError(f"these shares are unfinished, so run them again: {_listed(stopped)}")
    of = given[0].record.of
    if missing := sorted(set(range(of)) - {each.record.number for each in given}):
        raise InputError(f"these shares are missing: {_listed([f'{k}/{of}' for k in missing])}")


def _listed(names: list[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f", and {rest:,} more" * (rest > 0)
