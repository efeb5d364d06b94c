"""A drawing as plain shapes, which become an SVG in a notebook or a picture in a file."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

INK = "#1b1f24"
FAINT_INK = "#656d76"
PAPER = "#ffffff"
GRID = "#c4cad1"
FRAME = "#d1242f"
BLUE = "#1f4e8c"


class Square(NamedTuple):
    """A unit square, by its top left corner."""

    x: float
    y: float
    fill: str
    border: str = GRID
    thickness: float = 0.5


class Stroke(NamedTuple):
    points: tuple[complex, ...]
    ink: str
    dashed: bool = False


class Disc(NamedTuple):
    center: complex
    radius: float


class Label(NamedTuple):
    x: float
    y: float
    text: str
    ink: str = INK
    points: float = 9
    bold: bool = False
    align: Literal["left", "center"] = "center"


@dataclass
class Sheet:
    """A drawing whose y runs downwards. What is later in these lists lies on top."""

    width: float
    height: float = 0
    squares: list[Square] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    discs: list[Disc] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
