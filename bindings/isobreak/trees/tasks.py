"""What an engine is given: one problem with no cases, and what to do with its solutions."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from isobreak.engines.search_kernel import Formula, Lean, Strategy, Writing
from isobreak.model.breaks import Leader
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees.counters import with_native_counters
from isobreak.trees.rules import ruled


@dataclass(frozen=True)
class Task:
    problem: Problem
    leaders_only: bool
    """Or else every solution counts."""
    by_columns: bool
    """Its clauses may exclude every graph of a class but the lex-leader by columns."""
    leader: Leader | None
    """Of those lex-leaders. None leaves it to the search."""
    writing: Literal["lex", "found", "none"]
    prints_leaders: bool = False
    """In the end, whatever the engine writes."""
    names: tuple[int, ...] | None = None
    """For a certificate: the user's number for each variable."""
    any_one: bool = False
    by_rows: bool = False
    """As `by_columns`, but for the lex-leader by rows. Each part must be an interval."""

    def load(self, monitor: Monitor) -> Formula:
        problem, lean = self.problem, with_native_counters(self.problem, monitor)
        plain, rules, definitions = ruled(problem, monitor=monitor, tight=self.names is None)
        if (
            definitions and not lean
        ):  # only reasons need those variables, and the walk asks for none
            lean = Lean(problem.clauses, [], problem.variables)
        return Formula(plain, lean, rules, self.leaders_only, monitor)

    @cached_property
    def needs_learning(self) -> bool:
        """Some reasons speak of subgraphs, such as triangles, which only learning combines."""
        return bool(ruled(self.problem).definitions)

    def strategies(self) -> list[Strategy]:
        if not self.leaders_only:
            layouts = [True, False] if self.problem.space.is_plain else [True]
            return [Strategy(by_rows, self.leader or Leader.MIN) for by_rows in layouts]
        if self.by_columns or self.by_rows:
            return [Strategy(self.by_rows, each) for each in Leader if self.leader in (None, each)]
        return [Strategy(True, each) for each in Leader]

    def written_as(self, leader: Leader) -> Writing:
        return leader if self.writing == "lex" else self.writing
