"""The kernel's work on the clauses of a formula."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from isobreak.model.clauses import Clauses
from isobreak.model.evidence import Tally
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak._kernel import ClauseReader

# A sorting network takes the most steps for its size.
_TALLY_STEPS_PER_CLAUSE = 20_000
_MAX_TALLY_STEPS = 10**9


class Blocks:
    """A formula cut at the `given` variables. The others are helpers.

    Clauses that share a helper are in one block, and a clause with no helper is plain. A renaming
    lists the image of each given variable.
    """

    def __init__(self, clauses: Clauses, given: Iterable[int], monitor: Monitor) -> None:
        from isobreak import _kernel

        self._kernel, self._poll = _kernel, monitor.poll
        self._native = _kernel.Blocks(flat(clauses), list(given), self._poll)
        self.all = range(len(self._native))
        self._tallies: dict[tuple[Clauses, int], tuple[list[list[int]], ...] | None] = {}

    def helpers(self, block: int) -> list[int]:
        return self._native.helpers(block)

    def inputs(self, block: int) -> list[int]:
        return self._native.inputs(block)

    def clauses(self, blocks: Iterable[int]) -> Clauses:
        return Clauses(*self._native.clauses(list(blocks)))

    def plain(self) -> Clauses:
        return Clauses(*self._native.plain())

    def missing(self, renaming: Sequence[int], limit: int) -> Clauses:
        """The first images of plain clauses that the formula lacks."""
        return Clauses(*self._native.missing(renaming, limit, self._poll))

    def extend(self, renaming: Sequence[int]) -> list[list[int]]:
        """For each block, images of its helpers that make it a block again, if any are found."""
        return self._native.extend(renaming, self._poll)

    def tally(
        self, blocks: Sequence[int], beside: Iterable[Sequence[int]] = (), share: float = 1
    ) -> Tally | None:
        """What blocks on the same inputs say, with some plain clauses on those, if a tally.

        It gives up after this `share` of the usual steps.
        """
        # Most tallies of a formula differ only in their variables, and are worked out once.
        inputs = self.inputs(blocks[0])
        clauses, count = renumbered(self.clauses(blocks) + beside, inputs)[0], len(inputs)
        if (clauses, count) not in self._tallies:
            budget = min(_TALLY_STEPS_PER_CLAUSE * (len(clauses) + 50), _MAX_TALLY_STEPS)
            steps = int(share * budget)
            found = self._kernel.tally(flat(clauses), range(1, count + 1), steps, self._poll)
            self._tallies[clauses, count] = found
        if (said := self._tallies[clauses, count]) is None:
            return None
        groups = tuple(tuple(inputs[at - 1] for at in group) for group in said[0])
        helpers = tuple(x for each in blocks for x in self.helpers(each))
        return Tally(groups, tuple(map(tuple, said[1])), helpers)


def clause_reader(text: str, first_line: int) -> "ClauseReader":
    from isobreak import _kernel

    return _kernel.ClauseReader(text, first_line)


def clause_texts(clauses: Clauses) -> list[str]:
    """As in DIMACS, with several lines in each text."""
    from isobreak import _kernel

    return _kernel.clause_texts(flat(clauses))


def renumbered(
    clauses: Clauses,
    first: Sequence[int],
    tied: Mapping[int, int] | None = None,
    step: int = 1,
    after: int = 0,
) -> tuple[Clauses, list[int]]:
    """With the literals `first` as 1, 2, ..., and then the others that occur, which are returned.

    A variable that is `tied` to a literal of the first becomes that. Each of the first takes up
    `step` numbers. The others also come `after` that number.
    """
    from isobreak import _kernel

    numbers = {abs(x): (1 + step * at) * (1 if x > 0 else -1) for at, x in enumerate(first)}
    numbers |= {x: numbers[y] if y > 0 else -numbers[-y] for x, y in (tied or {}).items()}
    found, others = _kernel.renumber(flat(clauses), numbers, max(after, step * len(first)))
    return Clauses(*found), others


def without_constants(clauses: Clauses, shown: int, monitor: Monitor) -> Clauses:
    """Puts in the values that unit clauses give to the variables after the first `shown`."""
    from isobreak import _kernel

    return Clauses(*_kernel.without_constants(flat(clauses), shown, monitor.poll))


def flat(clauses: Clauses) -> tuple[bytes, bytes]:
    return clauses.sizes, clauses.literals
