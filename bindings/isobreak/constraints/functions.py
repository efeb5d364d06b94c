"""A user's own function as a constraint."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from isobreak.errors import InputError
from isobreak.model.constraints import Conjunction, Constraint, Rule
from isobreak.model.spaces import Solution, Space
from isobreak.symmetry.closure import NotSymmetric

# So many whole graphs are also tried renamed. From then on, each gap is 1/50 of those so far.
_ALL_UP_TO = 50
_VERDICTS_PER_PIECE = 5000


class Verdicts:
    """The answers that a function gave in one piece of a search, to be kept in a checkpoint."""

    def __init__(self) -> None:
        self._answers: dict[tuple[str, ...], bool] = {}
        self._whole = True

    def add(self, smallest: str, largest: str, rejected: bool) -> None:
        if not rejected and smallest != largest:  # each graph between them is still to be judged
            return
        if len(self._answers) < _VERDICTS_PER_PIECE:
            self._answers[(smallest,) if smallest == largest else (smallest, largest)] = rejected
        else:
            self._whole = False

    def take(self) -> list[object]:
        """Those since the last call: whether none was dropped, and each with its graphs' lines."""
        taken = [
            self._whole,
            [[int(rejected), *lines] for lines, rejected in self._answers.items()],
        ]
        self._answers, self._whole = {}, True
        return taken


@dataclass(frozen=True)
class Function(Constraint):
    kind = "function"
    of_one_graph = False
    function: Callable[..., object]
    prunes: bool
    """It takes the smallest and the largest completion, and true means that none is wanted."""
    version: str | None = None
    """The caller promises that functions of one version give the same answers."""
    verdicts: Verdicts | None = None
    """Kept for a checkpoint."""

    @property
    def name(self) -> str:
        return f"the function {getattr(self.function, '__name__', type(self.function).__name__)}"

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("function", (_Judge(self, space), not self.prunes))

    def rejects(self, smallest: Solution, largest: Solution) -> bool:
        answer = self.function(smallest, largest) if self.prunes else self.function(smallest)
        if answer is None:
            raise InputError(f"{self.name} returned None; it must return True or False")
        return bool(answer) == self.prunes

    def fields(self) -> dict[str, object]:
        return {"prunes": self.prunes, "version": self.version}

    def __reduce__(self) -> tuple[object, ...]:
        """A worker cannot import a lambda, or what the main script defines."""
        import cloudpickle

        others = self.prunes, self.version, self.verdicts and Verdicts()
        try:
            return _loaded, (cloudpickle.dumps(self.function), *others)
        except Exception as error:
            raise InputError(f"{self.name} cannot be sent to a worker: {error}") from error


def _loaded(data: bytes, *others: Any) -> Function:
    import cloudpickle

    return Function(cloudpickle.loads(data), *others)


class _Judge:
    """What the kernel calls. It looks for a sign that the function depends on the labeling."""

    def __init__(self, own: Function, space: Space) -> None:
        self._own, self._space, self._rng = own, space, random.Random(0)
        self._seen = self._due = 0

    def __call__(self, smallest: str, largest: str) -> bool:
        graph = self._space.solution(smallest)
        rejected = self._own.rejects(graph, self._space.solution(largest))
        if self._own.verdicts:
            self._own.verdicts.add(smallest, largest, rejected)
        self._seen += smallest == largest
        if smallest == largest and self._seen > self._due:
            self._due += 1 + self._due // _ALL_UP_TO
            symmetry = self._space.random_symmetry(self._rng)
            renamed = self._space.solution(self._space.renamed(smallest, symmetry))
            if self._own.rejects(renamed, renamed) != rejected:
                raise NotSymmetric(
                    f"{self._own.name} treats the isomorphic graphs {graph} and {renamed} "
                    "differently, so classes could be lost"
                )
        return rejected
