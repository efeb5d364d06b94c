"""The `opb` format: the clauses of `dimacs` as linear pseudo-Boolean constraints."""

from collections.abc import Iterator

from isobreak.encode.builder import ClauseBuilder
from isobreak.formats.exports import export_header
from isobreak.model.breaks import Break
from isobreak.model.clauses import Clause
from isobreak.model.numbering import Numbering


def opb_lines(pattern_break: Break, numbering: Numbering) -> Iterator[str]:
    builder = ClauseBuilder.numbered(numbering, pattern_break.layout)
    builder.exclude(pattern_break.patterns)
    # A constraint needs a term, so the empty clause cannot be written as it is.
    clauses = [clause or (builder.false(),) for clause in builder.take()] + builder.take()
    yield f"* #variable= {builder.variables} #constraint= {len(clauses)}"
    yield f"* {export_header(pattern_break, 'opb', numbering=numbering.name)}"
    yield from map(_constraint, clauses)


def _constraint(clause: Clause) -> str:
    """Not every solver reads ~x, so it is written as 1 - x."""
    terms = " ".join(f"{'+' if literal > 0 else '-'}1 x{abs(literal)}" for literal in clause)
    return f"{terms} >= {1 - sum(literal < 0 for literal in clause)} ;"
