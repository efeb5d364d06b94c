"""The pattern engine from end to end, at order 6. It writes a formula with a complete break."""

import sys
import time
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import pynauty
from pysat.solvers import Cadical195

import isobreak

ORDER = 6


def show(engine, step, result):
    global clock
    print(f"{engine:<12}{step:<34}{time.perf_counter() - clock:5.1f} s  {result}", flush=True)
    clock = time.perf_counter()


def certificate(model):
    """nauty's name for the class of a model, whose first variables are the edges by rows."""
    pairs = ((i, j) for i in range(ORDER) for j in range(i + 1, ORDER))
    graph = pynauty.Graph(ORDER)
    for (i, j), literal in zip(pairs, model, strict=False):
        graph.connect_vertex(i, [j] * (literal > 0))
    return pynauty.certificate(graph)


example = isobreak.derive([2, 1, 3, 4, 5, 6], 2)
print(f"Patterns for graphs on {ORDER} vertices, such as {example}:\n")
clock = time.perf_counter()

every = isobreak.patterns(ORDER)
show("SWI-Prolog", "patterns, by unification", f"{len(every):,}")
show("SWI-Prolog", "dominators, by subsumption", f"{len(isobreak.dominators(every)):,}")

steps = list(isobreak.steps(ORDER))
layers = ", ".join(f"{layer} {count}" for layer, count in Counter(x.layer for x in steps).items())
show("CaDiCaL", "counterexamples of layered CEGAR", f"{len(steps)} ({layers})")
complete = isobreak.irredundant([step.pattern for step in steps])
show("CaDiCaL", "without redundant patterns", len(complete))

name, counter = ("ApproxMC", "approx") if find_spec("pyapproxmc") else ("isobreak", "bitset")
greedy = isobreak.build(ORDER, "t", method="greedy", budget=4, counter=counter)
show(
    name, "greedy's first four patterns gain", f"{', '.join(f'{x:,}' for x in greedy.gains)} graphs"
)

clauses = isobreak.apply([], ORDER, complete).formula.clauses
left = list(map(certificate, Cadical195(bootstrap_with=clauses).enum_models()))
show("pynauty", "graphs that CEGAR's break leaves", f"{len(left)}, in {len(set(left))} classes")
if not len(left) == len(set(left)) == isobreak.stats(complete).classes:
    sys.exit("The break does not leave one graph of each class.")

formula = isobreak.read_cnf(Path(__file__).with_name("triangle-free-6.cnf"))
path = sys.argv[1] if sys.argv[1:] else "triangle-free-6-broken.cnf"
isobreak.write_cnf(isobreak.apply(formula, ORDER, complete).formula, path)
print(f"\n{path} is for any SAT solver. It has one model for each class of triangle-free graphs.")
