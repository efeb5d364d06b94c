"""The break that a caller asks for: read from a name, a file or a value, and checked.

What reads a file is imported on use, since most searches need none.
"""

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from isobreak.encode.rows import Rows
from isobreak.errors import InputError
from isobreak.formats.source import Path, SourceText, read_source
from isobreak.model.breaks import Break, BreakLike, as_break
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.kinds import ByRows, EdgeOrder, EdgeOrderSpec
from isobreak.model.layers import Layer
from isobreak.model.options import BY_ROWS, PATTERNS, REFINEMENT, SOME_BREAK, WHOLE_ROWS
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space
from isobreak.model.splits import Split
from isobreak.reading.inputs import Reading
from isobreak.reading.reader import Reader
from isobreak.structural import decomposition
from isobreak.structural.breaks import Structural

OwnSpec = Iterable[Permutation | Iterable[int]] | Callable[[Permutation], object]
BreakSpec = BreakLike | CanonizingSets | Layer | OwnSpec | Path | None

# A list of images has a 2, and no pattern file has one before its first letter.
_STARTS_WITH_IMAGES = re.compile(r'(?:[#%].*+|[][\s",;.0-9])*?\b2\b')


class Given(NamedTuple):
    patterns: Break
    name: str
    with_ct: bool = False
    compares_swaps: bool = True
    """If it has all of `ct` or `t`, that is encoded by comparing rows, which solvers prefer."""


class Own(NamedTuple):
    """A layer of one's own."""

    given: OwnSpec | SourceText

    def __str__(self) -> str:
        return self.given.name if isinstance(self.given, SourceText) else "of your own"

    def at(self, order: int) -> OwnSpec:
        from isobreak.formats.layers import permutations_in

        given = self.given
        return list(permutations_in(given, order)) if isinstance(given, SourceText) else given


Wanted = Given | Structural | Layer | Own | Rows | str | None
"""The only string is `none`. None is the default."""


def load_break(spec: BreakSpec, reading: Reading, edge_order: EdgeOrderSpec = None) -> Wanted:
    if spec is None or spec == "none":
        return spec and "none"
    if not isinstance(spec, str | os.PathLike):
        return _from_value(spec)
    if structural := Structural.named(spec):
        return structural
    if spec in list(Layer):
        return Layer(str(spec))
    if spec in list(Rows):
        return Rows(str(spec))
    if spec != "-" and not os.path.exists(spec):
        names = ", ".join([*Layer, *Rows, "refine-K", "refine-K-complete", "none"])
        raise InputError(f"the break {os.fspath(spec)!r} is no file, and none of {names}")
    from isobreak.formats.breaks import break_or_sets_in

    source = read_source(spec)
    if _STARTS_WITH_IMAGES.match(source.text):
        return Own(source)
    found = break_or_sets_in(source, reading.kind, reading.order, edge_order, any_size=True)
    return _given(found, os.fspath(spec))


def _from_value(spec: Any) -> Wanted:
    if callable(spec):
        return Own(spec)
    if isinstance(spec, Iterable) and not isinstance(spec, Break | CanonizingSets | bytes):
        spec = list(spec)
        if (
            spec
            and isinstance(spec[0], Permutation | Iterable)
            and not isinstance(spec[0], str | Break)
        ):
            return Own(spec)
    return _given(spec if isinstance(spec, CanonizingSets) else as_break(spec), "the given break")


def _given(found: Break | CanonizingSets, name: str) -> Given | Structural:
    return (
        Given(found, name)
        if isinstance(found, Break)
        else Structural(found.rounds, found.complete, found)
    )


def partition_of(wanted: Wanted) -> Partition | None:
    return wanted.patterns.partition if isinstance(wanted, Given) else None


def space_for(wanted: Wanted, space: Space, edge_order: EdgeOrderSpec = None) -> Space:
    """The formula's, with the edges as the break compares them."""
    if (
        edge_order is None
        and isinstance(wanted, Given)
        and isinstance(wanted.patterns.layout, ByRows)
    ):
        edge_order = EdgeOrder.ROWS
    return replace(space, layout=space.layout.ordered(edge_order, space.order))


def settle_break(
    wanted: Wanted,
    reader: Reader,
    *facts: str | None,
    split: Split | None,
    edge_order: EdgeOrderSpec = None,
    **arguments: Any,
) -> Wanted:
    """Checks the break against the other arguments. A split by refinement brings its own."""
    refining = split is not None and split.by_refinement
    given, wanted = wanted, Structural(1) if refining and wanted is None else wanted
    refinement = REFINEMENT if isinstance(wanted, Structural) else None
    if isinstance(space_for(wanted, reader.space, edge_order).layout, ByRows):
        # On its own, since a search by rows takes a checkpoint, which a build does not.
        reader.check_options(BY_ROWS, refinement)
    reader.check_options(
        *facts,
        None if given in (None, "none") else SOME_BREAK,
        PATTERNS if isinstance(wanted, Given | Layer | Own) else None,
        refinement,
        WHOLE_ROWS if wanted is Rows.WHOLE else None,
        symmetry_break=given is not None,
        split=split,
        **arguments,
    )
    if refining and isinstance(wanted, Structural):
        decomposition.check_splittable(reader.space.order, wanted.rounds, split is Split.DEGREES)
    return wanted
