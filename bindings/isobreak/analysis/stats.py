"""`stats`: the size and strength of a break."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from types import MappingProxyType
from typing import NamedTuple

from isobreak.analysis import classes, sampling
from isobreak.analysis.counting import Count, count_left, count_solutions_left
from isobreak.analysis.problems import with_clauses, with_constraints
from isobreak.analysis.proofs import proved
from isobreak.analysis.solutions import drawn_solutions
from isobreak.errors import InputError, warn
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Break, BreakLike, Leader, as_break
from isobreak.model.counting import Approx, Counter, CounterSpec, Sampling, name_of, resolve
from isobreak.model.formulas import FormulaSpec
from isobreak.model.kinds import GRAPHS, ByRows, EdgeOrder, Kind, Layout
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.options import check_options
from isobreak.model.partitions import Partition, PartitionSpec
from isobreak.model.pickling import gained_last
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor, Progress, limit_as_error, thread_count
from isobreak.reading.inputs import Input


@gained_last(None, GRAPHS, None, None, None, True)
@dataclass(frozen=True, slots=True, repr=False)
class Stats:
    order: int
    patterns: int
    profile: Mapping[Layer, int]
    """For each layer, how many of the patterns some permutation of it derives."""
    survivors: int
    """The graphs that no pattern covers."""
    classes: int
    counter: Counter
    approx: Approx | None
    """The settings, if `survivors` is an estimate by ApproxMC."""
    partition: Partition | None = None
    """If there is one, the classes and layers are those of the permutations that keep it."""
    layout: Layout = GRAPHS
    interval: tuple[float, float] | None = None
    """Where samples enter the ratio, this holds it with probability 95%."""
    solutions: int | None = None
    """For a problem: an estimate of its labelled solutions. Only those count, and their classes."""
    sample: str | None = None
    """For a problem: which solutions were drawn, and how fairly."""
    classes_exact: bool = True
    """False if a problem has too many to list."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "profile", MappingProxyType(dict(self.profile)))

    def __reduce__(self) -> tuple[object, ...]:
        """A read-only mapping cannot be pickled."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return Stats, tuple((values | {"profile": dict(self.profile)}).values())

    @property
    def kind(self) -> Kind:
        return self.layout.kind

    @property
    def edge_order(self) -> EdgeOrder:
        return self.layout.edge_order

    @property
    def exact(self) -> bool:
        return self.counter in (Counter.BITSET, Counter.GANAK)

    @property
    def ratio(self) -> float:
        """The graphs left for each class."""
        return self.survivors / self.classes

    @property
    def ratio_low(self) -> float | None:
        """The end of the 95% interval. ApproxMC has none."""
        return None if self.approx else self.interval[0] if self.interval else self.ratio

    @property
    def ratio_high(self) -> float | None:
        return None if self.approx else self.interval[1] if self.interval else self.ratio

    @property
    def covered_share(self) -> float:
        """The share of the non-canonical graphs that are covered, if the break is sound."""
        graphs = self.solutions or 1 << self.layout.count(self.order)
        left = min(self.survivors, graphs)  # an estimate may be outside the possible range
        if left <= self.classes:
            return 1.0
        return (graphs - left) / (graphs - self.classes)

    def __repr__(self) -> str:
        about, plural = "" if self.exact else "about ", self.layout.plural
        by = " by rows" * isinstance(self.layout, ByRows)
        return (
            f"<Stats: {self.patterns:,} patterns of {self.layout.size(self.order)}{by} leave "
            f"{about}{_left(self)} {plural} for {_classes(self)} classes>"
        )

    def _repr_html_(self) -> str:
        from isobreak.model.display.markup import facts_html

        return facts_html("The size and strength of a break", in_words(self))


def in_words(measured: Stats) -> dict[str, object]:
    about = "" if measured.exact else "about "
    source = f"exact, by {measured.counter}" if measured.exact else "an estimate from samples"
    ratio = f"{about}{measured.ratio:,.4f}"
    if measured.interval:
        low, high = map(_rounded, measured.interval)
        ratio = f"about {_rounded(measured.ratio)} (95% interval: {low} to {high})"
    if approx := measured.approx:
        source = f"an estimate: epsilon {approx.epsilon}, delta {approx.delta}, seed {approx.seed}"
    # Rounded down, so that only a break that leaves nothing over shows 100%.
    millionths = math.floor(measured.covered_share * 10**6)
    if measured.survivors > measured.classes:
        millionths = min(millionths, 10**6 - 1)
    # The labelled solutions are estimated, whatever the counter.
    share_about = "about " if measured.solutions and millionths < 10**6 else about
    layout = measured.layout
    name, size = layout.size(measured.order).split()
    rows = {
        "kind": None if layout.is_graph else layout.kind,
        name: size,
        "edge order": layout.fields.get("edge_order"),
        "partition": measured.partition,
        "patterns": f"{measured.patterns:,}",
        "within each layer": ", ".join(f"{layer} {n:,}" for layer, n in measured.profile.items()),
        "sample": measured.sample,
        f"{layout.plural} left": f"{about}{_left(measured)} ({source})",
        "classes": _classes(measured),
        "redundancy ratio": ratio,
        "non-canonical covered": f"{share_about}{millionths / 10**4:.4f}%",
    }
    return {name: value for name, value in rows.items() if value is not None}


def _left(measured: Stats) -> str:
    is_sampled = measured.counter is Counter.SAMPLE
    return _rounded(measured.survivors) if is_sampled else f"{measured.survivors:,}"


def _classes(measured: Stats) -> str:
    count = measured.classes
    return f"{count:,}" if measured.classes_exact else f"about {_rounded(count)}"


def _rounded(value: float) -> str:
    """To four digits. A count can be too large for a float."""
    short = Decimal(f"{Decimal(value):.4g}")
    return f"{short:,f}" if short < 10**15 else f"{short:e}"


@limit_as_error()
def stats(
    pattern_break: BreakLike,
    *,
    partition: PartitionSpec = None,
    problem: FormulaSpec | Input | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    counter: CounterSpec = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Stats:
    """Measures a break. It does not check that the break is sound; `verify` does.

    `partition` takes the place of the break's own. With `problem`, only its solutions count. At
    the time limit it raises `LimitReached`.

    >>> from isobreak import build
    >>> measured = stats(build(6, "ct"))
    >>> measured.survivors, measured.classes, measured.exact
    (325, 156, True)
    """
    pattern_break = as_break(pattern_break)
    if partition is not None:
        pattern_break = pattern_break.with_partition(partition)
    order, layout, parts = pattern_break.order, pattern_break.layout, pattern_break.partition
    if order > classes.MAX_ORDER:
        raise InputError(f"a break can be measured up to order {classes.MAX_ORDER}, not {order}")
    threads, monitor = thread_count(jobs), Monitor(time_limit, progress)
    minimal = pattern_break.with_leader(Leader.MIN)
    check_options(numbering=numbering, problem=problem is not None)
    if problem is None:
        count = count_left(order, minimal.patterns, counter, threads, monitor, layout, parts)
        among = _Among(classes.count_classes(order, parts, layout))
    else:
        within = with_constraints(problem, minimal._space, numbering, check_symmetry, monitor)
        count, among = _among_solutions(pattern_break, within, counter, threads, monitor)
    survivors, used, error = count
    ratio, approx = survivors / among.classes, used if isinstance(used, Approx) else None
    result = Stats(
        order,
        len(minimal),
        _profile(minimal, monitor),
        survivors,
        among.classes,
        name_of(used),
        approx,
        parts,
        layout,
        (ratio * max(1 - error, 0), ratio * (1 + error)) if error and not approx else None,
        *among[1:],
    )
    if result.exact and not error and survivors < result.classes:
        warn("the break leaves fewer graphs than there are classes, so it is not sound")
    elif result.exact and not error and survivors > result.classes and pattern_break.complete:
        warn("the break claims to be complete, but leaves more graphs than there are classes")
    return result


class _Among(NamedTuple):
    classes: int
    solutions: int | None = None
    sample: str | None = None
    classes_exact: bool = True


def _among_solutions(
    measured: Break, problem: Problem, counter: CounterSpec, jobs: int, monitor: Monitor
) -> tuple[Count, _Among]:
    """The error is that of the ratio."""
    chosen, space = resolve(counter or Counter.SAMPLE), problem.space
    check_options(problem=True, counter=name_of(chosen))
    clauses = problem
    if not isinstance(chosen, Sampling):  # refused before the search
        clauses = with_clauses(problem, space, None, False, monitor)
    drawn = drawn_solutions(problem, getattr(chosen, "seed", 1), monitor)
    if not drawn.distinct:
        raise InputError(f"there is no ratio, since {drawn.why_none}")
    counted = sampling.Estimated.of(drawn.classes)
    labelled = sum(each.stands_for / each.automorphisms for draw in drawn.draws for each in draw)
    among = _Among(
        round(counted.value),
        round(labelled / len(drawn.draws) * sampling.symmetries(space)),
        sampling.fairness(drawn),
        drawn.listed is not None,
    )
    if not isinstance(chosen, Sampling):
        left = count_solutions_left(clauses, measured.patterns, chosen, monitor)
        return Count(left, chosen, 0 if drawn.listed else counted.relative_error), among
    monitor.begin("counting graphs")
    patterns = measured.with_leader(Leader.MIN).patterns
    ratio = sampling.labelings_left(space, patterns, drawn, measured.leader, chosen, jobs, monitor)
    return Count(round(ratio.value * among.classes), chosen, ratio.relative_error), among


def _profile(minimal: Break, monitor: Monitor) -> Mapping[Layer, int]:
    """Ignores the proofs in the file: a smaller layer may derive the same pattern."""
    monitor.begin("finding layers")
    smallest = dict.fromkeys(Layer, 0)
    for done, pattern in enumerate(minimal):
        monitor.report(done, len(minimal))
        if (derived := proved(pattern, minimal.partition)) and derived.proof:
            smallest[derived.proof.permutation.layer] += 1
    return {top: sum(smallest[layer] for layer in layers_up_to(top)) for top in Layer}
