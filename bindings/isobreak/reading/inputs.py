"""A formula as a caller hands it over, and what they say about it."""

import os
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.header import layout_in, whole_number
from isobreak.formats.numbering import NumberingSpec, is_named, named_families, resolve_numbering
from isobreak.model.constraints import Constraint
from isobreak.model.formulas import Cnf, Encodable, FormulaSpec, as_cnf
from isobreak.model.kinds import KindSpec, Layout, OrderSpec, layout_of, sized, unsized
from isobreak.model.numbering import Numbering
from isobreak.model.partitions import PartitionSpec
from isobreak.reading.comments import Stated


class Reading(NamedTuple):
    """What the caller says. It wins over the formula's comments."""

    order: OrderSpec | None = None
    numbering: NumberingSpec | None = None
    partition: PartitionSpec = None
    colors: int | None = None
    check_symmetry: bool = True
    kind: KindSpec = None


class Input(NamedTuple):
    cnf: Cnf
    stated: Stated
    declares_variables: bool
    """PySAT does not, so there an edge that no clause mentions is no mistake."""
    constraints: tuple[Constraint, ...] = ()
    unless: tuple["Input", ...] = ()

    @classmethod
    def of(cls, formula: "FormulaSpec | Input") -> "Input":
        if isinstance(formula, Input):
            return formula
        cnf, is_ours = as_cnf(formula), isinstance(formula, Cnf | Encodable)
        stated = Stated.of(cnf.comments)
        stated.warn_of_edits()
        return cls(cnf, stated, is_ours and cnf.variables > 0)

    def fits(self, numbering: Numbering) -> bool:
        return numbering.needed <= self.cnf.variables or not self.declares_variables

    def stated_layout(self, reading: Reading) -> Layout:
        if not self.stated.latest:
            return layout_of(reading.kind, reading.order).plain
        ours = layout_in(self.stated.latest).plain
        sizeless = reading.kind == ours.kind and reading.order is None
        asked = ours if sizeless else unsized(reading.kind, reading.order) or ours
        if asked.plain != ours:
            raise InputError(
                f"the formula's header says that it is about {ours.objects}, not {asked.objects}; "
                "check `kind` and `order`"
            )
        return ours

    def stated_numbering(self, reading: Reading) -> Numbering | None:
        """With only an order, the numbering is `rows`."""
        order, spec, colors = reading.order, reading.numbering, reading.colors
        ours, layout = self.stated.latest, self.stated_layout(reading)
        if ours.get("order", "").isdecimal():
            order = whole_number(ours["order"], "the header's order") if order is None else order
            if colors is None and "colors" in ours:
                colors = whole_number(ours["colors"], "the header's number of colors")
            spec = self._numbering_called(ours.get("numbering"), layout) if spec is None else spec
        elif self.stated.from_cnfgen and layout.is_graph:
            named = named_families(self.stated.names).get("e")
            if named and order in (None, named.order):
                order, spec = named.order, named if spec is None else spec
        if spec == "names" and not os.path.exists("names"):
            spec = self.stated.names
        if order is None and not (isinstance(spec, tuple) or hasattr(spec, "obj2id")):
            if colors is not None:
                raise InputError("with `colors`, give the number of vertices as `order`")
            return None
        vertices = None if order is None else sized(layout, order)[1]
        return resolve_numbering("rows" if spec is None else spec, vertices, colors, layout)

    def _numbering_called(self, name: str | None, layout: Layout) -> NumberingSpec:
        if is_named(name):
            return name
        for numbering in named_families(self.stated.names, layout).values():
            if numbering.name == name:
                return numbering
        raise InputError(
            "the formula's header says that a file numbers its edges; give `numbering`"
        )
