"""A tournament's formula as one about digraphs, on which no renaming negates a variable.

Each pair gets a second variable, for the arc back, and two clauses link the two. So a literal can
be written in two ways, and a clause keeps its meaning whichever is chosen. The choice only has to
be one that renamings respect, for the symmetry to show in the clauses:

- A block whose pairs all meet in one vertex, its *center*, names them by the arcs that leave it. A
  bound on that vertex's score then has one input for each pair.
- Everywhere else, each literal becomes the arc that it asserts.
"""

from isobreak.engines.clause_kernel import Blocks
from isobreak.model.clauses import Clause, Clauses
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor


def centers(clauses: Clauses, space: Space, monitor: Monitor) -> dict[int, int]:
    """Of the block of each helper, if it has one."""
    blocks = Blocks(clauses, range(1, space.variables + 1), monitor)
    arcs = space.layout.searched.cells(space.order)
    found: dict[int, int] = {}
    for block in blocks.all:
        ends = [set(arcs[x - 1]) for x in blocks.inputs(block)]
        if ends and len(shared := set.intersection(*ends)) == 1:
            found |= dict.fromkeys(blocks.helpers(block), shared.pop())
    return found


def as_digraph(clauses: Clauses, space: Space, monitor: Monitor) -> Clauses:
    """`clauses` name only the first arc of each pair."""
    center_of, arcs = centers(clauses, space, monitor), space.layout.searched.cells(space.order)

    def rewritten(clause: Clause) -> Clause:
        center = center_of.get(max(map(abs, clause), default=0))
        return tuple(
            _by_the_arc_back(x)
            if abs(x) <= len(arcs) and (arcs[abs(x) - 1][1] == center if center else x < 0)
            else x
            for x in clause
        )

    return Clauses.of(map(rewritten, clauses)) + space.links()


def _by_the_arc_back(literal: int) -> int:
    return -(literal + 1) if literal > 0 else 1 - literal
