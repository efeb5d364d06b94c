"""Completion scripts for shells, by shtab."""

from argparse import ArgumentParser

SHELLS = ("bash", "zsh", "fish", "tcsh")

_FILES = ("FILE", "CNF", "DIR", "[CNF] DIR", "PATH", "PICTURE", "B", "NUMBERING")


def script(parser: ArgumentParser, shell: str) -> str:
    import shtab

    due = [parser]
    for each in due:
        for action in each._actions:
            if isinstance(action.choices, dict):
                due += action.choices.values()
            elif action.metavar in _FILES or action.metavar == ("CNF",):
                action.complete = shtab.FILE  # type: ignore[attr-defined]
    return str(shtab.complete(parser, shell))
