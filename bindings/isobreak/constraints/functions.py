"""A user's own function as a constraint."""

import hashlib
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from types import CodeType, FunctionType

from isobreak.errors import InputError
from isobreak.model.constraints import Conjunction, Constraint, Rule
from isobreak.model.spaces import Solution, Space, solution_of
from isobreak.symmetry.closure import NotSymmetric

_ALL_UP_TO = 50  # whole graphs are also tried renamed; after that each gap is this share of them


@dataclass(frozen=True)
class Function(Constraint):
    function: Callable[..., object]
    prunes: bool
    """It takes the smallest and the largest completion, and true means that none is wanted."""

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

    def fingerprint(self) -> str:
        digest = hashlib.sha256(repr(_essence(self.function, 0)).encode()).hexdigest()
        return f"function {self.prunes} {digest}"

    def __reduce__(self) -> tuple[object, ...]:
        """A worker cannot import a lambda, or what the main script defines."""
        import cloudpickle

        try:
            return _loaded, (cloudpickle.dumps(self.function), self.prunes)
        except Exception as error:
            raise InputError(f"{self.name} cannot be sent to a worker: {error}") from error


def _loaded(data: bytes, prunes: bool) -> Function:
    import cloudpickle

    return Function(cloudpickle.loads(data), prunes)


class _Judge:
    """What the kernel calls. It looks for a sign that the function depends on the labeling."""

    def __init__(self, own: Function, space: Space) -> None:
        self._own, self._space, self._rng = own, space, random.Random(0)
        self._seen = self._due = 0

    def __call__(self, smallest: str, largest: str) -> bool:
        graph = solution_of(smallest)
        rejected = self._own.rejects(graph, solution_of(largest))
        self._seen += smallest == largest
        if smallest == largest and self._seen > self._due:
            self._due += 1 + self._due // _ALL_UP_TO
            symmetry = self._space.random_symmetry(self._rng)
            renamed = solution_of(self._space.renamed(smallest, symmetry))
            if self._own.rejects(renamed, renamed) != rejected:
                raise NotSymmetric(
                    f"{self._own.name} treats the isomorphic graphs {graph} and {renamed} "
                    "differently, so classes could be lost"
                )
        return rejected


def _essence(value: object, depth: int) -> object:
    """What is the same in each run of a script: code, and the plain data that it names."""
    deeper = partial(_essence, depth=depth + 1)
    if isinstance(value, int | float | str | bytes | None):
        return value
    if depth > 6:
        return None
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, deeper(value.co_consts)
    if isinstance(value, FunctionType):
        named = [value.__globals__.get(name) for name in value.__code__.co_names]
        own = [
            each
            for each in named
            if getattr(each, "__module__", value.__module__) == value.__module__
        ]
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        # Lists and dictionaries are left out, since the function may fill them as it runs.
        return deeper((value.__code__, value.__defaults__, tuple(own), tuple(cells)))
    if isinstance(value, partial):
        return deeper((value.func, value.args, tuple(value.keywords.items())))
    if isinstance(value, frozenset):
        return sorted(map(repr, map(deeper, value)))
    if isinstance(value, tuple):
        return [_essence(each, depth) for each in value]
    return getattr(value, "__qualname__", type(value).__qualname__)
