"""How to read a formula: as the caller says, as its comments state, or as can be proved."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from isobreak.errors import InputError
from isobreak.formats.header import whole_number
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.cases import Case
from isobreak.model.edges import checked_order, edge_count, order_holding
from isobreak.model.formulas import Cnf
from isobreak.model.instances import Instance
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.partitions import Partition, PartitionSpec, resolve_partition
from isobreak.monitor import Monitor
from isobreak.search.comments import headers, numbering_by_names, stated_cases
from isobreak.search.renamings import VertexRenamings


class PysatFormula(Protocol):
    nv: int
    clauses: list[list[int]]


FormulaSpec = Cnf | PysatFormula | Iterable[Iterable[int]]


class Reading(NamedTuple):
    """What the caller says. It wins over the formula's comments."""

    order: int | None = None
    numbering: NumberingSpec | None = None
    partition: PartitionSpec = None
    colors: int | None = None


@dataclass(frozen=True, slots=True)
class Setting:
    """Which variables are the graph, and which renamings are symmetries."""

    numbering: Numbering
    partition: Partition
    cases: tuple[Case, ...] = ()

    @property
    def order(self) -> int:
        return self.numbering.order

    @property
    def colors(self) -> int | None:
        return self.numbering.colors

    @property
    def is_plain(self) -> bool:
        """The edges have no colors, and every renaming is a symmetry."""
        return not (self.colors or self.cases) and self.partition.is_whole

    def of_case(self, case: Case) -> "Setting":
        return Setting(self.numbering, case.partition)

    def instance(self, formula: Cnf) -> Instance:
        return Instance.of(formula, self.numbering, self.partition)

    def header_fields(self) -> dict[str, object]:
        return {
            "order": self.order,
            "numbering": self.numbering.name,
            "partition": None if self.partition.is_whole else self.partition,
            "colors": self.colors,
        }


def as_cnf(formula: FormulaSpec, reading: Reading) -> Cnf:
    if isinstance(formula, Cnf):
        return formula
    clause_like = isinstance(getattr(formula, "clauses", formula), Iterable)
    if isinstance(formula, str | bytes) or not clause_like or getattr(formula, "atmosts", None):
        raise InputError(
            "give a Cnf, a PySAT CNF or a list of clauses; read_cnf(path) and GraphProblem.cnf() "
            "each give a Cnf"
        )
    clauses = [tuple(clause) for clause in getattr(formula, "clauses", formula)]  # type: ignore[union-attr]
    comments = [line.removeprefix("c").strip() for line in getattr(formula, "comments", ())]
    # PySAT forgets declared variables, so an edge that no clause mentions is no mistake.
    mentioned = max((abs(literal) for clause in clauses for literal in clause), default=0)
    stated = stated_numbering(Cnf(mentioned, (), comments), reading)
    return Cnf(
        max(mentioned, getattr(formula, "nv", 0), stated.highest if stated else 0),
        clauses,
        comments,
    )


def find_setting(
    formula: Cnf, reading: Reading, monitor: Monitor, fallback: Partition | None = None
) -> Setting:
    """`fallback` is the partition if nothing else gives one, and it has the formula's order."""
    numbering = stated_numbering(formula, reading) or _proved(formula, reading.numbering, monitor)
    order = numbering.order
    if not fits(formula, numbering):
        colored = f" with {numbering.colors} colors" if numbering.colors else ""
        raise InputError(
            f"in numbering `{numbering.name}`, order {order}{colored} has variables up to "
            f"{numbering.highest}, but the formula declares only {formula.variables}; "
            "check -n and --numbering"
        )
    if cases := stated_cases(formula, order):
        if reading.partition is not None or numbering != stated_numbering(formula, Reading()):
            raise InputError(
                "the formula has cases with partitions of their own, so it takes no --partition "
                "or --colors, and no other --numbering"
            )
        return Setting(numbering, Partition.whole(order), cases)
    spec = _header(formula).get("partition") if reading.partition is None else reading.partition
    if spec is None and fallback and fallback.order == order:
        spec = fallback
    return Setting(numbering, resolve_partition(spec, order))


def find_numbering(
    formula: Cnf, order: int | None, spec: NumberingSpec | None, monitor: Monitor
) -> Numbering:
    return find_setting(formula, Reading(order, spec), monitor).numbering


def fits(formula: Cnf, numbering: Numbering) -> bool:
    # The last cell of a matrix is on the diagonal, and a formula may leave it out.
    return numbering.highest - (numbering.name == "matrix") <= formula.variables


def _header(formula: Cnf) -> dict[str, str]:
    return next(iter(headers(formula, "applied", "break", "problem")), {})


def stated_numbering(formula: Cnf, reading: Reading) -> Numbering | None:
    """With only an order, the numbering is `rows`."""
    order, spec, _, colors = reading
    ours = _header(formula)
    if ours.get("order", "").isdecimal():
        order = whole_number(ours["order"], "the header's order") if order is None else order
        if colors is None and "colors" in ours:
            colors = whole_number(ours["colors"], "the header's number of colors")
        if spec is None:
            spec = ours.get("numbering")
            if spec not in NAMED:
                raise InputError(
                    "the formula's header says that a file numbers its edges; give --numbering"
                )
    elif (named := numbering_by_names(formula)) and order in (None, named.order):
        order, spec = named.order, named if spec is None else spec
    if order is None:
        if colors is not None:
            raise InputError("with --colors, give the number of vertices as -n")
        return None
    numbering = resolve_numbering("rows" if spec is None else spec, checked_order(order))
    return numbering if colors is None else numbering.colored(colors)


def _proved(formula: Cnf, spec: NumberingSpec | None, monitor: Monitor) -> Numbering:
    """If every variable is an edge, and renaming the vertices maps the clauses onto themselves."""
    order = order_holding(formula.variables)
    fitting: dict[str, Numbering] = {}  # by what the formula then means
    if edge_count(order) == formula.variables:
        for candidate in ("rows", "columns") if spec is None else (spec,):
            numbering = resolve_numbering(candidate, order)
            instance = Instance.of(formula, numbering)
            if VertexRenamings(instance).keep_the_clauses(monitor):
                fitting.setdefault(instance.fingerprint(), numbering)
    # At order 4 the two differ by a symmetry that exchanges triangles and stars.
    if len(fitting) > 1:
        raise InputError("both `rows` and `columns` fit, with different graphs; give --numbering")
    if fitting:
        return fitting.popitem()[1]
    raise InputError("the formula does not tell its number of vertices; give -n")
