"""`stats`: the size and strength of a break."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from types import MappingProxyType

from isobreak.analysis import classes
from isobreak.analysis.counting import count_left
from isobreak.analysis.proofs import proved
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Break, BreakLike, Leader, as_break
from isobreak.model.counting import Approx, Counter, CounterSpec
from isobreak.model.kinds import GRAPHS, Kind, Layout
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.notebooks import html
from isobreak.model.partitions import Partition, PartitionSpec
from isobreak.model.pickling import gained_last
from isobreak.monitor import Monitor, Progress, limit_as_error, thread_count


@gained_last(None, GRAPHS)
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
    """The settings, if `survivors` is an estimate."""
    partition: Partition | None = None
    """If there is one, the classes and layers are those of the permutations that keep it."""
    layout: Layout = GRAPHS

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
    def exact(self) -> bool:
        return self.approx is None

    @property
    def ratio(self) -> float:
        """The graphs left for each class."""
        return self.survivors / self.classes

    @property
    def covered_share(self) -> float:
        """The share of the non-canonical graphs that are covered, if the break is sound."""
        graphs = 1 << self.layout.count(self.order)
        left = min(self.survivors, graphs)  # an estimate may be outside the possible range
        if left <= self.classes:
            return 1.0
        return (graphs - left) / (graphs - self.classes)

    def __repr__(self) -> str:
        about, plural = "" if self.exact else "about ", self.layout.plural
        return (
            f"<Stats: {self.patterns:,} patterns of {self.layout.size(self.order)} leave "
            f"{about}{self.survivors:,} {plural} for {self.classes:,} classes>"
        )

    def _repr_html_(self) -> str:
        return html("facts_html", "The size and strength of a break", in_words(self))


def in_words(measured: Stats) -> dict[str, object]:
    about, source = "", f"exact, by {measured.counter}"
    if approx := measured.approx:
        about = "about "
        source = f"an estimate: epsilon {approx.epsilon}, delta {approx.delta}, seed {approx.seed}"
    # Rounded down, so that only a break that leaves nothing over shows 100%.
    millionths = math.floor(measured.covered_share * 10**6)
    if measured.survivors > measured.classes:
        millionths = min(millionths, 10**6 - 1)
    layout = measured.layout
    name, size = layout.size(measured.order).split()
    rows = {
        "kind": None if layout.is_graph else layout.kind,
        name: size,
        "partition": measured.partition,
        "patterns": f"{measured.patterns:,}",
        "within each layer": ", ".join(f"{layer} {n:,}" for layer, n in measured.profile.items()),
        f"{layout.plural} left": f"{about}{measured.survivors:,} ({source})",
        "classes": f"{measured.classes:,}",
        "redundancy ratio": f"{about}{measured.ratio:,.4f}",
        "non-canonical covered": f"{about}{millionths / 10**4:.4f}%",
    }
    return {name: value for name, value in rows.items() if value is not None}


@limit_as_error()
def stats(
    pattern_break: BreakLike,
    *,
    partition: PartitionSpec = None,
    counter: CounterSpec = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Stats:
    """Measures a break. It does not check that the break is sound; `verify` does.

    `partition` takes the place of the break's own. At the time limit it raises `LimitReached`.

    >>> from isobreak import build
    >>> measured = stats(build(6, "ct"))
    >>> measured.survivors, measured.classes, measured.exact
    (325, 156, True)
    """
    pattern_break = as_break(pattern_break)
    if partition is not None:
        pattern_break = pattern_break.with_partition(partition)
    order, layout = pattern_break.order, pattern_break.layout
    if order > classes.MAX_ORDER:
        raise InputError(f"a break can be measured up to order {classes.MAX_ORDER}, not {order}")
    monitor = Monitor(time_limit, progress)
    minimal = pattern_break.with_leader(Leader.MIN)
    survivors, used = count_left(
        order, minimal.patterns, counter, thread_count(jobs), monitor, layout
    )
    result = Stats(
        order,
        len(minimal),
        _profile(minimal, monitor),
        survivors,
        classes.count_classes(order, minimal.partition, layout),
        Counter.APPROX if isinstance(used, Approx) else used,
        used if isinstance(used, Approx) else None,
        minimal.partition,
        layout,
    )
    if result.exact and survivors < result.classes:
        warn("the break leaves fewer graphs than there are classes, so it is not sound")
    elif result.exact and survivors > result.classes and pattern_break.complete:
        warn("the break claims to be complete, but leaves more graphs than there are classes")
    return result


def _profile(minimal: Break, monitor: Monitor) -> Mapping[Layer, int]:
    """Ignores the proofs in the file: a smaller layer may derive the same pattern."""
    monitor.begin("finding layers")
    smallest = dict.fromkeys(Layer, 0)
    for done, pattern in enumerate(minimal):
        monitor.report(done, len(minimal))
        if (derived := proved(pattern, minimal.partition)) and derived.proof:
            smallest[derived.proof.permutation.layer] += 1
    return {top: sum(smallest[layer] for layer in layers_up_to(top)) for top in Layer}
