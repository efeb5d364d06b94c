"""Symmetry breaks for graph search, as graph patterns.

The names here are the public interface; docs/python.md describes them. The modules below are
not.
"""

from isobreak.builders import Interrupted, Method, build
from isobreak.errors import EngineError, InputError, IsobreakError, IsobreakWarning
from isobreak.formats.breaks import Format, read_break, write_break
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.model.breaks import Break, Leader
from isobreak.model.formulas import Cnf
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.queries import count_patterns, covers, derive, dominates, orthogonal, patterns
from isobreak.search.apply import Applied, apply

__all__ = [
    "Applied",
    "Break",
    "Cnf",
    "EngineError",
    "Format",
    "InputError",
    "Interrupted",
    "IsobreakError",
    "IsobreakWarning",
    "Layer",
    "Leader",
    "Method",
    "Pattern",
    "Permutation",
    "Proof",
    "apply",
    "build",
    "count_patterns",
    "covers",
    "derive",
    "dominates",
    "orthogonal",
    "patterns",
    "read_break",
    "read_cnf",
    "write_break",
    "write_cnf",
]
