"""Arguments that several commands share."""

import os
import re
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Callable, Iterable
from typing import Any, cast

from isobreak.cli.help import Parser
from isobreak.errors import InputError
from isobreak.formats.output import check_writable
from isobreak.model.breaks import Leader
from isobreak.model.counting import Approx, Counter, CounterSpec, Sampling
from isobreak.model.kinds import EdgeOrder, Kind
from isobreak.runner.run import Workplace


def names(choices: Iterable[str]) -> list[str]:
    """Plain strings, which argparse shows in its messages as they are typed."""
    return [str(choice) for choice in choices]


def order(text: str) -> int | str:
    try:
        return text if re.fullmatch("[0-9]+[xX][0-9]+", text) else int(text)
    except ValueError:
        raise ArgumentTypeError(
            f"give a number of vertices, or a size like 3x4, not {text!r}"
        ) from None


def add_kind(parser: ArgumentParser, default: str = "graph, or matrix for a size RxC") -> None:
    parser.add_argument("--kind", choices=names(Kind), help=f"of the objects (default: {default})")


def add_edge_order(parser: ArgumentParser, default: str = "columns") -> None:
    parser.add_argument(
        "--edge-order",
        choices=names(EdgeOrder),
        help=f"how the edges are listed when graphs are compared (default: {default})",
    )


def add_order(parser: ArgumentParser, read: Callable[[str], object], meaning: str) -> None:
    """As the first argument, or with the flag that the searches take."""
    assert isinstance(parser, Parser)
    either = parser.topics["the objects"].add_mutually_exclusive_group(required=True)
    either.add_argument("order", nargs="?", action=_IfGiven, type=read, metavar="N", help=meaning)
    either.add_argument("-n", "--order", type=read, metavar="N", help="another way to give N")


class _IfGiven(Action):
    def __call__(self, *given: Any, **_: Any) -> None:
        _parser, arguments, value, *_flag = given
        if value is not None:
            setattr(arguments, self.dest, value)


def add_order_and_layer(parser: ArgumentParser) -> None:
    add_order(parser, order, "the number of vertices, or the size RxC of a matrix")
    add_kind(parser)
    parser.add_argument(
        "--layer",
        default="all",
        metavar="L",
        help="the permutations to use: ct (consecutive transpositions), t (all transpositions), ci "
        "(also consecutive involutions), di (disjoint involutions), i (all involutions), all "
        "(default), or a file with a list of images on each line",
    )
    add_edge_order(parser)


def add_pattern_file(parser: ArgumentParser, holding: str = "a pattern file") -> None:
    parser.add_argument("file", metavar="FILE", help=f"{holding}, or - for standard input")
    add_kind(parser, "that of the file's header, or graph")
    add_edge_order(parser, "that of the file's header, or columns")
    parser.add_argument(
        "-n",
        "--order",
        type=order,
        metavar="RxC",
        help="the size of the matrices, if the file has no header",
    )


def about_file(arguments: Namespace) -> dict[str, Any]:
    """What was said of the pattern file."""
    return {name: getattr(arguments, name) for name in ("kind", "order", "edge_order")}


def add_formula(parser: ArgumentParser, default_break: str, *, optional: bool = False) -> None:
    parser.add_argument(
        "cnf",
        metavar="CNF",
        nargs="?" if optional else None,
        help="the formula, or - for standard input" + "; with only -n, every graph" * optional,
    )
    parser.add_argument(
        "-n",
        "--order",
        type=order,
        metavar="N",
        help="the number of vertices, or the size RxC of a matrix, unless the formula tells it",
    )
    add_kind(parser, "that of the formula's header, or graph")
    parser.add_argument(
        "--break",
        dest="symmetry_break",
        metavar="B",
        help="a layer (ct, t, ci, di, i, all), a row break (rows, rows-adjacent, rows-all), "
        "refine-K, refine-K-complete, a file of patterns, sets or permutations, or none "
        f"(default: {default_break})",
    )
    add_numbering(parser)
    add_partition(parser, "that of the formula's header or the pattern file, or all are alike")
    parser.add_argument(
        "--colors",
        type=int,
        metavar="K",
        help="edge number e has color c if variable (e-1)*K+c is true, unless the formula tells K",
    )
    add_no_symmetry_check(parser)


def check_files(arguments: Namespace, *others: str) -> None:
    if [arguments.cnf, arguments.symmetry_break, arguments.numbering, *others].count("-") > 1:
        raise InputError("only one input can come from standard input")
    if re.fullmatch("[0-9]+([xX][0-9]+)?", cnf := arguments.cnf or "") and not os.path.exists(cnf):
        raise InputError(f"there is no file {cnf}; if that is the order, give it as -n {cnf}")
    check_writable(arguments.output)


def add_no_symmetry_check(
    parser: ArgumentParser, claim: str = "renaming the vertices of a solution gives a solution"
) -> None:
    parser.add_argument("--no-symmetry-check", action="store_true", help=f"trust that {claim}")


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="write here, in one step at the end; .gz and .xz compress (default: standard output)",
    )


def add_leader(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--leader",
        choices=names(Leader),
        help=f"keep the smallest or the largest edge list of each class (default: {default})",
    )


def add_numbering(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--numbering",
        metavar="NUMBERING",
        help="the DIMACS variables of the edges: rows (default; as CNFgen and PySMS), columns, "
        "matrix, names (as the comments name them), a file of `i j variable` lines, or with colors "
        "rows-blocks or columns-blocks. With rows+K, K other variables come first",
    )


def add_partition(parser: ArgumentParser, default: str = "all vertices are alike") -> None:
    parser.add_argument(
        "--partition",
        metavar="PARTS",
        help=f"rename vertices only within these parts, such as 1-3/4,6/5 (default: {default})",
    )


def add_time_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", type=float, metavar="SECONDS", help="stop then, and exit with 3"
    )


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-j",
        "--jobs",
        type=int,
        metavar="J",
        help="cores to use; they do not change the result (default: all cores)",
    )


def add_workplace(parser: ArgumentParser) -> None:
    add_jobs(parser)
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run the pieces on this Dask cluster instead"
    )
    parser.add_argument(
        "--checkpoint",
        metavar="FILE",
        help="record finished pieces here, so that the same command resumes; output comes last",
    )


def workplace(arguments: Namespace) -> Workplace:
    output, checkpoint = arguments.output, arguments.checkpoint
    if checkpoint is not None and os.path.realpath(checkpoint) == os.path.realpath(output):
        raise InputError("the checkpoint and the output must be different files")
    return Workplace(arguments.jobs, arguments.scheduler, checkpoint)


def add_budget(parser: _ActionsContainer) -> None:
    parser.add_argument(
        "--budget",
        type=int,
        metavar="K",
        help="the strongest break of at most K patterns that greedy finds",
    )


def add_learn(parser: _ActionsContainer, other_effort: str = "") -> None:
    parser.add_argument(
        "--learn",
        action="store_const",
        const=True,
        help="take the patterns, the leader and the order of the edges from a short search",
    )
    parser.add_argument(
        "--effort",
        type=int,
        metavar="E",
        help=f"with --learn, sample up to E times 100 million steps (default: 6){other_effort}",
    )


def add_counter(parser: _ActionsContainer) -> None:
    parser.add_argument(
        "--counter",
        choices=names(Counter),
        help="bitset and ganak are exact; sample and approx estimate (default: by size)",
    )
    parser.add_argument(
        "--epsilon",
        type=float,
        help="the relative error to aim at (default: 0.02 for sample, 0.8 for approx)",
    )
    parser.add_argument(
        "--delta", type=float, help="approx may exceed it with this probability (default 0.2)"
    )
    parser.add_argument("--seed", type=int, help="for sample and approx (default 1)")


def counter(arguments: Namespace) -> CounterSpec:
    settings = {
        name: value
        for name in ("epsilon", "delta", "seed")
        if (value := getattr(arguments, name)) is not None
    }
    if not settings:
        return cast(str | None, arguments.counter)
    if arguments.counter == Counter.APPROX:
        return Approx(**settings)
    if "delta" in settings:
        raise InputError("--delta needs --counter approx")
    if arguments.counter != Counter.SAMPLE:
        raise InputError(f"--{next(iter(settings))} needs --counter approx or sample")
    return Sampling(**settings)


def numbering(arguments: Namespace) -> str:
    return "rows" if arguments.numbering is None else str(arguments.numbering)
