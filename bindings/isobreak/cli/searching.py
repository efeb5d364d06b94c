"""What `solve` and `enumerate` share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar
from isobreak.errors import LimitReached
from isobreak.model.formulas import Cnf
from isobreak.monitor import Monitor, Stop
from isobreak.search.leaders import Engine
from isobreak.search.request import Request, search, solution_of
from isobreak.search.setting import Reading
from isobreak.search.splitting import Split


def add_arguments(parser: ArgumentParser) -> None:
    options.add_formula(parser, "chosen during the search")
    options.add_leader(parser, "that of the break, or the faster")
    parser.add_argument(
        "--engine",
        choices=options.names(Engine),
        help="walk for many solutions, lazy for few (default: chosen by a probe)",
    )
    parser.add_argument(
        "--format",
        choices=["graph6", "edges"],
        default="graph6",
        help="default: graph6, or for a coloring the color of each edge by columns",
    )
    parser.add_argument(
        "--split",
        choices=options.names(Split),
        help="solve independent pieces in parallel: by the partitions of refine-K (default break: "
        "refine-1), also by degree sequence, or at the graphs on the first vertices",
    )
    options.add_time_limit(parser)
    options.add_workplace(parser)
    options.add_output(parser)


class Run:
    """A search that ends quietly when it is stopped, so that its output is kept."""

    def __init__(self, arguments: Namespace, formula: Cnf, **request: Any) -> None:
        self._formula = formula
        self._arguments = arguments
        self._request = Request(
            reading(arguments),
            arguments.symmetry_break,
            arguments.leader,
            arguments.engine,
            not arguments.no_symmetry_check,
            options.workplace(arguments),
            arguments.split,
            **request,
        )
        self.found = 0
        self.stopped_by: str | None = None
        self.status = Exit.DONE
        self.proviso = ""
        """What a claim that nothing was missed rests on."""

    def batches(self) -> Iterator[list[str]]:
        """At most the wanted number of graph6 lines."""
        with progress_bar() as progress:
            monitor = Monitor(self._arguments.time_limit, progress)
            try:
                with (
                    monitor.deferring_interrupt(),
                    closing(search(self._formula, self._request, monitor)) as batches,
                ):
                    for batch in batches:
                        batch = batch[: int(min(len(batch), self._request.wanted - self.found))]
                        self.found += len(batch)
                        yield batch
                        if self.found == self._request.wanted:
                            self.stopped_by, self.status = "--limit reached", Exit.LIMIT_REACHED
                            return
                if monitor.provisos:
                    self.proviso = f", if {' and '.join(sorted(monitor.provisos))}"
            except Stop:
                if self._arguments.checkpoint is not None:  # there is no output to keep
                    raise (
                        KeyboardInterrupt
                        if monitor.interrupted
                        else LimitReached("time limit reached")
                    ) from None
                self.stopped_by = "interrupted" if monitor.interrupted else "time limit reached"
                self.status = Exit.INTERRUPTED if monitor.interrupted else Exit.LIMIT_REACHED


def reading(arguments: Namespace) -> Reading:
    return Reading(arguments.order, arguments.numbering, arguments.partition, arguments.colors)


def formatted(batch: list[str], arguments: Namespace) -> list[str]:
    return batch if arguments.format == "graph6" else list(map(_edge_line, batch))


def _edge_line(line: str) -> str:
    solution = solution_of(line)
    edges = (":".join([f"{i}-{j}", *map(str, color)]) for i, j, *color in solution.edges)
    return " ".join([f"{solution.order}:", *edges])
