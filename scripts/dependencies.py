"""Tells scikit-build-core what isobreak depends on, from the table in pyproject.toml.

An environment marker cannot see the C library, so the choice is made where the package is built,
by the wheel tags that pip goes by.
"""

from collections.abc import Mapping
from itertools import product
from typing import Any

from packaging import tags


def dynamic_metadata(settings: Mapping[str, Any], _project: object) -> dict[str, list[str]]:
    supported = set(tags.sys_tags())
    optional = [
        requirement
        for requirement, wheels in settings["with-wheels"].items()
        if any(supported & _tags_of(each) for each in wheels)
    ]
    return {"dependencies": [*settings["always"], *optional]}


def dynamic_wheel(_settings: object) -> dict[str, bool]:
    """A source distribution must not pass on the choice of the machine that made it."""
    return {"dependencies": True}


def _tags_of(wheels: str) -> set[tags.Tag]:
    """From `pythons-platforms`, each a list with dots. Each wheel has its Python's own ABI."""
    pythons, platforms = (names.split(".") for names in wheels.split("-"))
    return {tags.Tag(python, python, platform) for python, platform in product(pythons, platforms)}
