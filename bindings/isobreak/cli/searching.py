"""What `solve` and `enumerate` share."""

import logging
import os
import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager

from isobreak.cli import constraints, options
from isobreak.cli.console import Exit, assumptions, progress_bar
from isobreak.errors import NOTES, InputError, LimitReached
from isobreak.formats import shares
from isobreak.formats.output import check_writable, is_device, write_batches
from isobreak.formats.source import SourceText, read_source
from isobreak.model.certificates import OWN_FILE
from isobreak.model.formulas import Cnf
from isobreak.model.spaces import Solution
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, Stop
from isobreak.problems.statements import Statements, on_top_of
from isobreak.reading.inputs import Input, Reading
from isobreak.search.choices import Engine
from isobreak.search.goals.goal import Goal
from isobreak.search.request import Request, Share
from isobreak.search.round import Round
from isobreak.search.search import Search


def add_arguments(parser: ArgumentParser) -> None:
    options.add_formula(parser, "chosen during the search", optional=True)
    parser.add_argument(
        "--own-break",
        action="store_true",
        help="the formula breaks symmetry itself: add nothing, assume nothing, and merge classes "
        "with nauty",
    )
    options.add_leader(parser, "that of the break, or the faster")
    parser.add_argument(
        "--engine",
        choices=options.names(Engine),
        help="isobreak's own walk (default; solve also tries plain CaDiCaL), or lazy: CaDiCaL",
    )
    parser.add_argument(
        "--format",
        choices=["graph6", "edges"],
        default="graph6",
        help="default: graph6, which also stands for digraph6, the rows of a matrix, and the color "
        "of each edge by columns",
    )
    parser.add_argument(
        "--split",
        choices=options.names(Split),
        help="solve independent pieces in parallel: by the partitions of refine-K (default break: "
        "refine-1), also by degree sequence, or at the first edges",
    )
    parser.add_argument(
        "--part", metavar="K/M", help="search only share K of M, from 0, as geng's res/mod"
    )
    parser.add_argument(
        "--certificate", metavar="DIR", help="write a proof of the result here, for `check`"
    )
    parser.add_argument(
        "--verbose", action="store_true", help="say what was chosen and why, and count the work"
    )
    options.add_time_limit(parser)
    options.add_workplace(parser)
    options.add_output(parser)
    constraints.add_arguments(parser)


def begin_record(arguments: Namespace) -> None:
    """Before all that can fail: what an earlier run has left must not pass for our result."""
    if _has_record(arguments):
        check_writable(arguments.output)
        shares.write_record(_first_record(arguments), arguments.output)


def formula_source(arguments: Namespace) -> SourceText | None:
    options.check_files(arguments, *constraints.files(arguments))
    for path in filter(
        None, (arguments.output, arguments.checkpoint) if arguments.certificate else ()
    ):
        inside = os.path.realpath(path).startswith(os.path.realpath(arguments.certificate) + os.sep)
        if inside and OWN_FILE.fullmatch(os.path.basename(path)):
            raise InputError(f"{path} is a file of the certificate; give it another name")
    if arguments.cnf is None and arguments.order is None:
        raise InputError("give a formula, or -n to start from every graph of that order")
    return None if arguments.cnf is None else read_source(arguments.cnf)


def with_constraints(formula: Cnf | None, arguments: Namespace) -> Input:
    given = Input.of(formula or Cnf(0, ()))
    if arguments.colors or "colors" in given.stated.latest:
        constraints.warn_of_orders(arguments)
    stated = Statements(given.stated_layout(reading(arguments)))
    return on_top_of(given, constraints.stated_in(arguments, stated))


@contextmanager
def monitored(arguments: Namespace) -> Iterator[Monitor]:
    if arguments.verbose:
        NOTES.setLevel(logging.DEBUG)
    with progress_bar() as progress:
        yield Monitor(arguments.time_limit, progress)


class Run:
    """A search that ends quietly when it is stopped, so that its output is kept."""

    def __init__(self, arguments: Namespace, goal: Goal, monitor: Monitor) -> None:
        self._arguments, self._goal, self._monitor = arguments, goal, monitor
        self._digest = shares.Digest()
        self._request = Request(
            reading(arguments),
            options.workplace(arguments),
            arguments.symmetry_break,
            arguments.leader,
            arguments.engine,
            arguments.split,
            arguments.part,
            arguments.own_break,
            arguments.certificate,
        )
        self.found = 0
        self.search: Search | None = None
        self.stopped_by: str | None = None
        self.status = Exit.DONE

    def start(self, given: Input) -> Search:
        self.search = Search(given, self._request, self._goal, self._monitor)
        return self.search

    def rounds(self, read: Callable[[], Input]) -> Iterator[Round]:
        monitor = self._monitor
        try:
            given = read()
            with monitor.deferring_interrupt(), closing(self.start(given).rounds()) as rounds:
                for found in rounds:
                    self.found += found.count
                    yield found
        except Stop:
            if self._request.where.checkpoint is not None:  # there is no output to keep
                raise (
                    KeyboardInterrupt if monitor.interrupted else LimitReached("time limit reached")
                ) from None
            self.stopped_by = "interrupted" if monitor.interrupted else "time limit reached"
            self.status = Exit.INTERRUPTED if monitor.interrupted else Exit.LIMIT_REACHED

    def write(self, batches: Iterable[Sequence[str]]) -> None:
        recorded = _has_record(self._arguments)
        write_batches(
            self._digest.passing(batches) if recorded else batches, self._arguments.output
        )

    def record(self, holds: str, form: str) -> None:
        """Says beside the file of a share what has been written to it."""
        if not _has_record(self._arguments):
            return
        search = self.search
        record = _first_record(self._arguments)._replace(
            search=search.dealing.identity() if search and search.dealing else "",
            holds=holds,
            form=form,
            finished=not self.stopped_by,
            assumed=assumptions(),
            found=self.found,
            digest=str(self._digest),
        )
        shares.write_record(record, self._arguments.output)

    def solution(self, line: str) -> Solution:
        assert self.search
        return self.search.space.solution(line)


def _has_record(arguments: Namespace) -> bool:
    return not (arguments.part is None or arguments.output == "-" or is_device(arguments.output))


def _first_record(arguments: Namespace) -> shares.Record:
    return shares.Record(*Share.read(arguments.part), shlex.join(arguments.command_line))


def reading(arguments: Namespace) -> Reading:
    given = arguments.order, arguments.numbering, arguments.partition, arguments.colors
    return Reading(*given, check_symmetry=not arguments.no_symmetry_check, kind=arguments.kind)


def scope(arguments: Namespace) -> str:
    return "" if arguments.part is None else f" in part {arguments.part}"
