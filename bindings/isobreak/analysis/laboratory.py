"""The steps from which Codish and Janota put their algorithms together, one function each."""

from fractions import Fraction

from isobreak.analysis import completeness, counting
from isobreak.analysis.problems import with_clauses
from isobreak.cegar.loop import PATTERNS, find_uncovered
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines import prolog, sample_kernel
from isobreak.errors import InputError, warn
from isobreak.formats.layers import LayerSpec, chain_of
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Break, BreakLike, Leader, as_break, as_seen_by
from isobreak.model.counting import Approx, Counter, CounterSpec, Sampling
from isobreak.model.formulas import FormulaSpec
from isobreak.model.layers import Layer
from isobreak.model.options import check_options
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Plain, solution_with
from isobreak.monitor import Monitor, Progress, limit_as_error, thread_count

_SAMPLE = 2**18  # graphs, for a rank


def dominators(patterns: BreakLike) -> list[Pattern]:
    """Those that no other dominates, in their order. Of equal ones, the first stays.

    >>> from isobreak import patterns
    >>> len(dominators(patterns(4)))
    18
    """
    if isinstance(patterns, list | tuple) and not patterns:
        return []
    given = as_break(patterns)
    return [given.patterns[at] for at in prolog.dominators(given.patterns)] if given else []


@limit_as_error()
def rank(
    pattern: Pattern,
    pattern_break: BreakLike,
    *,
    counter: CounterSpec = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> int:
    """How many graphs `pattern` covers that the break does not.

    The counter is chosen as by `stats`. An estimate that was not asked for comes with a warning.

    >>> rank(Pattern("[A,1,B,0,C,D]"), [Pattern("[1,0,A,B,C,D]"), Pattern("[A,1,0,B,C,D]")])
    8
    """
    if not isinstance(pattern, Pattern):
        raise InputError(f"rank takes a Pattern, not {pattern!r:.40}")
    is_empty = isinstance(pattern_break, list | tuple) and not pattern_break
    given = as_break(pattern)[:0] if is_empty else as_break(pattern_break)
    if pattern.proof and as_break(pattern).leader is not given.leader:
        raise InputError(f"the break is for the leader {given.leader}, and the pattern is not")
    both = given._with(patterns=[*given, pattern], gains=None).with_leader(Leader.MIN)
    *others, own = both.patterns
    threads, monitor = thread_count(jobs), Monitor(time_limit, progress)

    def left(patterns: list[Pattern], counter: CounterSpec) -> counting.Count:
        return counting.count_left(
            both.order, patterns, counter, threads, monitor, both.layout, both.partition
        )

    after, used, _ = left([*others, own], counter)
    if isinstance(used, Counter):
        return left(others, used).graphs - after
    if counter is None:
        warn("no exact count is quick here, so this rank is an estimate")
    # The difference of two estimates would be all error.
    if isinstance(used, Approx):
        with counting.uncovered(both.order, used, threads, monitor, both.layout) as graphs:
            for each in others:
                graphs.exclude(each)
            return graphs.count(own)
    return round(left(others, used).graphs * _share(both, used, threads, monitor))


def _share(both: Break, settings: Sampling, jobs: int, monitor: Monitor) -> Fraction:
    """Of the graphs that the other patterns leave, that which the last one covers."""
    *others, own = both.patterns
    source = sample_kernel.source(both._space, [], Leader.MIN)
    sample = sample_kernel.Sample(
        both._space, others, source, _SAMPLE, settings.seed, jobs, monitor
    )
    sample.add([own])
    return Fraction(sample.count(own), sample.size or 1)


@limit_as_error()
def uncovered_graph(
    pattern_break: BreakLike,
    layer: LayerSpec = Layer.ALL,
    *,
    problem: FormulaSpec | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Plain | None:
    """A graph that the break leaves, though a permutation of `layer` improves it. None if none is.

    With `problem`, it is a solution of that.

    >>> from isobreak import build
    >>> uncovered_graph(build(5, "ct"), "ct") is None, uncovered_graph(build(5, "ct")) is None
    (True, False)
    """
    given, monitor = as_break(pattern_break), Monitor(time_limit, progress)
    check_options(numbering=numbering, problem=problem is not None)
    if given.layout.graph_order(given.order) > completeness.MAX_ORDER:
        limit = given.layout.limit(completeness.MAX_ORDER)
        raise InputError(f"an uncovered graph can be looked for only up to {limit}")
    space = given._space
    chain = chain_of(layer, None, given.order, lambda: space.partition, monitor)
    graphs = Problem.everything(space)
    if problem is not None:
        graphs = with_clauses(problem, space, numbering, check_symmetry, monitor)
    patterns = given.with_leader(Leader.MIN).patterns
    found = find_uncovered(
        graphs.seen_as_min(given.leader), patterns, monitor, PATTERNS, layers=chain.links
    )
    return None if found is None else solution_with(given.layout, as_seen_by(given.leader, found))


@limit_as_error()
def irredundant(
    pattern_break: BreakLike, *, time_limit: float | None = None, progress: Progress | None = None
) -> Break:
    """Without the patterns whose graphs the others cover. The last are tried first.

    >>> from isobreak import patterns
    >>> len(irredundant(patterns(5, "ct") + patterns(5, "t")))
    13
    """
    given = as_break(pattern_break)
    kept = list(given)
    remove_redundant(kept, Monitor(time_limit, progress))
    return (
        given
        if len(kept) == len(given)
        else given._with(patterns=kept, gains=None, gains_exact=True)
    )
