"""The `isobreak` command. Each subcommand is a module with `configure` and `run`."""

import argparse
import gc
import signal
import sys
import warnings
from collections.abc import Sequence

from isobreak.cli import (
    apply,
    build,
    convert,
    draw,
    options,
    patterns,
    prefix,
    problem,
    sets,
    shell,
    solve,
    stats,
    verify,
)
from isobreak.cli import enumerate as enumerate_command
from isobreak.cli.console import Exit, note, prepare_streams, silence
from isobreak.errors import IsobreakError, IsobreakWarning, LimitReached

_COMMANDS = {
    "build": build,
    "sets": sets,
    "apply": apply,
    "solve": solve,
    "enumerate": enumerate_command,
    "prefix": prefix,
    "problem": problem,
    "stats": stats,
    "verify": verify,
    "convert": convert,
    "patterns": patterns,
    "draw": draw,
    "shell": shell,
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    prepare_streams()
    gc.set_threshold(100_000)  # clauses and patterns are many, and form no cycles
    # `timeout` and job schedulers send this. It should save and clean up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", IsobreakWarning)
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            return int(_COMMANDS[arguments.command].run(arguments))
    except LimitReached as error:
        note(f"{error}{options.resuming(arguments)}")
        return Exit.LIMIT_REACHED
    except IsobreakError as error:
        note(f"error: {error}")
    except MemoryError:
        note("error: out of memory; try a smaller order or layer")
    except KeyboardInterrupt:
        note(f"interrupted{options.resuming(arguments)}")
        return Exit.INTERRUPTED
    except OSError as error:
        silence(sys.stdout)
        if isinstance(error, BrokenPipeError):
            return Exit.DONE
        note(f"error: {error}")
    return Exit.BAD_INPUT


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to import

        print(f"isobreak {version('isobreak')}")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    # Abbreviated flags would break scripts as soon as a new flag shares their prefix.
    parser = argparse.ArgumentParser(
        prog="isobreak",
        description="Symmetry breaks for graph search.",
        epilog="example: cnfgen ram 4 4 8 | isobreak apply - -n 8 | cadical",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.SUMMARY,
            epilog=f"example: {module.EXAMPLE}",
            allow_abbrev=False,
        )
        module.configure(command)
    return parser
