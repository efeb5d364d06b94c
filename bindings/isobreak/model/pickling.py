"""Lets a value that was pickled before its class gained fields be loaded."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def gained_last(*defaults: object) -> Callable[[Class], Class]:
    """For a frozen dataclass with slots, whose state is the list of its fields."""

    def restore(self: Any, state: list[object]) -> None:
        names = [each.name for each in fields(self)]
        missing = len(names) - len(state)
        for name, value in zip(names, [*state, *defaults[len(defaults) - missing :]], strict=True):
            object.__setattr__(self, name, value)

    def decorate(cls: Class) -> Class:
        cls.__setstate__ = restore  # type: ignore[attr-defined]
        return cls

    return decorate
