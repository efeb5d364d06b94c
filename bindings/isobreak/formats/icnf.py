"""iCNF: clauses, and then cubes to solve them under."""

from collections.abc import Iterable
from itertools import chain

from isobreak.formats.dimacs import clause_lines, comment_lines
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path
from isobreak.model.formulas import Clause, Cnf


def write_icnf(formula: Cnf, cubes: Iterable[Clause], path: Path) -> None:
    """Writes a file whole or not at all, or standard output for `-`."""
    assumptions = (f"a {line}" for line in clause_lines(cubes))
    head = [*comment_lines(formula), "p inccnf"]
    write_lines(chain(head, clause_lines(formula.clauses), assumptions), path)
