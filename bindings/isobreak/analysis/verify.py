"""`verify`: checks a break from its patterns alone, whoever built it."""

from dataclasses import dataclass, field

from isobreak.analysis import completeness
from isobreak.analysis.bounds import find_weak_bound
from isobreak.analysis.flaws import Flaw
from isobreak.analysis.soundness import find_unsound
from isobreak.engines import prolog
from isobreak.errors import InputError, inform
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import BreakLike, as_break
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.counting import Counter, resolve
from isobreak.model.formulas import FormulaSpec
from isobreak.model.options import SETS, check_options
from isobreak.model.partitions import PartitionSpec
from isobreak.model.pickling import gained_last
from isobreak.monitor import Monitor, Progress, limit_as_error, thread_count
from isobreak.reading.reader import problem_within
from isobreak.structural.canonizing import find_copy


@gained_last(None)
@dataclass(frozen=True, slots=True)
class Verdict:
    """True if every check passed."""

    sound: bool
    """Every pattern was shown to cover no canonical graph."""
    complete: bool | None
    """None if it was not checked."""
    flaw: Flaw | None
    lower_bound: int | None = field(default=None, repr=False)
    """That of the break, if it has one and that was confirmed."""

    def __bool__(self) -> bool:
        return self.flaw is None

    def _repr_html_(self) -> str:
        from isobreak.model.display.markup import facts_html

        answers = {True: "yes", False: "no", None: "not checked"}
        facts = {"sound": answers[self.sound], "complete": answers[self.complete]}
        if self.lower_bound:
            facts["lower bound"] = f"{self.lower_bound:,} patterns, confirmed"
        if self.flaw:
            facts["flaw"] = str(self.flaw)
        return facts_html("The break passed" if self else "The break failed", facts)


@limit_as_error()
def verify(
    pattern_break: BreakLike | CanonizingSets,
    *,
    complete: bool = False,
    partition: PartitionSpec = None,
    problem: FormulaSpec | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    counter: Counter | str = Counter.BITSET,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Checks soundness, and completeness if the break claims it or `complete` asks for it.

    A lower bound is checked too, if the break has the core that proves it.

    With `problem`, it checks completeness among the solutions of that formula, and no lower bound:
    those may need fewer patterns. Under a `partition` other than its own, the break claims nothing.

    >>> from isobreak import build
    >>> verify(build(5))
    Verdict(sound=True, complete=True, flaw=None)
    >>> bool(verify(build(5, "ct"), complete=True))
    False
    """
    threads, monitor = thread_count(jobs), Monitor(time_limit, progress)
    if isinstance(pattern_break, CanonizingSets):
        check_options(SETS, partition=partition, problem=problem)
        graph = find_copy(pattern_break, monitor)
        cause = "the sets leave a graph that is not the smallest of its class"
        return Verdict(True, graph is None, None if graph is None else Flaw(cause, graph=graph))
    pattern_break = as_break(pattern_break)
    exact_counter = resolve(counter)
    if not isinstance(exact_counter, Counter):
        raise InputError("an estimate verifies nothing; use the counter bitset or ganak")
    if partition is not None:
        pattern_break = pattern_break.with_partition(partition)
    wanted = complete or pattern_break.complete or problem is not None
    if wanted and pattern_break.layout.graph_order(pattern_break.order) > completeness.MAX_ORDER:
        limit = pattern_break.layout.limit(completeness.MAX_ORDER)
        raise InputError(f"completeness can be checked only up to {limit}")
    within = None
    if problem is not None:
        within = problem_within(problem, pattern_break._space, numbering, check_symmetry, monitor)
    if flaw := find_unsound(pattern_break, prolog.derive, threads, monitor):
        return Verdict(False, None, flaw)
    if within:
        flaw = completeness.find_gap_within(within, pattern_break, monitor)
    elif wanted:
        flaw = completeness.find_gap(pattern_break, exact_counter, threads, monitor)
    is_complete = flaw is None if wanted else None
    if within and pattern_break.core:
        inform("the lower bound is for all graphs, so it is checked only without `problem`")
    if flaw or within or not pattern_break.core:
        return Verdict(True, is_complete, flaw)
    flaw = find_weak_bound(pattern_break, threads, monitor)
    return Verdict(True, is_complete, flaw, None if flaw else pattern_break.lower_bound)
