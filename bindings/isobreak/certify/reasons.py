"""The constraints of a claim: whether they justify a clause, and whether a graph keeps them."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from isobreak.certify import constraints, directed, ownership
from isobreak.certify.failures import Failed
from isobreak.certify.formulas import UsersFormula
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
        meanings = constraints if claim.kind == "graph" else directed
        self._constraints: list[constraints.Constraint] = [
            meanings.read_constraint(each, claim) for each in others
        ]
        self._contradictory = meanings.are_contradictory(self._constraints, claim)
        self.words = [each.words for each in self._constraints]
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
        """Every solution satisfies it. `defined` has the facts of which a variable is the "and"."""
        if not all(x in self._facts or x in defined for x in clause):
            return False
        facts = {self._facts[-x] for x in clause if x in self._facts}
        if any(-x in facts for x in facts):
            return True
        if self._claim.colors:
            return self._has_two_colors(facts)
        if not clause and self._contradictory:
            return True
        graph, denied = self._partial(facts), {defined[x] for x in clause if x in defined}
        for at, each in enumerate(self._constraints):
            if each.rules_out(graph):  # the next clause is likely to be of the same kind
                self._constraints.insert(0, self._constraints.pop(at))
                return True
        return any(second.serves(facts, denied) for second in self.seconds)

    def broken_by(self, graph: list[int]) -> str | None:
        """What a whole graph was not shown to do."""
        whole = self._partial(set(graph)) if self._constraints else None
        for each in self._constraints:
            if whole and each.rules_out(whole):
                return each.words
        if not all(second.refuses(graph) for second in self.seconds):
            return "extend to no solution of a second formula"
        return None

    def _has_two_colors(self, facts: set[int]) -> bool:
        pairs = [self._claim.cells[x - 1][:2] for x in facts if x > 0]
        return len(set(pairs)) < len(pairs)

    def _partial(self, facts: set[int]) -> Partial:
        edges, absent = [0] * self._claim.order, [0] * self._claim.order
        for fact in facts:
            i, j, _ = self._claim.cells[abs(fact) - 1]
            side = edges if fact > 0 else absent
            side[i - 1] |= 1 << j - 1
            if self._claim.kind == "graph":
                side[j - 1] |= 1 << i - 1
            elif self._claim.kind == "tournament":
                (absent if fact > 0 else edges)[j - 1] |= 1 << i - 1
        return Partial(edges, absent)
