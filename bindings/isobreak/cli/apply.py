from argparse import ArgumentParser, Namespace

from isobreak.applying.apply import apply
from isobreak.cli import options
from isobreak.cli.console import Exit, closing_note, progress_bar
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.formats.icnf import write_icnf
from isobreak.monitor import Monitor

SUMMARY = "add a symmetry break to a DIMACS formula"
EXAMPLE = "cnfgen ram 4 4 18 | isobreak apply - -n 18 | cadical"


def configure(parser: ArgumentParser) -> None:
    options.add_formula(
        parser, "complete where that is cheap, as for graphs up to order 9, or else partial"
    )
    options.add_budget(parser)
    options.add_learn(parser)
    options.add_leader(parser, "that of the pattern file, or min")
    options.add_edge_order(parser, "that of the pattern file, or columns")
    parser.add_argument(
        "--split",
        choices=["partition", "degrees"],
        help="write iCNF with a cube for each partition of refine-K, or also for each degree "
        "sequence (the default break is then refine-1)",
    )
    options.add_jobs(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    with progress_bar() as progress:
        with Monitor(None, progress).ticking("reading"):
            options.check_files(arguments)
            formula = read_cnf(arguments.cnf)
        applied = apply(
            formula,
            arguments.order,
            arguments.symmetry_break,
            kind=arguments.kind,
            numbering=arguments.numbering,
            partition=arguments.partition,
            colors=arguments.colors,
            budget=arguments.budget,
            learn=bool(arguments.learn),
            effort=arguments.effort,
            leader=arguments.leader,
            edge_order=arguments.edge_order,
            split=arguments.split,
            check_symmetry=not arguments.no_symmetry_check,
            jobs=arguments.jobs,
            progress=progress,
        )
    closing_note(f"adding {applied.description}", certain=True)
    if arguments.split:
        write_icnf(applied.formula, applied.cubes, arguments.output)
    else:
        write_cnf(applied.formula, arguments.output)
    return Exit.DONE
