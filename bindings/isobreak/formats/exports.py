"""What the formats for other tools share. isobreak writes them, and never reads them."""

import re
from collections.abc import Container

from isobreak.errors import InputError
from isobreak.formats.header import comment_fields
from isobreak.formats.source import SourceText, shown
from isobreak.model.breaks import Break
from isobreak.model.headers import header_comment

_HEADER = re.compile(r"isobreak break version=\d+ format=(minizinc|asp|opb)\b")


def export_header(pattern_break: Break, format: str, **more: str) -> str:
    """No pattern file has the field `format`, so no reader takes an export for one."""
    fields = comment_fields(pattern_break)
    return header_comment(
        "break", {"version": fields["version"], "format": format, **fields, **more}
    )


def refuse_export(source: SourceText) -> None:
    if header := _HEADER.search(source.text):
        raise source.error(
            source.text.count("\n", 0, header.start()) + 1,
            f"the format {header[1]} is write-only; give the pattern file that this was made from, "
            "or build the break again with `format='pl'`",
        )


def check_identifier(name: str, language: str, first: str, reserved: Container[str]) -> None:
    """The name is pasted into a program, where anything else could be code."""
    if not isinstance(name, str) or not re.fullmatch(f"[{first}][A-Za-z0-9_]*", name):
        raise InputError(
            f"{shown(str(name))} is not a plain name in {language}; start with a letter ({first}), "
            "and go on with letters, digits or _"
        )
    if name in reserved:
        raise InputError(f"the name {name!r} has a meaning in {language}; choose another")
