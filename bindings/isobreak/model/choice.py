"""Named alternatives, which a caller may give as strings."""

from enum import StrEnum
from typing import NoReturn

from isobreak.errors import InputError


class Choice(StrEnum):
    @classmethod
    def _missing_(cls, value: object) -> NoReturn:
        raise InputError(f"unknown {cls.__name__.lower()} {value!r}; use one of {', '.join(cls)}")
