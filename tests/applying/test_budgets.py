"""Breaks of a given size, as `apply` adds them and as other tools take them."""

import re
from itertools import combinations

import clingo
import pytest
from ortools.sat.python import cp_model
from pysat.solvers import Cadical195
from test_exports import minizinc, run

import objects as brute
import oracle
from conftest import BIN, cnfgen
from isobreak import Cnf, InputError, add_to_cp_sat, add_to_pysat, apply, build, ramsey, write_break
from objects import digraphs, matrices, tournaments
from test_experiments import table_of

LEADERS = pytest.mark.parametrize("leader", ["min", "max"])


def by_pysat(found, cells, _):
    with Cadical195() as solver:
        variables = {cell: at for at, cell in enumerate(cells, 1)}
        add_to_pysat(solver, variables, found, variables=len(cells), kind=found.layout.kind)
        return [[x > 0 for x in model[: len(cells)]] for model in solver.enum_models()]


def by_cp_sat(found, cells, _):
    model, graphs = cp_model.CpModel(), []
    edges = {cell: model.new_bool_var("") for cell in cells}
    add_to_cp_sat(model, edges, found, kind=found.layout.kind)

    class Collect(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            graphs.append([self.boolean_value(edge) for edge in edges.values()])

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    assert solver.solve(model, Collect()) == cp_model.OPTIMAL
    return graphs


def by_dimacs(found, cells, file):
    write_break(found, file, "dimacs", numbering="columns")
    models = oracle.models(*oracle.parse_dimacs(file.read_text()))
    return [[x > 0 for x in model[: len(cells)]] for model in models]


def by_opb(found, cells, file):
    write_break(found, file, "opb", numbering="columns")
    output = run(BIN / "python", "-m", "clingo", "--mode=clasp", "--quiet=0", file, "0").stdout
    models = [answer.split() for answer in output.split("c Answer")[1:]]
    return [[f"x{at + 1}" in model for at in range(len(cells))] for model in models]


def by_asp(found, cells, file):
    write_break(found, file, "asp")
    control, atoms = clingo.Control(["0"]), [clingo.parse_term(f"edge{x}") for x in cells]
    control.load(str(file))
    control.add("".join(f"{{{atom}}}." for atom in atoms))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        return [list(map(model.contains, atoms)) for model in models]


def by_minizinc(found, cells, file):
    write_break(found, file, "minizinc")
    read = ",".join(f"A[{i},{j}]" for i, j in cells)
    matrix = f"array[1..{found.order},1..{found.order}] of var 0..1: A;"
    rest = f"constraint isobreak(A) /\\ sum(A) = sum([{read}]);"
    output = minizinc(file, f'{matrix} {rest} output ["graph \\([{read}])"];').stdout
    lines = re.findall("^graph (.*)", output, re.M)
    return [[x == "1" for x in re.findall("[01]", line)] for line in lines]


@pytest.fixture(
    scope="module", params=[("graph", 6, "min"), ("graph", 6, "max"), ("tournament", 6, "max")]
)
def budgeted(request):
    kind, order, leader = request.param
    found = build(order, kind=kind, leader=leader, budget=22)
    assert len(found) == 22 and not found.complete
    objects = tournaments(order)  # a graph has the same cells
    return found, objects.cells, brute.survivors(objects, found)


@pytest.mark.parametrize("client", [by_pysat, by_cp_sat, by_dimacs, by_opb, by_asp, by_minizinc])
def test_clients_keep_exactly_the_survivors(client, budgeted, tmp_path):
    found, cells, survivors = budgeted
    assert sorted(map(tuple, client(found, cells, tmp_path / "break.mzn"))) == survivors


@LEADERS
@pytest.mark.parametrize("objects", [digraphs(3), tournaments(5), matrices(3, 3)], ids=repr)
def test_apply_keeps_each_leader_of_the_other_kinds(objects, leader):
    nothing = Cnf(len(objects.cells), [])
    applied = apply(nothing, objects.size, kind=objects.kind, budget=5, leader=leader)
    left = brute.models(objects, applied.formula)
    leaders = brute.leaders(objects, best={"min": min, "max": max}[leader])
    assert set(leaders) <= set(left) and len(set(left)) == len(left) < 2 ** len(objects.cells)


def graphs_of(formula, order):
    models = oracle.models(formula.variables, formula.clauses)
    return [oracle.graph_in(model, oracle.row_variables(order), order) for model in models]


@LEADERS
@pytest.mark.parametrize("partition", [None, "1-2,4/3,5-6"])
def test_apply_leaves_every_leader_and_only_what_ct_leaves(leader, partition):
    edge = oracle.row_variables(6)
    triples = combinations(range(6), 3)
    formula = Cnf(15, [[-edge[pair] for pair in combinations(each, 2)] for each in triples])
    options = {"leader": leader, "partition": partition}
    leaders, by_ct = (
        set(graphs_of(apply(formula, 6, x, **options).formula, 6)) for x in ("all", "ct")
    )
    for budget in (1, 30):
        applied = apply(formula, 6, budget=budget, **options)
        assert leaders <= set(graphs_of(applied.formula, 6)) <= by_ct
        assert "(ct), and" in applied.description and not applied.complete
    assert len(graphs_of(applied.formula, 6)) < len(by_ct)


def test_a_formula_with_no_solution_gets_a_break_for_all_graphs(cli):
    result = cli("apply", "-", "-n", 9, "--budget", 60, stdin=cnfgen("ram", 3, 4, 9))
    assert "no solution" in result.stderr and "60 patterns" in result.stderr
    assert oracle.models(*oracle.parse_dimacs(result.stdout)) == []


def test_a_budget_takes_only_a_layer():
    for other in ("rows", "none", "refine-1", build(4)):
        with pytest.raises(InputError, match="can only be a layer"):
            apply(Cnf(6, []), 4, other, budget=3)


@pytest.mark.slow
def test_benchmarks_run():
    budgeted, swaps = (
        int(row[3].replace(",", "")) for row in table_of("bench_clingo.py", "--quick")
    )
    by_t = apply(ramsey(4, 4, 7), 7, "t").formula
    assert 362 <= budgeted < swaps == len(oracle.models(by_t.variables, by_t.clauses))
    (row,) = table_of("bench_apply.py", "--quick", "--budgets")
    assert len(row) == 8 and all(row)
