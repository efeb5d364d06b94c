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
from isobreak.cli.help import TASKS, Parser, overview
from isobreak.engines import completion
from isobreak.errors import EngineError, IsobreakError, IsobreakWarning, LimitReached
from isobreak.formats.output import write_lines
from isobreak.monitor import Monitor, Stop

COMMANDS = tuple(name for names in TASKS.values() for name in names)


def dispatch(argv: Sequence[str] | None, start: float) -> int:
    Monitor.origin = start
    words = sys.argv[1:] if argv is None else list(argv)
    parser = _parser(words[:1] if words and words[0] in COMMANDS else COMMANDS)
    arguments = argparse.Namespace(command_line=["isobreak", *words])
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


class _Main(Parser):
    def format_help(self) -> str:
        summaries = {name: import_module(f"isobreak.cli.{name}").SUMMARY for name in COMMANDS}
        return _HELP.format(usage=self.format_usage(), commands=overview(summaries))


_HELP = """\
{usage}
Finds graphs up to isomorphism, and breaks their symmetry for SAT solvers.
{commands}

options:
  -h, --help          show this help, or after a command its own
  --version           show the version
  --completion SHELL  print a completion script for bash, zsh, fish or tcsh

example: isobreak enumerate -n 12 --connected --degrees 3 --count
"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to import

        write_lines([f"isobreak {version('isobreak')}"], "-")
        parser.exit()


class _Completion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *given: object, **_: object) -> None:
        write_lines(completion.script(parser, str(given[1])).splitlines(), "-")
        parser.exit()


def _parser(names: Sequence[str]) -> argparse.ArgumentParser:
    parser = _Main(prog="isobreak")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version")
    parser.add_argument(
        "--completion",
        action=_Completion,
        choices=completion.SHELLS,
        help="print a completion script",
    )
    commands = parser.add_subparsers(
        dest="command", required=True, metavar="COMMAND", parser_class=Parser
    )
    for name in names:
        module = import_module(f"isobreak.cli.{name}")
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.SUMMARY,
            epilog=f"example: {module.EXAMPLE}",
        )
        command.set_defaults(run=module.run)
        module.configure(command)
    return parser
