"""The text by which a checkpoint of version 2 knows a problem and its constraints."""

from isobreak.constraints.functions import Function
from isobreak.constraints.unless import Unless
from isobreak.model.clauses import checksum
from isobreak.model.constraints import Constraint
from isobreak.model.problems import Problem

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


def problem_fingerprints(problem: Problem) -> tuple[str, ...]:
    kind = map(str, problem.space.layout.fields.values())
    return checksum(problem.clauses), *kind, *map(fingerprint, problem.constraints)


def fingerprint(constraint: Constraint) -> str:
    """What release 0.3 could not ask gets its identity, which no old checkpoint has."""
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
