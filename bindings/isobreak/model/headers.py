"""The comment line by which isobreak describes a file to its other commands."""

from collections.abc import Mapping

VERSION = 1


def header_comment(kind: str, fields: Mapping[str, object]) -> str:
    return " ".join(["isobreak", kind, *(f"{key}={value}" for key, value in fields.items())])


def parse_header_comment(kind: str, comment: str) -> dict[str, str] | None:
    words = comment.split()
    if words[:2] != ["isobreak", kind] or not any("=" in word for word in words):
        return None
    return {key: value for key, _, value in (word.partition("=") for word in words[2:])}
