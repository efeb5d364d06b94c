"""How `--help` is arranged: the commands by task, and their options by topic."""

import argparse
import textwrap
from collections.abc import Mapping
from typing import Any

from isobreak.formats.output import write_lines

TASKS = {
    "search for graphs": ("enumerate", "solve", "merge", "check", "canon", "draw"),
    "use your own solver": ("problem", "apply", "prefix"),
    "build and study breaks": ("build", "verify", "stats", "convert", "patterns", "sets", "shell"),
}

_TOPICS = {
    "the objects": "--order --kind --partition --colors --permute-colors",
    "the formula": "--problem --numbering --own-break --no-symmetry-check",
    "the break": "--layer --layers --start --break --budget --leader --edge-order --method "
    "--learn --minimum --effort --keep-redundant",
    "output": "--output --format --name --count --form --keep-duplicates --json --certificate "
    "--verbose",
    "counting": "--counter --epsilon --delta",
    "long runs": "--limit --time-limit --estimate --engine --jobs --split --part --checkpoint "
    "--scheduler",
}
_TOPIC_OF = {flag: topic for topic, flags in _TOPICS.items() for flag in flags.split()}
_WIDTH = 78


class Parser(argparse.ArgumentParser):
    """Puts each option into the group of its topic, if it has one."""

    def __init__(self, **settings: Any) -> None:
        self.topics: dict[str, argparse._ArgumentGroup] = {}
        # Abbreviated flags would break scripts as soon as a new flag shares their prefix.
        super().__init__(**settings, allow_abbrev=False, formatter_class=_Formatter)
        self.topics = {topic: self.add_argument_group(topic) for topic in _TOPICS}

    def add_argument(self, *flags: Any, **settings: Any) -> argparse.Action:
        group = self.topics.get(_TOPIC_OF.get(flags[-1], ""))
        add = group.add_argument if group else super().add_argument
        return add(*flags, **settings)

    def print_help(self, file: object = None) -> None:
        write_lines(self.format_help().splitlines(), "-")  # argparse would hide a failure


class _Formatter(argparse.HelpFormatter):
    """The usage names only what a command needs. The rest is listed right below it."""

    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: Any = None) -> None:
        needed = [each for each in actions if each.required or not each.option_strings]
        rest = [argparse.Action(["options"], "", nargs=0)] * (len(needed) < len(actions))
        super().add_usage(usage, rest + needed, [], prefix)


def overview(summaries: Mapping[str, str]) -> str:
    lines = []
    for task, names in TASKS.items():
        lines += ["", f"{task}:"]
        for name in names:
            lines += textwrap.wrap(
                summaries[name], _WIDTH, initial_indent=f"  {name:<11}", subsequent_indent=" " * 13
            )
    return "\n".join(lines)
