"""Reads a formula once: as the caller says, as its comments state, or as can be proved."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from isobreak.engines.clause_kernel import renumbered
from isobreak.errors import InputError, assume, warn
from isobreak.formats.header import layout_in
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.clauses import Clauses
from isobreak.model.formulas import Cnf, FormulaSpec, packed
from isobreak.model.headers import is_sealed
from isobreak.model.kinds import Kind
from isobreak.model.numbering import Numbering
from isobreak.model.options import CASES, OTHER_KIND, check_options
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.model.problems import Problem, Source
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.reading import guesses, refusals, tournaments
from isobreak.reading.alternatives import Outline, alternatives, that_fits
from isobreak.reading.inputs import Input, Reading
from isobreak.reading.matrices import plainly_tied, why_not_simple
from isobreak.symmetry.closure import Findings, NotSymmetric, examine
from isobreak.symmetry.renamings import VertexRenamings

_LITERALS_FOR_A_SECOND_LOOK = 100_000  # about a tenth of a second


class _Examined(NamedTuple):
    problem: Problem
    findings: Findings[Permutation]


class Reader:
    """A user's formula, and which of its variables are the graph."""

    def __init__(
        self,
        formula: FormulaSpec | Input,
        reading: Reading,
        monitor: Monitor,
        fallback: Partition | None = None,
    ) -> None:
        """`fallback` is the partition if nothing else gives one, and it has the formula's order."""
        self.given = given = Input.of(formula)
        self._reading, self._monitor, self._fallback = reading, monitor, fallback
        self._stated, self._original = given.stated.without_our_breaks(packed(given.cnf))
        self._examined: dict[Numbering, _Examined] = {}
        self.numbering = numbering = self._find_numbering()
        if not given.fits(numbering):
            colored = f" with {numbering.colors} colors" if numbering.colors else ""
            size = numbering.layout.size(numbering.order)
            kind = "" if numbering.layout.is_graph else f"a {numbering.layout.kind} of "
            raise InputError(
                f"in numbering `{numbering.name}`, {kind}{size}{colored} has variables "
                f"up to {numbering.highest}, but the formula declares only {given.cnf.variables}; "
                "check `order` and `numbering`"
            )
        self.variables = max(
            given.cnf.variables, 0 if given.declares_variables else numbering.highest
        )
        self.cases = given.stated.cases(numbering.order, self.variables)
        if self.cases and (
            reading.partition is not None or numbering != given.stated_numbering(Reading())
        ):
            raise InputError(
                "the formula has cases with partitions of their own, so it takes no `partition` "
                "or `colors`, and no other `numbering`"
            )
        self.space = self._space(numbering)
        if self.cases and not numbering.layout.is_graph:
            check_options(CASES, OTHER_KIND)

    def check_options(
        self, *facts: str | None, with_cases: bool = True, **arguments: object
    ) -> None:
        """With what the formula has, whether or not the caller named it."""
        kind, parts = None if self.space.layout.is_graph else OTHER_KIND, bool(self.space.parts)
        cases = CASES if self.cases and with_cases else None
        check_options(
            *facts, cases, kind, colors=self.numbering.colors, partition=parts, **arguments
        )

    def as_it_is(self) -> Problem:
        """With any break that it holds. Nothing is assumed."""
        refusals.warn_if_overridden(self.given.stated, self.numbering)
        self._warn_if_misread()
        return self._problem(packed(self.given.cnf), self.numbering)

    def original(self) -> Problem:
        """Without the breaks that `apply` added."""
        cut = len(packed(self.given.cnf)) - len(self._original)
        if cut and self._has_unsealed_break() and not self._vouching():
            assume(refusals.UNSEALED_CLAIM)
            warn(refusals.unsealed_cut(cut))
        known = self._examined.get(self.numbering)
        return known.problem if known else self._problem(self._original, self.numbering)

    def symmetric(self) -> Problem:
        """The original, ready for a break of any leader."""
        refusals.refuse_our_breaks(self._stated)
        self._check_original()
        refusals.warn_if_overridden(self.given.stated, self.numbering)
        problem = self.original()
        if not self.cases:
            return problem
        # The selectors are renumbered along with the rest.
        selectors = Clauses.of([[case.selector for case in self.cases]])
        problem = self._problem(selectors + self._original, self.numbering)
        [new], clauses = problem.clauses.split(1)
        cases = (case._replace(selector=x) for case, x in zip(self.cases, new, strict=True))
        return replace(problem, clauses=clauses, cases=tuple(cases))

    def source(self, problem: Problem) -> Source:
        """Of the original."""
        tied = plainly_tied(self._original, self.numbering)
        space, cnf = self.space, Cnf(self.variables, self._original)
        clauses, helpers = renumbered(self._original, self.numbering.variables, tied, space.step)
        centers = tournaments.centers(clauses, space, self._monitor) if space.links() else {}
        return Source(
            cnf,
            self.numbering,
            tuple(helpers),
            tuple(tied.items()),
            problem,
            tuple(centers.items()),
        )

    def check_matrix(self) -> None:
        if cause := why_not_simple(self._original, self.numbering, self._monitor):
            raise NotSymmetric(refusals.directed(cause, self.space.layout))

    def check_symmetry(self) -> None:
        """Before a break is added to the formula, beside any that it holds."""
        self._check_original()
        refusals.warn_if_overridden(self.given.stated, self.numbering)
        if self._has_unsealed_break():
            assume(refusals.UNSEALED_CLAIM)
            warn(refusals.UNSEALED_BREAK)

    def _has_unsealed_break(self) -> bool:
        return not all(map(is_sealed, self.given.stated.headers("applied")))

    def _check_original(self) -> None:
        """Raises `NotSymmetric`, or warns if nothing is proved."""
        refusals.refuse_prefix_predicate(self._stated)
        self._monitor.begin("checking symmetry")
        self.check_matrix()
        vouching = self._vouching()
        # With no seal, the fields may have been edited. But cases tell the order, and need graphs.
        if any(map(is_sealed, vouching)) or (vouching and self.cases and not self.numbering.colors):
            return
        if not self._reading.check_symmetry:
            assume(refusals.CLAIM)
            return
        if self.cases:
            raise NotSymmetric(refusals.CHANGED_CASES)
        if self.numbering.mirrors and not self._original:
            warn(refusals.untied(self.space.layout))
        problem, found = self._examine(self.numbering)
        if found.counterexample or (found.refuted and not vouching):
            advice = refusals.advice(self._stated, self.numbering, self._better_reading, found)
            raise NotSymmetric(refusals.not_closed(self.numbering, self.space, found, advice))
        if not found.proved:
            assume(refusals.CLAIM)
            warn(refusals.unproved(self.space, found, bool(vouching)))
        if vouching:  # as the release that wrote it has read it, so that its checkpoints still fit
            as_before = replace(problem, evidence=None, doubted=False)
            self._examined[self.numbering] = _Examined(as_before, found)
        said = self._reading.numbering, self._reading.colors, self._reading.kind
        if said == (None, None, None) and not self._stated.latest:
            guesses.note_other_readings(self._original, self.numbering, self.variables, self._shows)
        if self._reading.numbering is None and not self._stated.latest:
            self._warn_if_unused()

    def _space(self, numbering: Numbering) -> Space:
        spec, fallback = self._reading.partition, self._fallback
        if spec is None and not self.given.stated.headers("case"):
            spec = self.given.stated.latest.get("partition")
            if spec is None and fallback and fallback.order == numbering.order:
                spec = fallback
        return Space.of(numbering.layout, numbering.order, spec, numbering.colors)

    def _problem(
        self, clauses: Clauses, numbering: Numbering, tied: dict[int, int] | None = None
    ) -> Problem:
        tied = plainly_tied(clauses, numbering) if tied is None else tied
        space = self._space(numbering)
        clauses, helpers = renumbered(clauses, numbering.variables, tied, space.step)
        if numbering.layout.kind is Kind.TOURNAMENT:
            clauses = tournaments.as_digraph(clauses, space, self._monitor)
        return Problem(space, space.variables + len(helpers), clauses)

    def _vouching(self) -> list[dict[str, str]]:
        """The headers that call the original symmetric, as it is read."""
        numbering = self.numbering
        ours = [str(numbering.order), numbering.name, numbering.colors and str(numbering.colors)]
        return [
            fields
            for fields in self._stated.vouching_for(self._original, self.cases)
            if [fields.get(key) for key in ("order", "numbering", "colors")] == ours
            and layout_in(fields) == numbering.layout
        ]

    def _examine(self, numbering: Numbering, *, solving: bool = True) -> _Examined:
        """Needs a matrix that is known to be symmetric."""
        if known := self._examined.get(numbering):
            return known
        problem = subject = self._problem(self._original, numbering)
        if numbering.mirrors:  # they follow the cells above, also where no two clauses say so
            subject = self._problem(self._original, numbering, dict(numbering.mirrored))
        found = examine(VertexRenamings(subject), self._monitor, solving=solving)
        evidence = found.evidence if found.proved and subject == problem else None
        examined = _Examined(replace(problem, evidence=evidence, doubted=not found.proved), found)
        if solving or found.proved:
            self._examined[numbering] = examined
        return examined

    def _try(self, numbering: Numbering) -> Findings[Permutation] | None:
        """None if the formula cannot be read in that way."""
        if not self.given.fits(numbering) or why_not_simple(
            self._original, numbering, self._monitor
        ):
            return None
        found = self._examine(numbering, solving=self._reading.check_symmetry).findings
        return None if found.refuted else found

    def _proves(self, numbering: Numbering) -> bool:
        found = self._try(numbering)
        return bool(found and found.proved)

    def _shows(self, numbering: Numbering) -> bool:
        """With no solver."""
        return self._examine(numbering, solving=False).findings.proved

    def _better_reading(self, *, solving: bool = True) -> str | None:
        """How to ask for one in which the formula is symmetric."""
        own, clauses, seeming = self.numbering, self._original, None
        outline, any_kind = Outline(clauses, self._monitor), not self._stated.latest
        for other, is_likely in alternatives(own, clauses, self.variables, any_kind=any_kind):
            with suppress(InputError):  # the partition may not suit it
                if not outline.is_symmetric(other, self._space(other)):
                    continue
                found = self._try(other) if (solving and is_likely) or self._shows(other) else None
                # A block that allows anything is what a wrong reading makes of the real edges.
                if found and not is_likely and any(x.always_holds for x in found.evidence.tallies):
                    continue
                if found and found.proved:
                    return that_fits(other, own, proved=True)
                if found and found.solutions_tested:
                    seeming = seeming or that_fits(other, own, proved=False)
        return seeming

    def _warn_if_unused(self) -> None:
        """Edges that occur in no clause are symmetric, but the real ones may come later."""
        first = self.numbering.variables[:1]
        if not first or self.space.parts or any(first[0] in map(abs, x) for x in self._original):
            return
        if better := self._better_reading(solving=False):
            warn(f"the first edge's variable, {first[0]}, occurs in no clause, and {better}")

    def _warn_if_misread(self) -> None:
        """What looks like a break of its own may be a wrong reading."""
        is_large = self._original.length > _LITERALS_FOR_A_SECOND_LOOK
        if is_large or self.given.stated.latest or not self._reading.check_symmetry:
            return
        better = self._better_reading(solving=False)
        if better and not self._proves(self.numbering):
            warn(refusals.misread(self.numbering, self.space, better))

    def _find_numbering(self) -> Numbering:
        reading, stated = self._reading, self.given.stated
        numbering = self.given.stated_numbering(reading)
        if reading.numbering is None and not stated.latest and not stated.from_cnfgen:
            self._monitor.begin("checking symmetry")
            if numbering and reading.colors:
                numbering = guesses.by_blocks(self._original, numbering, self._proves)
            else:
                numbering = guesses.by_names(
                    stated,
                    self._original,
                    numbering,
                    self.given.stated_layout(reading),
                    self._proves,
                )
        return numbering or self._proved_numbering()

    def _proved_numbering(self) -> Numbering:
        """If every variable is an edge, and renaming maps the clauses onto themselves."""
        variables, spec = self.given.cnf.variables, self._reading.numbering
        layout = self.given.stated_layout(self._reading)
        order = layout.order_holding(variables)
        specs = (
            ([spec] if spec else ["rows", "columns"]) if layout.count(order) == variables else []
        )
        self._monitor.begin("checking symmetry")
        found = list(
            filter(self._shows, (resolve_numbering(each, order, None, layout) for each in specs))
        )
        if not found:
            raise InputError("the formula does not tell its number of vertices; give `order`")
        # At order 4 the two differ by a symmetry that exchanges triangles and stars.
        if found[1:] and len({self._examined[each].problem.fingerprint() for each in found}) > 1:
            raise InputError(
                "both `rows` and `columns` fit, with different graphs; give `numbering`"
            )
        return found[0]


def problem_within(
    formula: FormulaSpec | Input,
    space: Space,
    numbering: NumberingSpec | None,
    check_symmetry: bool,
    monitor: Monitor,
) -> Problem:
    """The argument `problem` of `build` and `verify`, which must be symmetric within the parts."""
    partition = space.partition
    reading = Reading(space.order, numbering, check_symmetry=check_symmetry, kind=space.layout)
    reader = Reader(formula, reading, monitor, partition)
    reader.check_options(problem=True)
    if not partition.refines(reader.space.partition):
        raise InputError(
            f"the formula's header has parts; give `partition='{reader.space.partition}'`"
        )
    if reader.space.partition != partition:
        reader = Reader(reader.given, reading._replace(partition=partition), monitor)
    return reader.symmetric().in_order(space.layout)
