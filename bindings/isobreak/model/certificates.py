"""The files of a certificate, which docs/certificates.md describes."""

import re
from typing import NamedTuple

FORMAT = "isobreak certificate"
VERSIONS = (1, 2, 3)
"""The second is for the kinds other than graphs, and the third for negated edge variables."""

STATEMENT = "certificate.json"
"""It is written last, so a folder without it holds no certificate."""
FORMULA, PROOF, GRAPHS = "formula.cnf", "proof.drat", "graphs.g6"
PERMUTATIONS, SYMMETRY = "permutations.txt", "symmetry.json"
_FIXED = (STATEMENT, FORMULA, PROOF, GRAPHS, PERMUTATIONS, SYMMETRY)
OWN_FILE = re.compile("|".join([*map(re.escape, _FIXED), r"unless-[0-9]+\.cnf"]))
PART_FOLDER = re.compile(r"part-[0-9]+-of-[0-9]+")


def second_formula(number: int) -> str:
    return f"unless-{number}.cnf"


def part_folder(number: int, of: int) -> str:
    return f"part-{number}-of-{of}"


class Steps(NamedTuple):
    """Some lines for a certificate, with the user's variables."""

    proof: str = ""
    reasons: str = ""
    breaks: str = ""
    permutations: str = ""
    refuted: str = ""
    """The nodes whose negations the proof has derived."""
