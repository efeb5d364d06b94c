"""How values look, with no outside library: as shapes on a sheet, and as HTML for notebooks.

A value imports `markup` only when a notebook asks for its HTML, so no command pays for loading it.
"""

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from isobreak.model.spaces import Solution


class DrawsItself:
    __slots__ = ()

    def _repr_html_(self) -> str:
        from isobreak.model.display.markup import solution_html

        return solution_html(cast("Solution", self))
