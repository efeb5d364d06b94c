"""The arguments of `build` that only some methods take."""

from numbers import Integral
from typing import NamedTuple

from isobreak.building.aim import Aim
from isobreak.building.methods import Method
from isobreak.engines.search_kernel import MAX_ORDER
from isobreak.errors import InputError, warn
from isobreak.greedy.algorithm import PAPER
from isobreak.greedy.ranking import Rank
from isobreak.model.counting import CounterSpec, Sampling, name_of, resolve
from isobreak.model.options import OWN_LAYER, SAMPLING, TAILORING, check_options
from isobreak.runner.run import Workplace

_MAX_EFFORT = 100_000
_MAX_SAMPLE = 100  # it is held in memory


def check_budget(budget: int | None) -> None:
    if budget is not None and (not isinstance(budget, Integral) or budget < 1):
        raise InputError(
            f"the budget must be a whole number of patterns, at least 1, not {budget!r}"
        )


def check_learning(order: int, effort: int | None) -> None:
    if order > MAX_ORDER:
        raise InputError(f"`learn` runs the search, which reaches order {MAX_ORDER}, not {order}")
    if effort is not None and not (isinstance(effort, Integral) and 0 <= effort <= _MAX_SAMPLE):
        raise InputError(
            f"with `learn`, `effort` is from 0 to {_MAX_SAMPLE} times 100 million steps, "
            f"not {effort!r}"
        )


class Settings(NamedTuple):
    batches: bool | str
    counter: CounterSpec
    rank: Rank | None
    keep_redundant: bool = False
    budget: int | None = None
    effort: int | None = None
    minimum: bool = False
    where: Workplace = Workplace()
    learn: bool = False

    @property
    def wants_bound(self) -> bool:
        return self.minimum or (self.effort is not None and not self.learn)

    def check(self, aim: Aim, method: Method, tailored: bool, sampled: bool = False) -> None:
        if isinstance(self.batches, str) and self.batches != PAPER:
            raise InputError(f"batches are on, off, or {PAPER!r}, not {self.batches!r}")
        check_options(
            TAILORING if tailored else None,
            SAMPLING if sampled else None,
            OWN_LAYER if aim.chain.layer is None else None,
            None if self.batches else "batches=False",
            method=method,
            problem=tailored,
            start=aim.start,
            candidates=aim.candidates,
            ranking=self.rank,
            batches=self.batches if self.batches == PAPER else None,
            keep_redundant=self.keep_redundant,
            budget=self.budget,
            counter=None if self.counter is None else name_of(resolve(self.counter)),
            learn=self.learn,
            effort=self.effort is not None and not self.learn,
            minimum=self.minimum,
            **self.where._asdict(),
        )
        if isinstance(self.counter, Sampling) and self.counter.epsilon != Sampling().epsilon:
            warn("epsilon does nothing in a build, which sets the size of its samples itself")
        budget, effort = self.budget, self.effort
        check_budget(budget)
        if self.learn:
            check_learning(aim.order, effort)
        if budget is not None and budget < len(aim.start or ()):
            raise InputError(f"`start` alone has more patterns than the `budget` of {budget:,}")
        if effort is not None and not (isinstance(effort, Integral) and 0 <= effort <= _MAX_EFFORT):
            raise InputError(f"the effort is from 0 to {_MAX_EFFORT:,} rounds, not {effort!r}")
