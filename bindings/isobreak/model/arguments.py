"""Checks for the plainest arguments of the public functions."""

import os
from collections.abc import Iterable
from typing import TypeVar

from isobreak.errors import InputError

Item = TypeVar("Item")


def check_path(path: object) -> None:
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"the name of a file is a string or a path, not {path!r:.40}")


def iterable(items: Iterable[Item], meaning: str) -> Iterable[Item]:
    try:
        return iter(items)
    except TypeError:
        raise InputError(f"give {meaning} as a list, not as {items!r:.40}") from None
