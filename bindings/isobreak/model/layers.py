"""Families of permutations."""

from isobreak.model.choice import Choice


class Layer(Choice):
    """Each layer includes those before it."""

    CT = "ct"
    """One swap of consecutive vertices."""
    T = "t"
    """One swap."""
    CI = "ci"
    """Also any number of swaps of consecutive vertices."""
    DI = "di"
    """Swaps whose intervals do not overlap."""
    I = "i"  # noqa: E741
    """Any swaps: the involutions."""
    ALL = "all"
    """Every permutation."""


def layers_up_to(top: Layer) -> list[Layer]:
    layers = list(Layer)
    return layers[: layers.index(top) + 1]
