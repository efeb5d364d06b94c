"""Breaks in other tools, judged by those tools."""

import doctest
import os
import re
import subprocess
from itertools import combinations

import clingo
import pytest
from ortools.sat.python import cp_model
from pysat.formula import IDPool
from pysat.solvers import Solver

import oracle
from conftest import BIN, ROOT
from isobreak import Break, InputError, Pattern, build, read_break, write_break
from isobreak.applying.clients import add_to_cp_sat, add_to_pysat

EXPORTS = ["minizinc", "asp", "opb"]
SAMPLES = ROOT / "tests" / "samples"
PAGE = ROOT / "docs" / "other-tools.md"
UNSOUND = Break(3, [Pattern("[0,0,A]")])


def pairs(order):
    return [(i, j) for j in range(2, order + 1) for i in range(1, j)]


def run(*command, **options):
    options |= {"stdin": subprocess.DEVNULL, "capture_output": True, "text": True, "timeout": 120}
    return subprocess.run(command, **options)


def minizinc(file, model):
    file.with_name("model.mzn").write_text(f'include "{file.name}";\n{model}')
    return run("minizinc", "--solver", "gecode", "-a", "model.mzn", cwd=file.parent)


def by_minizinc(result, file):
    write_break(result, file, "minizinc", name="A")
    cells = ",".join(f"A[{i},{j}]" for i, j in pairs(result.order))
    vertices = f"1..{result.order}"
    solved = minizinc(
        file,
        f"""array[{vertices},{vertices}] of var 0..1: A;
        constraint A(A) /\\ forall(i, j in {vertices} where i >= j)(A[i,j] = 0);
        output ["graph \\([{cells}])"];""",
    )
    assert solved.returncode == 0, solved.stderr
    graphs = re.findall("^graph (.*)", solved.stdout, re.M)
    return [tuple(map(int, re.findall("[01]", graph))) for graph in graphs]


def by_clingo(result, file):
    write_break(result, file, "asp")
    return answer_sets(file, result.order)


def answer_sets(file, order):
    control = clingo.Control(["0"])
    control.load(str(file))
    control.add(f"{{edge(I,J)}} :- I=1..{order}, J=I+1..{order}.")
    control.ground([("base", [])])
    atoms = [clingo.parse_term(f"edge{pair}") for pair in pairs(order)]
    with control.solve(yield_=True) as models:
        return [tuple(int(model.contains(atom)) for atom in atoms) for model in models]


def by_clasp(result, file):
    write_break(result, file, "opb", numbering="columns")
    output = run(BIN / "python", "-m", "clingo", "--mode=clasp", "--quiet=0", file, "0").stdout
    assert re.search("^s (UN)?SATISFIABLE", output, re.M), output
    models = [answer.split() for answer in output.split("c Answer")[1:]]
    edges = range(1, len(pairs(result.order)) + 1)
    return [tuple(int(f"x{edge}" in model) for edge in edges) for model in models]


def by_cp_sat(result, _):
    model, graphs = cp_model.CpModel(), []
    edges = {pair: model.new_bool_var("") for pair in pairs(result.order)}
    edges = {(j, i): ~variable if i == 1 else variable for (i, j), variable in edges.items()}
    add_to_cp_sat(model, edges, result)

    class Collect(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            graphs.append(tuple(int(self.boolean_value(edge)) for edge in edges.values()))

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    assert solver.solve(model, Collect()) == cp_model.OPTIMAL
    return graphs


@pytest.mark.parametrize("client", [by_minizinc, by_clingo, by_clasp, by_cp_sat])
def test_clients_keep_exactly_the_survivors(client, tmp_path):
    breaks = [build(1), build(2), Break(3, []), build(5, leader="max", partition="1-2,4/3,5")]
    if client is not by_cp_sat:
        breaks.append(Break(3, [Pattern("[A,B,C]")]))
    for result in breaks:
        expected = sorted(oracle.survivors(result)) if result.order > 1 else [()]
        assert sorted(client(result, tmp_path / "break.mzn")) == expected


def test_the_manual(tmp_path):
    page = PAGE.read_text()
    for text, name in re.findall(r"```\w+\n(% (\S+)\n.*?)```", page, re.S):
        (tmp_path / name).write_text(text)
    path = f"{BIN}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "ISOBREAK": str(ROOT)}
    commands = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", page, re.M)
    assert sum(output == "156\n" for _, output in commands) == 4
    for command, output in commands:
        result = run("sh", "-c", command, cwd=tmp_path, env=environment)
        assert result.stdout == output, (command, result.stderr)
    examples = doctest.testfile(str(PAGE), module_relative=False)
    assert examples.attempted and not examples.failed


def test_cadical_counts(tmp_path):
    file = tmp_path / "break.cnf"
    write_break(build(6), file, "dimacs")
    count = 0
    while (solved := run("cadical", "-q", "-f", file)).returncode == 10:
        blocking = " ".join(str(-int(x)) for x in re.findall(r"-?\d+", solved.stdout))
        file.write_text(f"{file.read_text()}{blocking}\n")
        count += 1
    assert (solved.returncode, count) == (20, 156)


@pytest.mark.parametrize("matrix", ["[0..2,0..2] of var bool", "[1..3,1..3] of var 0..2"])
def test_minizinc_refuses_a_matrix_that_does_not_fit(matrix, tmp_path):
    write_break(build(3), tmp_path / "break.mzn", "minizinc")
    solved = minizinc(tmp_path / "break.mzn", f"array{matrix}: A; constraint isobreak(A);")
    assert solved.returncode and "isobreak needs a matrix" in solved.stderr


@pytest.mark.parametrize("format", EXPORTS)
def test_exports_are_stable_and_write_only(format, tmp_path):
    file = tmp_path / "break"
    write_break(read_break(SAMPLES / "version-2.pl"), file, format)
    sample = SAMPLES / f"version-2.{format}"
    if format == "asp":  # the sample has an aggregate for each pair of equal edges
        assert file.read_text().splitlines()[:2] == sample.read_text().splitlines()[:2]
        assert sorted(answer_sets(file, 5)) == sorted(answer_sets(sample, 5))
        assert all(line.count("{") <= 1 for line in file.read_text().splitlines())
    else:
        assert file.read_text() == sample.read_text()
    for result in (build(1), build(4)):
        write_break(result, file, format)
        with pytest.raises(InputError, match=f"{format} is write-only"):
            read_break(file)
        lines = file.read_text().splitlines(keepends=True)
        file.write_text("".join(line for line in lines if "isobreak break" not in line))
        with pytest.raises(InputError):
            read_break(file)


def test_names_stay_text(tmp_path):
    bad = ["", "a b", "a\n", "a(1,2). b", 'a"', "é", "1a", "_", "not", 7]
    for format, more in [("asp", ["Edge"]), ("minizinc", ["solve", "forall"]), ("opb", ["a"])]:
        for name in bad + more:
            with pytest.raises(InputError, match="name"):
                write_break(Break(3, []), tmp_path / "break", format, name=name)
    assert not list(tmp_path.iterdir())


def test_command_line(cli, tmp_path):
    assert "plain name" in cli("build", 11, "--format", "asp", "--name", "A", status=2).stderr
    numbering = tmp_path / "mine\n+1 x1 >= 2 ;"
    numbering.write_text("1 2 7\n1 3 8\n2 3 9\n")
    text = cli("convert", "-", "--format", "opb", "--numbering", numbering, stdin="[A,1,0]").stdout
    assert text.splitlines()[::2] == ["* #variable= 9 #constraint= 1", "-1 x8 +1 x9 >= 0 ;"]
    assert "mine" not in text


@pytest.mark.parametrize("name", ["cadical195", "glucose4", "minisat22"])
def test_pysat_helpers_avoid_variables_not_yet_seen(name):
    matrix = [[0] * 5 for _ in range(5)]
    for variable, (i, j) in enumerate(combinations(range(5), 2), 1):
        matrix[i][j] = variable
    for variables in (13, IDPool(start_from=14), IDPool(occupied=[[12, 13]])):
        with Solver(name=name) as solver:
            solver.add_clause([11])
            added = add_to_pysat(solver, matrix, variables=variables)
            assert not {abs(x) for clause in added.formula.clauses for x in clause} & {11, 12, 13}
            solver.append_formula([[12], [-13]])
            models = list(solver.enum_models())
            assert len(models) == 34 and len(models[0]) == added.formula.variables
            assert variables == 13 or variables.id() == added.formula.variables + 1


def test_pysat_refusals_add_nothing():
    edges = {(1, 2): 1, (1, 3): 2, (2, 3): 3}
    with Solver(name="glucose4", bootstrap_with=[[1, 5]]) as solver:
        for given, symmetry_break, variables, cause in [
            (edges, UNSOUND, 5, "could remove solutions"),
            (edges, build(4), 5, "cannot serve order 3"),
            (edges, None, 4, "variable 5 is in use"),
            (edges, None, None, "IDPool"),
            ({(0, 1): 1}, None, 5, "count from 1"),
            ({(1, 3): 1}, None, 5, "no variable for edge"),
            (edges | {(2, 3): 1}, None, 5, "share"),
            ([1, 2, 3], None, 5, "square matrix"),
        ]:
            with pytest.raises(InputError, match=cause):
                add_to_pysat(solver, given, symmetry_break, variables=variables)
        assert solver.nof_clauses() == 1


@pytest.mark.parametrize("name", ["", "edge {}"])
def test_cp_sat_refuses_the_variables_of_a_model_that_looks_the_same(name):
    model, twin = cp_model.CpModel(), cp_model.CpModel()
    own, foreign = (
        {pair: each.new_bool_var(name.format(pair)) for pair in pairs(3)} for each in (model, twin)
    )
    for edges in (foreign, own | {(1, 2): ~foreign[1, 2]}):
        with pytest.raises(InputError, match="not a Boolean variable of this model"):
            add_to_cp_sat(model, edges)
    assert not model.proto.constraints
    assert add_to_cp_sat(model, own | {(1, 2): ~own[1, 2]}).complete


def test_cp_sat_refusals_add_nothing():
    model = cp_model.CpModel()
    edges = {pair: model.new_bool_var(str(pair)) for pair in pairs(3)}
    for other in (model.new_int_var(0, 2, "wide"), cp_model.CpModel().new_bool_var("foreign"), 1):
        with pytest.raises(InputError, match="not a Boolean variable of this model"):
            add_to_cp_sat(model, edges | {(1, 2): other})
    with pytest.raises(InputError, match="could remove solutions"):
        add_to_cp_sat(model, edges, UNSOUND)
    with pytest.raises(InputError, match="does not keep the partition"):
        add_to_cp_sat(model, edges, build(3), partition="1/2-3")
    assert (len(model.proto.variables), len(model.proto.constraints)) == (4, 0)
