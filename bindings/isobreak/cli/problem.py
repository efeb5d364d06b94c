import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import NamedTuple

from isobreak.cli import constraints, options
from isobreak.cli.console import Exit
from isobreak.errors import InputError
from isobreak.formats.dimacs import write_cnf
from isobreak.formats.systems import write_system
from isobreak.model.formulas import Cnf
from isobreak.model.systems import System
from isobreak.problems.builder import GraphProblem
from isobreak.problems.girth import StarsSpec, girth
from isobreak.problems.magic import magic
from isobreak.problems.ramsey import ramsey, ramsey_coloring
from isobreak.problems.stars import Stars
from isobreak.problems.tensor import matrix_tensor, random_tensor, tensor_rank

SUMMARY = "write a problem as a formula that the other commands need no flags for"
EXAMPLE = "isobreak problem ramsey 3 5 -n 13"


class Family(NamedTuple):
    summary: str
    example: str
    configure: Callable[[ArgumentParser], None]
    formula: Callable[[Namespace], Cnf | System]


def _add_order(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-n", "--order", type=int, metavar="N", required=True, help="the number of vertices"
    )


def _configure_graph(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-n",
        "--order",
        type=options.order,
        metavar="N",
        required=True,
        help="the number of vertices, or the size RxC of a matrix",
    )
    options.add_kind(parser)
    constraints.add_arguments(parser)


def _size_or_graph(text: str) -> int | str:
    return int(text) if re.fullmatch(r"\s*[-+]?[0-9]{1,18}\s*", text) else text


def _configure_ramsey(parser: ArgumentParser) -> None:
    parser.add_argument(
        "first", type=_size_or_graph, metavar="S", help="a size, or a graph like C4"
    )
    parser.add_argument("second", type=_size_or_graph, metavar="T")
    parser.add_argument("more", type=_size_or_graph, nargs="*", default=[], metavar="U")
    _add_order(parser)


def _ramsey(arguments: Namespace) -> Cnf:
    if arguments.more:
        sizes = [arguments.first, arguments.second, *arguments.more]
        return ramsey_coloring(sizes, arguments.order)
    return ramsey(arguments.first, arguments.second, arguments.order)


def _configure_girth(parser: ArgumentParser) -> None:
    parser.add_argument("girth", type=int, metavar="G")
    _add_order(parser)
    parser.add_argument(
        "--edges", type=int, metavar="E", required=True, help="the exact number of edges"
    )
    parser.add_argument(
        "--min-degree",
        type=int,
        default=0,
        metavar="D",
        help="only graphs with no smaller degree; a good bound saves much time",
    )
    parser.add_argument(
        "--stars",
        type=_stars,
        metavar="KIND",
        help="the cases: exact (default at girth 5), simple (default above) or none; or a star "
        "that the graphs must contain, as the leaves of each child, like 3,3,4",
    )


def _stars(text: str) -> StarsSpec:
    if text in options.names(Stars):
        return text
    if not re.fullmatch(r"[0-9]{1,9}(,[0-9]{1,9})*", text):
        raise ArgumentTypeError(f"use {', '.join(Stars)} or numbers like 3,3,4, not {text!r}")
    return [int(size) for size in text.split(",")]


def _girth(arguments: Namespace) -> Cnf:
    return girth(
        arguments.girth,
        arguments.order,
        arguments.edges,
        min_degree=arguments.min_degree,
        stars=arguments.stars,
    )


def _configure_magic(parser: ArgumentParser) -> None:
    _add_order(parser)
    parser.add_argument(
        "--modulo",
        type=int,
        nargs="+",
        action="extend",
        default=[],
        metavar="P",
        help="the sums need agree only modulo P; each P has a labeling of its own",
    )


def _configure_tensor(parser: ArgumentParser) -> None:
    kind = parser.add_mutually_exclusive_group(required=True)
    kind.add_argument(
        "--matrix",
        type=int,
        nargs=3,
        metavar=("A", "B", "C"),
        help="the product of an A by B matrix and a B by C matrix",
    )
    kind.add_argument(
        "--random", type=int, nargs=2, metavar=("M", "ONES"), help="M by M by M, with so many ones"
    )
    parser.add_argument("--seed", type=int, help="for --random (default: 0)")
    parser.add_argument("--rank", type=int, required=True, metavar="R", help="the most products")
    parser.add_argument(
        "--rows", type=int, metavar="K", help="the prefix: so many rows of one factor (default: 2)"
    )


def _tensor(arguments: Namespace) -> System:
    if arguments.matrix and arguments.seed is not None:
        raise InputError("--seed needs --random")
    if arguments.matrix:
        tensor = matrix_tensor(*arguments.matrix)
    else:
        size, ones = arguments.random
        tensor = random_tensor(size, ones, arguments.seed or 0)
    return tensor_rank(tensor, arguments.rank, rows=arguments.rows)


FAMILIES = {
    "graph": Family(
        "the graphs that meet some constraints; one that has no clauses is refused",
        "isobreak problem graph -n 10 --degrees 3 --girth 5",
        _configure_graph,
        lambda arguments: constraints.stated_in(
            arguments, GraphProblem(arguments.order, kind=arguments.kind)
        ).cnf(),
    ),
    "ramsey": Family(
        "graphs with no clique of size S and no independent set of size T; with more sizes, "
        "edge colorings with no clique of each size in its color",
        EXAMPLE,
        _configure_ramsey,
        _ramsey,
    ),
    "girth": Family(
        "graphs with E edges and no cycle of fewer than G vertices",
        "isobreak problem girth 5 -n 20 --edges 41 --min-degree 3",
        _configure_girth,
        _girth,
    ),
    "magic": Family(
        "totally magic graphs",
        "isobreak problem magic -n 6 --modulo 2 3",
        _configure_magic,
        lambda arguments: magic(arguments.order, arguments.modulo),
    ),
    "tensor": Family(
        "whether a tensor has rank at most R modulo 2, with its symmetry graph, for `prefix`",
        "isobreak problem tensor --matrix 2 2 2 --rank 7",
        _configure_tensor,
        _tensor,
    ),
}


def configure(parser: ArgumentParser) -> None:
    families = parser.add_subparsers(dest="family", required=True, metavar="FAMILY")
    for name, family in FAMILIES.items():
        own = families.add_parser(
            name,
            help=family.summary,
            description=family.summary,
            epilog=f"example: {family.example}",
        )
        family.configure(own)
        options.add_output(own)


def run(arguments: Namespace) -> Exit:
    problem = FAMILIES[arguments.family].formula(arguments)
    if isinstance(problem, System):
        write_system(problem, arguments.output)
    else:
        write_cnf(problem, arguments.output)
    return Exit.DONE
