"""Every public function takes each documented form of an argument, and refuses other things."""

import inspect
from collections.abc import Iterator
from pathlib import Path

import networkx
import pytest
from ortools.sat.python import cp_model
from pysat.formula import CNF
from pysat.solvers import Cadical195

import isobreak
from isobreak import Cnf, Graph, GraphProblem, InputError, Pattern

PUBLIC = {name: getattr(isobreak, name) for name in isobreak.__all__}
FUNCTIONS = {name: each for name, each in PUBLIC.items() if inspect.isfunction(each)}

BREAK = isobreak.build(4, "ct")
PROBLEM = GraphProblem(4).no_clique(3)
FORMULA = Cnf(6, PROBLEM.cnf().clauses)
PATTERN, GRAPH = Pattern("[A,1,0,B,C,D]"), Graph.from_edges(4, [(1, 3), (3, 4)])
EDGES = {(i, j): number for number, (i, j) in enumerate(GRAPH.from_graph6("C~").edges, 1)}


def cp_sat():
    model = cp_model.CpModel()
    return {"model": model, "edge_variables": {edge: model.new_bool_var("") for edge in EDGES}}


def written(function, value):
    function(value, "given")
    return {"path": "given"}


def certified():
    isobreak.solve(FORMULA, 4, certificate="proof")
    return {"certificate": "proof"}


SEARCH = {"formula": FORMULA, "order": 4}
CALLS = {
    "add_to_cp_sat": cp_sat,
    "add_to_pysat": lambda: {"solver": Cadical195(), "edge_variables": EDGES, "variables": 6},
    "apply": SEARCH,
    "build": {"order": 4, "problem": FORMULA},
    "canonizing_sets": {"order": 3, "jobs": 1},
    "check": certified,
    "count_patterns": {"order": 4},
    "covers": {"pattern": PATTERN, "graph": GRAPH},
    "cube_of": {"assignment": {"1": "true"}},
    "derive": {"permutation": [2, 1, 3, 4], "position": 2},
    "dominates": {"general": PATTERN, "specific": PATTERN},
    "dominators": {"patterns": BREAK},
    "draw_coverage": {"pattern_break": BREAK, "path": "out.svg"},
    "draw_graphs": {"graphs": [GRAPH], "path": "out.svg"},
    "draw_patterns": {"patterns": BREAK, "path": "out.svg", "select": [1]},
    "draw_ratios": {"breaks": [BREAK], "path": "out.svg", "points": 3},
    "enumerate_graphs": SEARCH,
    "estimate": SEARCH,
    "extremal_graphs": {"girth": 5, "max_order": 3, "jobs": 1},
    "girth": {"girth": 5, "order": 4, "edges": 3},
    "irredundant": {"pattern_break": BREAK},
    "lex_constraint": {"left": [1], "right": [2], "variables": 2},
    "lex_leader": {"graph": GRAPH},
    "magic": {"order": 3},
    "magic_labelings": {"formula": isobreak.magic(3), "graph": Graph("Bw")},
    "matrix_tensor": {"a": 1, "b": 1, "c": 1},
    "orthogonal": {"first": PATTERN, "second": PATTERN},
    "patterns": {"order": 4},
    "prefix_assignments": {"system": FORMULA, "length": 2, "jobs": 1},
    "ramsey": {"clique": 3, "independent_set": 3, "order": 4},
    "ramsey_coloring": {"sizes": [3, 3], "order": 4},
    "random_tensor": {"size": 2, "ones": 2},
    "rank": {"pattern": PATTERN, "pattern_break": BREAK},
    "read_break": lambda: written(isobreak.write_break, BREAK),
    "read_cnf": lambda: written(isobreak.write_cnf, FORMULA),
    "read_icnf": lambda: written(lambda x, path: isobreak.write_icnf(x, [[1]], path), FORMULA),
    "read_sets": lambda: written(isobreak.write_sets, isobreak.canonizing_sets(3, jobs=1)),
    "read_system": lambda: written(isobreak.write_system, isobreak.System(FORMULA)),
    "solve": SEARCH,
    "solve_cubes": {"formula": FORMULA, "cubes": [[1]], "jobs": 1},
    "stats": {"pattern_break": BREAK, "problem": FORMULA, "counter": isobreak.Sampling(1)},
    "steps": {"order": 4, "problem": FORMULA},
    "tensor_rank": {"tensor": isobreak.matrix_tensor(1, 1, 1), "rank": 1},
    "uncovered_graph": {"pattern_break": BREAK, "problem": FORMULA},
    "verify": {"pattern_break": BREAK, "problem": FORMULA},
    "why_not_canonical": {"graph": GRAPH},
    "with_proofs": {"pattern_break": BREAK},
    "write_break": {"pattern_break": BREAK, "path": "out", "format": "dimacs"},
    "write_cnf": {"formula": FORMULA, "path": "out"},
    "write_icnf": {"formula": FORMULA, "cubes": [[1]], "path": "out"},
    "write_sets": lambda: {"sets": isobreak.canonizing_sets(3, jobs=1), "path": "out"},
    "write_system": {"system": isobreak.System(FORMULA), "path": "out"},
}

FORMULAS = [FORMULA, CNF(from_clauses=FORMULA.clauses), list(FORMULA.clauses), PROBLEM]
BREAKS = [isobreak.Break(4, BREAK), list(BREAK), BREAK.patterns]
GRAPHS = [GRAPH, str(GRAPH), str(GRAPH).encode(), "4: 1-3 3-4", GRAPH.to_networkx()]
GRAPHS.append([[0, 0, 1, 0], [0, 0, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0]])
FORMS = {
    "formula": FORMULAS,
    "problem": FORMULAS,
    "system": FORMULAS,
    "pattern_break": BREAKS,
    "symmetry_break": BREAKS,
    "patterns": BREAKS,
    "graph": GRAPHS,
    "graphs": [[each] for each in GRAPHS],
    "permutation": [[2, 1, 3, 4], isobreak.Permutation([2, 1, 3, 4])],
    "partition": ["1-4", [[1, 2, 3, 4]], isobreak.Partition("1-4")],
    "numbering": ["rows", EDGES],
    "part": ["0/2", (0, 2)],
    "kind": ["graph", isobreak.Kind.GRAPH],
    "layer": ["t", isobreak.Layer.T],
    "layers": ["ct,i", ["ct", isobreak.Layer.I]],
    "start": BREAKS,
    "edge_order": ["columns", isobreak.EdgeOrder.COLUMNS],
    "leader": ["max", isobreak.Leader.MAX],
}
OWN_FORMS = {
    ("check", "formula"): FORMULAS[:3],
    ("magic_labelings", "formula"): [],
    ("magic_labelings", "graph"): [Graph("Bw"), "Bw", networkx.complete_graph(3)],
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def outcome(name, given):
    """Without comments and words, which tell how an argument came."""
    result = FUNCTIONS[name](**given)
    if name.startswith("write_"):
        return [x for x in Path("out").read_text().splitlines() if not x.startswith("c ")]
    if isinstance(result, isobreak.Applied):
        return result.formula.clauses
    if isinstance(result, isobreak.Estimate):
        return result.classes
    if name == "steps":
        return [step.pattern for step in result]
    return list(result) if isinstance(result, Iterator) else result


def good_calls(name):
    """A model or a solver is used up by a call, so each needs its own."""
    call = CALLS[name]
    if name.startswith("add_to"):
        return call
    arguments = call() if callable(call) else call
    return lambda: arguments


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_form_gives_the_same(name):
    good = good_calls(name)
    outcome(name, good())
    for argument in inspect.signature(FUNCTIONS[name]).parameters:
        forms = OWN_FORMS.get((name, argument), FORMS.get(argument, []))
        results = [outcome(name, good() | {argument: form}) for form in forms]
        assert results == results[:1] * len(forms), argument


@pytest.mark.parametrize("name", FUNCTIONS)
def test_anything_else_is_bad_input(name):
    good, faults = good_calls(name), []
    for argument, declared in inspect.signature(FUNCTIONS[name]).parameters.items():
        if declared.annotation is bool or argument == "batches":  # anything is true or false
            continue
        for junk in [object(), [object()], 1j, *[None] * (declared.default is declared.empty)]:
            try:
                outcome(name, good() | {argument: junk})
                faults.append(f"{argument}={junk!r} is taken")
            except InputError:
                pass
            except Exception as error:
                faults.append(f"{argument}={junk!r}: {error!r}")
    assert not faults, "\n".join(faults)


def test_bare_patterns_have_the_leader_of_their_proofs():
    largest = isobreak.build(5, leader="max")
    assert isobreak.verify(list(largest), complete=True)
    with pytest.raises(InputError, match="some for max"):
        isobreak.stats([*largest, *isobreak.build(5)])


def test_check_compares_each_form_of_a_formula():
    triangle = [[1], [2], [4]]
    list(isobreak.enumerate_graphs(FORMULA, 4, certificate="proof"))
    assert isobreak.check("proof", list(FORMULA.clauses)).classes == 7
    assert not isobreak.check("proof", triangle).confirmed
    with pytest.raises(InputError, match="no formula to compare"):
        isobreak.check("proof", PROBLEM)
