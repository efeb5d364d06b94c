"""`check`: the steps of the argument in docs/certificates.md, in turn."""

import hashlib
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path as FilePath
from typing import Any

from isobreak.certify import breaks, ownership, refutations
from isobreak.certify.failures import Failed, Unproved
from isobreak.certify.formulas import UsersFormula
from isobreak.certify.reading import ClauseLines
from isobreak.certify.reasons import Conditions
from isobreak.certify.shares import check_alike
from isobreak.certify.statements import Argument, Claim, Fields, read_json, read_statement
from isobreak.engines import nauty
from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model import certificates as files
from isobreak.model.arguments import check_path
from isobreak.model.colorings import Coloring
from isobreak.model.formulas import Cnf, FormulaSpec
from isobreak.model.spaces import Space, read_solution
from isobreak.monitor import Monitor, Progress


@dataclass(frozen=True, slots=True)
class Checked:
    """True if the certificate was confirmed."""

    confirmed: bool
    message: str
    """What has been proved, or the step that failed."""
    classes: int | None = None
    """The number of classes of solutions, if that has been proved."""

    def __bool__(self) -> bool:
        return self.confirmed


def check(
    certificate: Path | Iterable[Path],
    formula: FormulaSpec | None = None,
    *,
    unless: FormulaSpec | Sequence[FormulaSpec] = (),
    checker: Path | None = None,
    progress: Progress | None = None,
) -> Checked:
    """Checks a certificate's folder, or those of its shares. Nothing in them is trusted.

    It must be about `formula`, and about the second formulas in `unless`, if those are given.
    `checker` is a program such as drat-trim, for the refutation. A damaged or missing file raises
    `InputError`.
    """
    first, seconds = ownership.first_formula(formula), ownership.second_formulas(unless)
    is_one = isinstance(certificate, str) or not isinstance(certificate, Iterable)
    given: list[Any] = [certificate] if is_one else list(certificate)  # type: ignore[arg-type]
    for path in given if checker is None else [*given, checker]:
        check_path(path)
    try:
        checked = _Check(first, seconds, checker, Monitor(None, progress)).run([*_folders(given)])
    except Failed as failure:
        checked = Checked(False, str(failure))
    except OSError as error:
        raise InputError(f"cannot read {error.filename}: {error.strerror}") from None
    # The name of a folder must not be able to rewrite the sentence on a terminal.
    message = "".join(x if x.isprintable() else ascii(x)[1:-1] for x in checked.message)
    return replace(checked, message=message)


def _folders(given: Sequence[Path]) -> Iterator[FilePath]:
    if not given:
        raise InputError("give the folder of a certificate")
    for folder in map(FilePath, given):
        shares = sorted(x for x in folder.glob("part-*") if files.PART_FOLDER.fullmatch(x.name))
        finished = [each for each in (folder, *shares) if (each / files.STATEMENT).exists()]
        if not finished:
            raise InputError(
                f"{folder} holds no finished certificate: {files.STATEMENT} is missing"
            )
        yield from finished


class _Check:
    def __init__(
        self, formula: Cnf | None, seconds: list[Cnf], checker: Path | None, monitor: Monitor
    ) -> None:
        self._formula, self._seconds = formula, seconds
        self._checker, self._monitor = checker, monitor
        self._classes: set[bytes] = set()

    def run(self, folders: list[FilePath]) -> Checked:
        stated = [(folder, *read_statement(folder)) for folder in folders]
        # One solution settles the question, whatever the other shares say.
        stated = [each for each in stated if not each[2]][:1] or stated
        # This comes first. A share of another search could make a right one seem to repeat a graph.
        if stated[1:]:
            self._monitor.begin("comparing the shares")
            check_alike(stated, self._formula, self._seconds)
        nodes = []
        for folder, claim, argument in stated:
            with ExitStack() as stack:
                own, conditions = self._check_folder(folder, claim, argument, stack)
            about = self._about(folder, claim, conditions)
            if not argument:
                rest = "; the other folders were not checked" * (len(folders) > 1)
                return Checked(True, f"{folder / files.GRAPHS} has one of the {about}{rest}")
            nodes += argument.nodes
        if (missing := next(breaks.outside(nodes), None)) is not None:
            raise Failed("the pieces", f"none has the graphs whose bits start with {missing!r}")
        self._check_symmetry(folder, claim, [own, *conditions.seconds])
        count = len(self._classes)
        if not count:
            return Checked(True, f"there are no {about}", 0)
        parts = Space.of(claim.layout, claim.order, claim.parts).parts
        within = f" within the parts {parts}" * bool(parts)
        renaming = "permuting rows and columns" if claim.rows else "renaming vertices"
        listed = folder / files.GRAPHS if len(stated) == 1 else f"the shares' {files.GRAPHS}"
        classes = f"{count:,} class{'es' * (count > 1)} under {renaming}{within}"
        return Checked(True, f"the {about} form exactly {classes}, listed in {listed}", count)

    def _check_folder(
        self, folder: FilePath, claim: Claim, argument: Argument | None, stack: ExitStack
    ) -> tuple[UsersFormula, Conditions]:
        monitor, path = self._monitor, folder / files.FORMULA
        monitor.begin("reading the formula")
        lines = ClauseLines(stack.enter_context(open(path, "rb")), path)  # noqa: SIM115
        own = UsersFormula(list(lines.take(claim.clauses, "the formula")), claim.literals(), stack)
        self._check_ownership(folder, claim, own)
        conditions = Conditions(claim, folder, self._seconds, stack)
        if argument:
            monitor.begin("checking the reasons")
            self._check_reasons(claim, argument, conditions, lines)
            monitor.begin("checking the break")
            breaks.check_break(claim, argument, lines, folder / files.PERMUTATIONS, monitor)
            ones = breaks.ones(claim, argument)
            elsewhere = (
                [-x if bit == "1" else x for x, bit in zip(ones, node, strict=False)]
                for node in breaks.outside(argument.nodes)
            )
            lines.expect(elsewhere, "the pieces", "the clause that leaves out another share")
        monitor.begin("checking the graphs")
        for graph in self._solutions(folder / files.GRAPHS, claim, own, conditions):
            blocking = [
                -x if fact > 0 else x for x, fact in zip(claim.literals(), graph, strict=True)
            ]
            lines.expect([blocking] * bool(argument), "the graphs", "the block of the next graph")
        if next(iter(lines), None) is not None:
            raise Failed("the graphs", f"{lines.where} blocks no listed graph")
        if not argument and not self._classes:
            raise Failed("the graphs", "none is listed")
        monitor.begin("checking the refutation")
        if argument and self._checker is None:
            refutations.check_refutation(path, folder / files.PROOF, monitor)
        elif argument and self._checker is not None:
            refutations.ask_checker(os.fspath(self._checker), path, folder / files.PROOF)
        return own, conditions

    def _check_ownership(self, folder: FilePath, claim: Claim, own: UsersFormula) -> None:
        if any(abs(x) > claim.variables for clause in own.given for x in clause):
            raise Failed("the formula", f"{folder} has more variables than it says")
        if self._formula is not None:
            yours = self._formula
            ownership.check_same(folder, claim, own.given, claim.edges, yours, "your formula")

    def _check_reasons(
        self, claim: Claim, argument: Argument, conditions: Conditions, lines: ClauseLines
    ) -> None:
        step, defined = "the constraints", {}
        for variable, literals in enumerate(argument.definitions, claim.variables + 1):
            both_ways = [*((-variable, x) for x in literals), (variable, *(-x for x in literals))]
            lines.expect(both_ways, step, f"a clause that defines variable {variable}")
            defined[variable] = frozenset(conditions.facts_of(literals))
        for clause in lines.take(argument.reasons, step):
            self._monitor.report(lines.line)
            if not conditions.justify(clause, defined):
                raise Failed(step, f"none of them justifies {lines.where}")

    def _solutions(
        self, path: FilePath, claim: Claim, own: UsersFormula, conditions: Conditions
    ) -> Iterator[list[int]]:
        space = Space.of(claim.layout, claim.order, claim.parts, claim.colors)
        with open(path, encoding="latin-1") as file:
            for number, text in enumerate(file, 1):
                self._monitor.report(number)
                line, where = text.removesuffix("\n"), f"line {number} of {path}"
                if not _is_solution_line(line, claim):
                    size = claim.layout.size(claim.order)
                    raise InputError(f"{where} is damaged: it is no {claim.kind} of {size}")
                graph = space.literals(line)
                if not own.accepts(graph):
                    raise Failed("the graphs", f"{where} is no solution of the formula")
                if broken := conditions.broken_by(graph):
                    raise Failed("the graphs", f"{where} is not among the graphs that {broken}")
                if (key := _digest(nauty.certificate(*space.drawing(line)))) in self._classes:
                    raise Failed("the graphs", f"{where} is isomorphic to an earlier one")
                self._classes.add(key)
                yield graph

    def _check_symmetry(self, folder: FilePath, claim: Claim, formulas: list[UsersFormula]) -> None:
        self._monitor.begin("checking symmetry")
        path = folder / files.SYMMETRY
        evidence = Fields({"formulas": read_json(path)}, path).items("formulas", dict)
        if len(evidence) != len(formulas):
            raise InputError(f"{path} is damaged: it is not about {len(formulas)} formulas")
        for number, (formula, data) in enumerate(zip(formulas, evidence, strict=True)):
            try:
                formula.confirm_symmetry(claim, Fields(data, path), self._monitor)
            except Unproved as gap:
                name = folder / files.second_formula(number) if number else "the formula"
                raise Failed(
                    "symmetry",
                    f"it was not proved that {name} is closed under renaming vertices ({gap}). "
                    "All the rest held, so the result is right if it is",
                ) from None

    def _about(self, folder: FilePath, claim: Claim, conditions: Conditions) -> str:
        """The solutions, in words."""
        words = conditions.words
        if claim.clauses:
            path = folder / files.FORMULA
            name = (
                "your formula"
                if self._formula
                else f"the first {claim.clauses:,} clauses of {path}"
            )
            words = [f"satisfy {name} ({ownership.numbering_in_words(claim, claim.edges)})", *words]
        if claim.colors:
            words = [f"give each pair at most one of {claim.colors} colors", *words]
        things = "edge colorings" if claim.colors else claim.layout.plural
        return (
            f"{things} of {claim.layout.size(claim.order)}"
            + f" that {' and '.join(words)}" * bool(words)
        )


def _is_solution_line(line: str, claim: Claim) -> bool:
    try:
        if not claim.colors:
            layout, read = read_solution(line, claim.kind)
            return (layout, read.order, str(read)) == (claim.layout, claim.order, line)
        coloring = Coloring.from_text(line)
        cells = coloring.edge_list
        known = all(0 <= color <= claim.colors for color in cells)
        return known and len(cells) * claim.colors == len(claim.edges) and str(coloring) == line
    except ValueError:
        return False


def _digest(value: object) -> bytes:
    return hashlib.sha256(repr(value).encode()).digest()[:16]
