"""Symmetry breaks for graph search, as graph patterns.

The names here are the public interface; docs/python.md describes them. The modules below are
not.
"""

from isobreak.analysis.flaws import Flaw
from isobreak.analysis.proofs import with_proofs
from isobreak.analysis.stats import Stats, stats
from isobreak.analysis.verify import Verdict, verify
from isobreak.builders import Interrupted, build
from isobreak.errors import EngineError, InputError, IsobreakError, IsobreakWarning
from isobreak.formats.breaks import Format, read_break, write_break
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.methods import Method
from isobreak.model.breaks import Break, Leader
from isobreak.model.counting import Approx, Counter
from isobreak.model.formulas import Cnf
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.queries import count_patterns, covers, derive, dominates, orthogonal, patterns
from isobreak.search.apply import Applied, apply

__all__ = [
    "Applied",
    "Approx",
    "Break",
    "Cnf",
    "Counter",
    "EngineError",
    "Flaw",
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
    "Stats",
    "Verdict",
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
    "stats",
    "verify",
    "with_proofs",
    "write_break",
    "write_cnf",
]
