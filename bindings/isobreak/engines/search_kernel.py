"""The kernel's search for the graphs of a formula.

Its tree sets one bit of the matrix after another. A *node* is the bits so far, as 0s and 1s.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from isobreak.engines import planarity
from isobreak.engines.clause_kernel import flat
from isobreak.engines.kernel import shape
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.constraints import Rule
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak import _kernel

    Prover = _kernel.Prover

MAX_ORDER = 64

Node = str

Writing = Leader | Literal["found", "none"]
"""Each solution is written as that lex-leader by columns, as it was found, or not at all."""


class Strategy(NamedTuple):
    by_rows: bool
    leader: Leader
    learning: bool = False

    def __str__(self) -> str:
        return (
            f"by {'rows' if self.by_rows else 'columns'}, {self.leader}"
            + ", learning" * self.learning
        )


class Forest:
    """A problem, loaded once for any number of trees."""

    def __init__(
        self,
        problem: Problem,
        rules: Sequence[Rule],
        for_learning: Clauses,
        leaders_only: bool,
        monitor: Monitor,
    ) -> None:
        """The clauses `for_learning` have further variables, and exclude no solution."""
        from isobreak import _kernel

        self._kernel, self._space, self._leaders_only = _kernel, problem.space, leaders_only
        self._shape = shape(problem.space.layout.searched, problem.space.order)
        self._native = _kernel.Forest(
            flat(problem.clauses),
            problem.variables,
            flat(for_learning),
            self._rules(rules),
            monitor.poll,
        )
        self.needs_learning = False
        """Some reasons speak of subgraphs, such as triangles, which only learning combines."""
        self.for_proofs: Forest | None = None
        """The same graphs as a prover must have them, if that differs."""

    def survey(
        self, strategy: Strategy, sample: int, seed: int = 0, *, as_walk: bool = False
    ) -> "_kernel.Survey":
        """Unless `as_walk`, equal rows of a matrix cost their full steps.

        The leader that is printed is chosen by steps, and must stay as it was released.
        """
        return self._kernel.Survey(self._setup(strategy, skips_repeats=as_walk), sample, seed)

    def walk(self, strategy: Strategy, nodes: Iterable[Node], writing: Writing) -> "_kernel.Walk":
        setup = self._setup(strategy, skips_repeats=True)
        return self._kernel.Walk(setup, list(nodes), self.form(writing))

    def hook(
        self, strategy: Strategy, rules: Sequence[Rule], writing: Writing | None
    ) -> "_kernel.Hook":
        """With no `writing`, it accepts the solutions instead of listing them."""
        form = None if writing is None else self.form(writing)
        return self._kernel.Hook(self._setup(strategy), self._rules(rules), form)

    def prover(self, strategy: Strategy, names: Sequence[int], monitor: Monitor) -> "Prover":
        setup = (self.for_proofs or self)._setup(strategy)
        return self._kernel.Prover(setup, names, monitor.poll)

    def vertices(self, strategy: Strategy) -> list[int]:
        """In the order of their rows."""
        return [vertex + 1 for vertex in self._setup(strategy).vertices()]

    def zeros(self, strategy: Strategy) -> list[int]:
        """For each bit of a node, the literal that is true if it is 0."""
        return self._setup(strategy).zeros()

    def sorting_clauses(self, strategy: Strategy, variables: int) -> Clauses:
        """They say that no swap of neighbours in a part gives a better graph."""
        return Clauses(*self._setup(strategy).sorting_clauses(variables))

    def form(self, writing: Writing) -> "_kernel.Form":
        return self._kernel.Form[writing]

    def _rules(self, rules: Sequence[Rule]) -> "_kernel.Rules":
        native = self._kernel.Rules()
        for rule in rules:
            given = [planarity.exports()] if rule.name == "planar" else rule.arguments
            arguments = (flat(each) if isinstance(each, Clauses) else each for each in given)
            native.add(rule.name, rule.color, tuple(arguments))
        return native

    def _setup(self, strategy: Strategy, *, skips_repeats: bool = False) -> "_kernel.Setup":
        labels, colors = self._space.partition.labels, self._space.values.width
        by_rows, leader, learning = strategy
        return self._kernel.Setup(
            self._native,
            self._shape,
            labels,
            colors,
            by_rows,
            leader is Leader.MAX,
            self._leaders_only,
            learning,
            skips_repeats,
        )


class Prunings:
    """The partial graphs that witnesses prune while a survey runs, as greedy counts them."""

    def __init__(
        self, survey: "_kernel.Survey", variables: Sequence[int], in_learner: float
    ) -> None:
        """`variables` has that of each cell. A witness in the learner saves `in_learner` steps."""
        from isobreak import _kernel

        self._native = _kernel.Prunings(survey, variables, in_learner)

    def witnesses(self, most: int) -> list[tuple[list[int], int]]:
        """Each as its images and its position. The survey must not go on after this."""
        return self._native.witnesses(most)

    def count(self, within: Pattern | None = None) -> int:
        """The steps that are saved by those that a pattern covers."""
        return round(self._native.saved_by(within.conditions if within else ((), (), ())))

    def exclude(self, pattern: Pattern) -> None:
        self._native.exclude(pattern.conditions)


def rule_hook(space: Space, rules: Sequence[Rule], monitor: Monitor) -> "_kernel.Hook":
    """For a solver that breaks no symmetry."""
    forest = Forest(Problem.everything(space), (), Clauses(), False, monitor)
    return forest.hook(Strategy(True, Leader.MIN), rules, None)


def starts_of_0_2(
    problem: Problem, order: int, leader: Leader, leaders_only: bool, monitor: Monitor
) -> list[list[int]]:
    """The graphs on the first `order` vertices at which that release split, as their literals."""
    from isobreak import _kernel

    labels, complement = problem.space.partition.labels, leader is Leader.MAX
    return _kernel.starts_of_0_2(
        flat(problem.clauses), labels, order, complement, leaders_only, monitor.poll
    )


def lex_leader(line: str, space: Space, leader: Leader, monitor: Monitor) -> tuple[str, list[int]]:
    """As a line, and the permutation that gives it."""
    from isobreak import _kernel

    # Below its diagonal, a tournament follows from the earlier rows. So its digraph has its leader.
    own = shape(space.layout.searched.ordered(space.layout.edge_order, space.order), space.order)
    return _kernel.lex_leader(own, space.partition.labels, line, leader is Leader.MAX, monitor.poll)
