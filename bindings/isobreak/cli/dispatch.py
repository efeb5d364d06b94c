"""Runs a subcommand, and turns what it raises into a note and an exit status."""

import argparse
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from isobreak.cli.console import (
    Exit,
    drop_unwritten_output,
    note,
    prepare_streams,
    resuming,
    showing_notes,
)
from isobreak.errors import EngineError, IsobreakError, IsobreakWarning, LimitReached
from isobreak.formats.output import write_lines
from isobreak.monitor import Monitor, Stop

COMMANDS = (
    *("problem", "apply", "solve", "enumerate", "check", "canon", "prefix"),
    *("build", "sets", "stats", "verify", "convert", "draw", "patterns", "shell"),
)


def dispatch(argv: Sequence[str] | None, start: float) -> int:
    Monitor.origin = start
    words = sys.argv[1:] if argv is None else list(argv)
    parser = _parser(words[:1] if words and words[0] in COMMANDS else COMMANDS)
    arguments = argparse.Namespace()
    prepare_streams()
    try:
        parser.parse_args(words, arguments)
        with warnings.catch_warnings(), showing_notes():
            warnings.simplefilter("always", IsobreakWarning)
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            return int(arguments.run(arguments))
    except LimitReached as error:
        note(f"{error}{resuming(arguments)}")
        return Exit.LIMIT_REACHED
    except Stop:
        note(f"time limit reached while reading; the answer is unknown{resuming(arguments)}")
        return Exit.LIMIT_REACHED
    except EngineError as error:
        note(f"error: {error}{resuming(arguments)}")
    except IsobreakError as error:
        note(f"error: {error}")
    except MemoryError:
        note("error: out of memory; try a smaller order or layer")
    except KeyboardInterrupt:
        note(f"interrupted{resuming(arguments)}")
        return Exit.INTERRUPTED
    except BrokenPipeError:
        return Exit.DONE
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        note(f"error: {where}{error.strerror or error}")
    finally:
        Monitor.origin = None
        drop_unwritten_output()
    return Exit.BAD_INPUT


class _Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        write_lines(self.format_help().splitlines(), "-")  # argparse would hide a failure


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to import

        write_lines([f"isobreak {version('isobreak')}"], "-")
        parser.exit()


def _parser(names: Sequence[str]) -> argparse.ArgumentParser:
    # Abbreviated flags would break scripts as soon as a new flag shares their prefix.
    parser = _Parser(
        prog="isobreak",
        description="Symmetry breaks for graph search.",
        epilog="example: isobreak problem ramsey 3 5 -n 13 | isobreak enumerate -",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in names:
        module = import_module(f"isobreak.cli.{name}")
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.SUMMARY,
            epilog=f"example: {module.EXAMPLE}",
            allow_abbrev=False,
        )
        command.set_defaults(run=module.run)
        module.configure(command)
    return parser
