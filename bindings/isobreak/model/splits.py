"""Ways to split a problem into independent cases."""

from isobreak.model.choice import Choice


class Split(Choice):
    PARTITION = "partition"
    """A case for each partition that refinement can end in."""
    DEGREES = "degrees"
    """Each of those again, by degree sequence."""
    PREFIX = "prefix"
    """A case for each canonical start of the graph."""

    @property
    def by_refinement(self) -> bool:
        return self is not Split.PREFIX
