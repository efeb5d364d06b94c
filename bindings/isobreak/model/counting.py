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
        if not isinstance(self.seed, int) or not 0 <= self.seed < 2**31:
            raise InputError(f"the seed must be a whole number from 0 to 2^31 - 1, not {self.seed}")


CounterSpec = Counter | Approx | str | None
"""None picks by size."""
