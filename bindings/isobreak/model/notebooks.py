"""The one way up in the package: a notebook asks a value for its HTML, and `drawing` makes it."""

from importlib import import_module


def html(maker: str, *arguments: object) -> str:
    return str(getattr(import_module("isobreak.drawing.markup"), maker)(*arguments))


class DrawsItself:
    __slots__ = ()

    def _repr_html_(self) -> str:
        return html("solution_html", self)
