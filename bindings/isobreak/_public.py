"""The public names, which `isobreak` hands out."""

from isobreak.analysis.canonical import Canonical, lex_leader, why_not_canonical
from isobreak.analysis.flaws import Flaw
from isobreak.analysis.laboratory import dominators, irredundant, rank, uncovered_graph
from isobreak.analysis.proofs import with_proofs
from isobreak.analysis.queries import (
    count_patterns,
    covers,
    derive,
    dominates,
    orthogonal,
    patterns,
)
from isobreak.analysis.stats import Stats, stats
from isobreak.analysis.verify import Verdict, verify
from isobreak.applying.apply import Applied, apply
from isobreak.applying.clients import add_to_cp_sat, add_to_pysat
from isobreak.building.build import Interrupted, build
from isobreak.building.methods import Method
from isobreak.building.steps import Step, steps
from isobreak.certify.check import Checked, check
from isobreak.drawing.coverage import CoveragePoint, draw_coverage
from isobreak.drawing.gallery import draw_graphs
from isobreak.drawing.matrices import draw_patterns
from isobreak.drawing.ratios import RatioPoint, draw_ratios
from isobreak.encode.lex import lex_constraint
from isobreak.errors import EngineError, InputError, IsobreakError, IsobreakWarning, LimitReached
from isobreak.formats.breaks import Format, read_break, write_break
from isobreak.formats.canonizing import read_sets, write_sets
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.formats.icnf import read_icnf, write_icnf
from isobreak.formats.systems import read_system, write_system
from isobreak.model.breaks import Break, Leader
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.colorings import Coloring
from isobreak.model.counting import Approx, Counter, Sampling
from isobreak.model.digraphs import Digraph
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.kinds import EdgeOrder, Kind
from isobreak.model.layers import Layer
from isobreak.model.matrices import Matrix
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.splits import Split
from isobreak.model.systems import SymmetryGraph, System
from isobreak.prefix.assignments import cube_of, prefix_assignments
from isobreak.prefix.conquer import solve_cubes
from isobreak.problems.builder import GraphProblem
from isobreak.problems.girth import girth
from isobreak.problems.labelings import magic_labelings
from isobreak.problems.magic import magic
from isobreak.problems.ramsey import ramsey, ramsey_coloring
from isobreak.problems.stars import Stars
from isobreak.problems.tensor import matrix_tensor, random_tensor, tensor_rank
from isobreak.search.choices import Engine, Form
from isobreak.search.estimates import Estimate
from isobreak.search.extremal import Extremal, extremal_graphs
from isobreak.search.graphs import enumerate_graphs, estimate, solve
from isobreak.structural.canonizing import canonizing_sets
from isobreak.symmetry.closure import NotSymmetric

__all__ = [
    "Applied",
    "Approx",
    "Break",
    "Canonical",
    "CanonizingSets",
    "Checked",
    "Cnf",
    "Coloring",
    "Counter",
    "CoveragePoint",
    "Digraph",
    "EdgeOrder",
    "Engine",
    "EngineError",
    "Estimate",
    "Extremal",
    "Flaw",
    "Form",
    "Format",
    "Graph",
    "GraphProblem",
    "InputError",
    "Interrupted",
    "IsobreakError",
    "IsobreakWarning",
    "Kind",
    "Layer",
    "Leader",
    "LimitReached",
    "Matrix",
    "Method",
    "NotSymmetric",
    "Partition",
    "Pattern",
    "Permutation",
    "Proof",
    "RatioPoint",
    "Sampling",
    "Split",
    "Stars",
    "Stats",
    "Step",
    "SymmetryGraph",
    "System",
    "Verdict",
    "add_to_cp_sat",
    "add_to_pysat",
    "apply",
    "build",
    "canonizing_sets",
    "check",
    "count_patterns",
    "covers",
    "cube_of",
    "derive",
    "dominates",
    "dominators",
    "draw_coverage",
    "draw_graphs",
    "draw_patterns",
    "draw_ratios",
    "enumerate_graphs",
    "estimate",
    "extremal_graphs",
    "girth",
    "irredundant",
    "lex_constraint",
    "lex_leader",
    "magic",
    "magic_labelings",
    "matrix_tensor",
    "orthogonal",
    "patterns",
    "prefix_assignments",
    "ramsey",
    "ramsey_coloring",
    "random_tensor",
    "rank",
    "read_break",
    "read_cnf",
    "read_icnf",
    "read_sets",
    "read_system",
    "solve",
    "solve_cubes",
    "stats",
    "steps",
    "tensor_rank",
    "uncovered_graph",
    "verify",
    "why_not_canonical",
    "with_proofs",
    "write_break",
    "write_cnf",
    "write_icnf",
    "write_sets",
    "write_system",
]
