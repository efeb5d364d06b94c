"""Loads a problem into the kernel."""

from isobreak.engines.search_kernel import Forest, Lean
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees.counters import with_native_counters
from isobreak.trees.rules import ruled


def load(
    problem: Problem, monitor: Monitor, *, leaders_only: bool, certified: bool = False
) -> Forest:
    lean = with_native_counters(problem, monitor)
    plain, rules, definitions = ruled(problem, monitor=monitor, tight=not certified)
    if definitions and not lean:  # only reasons need those variables, and the walk asks for none
        lean = Lean(problem.clauses, [], problem.variables)
    forest = Forest(plain, lean, rules, leaders_only, monitor)
    forest.needs_learning = bool(definitions)
    return forest
