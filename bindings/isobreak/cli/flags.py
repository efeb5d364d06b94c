"""The library's messages name Python arguments. Here they get the flags instead."""

import re

_SAME_NAME = """budget certificate checker checkpoint colors counter edge_order effort engine
    estimate form format json keep_duplicates keep_redundant kind layer layers leader learn limit
    method minimum name numbering own_break part partition permute_colors points problem rounds
    scheduler split start time_limit"""
_FLAGS = {name: f"--{name.replace('_', '-')}" for name in _SAME_NAME.split()} | {
    "order": "-n",
    "path": "-o",
    "symmetry_break": "--break",
    "check_symmetry": "--no-symmetry-check",
    "batches": "--no-batches",
}
_ARGUMENT = re.compile(r"`(\w+)(?:=(?:True|False|'?([^`']*)'?))?`")


def with_flags(message: str) -> str:
    """
    >>> with_flags("`split='degrees'` needs `order` and `check_symmetry=False`, not `rows`")
    '--split degrees needs -n and --no-symmetry-check, not `rows`'
    """
    message = message.replace("`batches='paper'`", "--paper-batches")
    return _ARGUMENT.sub(_as_flag, message)


def _as_flag(found: re.Match[str]) -> str:
    name, value = found.groups("")
    flag = _FLAGS.get(name) or _constraint_flags().get(name)
    return f"{flag} {value}".strip() if flag else found[0]


def _constraint_flags() -> dict[str, str]:
    from isobreak.problems.statements import OFFERS  # most commands need none of them

    return {each.method.__name__: f"--{each.name}" for each in OFFERS}
