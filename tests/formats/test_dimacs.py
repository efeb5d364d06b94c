import bz2
import gzip
import lzma
import pickle
import random

import pytest

from isobreak import Cnf, InputError, IsobreakWarning, apply, read_cnf, write_cnf
from isobreak.formats import source

TEXT = "c café\np cnf 5 3\n1 -2 0\n-3 0\n2 3 -1 0\n"
CLAUSES = ((1, -2), (-3,), (2, 3, -1))

SAVED_AS = {
    "plain": TEXT.encode(),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": ("\ufeff" + TEXT).encode("utf-16-be"),
    "utf-16 unmarked": TEXT.encode("utf-16-le"),
    "utf-32": TEXT.encode("utf-32"),
    "latin-1": TEXT.encode("latin-1"),
    "latin-1 next-line": (TEXT + "c wait\x85 4 0\n").encode("latin-1"),
    "wrapped": "c café\n\np  cnf\t5 3 \n1\n-2 0 -3 0 2\nc inside\n 3\t-1\n0".encode(),
    "comment after a clause": TEXT.replace("-3 0", "-3 0 c a unit 7 0").encode(),
    "trailer": (TEXT + "%\n0\n\n").encode(),
    "dos end": (TEXT + "\x1a").encode(),
    "gzip": gzip.compress(TEXT.encode()),
    "xz of utf-16": lzma.compress(TEXT.encode("utf-16")),
    "bzip2": bz2.compress(TEXT.encode()),
}


@pytest.fixture
def file(tmp_path):
    return tmp_path / "in.cnf"


@pytest.mark.kernel
@pytest.mark.parametrize("way", SAVED_AS)
def test_every_way_to_save_a_formula(file, way):
    file.write_bytes(SAVED_AS[way])
    formula = read_cnf(file)
    assert (formula.variables, formula.clauses, formula.comments[0]) == (5, CLAUSES, "café")


@pytest.mark.kernel
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "line 1: the file is empty"),
        (b"c only\nc comments\n", "line 2: the header .* is missing"),
        (b"Bo\nBW\n", "line 1: expected the header"),
        (b"h 1 2 0\n3 -1 0\n", "line 1: expected the header"),
        (b"1 2 0\n-1 3", "line 2: without the header .* must end in 0"),
        (b"1 2\n2 0\n", "line 1: without the header .* must end in 0"),
        (b"1 2 c 0\n2 0\n", "line 1: without the header .* must end in 0"),
        (b"1 2 0\n-1 -", "line 2: expected a literal"),
        (b"1 2 0\nd 1 2 0\n", "line 2: expected a literal, found 'd'"),
        (b"1 2 0\n0\n", "line 2: a lone 0 here is an empty clause"),
        (b"0 1 0\n1 0 0\n0 0 0\n", "line 1: a lone 0 here is an empty clause"),
        (b"1 2 0\np cnf 2 1\n1 0\n", "line 2: the header must come before the clauses"),
        (b"p cnf 3\n", "line 1: expected the header"),
        (b"p wcnf 3 1 9\n", "line 1: expected the header"),
        (b"p cnf 3 3\n1 0\n2 0\n", "line 3: the header declares 3 clauses, but the file has 2"),
        (b"p cnf 3 1\n1 0\n2 3\n\nc end\n", "line 3: the last clause is cut off"),
        (b"p cnf 3 1\n1 2\n%\n0\n", "line 2: the last clause is cut off"),
        (b"p cnf 3 1\n1 2 0\n0\n", "line 3: a lone 0 here is an empty clause"),
        (b"p cnf 3 2\n1 2 0 0\n3 0\n", "line 2: a lone 0 here is an empty clause"),
        (b"p cnf 3 1\n1 two 0\n", "line 2: expected a literal, found 'two'"),
        (b"p cnf 30 1\n1_0 0\n", "line 2: expected a literal, found '1_0'"),
        (b"p cnf 3 1\n1 -0 2 0\n", "line 2: expected a literal"),
        (b"p cnf 3 1\nx1 2 0\n", "line 2: expected a literal"),
        (b"p cnf 3 1\n1 0\ncut 2 0\n", "line 3: expected a literal, found 'cut'"),
        (b"p cnf 3 1\n1 0\np cnf 3 1\n", "line 3: there is a second header"),
        (b"p cnf 3 1\n1 0\n%\n2 0\n", "line 4: found '2 0' after the `%`"),
        (b"p cnf 3 1\n4294967297 0\n", "line 2: literal .* is beyond the largest"),
        (b"p cnf 4294967297 0\n", "line 1: more than 2147483647 variables"),
        (b"p cnf 3 1\n1 0\n\0\0\0", "line 3 holds binary data"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-5], "damaged or cut off"),
        (lzma.compress(TEXT.encode())[:-5], "damaged or cut off"),
        (TEXT.encode("utf-16")[:-1], "text is damaged"),
    ],
)
def test_refusals_name_file_line_and_cause(file, content, message):
    file.write_bytes(content)
    with pytest.raises(InputError, match=f"in.cnf.*{message}"):
        read_cnf(file)


def test_more_than_declared_is_kept_with_a_warning(file):
    file.write_text("p cnf 3 1\n1 0\n2 0\n")
    with pytest.warns(IsobreakWarning, match="declares 1 clauses, but the file has 2"):
        assert read_cnf(file).clauses == ((1,), (2,))
    file.write_text("p cnf 3 1\n-7 0\n")
    with pytest.warns(IsobreakWarning, match="declares 3 variables, but 7 is used"):
        assert read_cnf(file).variables == 7


def test_a_missing_header_is_a_warning(file):
    file.write_text("c first\n1 -2 0 -3 0\nc part 2\n\n 2 3 -7 0 c last 1")
    with pytest.warns(IsobreakWarning, match="no header.* read as `p cnf 7 3`"):
        assert read_cnf(file) == Cnf(7, [(1, -2), (-3,), (2, 3, -7)], ["first", "part 2"])


def comments_by_side(file):
    lines = [line for line in file.read_text().splitlines() if line[0] in "cp"]
    lines = [line for line in lines if not line.startswith("c isobreak")]
    header = next(at for at, line in enumerate(lines) if line[0] == "p")
    return lines[:header], lines[header + 1 :]


COUNTING = ["c t pwmc", "c ind 1 2 3 0", "c p show 1 2 3 0", "c p weight -2 1/3 0"]


@pytest.mark.parametrize("split", range(len(COUNTING) + 1))
def test_counting_lines_keep_their_side_of_the_header(file, split):
    above, below = COUNTING[:split], COUNTING[split:]
    file.write_text("\n".join([*above, "p cnf 3 1", *below[:1], "1 2 3 0", "c note", *below[1:]]))
    write_cnf(apply(read_cnf(file), 3).formula, file)
    assert comments_by_side(file) == ([*above, "c note"], below)


def test_counting_lines_with_no_side_go_where_counters_read_them(file):
    formula = Cnf(3, [(1, 2, 3)], [line[2:] for line in COUNTING])
    write_cnf(formula, file)
    assert comments_by_side(file) == (COUNTING[:2], COUNTING[2:])
    pickled = pickle.dumps(read_cnf(file))
    assert pickle.loads(pickled) == formula and b"dimacs" not in pickled


@pytest.mark.kernel
def test_no_cut_loses_a_clause_silently(file):
    whole = TEXT.encode().rstrip()
    for length in range(len(whole)):
        file.write_bytes(whole[:length])
        with pytest.raises(InputError):
            read_cnf(file)


def test_a_file_that_expands_too_far_is_refused(file, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 10_000)
    file.write_bytes(gzip.compress(b" " * 20_000))
    with pytest.raises(InputError, match="the limit"):
        read_cnf(file)


@pytest.mark.parametrize("suffix", ["", ".gz", ".xz", ".bz2"])
def test_random_formulas_come_back(tmp_path, suffix):
    rng = random.Random(3)
    for _ in range(20):
        clauses = [tuple(rng.choices([-11, -2, 1, 10], k=rng.randint(0, 4))) for _ in range(30)]
        formula = Cnf(12, clauses, ["one", "", "ünï"])
        write_cnf(formula, tmp_path / f"out{suffix}")
        assert read_cnf(tmp_path / f"out{suffix}") == formula
    assert (tmp_path / f"out{suffix}").read_bytes().startswith(b"c one") == (not suffix)


def test_files_from_other_tools(outside_inputs):
    saved = [read_cnf(file) for file in (outside_inputs / "cnf").glob("triangle-free-5*")]
    assert len(saved) == 5
    assert {(formula.variables, tuple(formula.clauses)) for formula in saved} == {
        (10, tuple(saved[0].clauses))
    }
    with pytest.raises(InputError, match="line 10: the last clause is cut off"):
        read_cnf(outside_inputs / "cnf" / "bad-truncated.cnf")
