"""The DIMACS reader against a plain one, on damaged files. `make fuzz` tries many more."""

import os
import random
import re
import warnings

import pytest

from isobreak import InputError
from isobreak.formats.dimacs import cnf_lines, parse_cnf
from isobreak.formats.source import SourceText, read_source

pytestmark = pytest.mark.kernel

SEED, BATCHES = int(os.environ.get("FUZZ_SEED", 0)), int(os.environ.get("FUZZ_BATCHES", 8))
FILES_PER_BATCH = 1000
LARGEST = 2**31 - 1

WORDS = [
    *("0", "00", "-0", "+0", "-", "+", "--1", "+7", "-007", "1-2", "1_0", "1.0", "1e3", "\u0663"),
    *(
        str(sign * (2**bits + near))
        for bits in (31, 32, 63)
        for near in (-1, 0)
        for sign in (1, -1)
    ),
    *("0" * zeros + last for zeros in (19, 20) for last in "01"),
    *("9" * 400, "/", ":", "c", "C", "c1", "c:", "cut", "p", "p cnf 3 1", "%", "\n%\n0\n", "é"),
]
BLANKS = [" ", "\t", "\n", "\r\n", "\r", "\f", "\v", "\x1c", "\x85", "\xa0", "\u2028", "\ufeff"]


class Refused(Exception):
    """At this line."""


def literal(word, number):
    if not re.fullmatch(r"[-+]?[0-9]+", word) or len(word) > 20 or abs(int(word)) > LARGEST:
        raise Refused(number)
    if int(word) == 0 and word[0] != "0":
        raise Refused(number)
    return int(word)


def plain_reading(text):
    """The variables, the clauses, the comments, and the number of warnings."""
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line]
    end, comments = lines[-1][0], []
    while lines and lines[0][1][0] in "cC":
        comments.append(lines.pop(0)[1][1:].removeprefix(" "))
    if not lines:
        raise Refused(end)

    header = None
    if not re.fullmatch(r"[-+]?[0-9]+", lines[0][1].split()[0]):
        number, line = lines.pop(0)
        words = line.lower().split()
        counts = [int(word) for word in words[2:4] if re.fullmatch("[0-9]{1,18}", word)]
        if words[:2] != ["p", "cnf"] or len(counts) < 2 or words[4:5] not in ([], ["c"]):
            raise Refused(number)
        if counts[0] > LARGEST:
            raise Refused(number)
        header = counts

    clauses, clause, empty_lines, last = [], [], [], 0
    for at, (number, line) in enumerate(lines):
        if line[0] in "cC" and not line[1:2].isalnum():
            comments.append(line[1:].removeprefix(" "))
            continue
        if line == "%":
            for later, rest in lines[at + 1 :]:
                if rest != "0" and rest[0] not in "cC":
                    raise Refused(later)
            break
        for word in line.split():
            if word == "c":
                break
            last = number
            if value := literal(word, number):
                clause.append(value)
            else:
                empty_lines += [] if clause else [number]
                clauses.append(tuple(clause))
                clause = []
        if clause and not header:
            raise Refused(number)
    if clause:
        raise Refused(last)

    highest = max((abs(x) for each in clauses for x in each), default=0)
    variables, declared = header or (highest, -1)
    if len(clauses) < declared:
        raise Refused(end)
    if len(clauses) > declared and empty_lines:
        raise Refused(empty_lines[0])
    doubts = (len(clauses) > declared) + (highest > variables)
    return max(variables, highest), tuple(clauses), tuple(comments), doubts


def expected(source):
    try:
        return plain_reading(source.text)
    except Refused as refusal:
        return refusal.args[0]


def found(source):
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        try:
            formula = parse_cnf(source)
        except InputError as error:
            return int(re.match(rf"{re.escape(source.name)}, line (\d+): ", str(error))[1])
    written = SourceText("written", "\n".join(cnf_lines(formula)))
    assert plain_reading(written.text)[:2] == (formula.variables, formula.clauses)
    return formula.variables, formula.clauses, formula.comments, len(doubts)


def damaged_file(rng):
    variables, count = rng.choice([3, 1000, LARGEST]), rng.choice([0, 1, 2, 5, 30])
    pieces = ["c a comment\n"] * rng.randint(0, 2)
    pieces += ["p cnf ", str(variables), " ", str(count), "\n"] if rng.random() < 0.8 else []
    for _ in range(count):
        for _ in range(rng.choice([1, 2, 3, 3, 9] * 6 + [0, 100])):
            pieces += [str(rng.choice((1, -1)) * rng.randint(1, variables)), " "]
        pieces += ["0", rng.choice(["\n"] * 12 + [" ", "\n\n", "\nc inside\n", " c 1 0\n"])]
    for _ in range(rng.randint(0, 3)):
        at, word = rng.randint(0, len(pieces)), rng.choice(WORDS)
        pieces[at : at + rng.randint(0, 1)] = [rng.choice([word, f" {word} ", rng.choice(BLANKS)])]
    data = bytearray("".join(pieces).encode())
    if rng.random() < 0.2:
        at = rng.randint(0, len(data))
        data[at : at + rng.randint(0, 2)] = rng.randbytes(rng.randint(0, 2))
    return data[: rng.randint(0, len(data))] if rng.random() < 0.15 else data


@pytest.mark.parametrize("batch", range(BATCHES))
def test_damaged_files_are_read_as_the_plain_reader_does(tmp_path, batch):
    rng, file, refused = random.Random(f"{SEED} {batch}"), tmp_path / "in.cnf", []
    for _ in range(FILES_PER_BATCH):
        data = damaged_file(rng)
        file.write_bytes(data)
        try:
            source = read_source(file)
        except InputError:  # it is empty, or no text
            continue
        outcome = expected(source)
        assert found(source) == outcome, bytes(data)
        refused.append(isinstance(outcome, int))
    assert min(refused.count(True), refused.count(False)) > FILES_PER_BATCH / 5
