"""The proof of a lower bound, which follows the patterns as comments. Other readers skip it."""

import re
from collections.abc import Iterator, Sequence

from isobreak.errors import InputError
from isobreak.formats.header import whole_number
from isobreak.formats.source import SourceText, shown
from isobreak.model.breaks import Break
from isobreak.model.headers import header_comment, parse_header_comment

VERSION = 1

_HEADER = re.compile(r"^[ \t]*[%c][ \t]*(isobreak core .*)", re.MULTILINE)
_GRAPH = re.compile(r"^[ \t]*[%c][ \t]*core (.*)", re.MULTILINE)


def core_comments(pattern_break: Break) -> Iterator[str]:
    if core := pattern_break.core:
        fields = {"version": VERSION, "lower_bound": pattern_break.lower_bound, "count": len(core)}
        yield header_comment("core", fields)
        yield from (f"core {line}" for line in core)


def with_commented_core(pattern_break: Break, source: SourceText) -> Break:
    header = _HEADER.search(source.text)
    if header is None or (fields := parse_header_comment("core", header[1])) is None:
        return pattern_break
    graphs = [line.strip() for line in _GRAPH.findall(source.text)]
    return with_core(
        pattern_break, fields, graphs, source, source.text.count("\n", 0, header.start()) + 1
    )


def with_core(
    pattern_break: Break,
    fields: dict[str, str],
    graphs: Sequence[str],
    source: SourceText,
    line: int | None,
) -> Break:
    """The patterns are of use without it, so a damaged one is only dropped."""
    try:
        if (version := fields.get("version", "")) != str(VERSION):
            raise InputError(f"the core has the unknown version {shown(version)}")
        bound, count = (
            whole_number(fields.get(key, ""), f"the core's {key}")
            for key in ("lower_bound", "count")
        )
        if count != len(graphs):
            raise InputError(f"the core counts {count} graphs, but the file has {len(graphs)}")
    except InputError as error:
        source.warn(line, f"{error}; the lower bound is dropped")
        return pattern_break
    return pattern_break._with(lower_bound=bound, core=graphs)
