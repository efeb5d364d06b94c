"""The ways to count graphs."""

from dataclasses import dataclass

from isobreak.errors import InputError
from isobreak.model.choice import Choice


class Counter(Choice):
    BITSET = "bitset"
    """Exact: the kernel visits the graphs, a bit each."""
    GANAK = "ganak"
    """Exact: the model counter Ganak."""
    APPROX = "approx"
    """An estimate by ApproxMC, with the defaults of `Approx`."""
    SAMPLE = "sample"
    """An estimate from random graphs, with the defaults of `Sampling`."""


@dataclass(frozen=True, slots=True)
class Approx:
    """With probability 1 - `delta`, ApproxMC is within a factor 1 + `epsilon` of the count."""

    epsilon: float = 0.8
    delta: float = 0.2
    seed: int = 1

    def __post_init__(self) -> None:
        # Outside these ranges ApproxMC ends the process or never returns.
        if not 0.01 <= self.epsilon <= 100:
            raise InputError(f"epsilon must be from 0.01 to 100, not {self.epsilon}")
        if not 1e-9 <= self.delta < 1:
            raise InputError(f"delta must be at least 1e-9 and below 1, not {self.delta}")
        _check_seed(self.seed)


@dataclass(frozen=True, slots=True)
class Sampling:
    """An estimate aims at a 95% interval of `epsilon` times its value on each side."""

    epsilon: float = 0.02
    seed: int = 1

    def __post_init__(self) -> None:
        if not 0.001 <= self.epsilon <= 1:
            raise InputError(f"epsilon must be from 0.001 to 1, not {self.epsilon}")
        _check_seed(self.seed)


def _check_seed(seed: int) -> None:
    if not isinstance(seed, int) or not 0 <= seed < 2**31:
        raise InputError(f"the seed must be a whole number from 0 to 2^31 - 1, not {seed}")


Counting = Counter | Approx | Sampling
"""An exact counter, or the settings of an estimate."""

CounterSpec = Counting | str | None
"""None picks by size."""


def resolve(counter: Counting | str) -> Counting:
    if isinstance(counter, Approx | Sampling):
        return counter
    defaults: dict[Counter, Counting] = {Counter.APPROX: Approx(), Counter.SAMPLE: Sampling()}
    return defaults.get(Counter(counter), Counter(counter))


def name_of(counter: Counting) -> Counter:
    if isinstance(counter, Counter):
        return counter
    return Counter.APPROX if isinstance(counter, Approx) else Counter.SAMPLE
