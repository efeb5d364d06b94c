"""Formulas and numberings as people have them."""

from itertools import combinations, permutations

import pytest
from pysat.formula import CNF, WCNF, And, Atom, IDPool, Or

import oracle
from counters import Writer
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    NotSymmetric,
    apply,
    build,
    enumerate_graphs,
    ramsey,
    ramsey_coloring,
    read_cnf,
    verify,
)


def count(*arguments, **options):
    return sum(1 for _ in enumerate_graphs(*arguments, **options))


def triangle_free(name, first=0, order=5):
    """Variables are numbered by first use, from the last triangle on."""
    pool = IDPool()
    triples = reversed(list(combinations(range(first, first + order), 3)))
    return [[-pool.id(name(*pair)) for pair in combinations(each, 2)] for each in triples], pool


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("e_{}_{}", "{1} {0}"),
        ("adj[{},{}]", "{1} -> {0}"),
        ("x({},{})", "{0} = {1}"),
        ("edge[{}][{}]", "var {1}: {0}"),
        ("('e', {}, {})", "{1} {0}"),
    ],
)
def test_comments_name_the_edges(name, line, first):
    clauses, pool = triangle_free(name.format, first)
    formula = Cnf(10, clauses, [line.format(*each) for each in pool.obj2id.items()])
    assert count(formula) == count(formula, 5) == count(formula, numbering="names") == 14
    assert count(apply(formula).formula) == 14


def test_a_guess_is_stated_and_must_be_confirmed(cli):
    clauses, pool = triangle_free("c {{}} e_{}_{}\n".format)
    names = "".join(name.format(x) for name, x in pool.obj2id.items())
    text = names + "p cnf 10 10\n" + "".join(" ".join(map(str, [*c, 0])) + "\n" for c in clauses)
    assert "the comments call 'e'" in cli("enumerate", "-", stdin=text).stderr
    lopsided = text.replace("10 10", "10 11") + "1 0\n"
    for flags in ([], ["-n", 5, "--own-break"]):
        refused = cli("enumerate", "-", *flags, stdin=lopsided, status=2)
        assert "--numbering names" in refused.stderr
    flags = ["--numbering", "names", "--own-break", "--count"]
    assert cli("enumerate", "-", *flags, stdin=lopsided).stdout == "13\n"


def test_names_of_other_pairs_are_not_taken_for_edges():
    writer = Writer(5)
    writer.clauses += ramsey(3, 6, 5).clauses
    names = [f"{writer.all_of(-writer.edge[i, j])} far_{i}_{j}" for i, j in writer.pairs]
    formula = Cnf(20, writer.clauses, names)
    assert set(enumerate_graphs(formula, 5)) == set(enumerate_graphs(writer.cnf(), 5))


@pytest.mark.parametrize("key", [lambda i, j: (i, j), lambda i, j: ("e", j, i), "e{}_{}".format])
def test_an_id_pool_is_a_numbering(key):
    clauses, pool = triangle_free(key)
    pool.id(("color", 1, 1))
    assert count(clauses, numbering=pool) == count(clauses, 5, numbering=pool) == 14
    with pytest.raises(InputError, match="every pair of 6 vertices; give `numbering` as a file"):
        count(clauses, 6, numbering=pool)


def test_files_and_mappings_may_count_from_zero(tmp_path):
    clauses, pool = triangle_free(lambda i, j: (i, j))
    path = tmp_path / "numbers"
    path.write_text("".join(f"{i} {j} {x}\n" for (i, j), x in pool.obj2id.items()))
    assert count(clauses, 5, numbering=path) == count(clauses, 5, numbering=dict(pool.obj2id)) == 14
    path.write_text(path.read_text() + "0 5 11\n")
    with pytest.raises(InputError, match=r"line 11.*vertices 0 to 4"):
        count(clauses, 5, numbering=path)


def test_a_block_of_variables_for_each_color():
    ours = ramsey_coloring([3, 3, 4], 5)
    new = {x: (x - 1) % 3 * 10 + (x - 1) // 3 + 1 for x in range(1, 31)}
    blocks = Cnf(30, ([new[x] if x > 0 else -new[-x] for x in c] for c in ours.clauses))
    assert count(blocks, 5, colors=3) == count(ours)
    assert count(apply(blocks, 5, colors=3).formula) == count(ours)


CELL = {(i, j): 4 * i + j + 1 for i in range(4) for j in range(4)}
NO_LOOPS = [[-CELL[i, i]] for i in range(4)]
MIRRORED = [[-CELL[i, j], CELL[j, i]] for i, j in permutations(range(4), 2)]
TOURNAMENT = [[s * CELL[i, j], s * CELL[j, i]] for i, j in oracle.edges(4) for s in (1, -1)]
LOOP_OR_EDGE = [[CELL[i, j] for j in range(4)] for i in range(4)]


@pytest.mark.parametrize(
    ("clauses", "cause"),
    [
        (NO_LOOPS + TOURNAMENT, "not symmetric"),
        (NO_LOOPS, "not symmetric"),
        (MIRRORED + LOOP_OR_EDGE, "diagonal is not constant"),
    ],
)
def test_digraphs_and_loops_are_refused(clauses, cause):
    for options in ({}, {"check_symmetry": False}, {"own_break": True}):
        with pytest.raises(NotSymmetric, match=cause):
            count(Cnf(16, clauses), 4, numbering="matrix", **options)
    with pytest.raises(NotSymmetric) as error:
        apply(Cnf(16, clauses), 4)
    advice = str(error.value).replace("`kind='digraph'` with `numbering='matrix'` fits", "")
    assert "'matrix'" not in advice and (advice == str(error.value)) == ("diagonal" in cause)


def test_a_matrix_may_be_symmetric_in_any_way():
    through_helper = [[*clause, x] for clause in MIRRORED for x in (17, -17)]
    assert count(through_helper + NO_LOOPS + LOOP_OR_EDGE, 4, numbering="matrix") == 7
    upper = [[-CELL[pair] for pair in combinations(t, 2)] for t in combinations(range(4), 3)]
    assert count(upper, 4, numbering="matrix") == 7
    with pytest.warns(IsobreakWarning, match="only its upper half"):
        assert count([], 4, numbering="matrix") == 11


def test_only_clauses_that_can_be_read_whole_are_taken():
    clauses = list(map(list, ramsey(3, 6, 5).clauses))
    both = CNF(from_clauses=clauses[:5]) & CNF(from_clauses=clauses[5:])
    nested = And(*(Or(*(~Atom(-x) for x in clause)) for clause in clauses))
    for formula in (both, nested, WCNF(), {(1, 2): 3}, [1, 2], [["a"]]):
        with pytest.raises(InputError, match=r"give a Cnf|give the clauses|is no literal"):
            count(formula, 5)
    assert count(CNF(from_clauses=clauses), 5) == count(iter(clauses), 5) == 14


def test_the_empty_formula(cli):
    assert cli("enumerate", "-", "-n", 4, "--count", stdin="p cnf 0 0\n").stdout == "11\n"
    broken = cli("apply", "-", "-n", 4, stdin="p cnf 0 0\n").stdout
    assert len(oracle.models(*oracle.parse_dimacs(broken))) == 11


@pytest.mark.parametrize("sizes", [(3, 5), (5, 3)])
def test_the_closing_note_names_the_leader(cli, sizes):
    result = cli("enumerate", "-", stdin=cli("problem", "ramsey", *sizes, "-n", 11).stdout)
    leader = result.stderr.partition("--leader ")[2][:3]
    assert cli("canon", "--leader", leader, stdin=result.stdout).stdout == result.stdout


@pytest.mark.parametrize(
    ("name", "options", "classes"),
    [
        ("own-break-ramsey-8", {"order": 8, "own_break": True}, 3),
        ("first-use-8", {}, 3),
        ("color-major-5", {"order": 5, "colors": 3}, 198),
        ("no-clauses", {"order": 4}, 11),
    ],
)
def test_files_from_the_field(outside_inputs, name, options, classes):
    assert count(read_cnf(outside_inputs / "field" / f"{name}.cnf"), **options) == classes


@pytest.mark.parametrize(
    "comments",
    [
        ["5 vertices, written by gen.py 0.1"],
        ["mygen v1.2 order 5"],
        ["e(1,2) = 1", "e(1,3) = 2", "e(2,3) = 3", "and so on"],
    ],
)
def test_prose_and_examples_name_no_edges(comments):
    assert count(Cnf(10, ramsey(3, 6, 5).clauses, comments)) == 14


def test_named_helpers_do_not_tell_the_order():
    writer = Writer(5)
    writer.clauses += ramsey(3, 6, 5).clauses
    names = [f"{writer.all_of(-writer.edge[i, j])} far({i},{j})" for i, j in writer.pairs]
    with pytest.raises(InputError, match="give `order`"):
        count(Cnf(20, writer.clauses, names))


def test_unused_variables_do_not_make_rows_fit():
    names = [f"{x + 10} x({i},{j})" for (i, j), x in oracle.row_variables(5).items()]
    clauses = [[x - 10 for x in clause] for clause in ramsey(3, 6, 5).clauses]
    assert count(Cnf(20, clauses, names), 5) == 14
    sorted_row = Cnf(20, [*clauses, [-11, 12]], names)
    with pytest.raises(NotSymmetric, match="numbering='names'"):
        count(sorted_row, 5, own_break=True)
    assert count(sorted_row, numbering="names", own_break=True) == 14


def test_blocks_of_colors_with_a_break_are_not_read_as_rows():
    one_each = [[s * e, s * (e + 3)] for e in (1, 2, 3) for s in (1, -1)]
    formula = Cnf(6, [*one_each, [-1, 2], [-2, 3]])
    with pytest.raises(NotSymmetric, match="numbering='rows-blocks'"):
        count(formula, 3, colors=2, own_break=True)
    assert count(formula, 3, colors=2, numbering="rows-blocks", own_break=True) == 4


def test_a_graph_problem_serves_as_a_formula():
    problem = GraphProblem(5).no_clique(3)
    assert count(apply(problem).formula, None, "none", keep_duplicates=True) == 14
    tailored = build(5, problem=problem)
    assert verify(tailored, problem=problem).complete
    assert apply(problem, None, tailored).complete
    for call in (apply, lambda planar: build(5, problem=planar)):
        with pytest.raises(InputError, match=r"no clauses for .*planar"):
            call(problem.copy().planar())
