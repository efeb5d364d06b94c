"""What a certificate claims. Every field is checked for its shape, and for nothing more."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any

from isobreak.errors import InputError
from isobreak.model import certificates as files
from isobreak.model.kinds import Layout, stated_layout

MAX_ORDER, MAX_COLORS, MAX_VARIABLE = 64, 32, 2**31 - 1


class Fields:
    """The fields of a JSON object. Reading one that is missing or misshapen is an error."""

    def __init__(self, data: object, path: Path) -> None:
        self._path = path
        if not isinstance(data, dict):
            raise InputError(f"{path} is damaged: an object was expected")
        self.data: dict[str, Any] = data
        self._read: set[str] = set()

    def check_all_read(self, *others: str) -> None:
        """An unknown key could make a person who reads the file believe what was not checked."""
        for key in self.data.keys() - self._read - {*others}:
            raise InputError(f"{self._path} is damaged: the key {key!r} is unknown")

    def _get(self, key: str) -> Any:
        self._read.add(key)
        if key not in self.data:
            raise self.damaged(key)
        return self.data[key]

    def damaged(self, key: str) -> InputError:
        return InputError(f"{self._path} is damaged: {key!r} is missing or wrong")

    def choice(self, key: str, *choices: object) -> Any:
        if not any(self._get(key) == x and type(self._get(key)) is type(x) for x in choices):
            raise self.damaged(key)
        return self.data[key]

    def number(self, key: str, least: int | None = None, most: int | None = None) -> int:
        value = self._get(key)
        if type(value) is not int or value < (value if least is None else least):
            raise self.damaged(key)
        if most is not None and value > most:
            raise self.damaged(key)
        return value

    def optional(self, key: str, least: int | None = None, most: int | None = None) -> int | None:
        return None if self._get(key) is None else self.number(key, least, most)

    def items(self, key: str, kind: type) -> list[Any]:
        value = self._get(key)
        if not isinstance(value, list) or any(type(each) is not kind for each in value):
            raise self.damaged(key)
        return value

    def lists(self, key: str) -> list[list[int]]:
        value = self.items(key, list)
        if any(type(number) is not int for each in value for number in each):
            raise self.damaged(key)
        return value

    def variables(self, key: str, count: int, *, signed: bool = False) -> list[int]:
        value = self.items(key, int)
        distinct = {abs(x) if signed else x for x in value}
        if not len(value) == len(distinct) == count or not all(
            0 < x <= MAX_VARIABLE for x in distinct
        ):
            raise self.damaged(key)
        return value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key is repeated")
    return dict(pairs)


def read_json(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes(), object_pairs_hook=_object)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged: {error}") from None


@dataclass(frozen=True)
class Claim:
    """Cell number k, from 0, is `cells[k]`, and has the literal `literals()[k]`."""

    kind: str
    rows: int | None
    """The number of rows of a matrix. They are the first vertices, and the columns follow."""
    order: int
    colors: int | None
    parts: list[list[int]]
    constraints: list[Fields]
    variables: int
    clauses: int
    edges: list[int]

    @property
    def layout(self) -> Layout:
        return stated_layout(self.kind, self.order, self.rows)

    @property
    def width(self) -> int:
        return self.colors or 1

    @cached_property
    def cells(self) -> list[tuple[int, int, int]]:
        """Two vertices from 1 and a color from 0. A tournament has those of a digraph."""
        if self.rows:
            return [*product(range(1, self.rows + 1), range(self.rows + 1, self.order + 1), [0])]
        pairs = ((i, j) for j in range(2, self.order + 1) for i in range(1, j))
        if self.kind == "graph":
            return [(i, j, color) for i, j in pairs for color in range(self.width)]
        return [cell for i, j in pairs for cell in ((i, j, 0), (j, i, 0))]

    def literals(self, edges: Sequence[int] | None = None) -> list[int]:
        """The literal of each cell in the formula, or in a second one that has these `edges`."""
        signs = (1, -1) if self.kind == "tournament" else (1,)
        return [sign * x for x in (self.edges if edges is None else edges) for sign in signs]

    @cached_property
    def _labels(self) -> dict[int, int]:
        return {vertex: at for at, part in enumerate(self.parts) for vertex in part}

    def is_renaming(self, images: list[int]) -> bool:
        labels = self._labels
        return sorted(images) == sorted(labels) and all(
            labels[vertex] == labels[image] for vertex, image in enumerate(images, 1)
        )


@dataclass(frozen=True)
class Argument:
    """How the list is shown to be complete."""

    leader: str
    comparison: list[int]
    """The cells by their numbers from 1, in the order in which graphs are compared."""
    swaps: list[list[int]]
    definitions: list[list[int]]
    reasons: int
    nodes: list[str]


def read_statement(folder: Path) -> tuple[Claim, Argument | None]:
    """With no argument, the claim is only that the listed graph is a solution."""
    path = folder / files.STATEMENT
    fields = Fields(read_json(path), path)
    fields.choice("format", files.FORMAT)
    if (version := fields.number("version")) not in files.VERSIONS:
        raise InputError(
            f"{path} has version {version}; this release reads 1 to {files.VERSIONS[-1]}"
        )
    has_kind = version == 2 or (version == 3 and "kind" in fields.data)
    kind = fields.choice("kind", "digraph", "tournament", "matrix") if has_kind else "graph"
    order, colors = fields.number("order", 1, MAX_ORDER), fields.optional("colors", 2, MAX_COLORS)
    rows = fields.number("rows", 1, order - 1) if kind == "matrix" else None
    parts, pairs = fields.lists("partition"), order * (order - 1) // 2
    cells = rows * (order - rows) if rows else pairs * ((colors or 1) if kind == "graph" else 2)
    if colors and kind != "graph":
        raise fields.damaged("colors")
    if sorted(v for part in parts for v in part) != list(range(1, order + 1)) or not all(parts):
        raise fields.damaged("partition")
    if rows and any(min(part) <= rows < max(part) for part in parts):
        raise fields.damaged("partition")
    edges = fields.variables("edges", pairs if kind == "tournament" else cells, signed=version == 3)
    claim = Claim(
        kind,
        rows,
        order,
        colors,
        parts,
        [Fields(each, path) for each in fields.items("constraints", dict)],
        fields.number("variables", max(map(abs, edges), default=0), MAX_VARIABLE),
        fields.number("clauses", 0),
        edges,
    )
    if colors and claim.constraints and version < 3:
        raise fields.damaged("constraints")
    if fields.choice("claim", "list", "example") == "example":
        fields.check_all_read("release")
        return claim, None
    argument = Argument(
        fields.choice("leader", "min", "max"),
        fields.variables("comparison", cells),
        fields.lists("swaps"),
        fields.lists("definitions"),
        fields.number("reasons", 0),
        fields.items("nodes", str),
    )
    if max(argument.comparison, default=0) != cells:
        raise fields.damaged("comparison")
    if not {abs(x) for each in argument.definitions for x in each} <= set(map(abs, edges)):
        raise fields.damaged("definitions")
    if not all(re.fullmatch("[01]*", node) and len(node) <= cells for node in argument.nodes):
        raise fields.damaged("nodes")
    fields.check_all_read("release")
    return claim, argument
