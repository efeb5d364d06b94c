"""The constraints of a claim: whether they justify a clause, and whether a graph keeps them."""

from collections.abc import Collection, Sequence
from contextlib import ExitStack
from pathlib import Path

from isobreak.certify import constraints, directed, ownership
from isobreak.certify.failures import Failed
from isobreak.certify.formulas import UsersFormula
from isobreak.certify.meanings import Meaning, read_meaning
from isobreak.certify.partials import Partial
from isobreak.certify.statements import Claim
from isobreak.formats.dimacs import read_cnf
from isobreak.model import certificates as files
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf


class Conditions:
    """A *fact* is the number of a cell from 1, negated if its variable is false."""

    def __init__(self, claim: Claim, folder: Path, given: Sequence[Cnf], stack: ExitStack) -> None:
        """`given` has the user's own second formulas, or none."""
        self._claim = claim
        cells = reversed([*enumerate(claim.literals(), 1)])  # a pair's first arc counts
        self._facts = {s * x: s * at for at, x in cells for s in (1, -1)}
        unless = [each for each in claim.constraints if each.data.get("kind") == "unless"]
        others = (each for each in claim.constraints if each not in unless)
        meanings = [read_meaning(each, claim) for each in others]
        arithmetic = constraints if claim.kind == "graph" else directed
        self._contradictory = arithmetic.are_contradictory(meanings, claim)
        self._demands = [
            (color, each)
            for each in meanings
            for color in range(claim.width)
            if each.color in (None, color + 1)
        ]
        """Each is a color, from 0, and what its graph must keep. With no colors there is one."""
        self.words = [
            self._in_color(f"color {each.color}" if each.color else "each color", each)
            for each in meanings
        ]
        self.seconds: list[UsersFormula] = []
        if given and len(given) != len(unless):
            raise Failed(ownership.STEP, f"{folder} has {len(unless)} second formulas")
        for number, fields in enumerate(unless, 1):
            path = folder / files.second_formula(number)
            edges, stored = fields.variables("edges", len(claim.edges), signed=True), read_cnf(path)
            fields.check_all_read("kind")
            own, name = (
                (given[number - 1], f"your second formula {number}")
                if given
                else (stored, str(path))
            )
            ownership.check_same(folder, claim, stored.clauses, edges, own, name)
            self.seconds.append(UsersFormula(stored.clauses, claim.literals(edges), stack))
            numbering = ownership.numbering_in_words(claim, edges)
            self.words.append(f"extend to no solution of {name} ({numbering})")

    def facts_of(self, literals: Sequence[int]) -> list[int]:
        return [self._facts[x] for x in literals]

    def justify(self, clause: Clause, defined: dict[int, frozenset[int]]) -> bool:
        """True only if every solution satisfies the clause.

        `defined` gives each new variable the facts whose conjunction it is.
        """
        if not all(x in self._facts or x in defined for x in clause):
            return False
        facts = {self._facts[-x] for x in clause if x in self._facts}
        if any(-x in facts for x in facts) or (self._claim.colors and self._has_two_colors(facts)):
            return True
        if not clause and self._contradictory:
            return True
        if self._broken_demand(facts):
            return True
        denied = {defined[x] for x in clause if x in defined}
        return any(second.serves(facts, denied) for second in self.seconds)

    def broken_by(self, graph: list[int]) -> str | None:
        """The words of a constraint that this whole graph was not shown to keep."""
        if broken := self._broken_demand(graph):
            color, meaning = broken
            return self._in_color(f"color {color + 1}", meaning)
        if not all(second.refuses(graph) for second in self.seconds):
            return "extend to no solution of a second formula"
        return None

    def _has_two_colors(self, facts: set[int]) -> bool:
        pairs = [self._claim.cells[x - 1][:2] for x in facts if x > 0]
        return len(set(pairs)) < len(pairs)

    def _in_color(self, color: str, meaning: Meaning) -> str:
        return f"in {color} {meaning.words}" if self._claim.colors else meaning.words

    def _broken_demand(self, facts: Collection[int]) -> tuple[int, Meaning] | None:
        """One that no graph with these facts keeps. Each color is judged by its own facts."""
        if not self._demands:
            return None
        cells = self._claim.cells
        colors = {cells[abs(x) - 1][2] for x in facts} or range(self._claim.width)
        graphs = {color: self._partial(facts, color) for color in colors}
        for at, (color, meaning) in enumerate(self._demands):
            if color in graphs and meaning.rules_out(graphs[color]):
                # The next clause is likely to have the same cause, so this is tried first.
                self._demands.insert(0, self._demands.pop(at))
                return color, meaning
        return None

    def _partial(self, facts: Collection[int], color: int) -> Partial:
        edges, absent = [0] * self._claim.order, [0] * self._claim.order
        for fact in facts:
            i, j, its_color = self._claim.cells[abs(fact) - 1]
            if its_color != color:
                continue
            side = edges if fact > 0 else absent
            side[i - 1] |= 1 << j - 1
            if self._claim.kind == "graph":
                side[j - 1] |= 1 << i - 1
            elif self._claim.kind == "tournament":
                (absent if fact > 0 else edges)[j - 1] |= 1 << i - 1
        return Partial(edges, absent)
