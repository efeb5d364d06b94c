"""Checkpoints of version 2, which release 0.3 wrote. None of the texts here may change."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any, NamedTuple

from isobreak.applying.wanted import Given, Wanted
from isobreak.constraints.functions import Function
from isobreak.constraints.unless import Unless
from isobreak.engines.search_kernel import Node
from isobreak.model.certificates import Steps
from isobreak.model.clauses import checksum
from isobreak.model.constraints import Constraint
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.runner.run import Runner, in_pieces
from isobreak.search.engines.cubes import Cubes, cube_of
from isobreak.search.engines.prover import Prover
from isobreak.search.plan import Division, Plan
from isobreak.search.round import Round
from isobreak.search.workers.ledger import Ledger

if TYPE_CHECKING:
    from isobreak.search.search import Search

# For each kind, its class and fields in release 0.3.
_CLASSES = {
    "acyclic": ("Acyclic", ()),
    "colorable": ("Colorable", ("colors",)),
    "connectivity": ("Connectivity", ("at_least",)),
    "degrees": ("Degrees", ("at_least", "at_most")),
    "diameter": ("Diameter", ("at_least", "at_most")),
    "edges": ("Edges", ("at_least", "at_most")),
    "girth": ("Girth", ("at_least",)),
    "no-copy": ("NoCopy", ("vertices", "rows", "arcs", "induced")),
    "no-subgraph": ("NoSubgraph", ("vertices", "edges", "induced")),
    "no-uniform-set": ("NoUniformSet", ("vertices", "adjacent")),
    "not-colorable": ("NotColorable", ("colors",)),
    "planar": ("Planar", ()),
    "strongly-connected": ("StronglyConnected", ()),
    "strongly-regular": ("StronglyRegular", ("degree", "if_adjacent", "if_not")),
    "sums": ("Sums", ("of_columns", "at_least", "at_most")),
}


class Text(str):
    """It stands for a value that had this `repr`."""

    def __repr__(self) -> str:
        return str(self)


class KeyedPiece(NamedTuple):
    """A piece whose `repr`, and so its key in the checkpoint, is that of the old release."""

    number: int
    nodes: Sequence[Node]
    key: object

    def __repr__(self) -> str:
        return repr(self.key)


class SecondLedger(Ledger):
    has_notes = False

    def known_break(self, wanted: Wanted, space: Space, monitor: Monitor) -> Wanted:
        return wanted._replace(compares_swaps=False) if isinstance(wanted, Given) else wanted

    def identity(self, search: "Search", plans: Sequence[Plan]) -> object:
        plan, share = plans[0], search.share
        if isinstance(plan.engine, Cubes):
            cubes = map(cube_of, plan.engine.split(plan, share, 1, search.monitor))
            problem = partition_text(plan.problem), *_fingerprints(plan.problem)
            duplicates = plan.demand.ordered and not plan.engine.by_class
            return problem, checksum(list(cubes)), duplicates, plan.demand.limit
        spaces = [(each.problem.space, _fingerprints(each.problem)) for each in plans]
        settings = [
            (each.leaders_only, choice_text("Leader", each.leader), each.demand.writing)
            for each in plans
        ]
        return (
            "search",
            [(str(space.partition), space.values.width, *asked) for space, asked in spaces],
            str(settings),
            share and Text(f"Part(number={share.number}, of={share.of})"),
            plan.demand.limit,
            *([plan.engine.names] if isinstance(plan.engine, Prover) else []),
            *(["by rows"] if search.by_rows else []),
        )

    def divide(self, search: "Search", plans: Sequence[Plan], runner: Runner) -> list[Division]:
        if not isinstance((plan := plans[0]).engine, Cubes):
            return super().divide(search, plans, runner)
        nodes = plan.engine.split(plan, search.share, 1, search.monitor)
        return [Division(plan, in_pieces(nodes, 128))]

    def entry(self, plan: Plan, number: int, nodes: Sequence[Node]) -> tuple[Any, ...]:
        key = list(map(cube_of, nodes)) if isinstance(plan.engine, Cubes) else (number, nodes)
        return KeyedPiece(number, nodes, key)

    def pack(self, plan: Plan, found: Round) -> list[Any]:
        if plan.engine.may_overtake:  # such pieces ran to their end, and gave only lines
            return list(found.lines)
        proof = [found.proof] if plan.engine.certifies else []
        return [found.steps, list(found.left), *proof, *found.lines]

    def unpack(self, plan: Plan, result: list[Any]) -> Round:
        if plan.engine.may_overtake:
            return Round().holding(result)
        steps, left, *lines = result
        proof = [Steps(*each) for each in lines.pop(0)] if plan.engine.certifies else []
        return Round(steps=steps, left=left, proof=proof).holding(lines)

    def _known(self, function: Function) -> Function:
        """Release 0.3 knew a function by its bytecode, which can miss a change."""
        essence = repr(_essence(function.function, 0))
        return replace(function, version=hashlib.sha256(essence.encode()).hexdigest())


class ThirdLedger(SecondLedger):
    """Version 3 is version 2 with the answers of functions."""

    has_notes, _known = True, Ledger._known


def partition_text(problem: Problem) -> Text:
    return Text(f"Partition('{problem.space.partition}')")


def choice_text(name: str, value: str | None) -> Text | None:
    return None if value is None else Text(f"<{name}.{value.upper()}: '{value}'>")


def _fingerprints(problem: Problem) -> tuple[str, ...]:
    kind = map(str, problem.space.layout.fields.values())
    return checksum(problem.clauses), *kind, *map(fingerprint, problem.constraints)


def fingerprint(constraint: Constraint) -> str:
    """Its text in release 0.3. A newer constraint gets its identity, which no old file has."""
    if constraint.revision > 1:
        return constraint.identity()
    if isinstance(constraint, Function):
        return f"function {constraint.prunes} {constraint.version}"
    if isinstance(constraint, Unless):
        return f"unless {checksum(constraint.source.problem.clauses)}"
    if constraint.kind not in _CLASSES:
        return constraint.identity()
    name, old_fields = _CLASSES[constraint.kind]
    if not constraint.identifying_fields().keys() <= set(old_fields):
        return constraint.identity()
    values = constraint.fields()
    listed = ", ".join(f"{field}={values[field]!r}" for field in old_fields)
    return f"{name}({listed})"


def _essence(value: object, depth: int) -> object:
    """What is the same in each run of a script: code, and the plain data that it names."""
    deeper = partial(_essence, depth=depth + 1)
    if isinstance(value, int | float | str | bytes | None):
        return value
    if depth > 6:
        return None
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, deeper(value.co_consts)
    if isinstance(value, FunctionType):
        named = [value.__globals__.get(name) for name in value.__code__.co_names]
        own = [
            each
            for each in named
            if getattr(each, "__module__", value.__module__) == value.__module__
        ]
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        # Lists and dictionaries are left out, since the function may fill them as it runs.
        return deeper((value.__code__, value.__defaults__, tuple(own), tuple(cells)))
    if isinstance(value, partial):
        return deeper((value.func, value.args, tuple(value.keywords.items())))
    if isinstance(value, frozenset):
        return sorted(map(repr, map(deeper, value)))
    if isinstance(value, tuple):
        return [_essence(each, depth) for each in value]
    return getattr(value, "__qualname__", type(value).__qualname__)
