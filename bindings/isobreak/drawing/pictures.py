"""What all pictures share: the checks before the work, and the title."""

import os
import textwrap

from isobreak.engines import plotting
from isobreak.errors import InputError
from isobreak.formats.output import check_writable
from isobreak.formats.source import Path
from isobreak.model.breaks import Break


def checked_format(path: Path) -> str:
    """`svg` or `png`, if the file can be written and matplotlib is there."""
    check_writable(path)
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in (".svg", ".png"):
        raise InputError(f"cannot tell the format of {os.fspath(path)!r}; end it in .svg or .png")
    plotting.load()
    return suffix[1:]


def title_lines(pattern_break: Break, width: int) -> list[str]:
    facts = textwrap.shorten(str(pattern_break), 2 * width, placeholder=" ...)")  # a long partition
    return textwrap.wrap(f"{facts}, leader {pattern_break.leader}", width)
