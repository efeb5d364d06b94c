"""The public names of the engines, and of the forms in which graphs are printed."""

from isobreak.model.choice import Choice


class Engine(Choice):
    WALK = "walk"
    """Sets the edges in order, with unit propagation, and with learning where that pays."""
    LAZY = "lazy"
    """CaDiCaL, with the test for a smaller renaming inside it."""


class Form(Choice):
    LEX = "lex"
    """The lex-leader by columns."""
    NAUTY = "nauty"
    """As `nauty-labelg` gives it."""
    FOUND = "found"
    """As the search has labeled it, which costs nothing."""
