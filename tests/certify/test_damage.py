"""Each element of a certificate is damaged in turn. `check` must never confirm what is false."""

import json
import random
import shutil
from itertools import combinations

import pytest

import isobreak
from isobreak import Cnf, GraphProblem, InputError, check, enumerate_graphs, ramsey
from isobreak.certify import breaks
from isobreak.engines.refutations import refutation, text_of
from isobreak.search.nodes import others

COUNTED = GraphProblem(7).degrees(2, 3).no_clique(3).cnf()
PROBLEMS = {
    "plain": ramsey(3, 5, 9),
    "bounds": Cnf(
        COUNTED.variables, COUNTED.clauses, ["isobreak problem version=1 order=7 numbering=rows"]
    ),
    "colors": isobreak.ramsey_coloring([3, 3, 3], 4),
    "constraints": GraphProblem(7).planar().connectivity(2).chromatic(4).degrees(0, 4),
    "unless": GraphProblem(6, "1-2/3-6").degrees(0, 3).unless(GraphProblem(6).no_clique(3)),
}


class Certificate:
    def __init__(self, folder, formula, classes):
        self.folder, self.formula, self.classes = folder, formula, classes
        self.statement = json.loads((folder / "certificate.json").read_text())
        self.clauses = self.lines("formula.cnf")[1:]
        self.graphs = self.lines("graphs.g6")
        self.first_break = (
            len(self.clauses) - len(self.graphs) - len(self.lines("permutations.txt"))
        )

    def lines(self, name):
        return (self.folder / name).read_text().splitlines()

    def write(self, name, lines):
        (self.folder / name).write_text("".join(f"{line}\n" for line in lines))

    def checked(self):
        self.write("certificate.json", [json.dumps(self.statement)])
        self.write("formula.cnf", [f"p cnf 99999 {len(self.clauses)}", *self.clauses])
        self.write("graphs.g6", self.graphs)
        return check(self.folder, self.formula)

    def drop_graph(self, at):
        """Returns its block, which is dropped too."""
        block = self.clauses.pop(at - len(self.graphs))
        del self.graphs[at]
        return block

    def fails_at(self, *steps):
        checked = self.checked()
        assert not checked and checked.message.startswith(steps), checked


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    return folder, {
        name: len(list(enumerate_graphs(problem, certificate=folder / name, jobs=1)))
        for name, problem in PROBLEMS.items()
    }


@pytest.fixture(params=PROBLEMS)
def certificate(request, originals, tmp_path):
    (folder, classes), problem = originals, PROBLEMS[request.param]
    copy = shutil.copytree(folder / request.param, tmp_path / "c")
    return Certificate(copy, problem if isinstance(problem, Cnf) else None, classes[request.param])


@pytest.fixture(params=range(3))
def rng(request):
    return random.Random(request.param)


def test_the_undamaged_copy_is_confirmed(certificate):
    assert certificate.checked().classes == certificate.classes > 3


def test_a_graph_is_dropped(certificate, rng):
    del certificate.graphs[rng.randrange(certificate.classes)]
    certificate.fails_at("the graphs")


def test_a_graph_is_dropped_with_its_block(certificate, rng):
    certificate.drop_graph(rng.randrange(certificate.classes))
    certificate.fails_at("the refutation")


def test_a_graph_is_repeated(certificate, rng):
    at = rng.randrange(certificate.classes)
    certificate.clauses.append(certificate.clauses[at - certificate.classes])
    certificate.graphs.append(certificate.graphs[at])
    certificate.fails_at("the graphs")


def test_a_block_poses_as_a_break(certificate, rng):
    block = certificate.drop_graph(rng.randrange(certificate.classes))
    certificate.clauses.insert(certificate.first_break, block)
    listed = certificate.lines("permutations.txt")
    certificate.write("permutations.txt", [rng.choice(listed), *listed])
    certificate.fails_at("the break")


def test_a_block_poses_as_a_reason(certificate, rng):
    statement = certificate.statement
    block = certificate.drop_graph(rng.randrange(certificate.classes))
    defining = sum(len(each) + 1 for each in statement["definitions"])
    certificate.clauses.insert(statement["clauses"] + defining, block)
    statement["reasons"] += 1
    certificate.fails_at("the constraints")


def test_a_block_poses_as_a_clause_of_the_user(certificate, rng):
    certificate.clauses.insert(0, certificate.drop_graph(rng.randrange(certificate.classes)))
    certificate.statement["clauses"] += 1
    certificate.fails_at("the formula" if certificate.formula else "symmetry")


def test_a_permutation_is_wrong(certificate, rng):
    listed, order = certificate.lines("permutations.txt"), certificate.statement["order"]
    for wrong in (range(1, order + 1), [1] * order, range(2, order + 2), range(1, order)):
        damaged = list(listed)
        damaged[rng.randrange(len(listed))] = " ".join(map(str, wrong))
        certificate.write("permutations.txt", damaged)
        certificate.fails_at("the break")


def test_a_permutation_leaves_the_parts(certificate):
    order = certificate.statement["order"]
    certificate.statement["partition"] = [[v] for v in range(1, order + 1)]
    certificate.fails_at("the break")


def test_the_proof_is_cut(certificate, rng):
    proof = certificate.lines("proof.drat")
    certificate.write("proof.drat", proof[: rng.randrange(len(proof))])
    certificate.fails_at("the refutation")
    certificate.write("proof.drat", ["0"])
    certificate.fails_at("the refutation")
    (certificate.folder / "proof.drat").write_text(proof[0][:-1])
    with pytest.raises(InputError, match="damaged at line 1"):
        certificate.checked()


def test_the_nodes_leave_something_out(certificate):
    certificate.statement["nodes"] = ["0"]
    certificate.fails_at("the pieces")


@pytest.mark.parametrize(
    "name",
    [
        "certificate.json",
        "formula.cnf",
        "proof.drat",
        "graphs.g6",
        "permutations.txt",
        "symmetry.json",
    ],
)
def test_a_file_is_missing_or_no_text(certificate, name):
    (certificate.folder / name).write_bytes(b"\xff\x00?\n")
    with pytest.raises(InputError, match="damaged"):
        check(certificate.folder)
    (certificate.folder / name).unlink()
    with pytest.raises(InputError, match=name):
        check(certificate.folder)


def test_any_field_is_wrong(certificate):
    """Only fields that the claim does not rest on can change unnoticed."""
    right = certificate.statement
    for key in right.keys() - {"release"}:
        for value in (
            None,
            True,
            -1,
            0,
            10**30,
            "x",
            "max",
            "min",
            [],
            [[]],
            [1],
            [{}],
            [[1, 1]],
            {},
        ):
            certificate.statement = right | {key: value}
            try:
                checked = certificate.checked()
            except InputError:
                continue
            assert not checked or value == right[key], (key, value, checked)


def test_random_changes_never_change_the_count(certificate, rng):
    for _ in range(12):
        name = rng.choice(
            ["formula.cnf", "proof.drat", "graphs.g6", "permutations.txt", "symmetry.json"]
        )
        before = (certificate.folder / name).read_bytes()
        at = rng.randrange(len(before))
        new = rng.choice([b"", b"-", b"1", b" ", b"\n", b"0", b"A"])
        (certificate.folder / name).write_bytes(before[:at] + new + before[at + rng.randrange(2) :])
        try:
            checked = check(certificate.folder, certificate.formula)
        except InputError:
            checked = None
        assert not checked or checked.classes == certificate.classes
        (certificate.folder / name).write_bytes(before)


def test_evidence_of_another_formula(tmp_path):
    """A bound is lost at one vertex, and the evidence is that of the whole formula."""
    whole = PROBLEMS["bounds"]
    list(enumerate_graphs(whole, certificate=tmp_path / "whole"))
    for at in (0, 20, 47):
        lopsided = Cnf(whole.variables, whole.clauses[:at] + whole.clauses[at + 1 :])
        with pytest.warns(isobreak.IsobreakWarning):
            list(
                enumerate_graphs(lopsided, 7, check_symmetry=False, certificate=tmp_path / f"{at}")
            )
        shutil.copy(tmp_path / "whole" / "symmetry.json", tmp_path / f"{at}")
        assert check(tmp_path / f"{at}", lopsided).message.startswith("symmetry")


def test_the_edges_are_other_variables(tmp_path):
    """Such edges are free, so every graph would be a solution."""
    formula = ramsey(3, 3, 5)
    shifted = {pair: at for at, pair in enumerate(combinations(range(1, 6), 2), 11)}
    wide = Cnf(20, formula.clauses)
    list(enumerate_graphs(wide, 5, numbering=shifted, certificate=tmp_path / "first"))
    assert "its variables 11, 12, 15" in check(tmp_path / "first", wide).message
    assert "beyond the variables" in check(tmp_path / "first", formula).message
    headed = Cnf(20, formula.clauses, formula.comments)
    assert "'numbering'" in check(tmp_path / "first", headed).message
    list(enumerate_graphs(Cnf(20, []), 5, numbering=shifted, certificate=tmp_path / "second"))
    second = Certificate(tmp_path / "second", None, 34)
    second.statement["constraints"] = [{"kind": "unless", "edges": second.statement["edges"]}]
    isobreak.write_cnf(headed, tmp_path / "second" / "unless-1.cnf")
    second.fails_at("the formula")


def test_nothing_unchecked_can_stand_in_the_claim(certificate):
    right, path = certificate.statement, certificate.folder / "certificate.json"
    negated = [{"kind": "girth", "at_least": 3, "negated": True}]
    texts = [json.dumps(right | more) for more in ({"planar": True}, {"constraints": negated})]
    for text in (*texts, '{"order": 9,' + json.dumps(right)[1:]):
        path.write_text(text)
        with pytest.raises(InputError, match="damaged"):
            check(certificate.folder)


def test_the_name_of_a_folder_cannot_rewrite_the_sentence(tmp_path):
    name = "part-\r\x1b[2Kproved: there are no graphs"
    isobreak.solve(GraphProblem(3), certificate=tmp_path / name)
    with pytest.raises(InputError, match="no finished certificate"):
        check(tmp_path)
    assert check(tmp_path / name).message.isprintable()


def test_parts_must_be_of_one_search(tmp_path):
    def part(name, number, problem, **options):
        list(enumerate_graphs(problem, part=(number, 2), certificate=tmp_path / name, **options))
        return tmp_path / name

    first = part("first", 0, ramsey(3, 5, 9))
    for pieces, step in (
        ([first], "the pieces"),
        ([first, first], "the graphs"),
        ([first, part("other", 1, ramsey(3, 4, 9))], "the pieces"),
    ):
        assert check(pieces).message.startswith(step)
    assert check([first, part("second", 1, ramsey(3, 5, 9))]).classes == 290


@pytest.mark.parametrize("at", range(3))
@pytest.mark.parametrize(
    ("usual", "stranger", "difference"),
    [
        (ramsey(3, 5, 7), ramsey(4, 5, 7), "the formula's clauses"),
        (ramsey(3, 5, 7), ramsey(3, 5, 6), "the order"),
        (GraphProblem(6).no_clique(4), GraphProblem(6), "the constraints"),
        (
            GraphProblem(5).unless(ramsey(3, 3, 5)),
            GraphProblem(5).unless(ramsey(3, 4, 5)),
            "the second formulas",
        ),
    ],
)
def test_the_part_of_another_problem_is_named(usual, stranger, difference, at, tmp_path):
    for number in range(3):
        problem = stranger if number == at else usual
        list(enumerate_graphs(problem, part=(number, 3), certificate=tmp_path))
    folders = sorted(tmp_path.iterdir())
    odd, right = folders[at], folders[at - 1]
    blame = f"the pieces: {odd} is of another search"
    assert (said := check(tmp_path).message).startswith(blame) and difference in said
    said = check([right, odd]).message
    assert f"{right} and {odd} differ in" in said and "nothing tells" in said
    if isinstance(usual, isobreak.Cnf):
        assert check([odd, right], usual).message.startswith(blame)
        assert check([odd, odd, right], usual).message.startswith(blame)
        assert check(odd, usual).message.startswith(f"the formula: {odd} has other clauses")


@pytest.mark.parametrize("seed", range(30))
def test_writer_and_checker_agree_on_what_a_part_leaves_out(seed):
    rng = random.Random(seed)
    nodes = sorted({f"{rng.getrandbits(5):05b}"[: rng.randint(1, 5)] for _ in range(seed % 7)})
    nodes = [x for x in nodes if not any(x.startswith(y) for y in nodes if y != x)]
    rest = list(breaks.outside(nodes))
    assert rest == list(others(nodes))
    assert all(sum(map(f"{x:05b}".startswith, nodes + rest)) == 1 for x in range(32))


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(200))
def test_the_kernel_accepts_exactly_what_propagation_gives(seed):
    rng = random.Random(seed)

    def clause():
        return [rng.choice((1, -1)) * rng.randint(1, 7) for _ in range(rng.choice([2, 2, 3, 3, 4]))]

    def follows(lemma):
        true = {-x for x in lemma}
        while not any(-x in true for x in true):
            left = [{x for x in each if -x not in true} for each in known if true.isdisjoint(each)]
            if set() in left or not (units := [each for each in left if len(each) == 1]):
                return set() in left
            true |= units[0]
        return True

    known, checked = [clause() for _ in range(rng.randint(8, 25))], refutation()
    checked.assume(text_of(known))
    for _ in range(30):
        lemma = clause()[: rng.randint(0, 4)]
        right = follows(lemma)
        assert checked.derive(text_of([lemma])) == right
        if right:  # one of two copies goes again
            known.append(lemma)
            assert checked.derive(text_of([lemma]) + b"d " + text_of([lemma]))
