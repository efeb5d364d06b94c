from argparse import ArgumentParser, Namespace

from isobreak.engines.prolog import run_toplevel

SUMMARY = "open the SWI-Prolog toplevel with the pattern library loaded"
EXAMPLE = "echo 'pattern([2,1,3,4], 2, P).' | isobreak shell"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("swipl", nargs="*", metavar="-- ARGUMENT", help="passed on to swipl")


def run(arguments: Namespace) -> int:
    return run_toplevel(arguments.swipl)
