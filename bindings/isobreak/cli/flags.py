"""The library's messages name Python arguments. Here they get the flags instead."""

import re

_SAME_NAME = """budget certificate checker checkpoint chromatic colors connectivity counter
    edge_order effort engine estimate form format json keep_duplicates keep_redundant kind layer
    layers leader limit method minimum name numbering own_break part partition permute_colors
    planar points problem rounds scheduler split start strongly_connected time_limit unless"""
_FLAGS = {name: f"--{name.replace('_', '-')}" for name in _SAME_NAME.split()} | {
    "order": "-n",
    "path": "-o",
    "symmetry_break": "--break",
    "check_symmetry": "--no-symmetry-check",
    "batches": "--no-batches",
}
_ARGUMENT = re.compile(rf"`({'|'.join(_FLAGS)})(?:=(?:True|False|'?([^`']*)'?))?`")


def with_flags(message: str) -> str:
    """
    >>> with_flags("`split='degrees'` needs `order` and `check_symmetry=False`, not `rows`")
    '--split degrees needs -n and --no-symmetry-check, not `rows`'
    """
    message = message.replace("`batches='paper'`", "--paper-batches")
    return _ARGUMENT.sub(lambda found: f"{_FLAGS[found[1]]} {found[2] or ''}".strip(), message)
