"""Guesses a numbering that nobody gave. A guess is used only if symmetry is then proved.

That proof cannot tell the edges from the pairs of some vertices, or from other variables on pairs,
so a guess must be credible first.
"""

from collections.abc import Callable

from isobreak.engines.clause_kernel import renumbered
from isobreak.errors import InputError, inform
from isobreak.formats.numbering import EDGE_NAMES, named_families, resolve_numbering
from isobreak.model.clauses import Clauses
from isobreak.model.kinds import Digraphs, Layout
from isobreak.model.numbering import MAX_COLORS, Numbering
from isobreak.reading.comments import Stated
from isobreak.symmetry.closure import NotSymmetric

Proves = Callable[[Numbering], bool]

_CONFIRMED = "as the symmetry check confirms"
_MAY_BE_EXAMPLES = 4  # a comment may name the edges of so many vertices, and go on with "and so on"


def by_names(
    stated: Stated, clauses: Clauses, default: Numbering | None, layout: Layout, proves: Proves
) -> Numbering | None:
    families = named_families(stated.names, layout)
    used = renumbered(clauses, ())[1] if families else []
    credible = {}
    for name, each in families.items():
        own = {*each.variables, *each.mirrors, *each.diagonal}
        if default:
            whole = each.order == default.order
        else:
            whole = each.order > _MAY_BE_EXAMPLES or (bool(used) and own.issuperset(used))
        # Generators number the edges before the helpers.
        if whole and (name.lower() in EDGE_NAMES or own.issuperset(used[:1])):
            credible[name] = each
    guesses = {name: credible[name] for name in credible if name.lower() in EDGE_NAMES} or credible
    if not guesses or default in guesses.values():
        return default
    confirmed = [name for name, each in guesses.items() if proves(each)]
    if len(confirmed) == 1:
        inform(f"the edges are what the comments call {confirmed[0]!r}, {_CONFIRMED}")
        return guesses[confirmed[0]]
    if confirmed:
        raise InputError(
            f"the comments name the pairs of vertices as {' and as '.join(map(repr, confirmed))}; "
            "give the edges as `numbering`, in a file of `i j variable` lines"
        )
    # Variables that occur nowhere are symmetric, and that shows nothing.
    if default and set(default.variables).issubset(used) and proves(default):
        return default
    raise _unconfirmed("the comments seem to name the edges", "names")


def by_blocks(clauses: Clauses, default: Numbering, proves: Proves) -> Numbering:
    blocks = resolve_numbering("rows-blocks", default.order, default.colors)
    if proves(default):
        return default
    if proves(blocks):
        inform(f"each color has a block of variables (`numbering={blocks.name!r}`), {_CONFIRMED}")
        return blocks
    if has_cells(clauses, blocks) and not has_cells(clauses, default):
        raise _unconfirmed("each color seems to have a block of variables", blocks.name)
    return default


def note_other_readings(clauses: Clauses, own: Numbering, variables: int, shows: Proves) -> None:
    """Where the formula has no helpers if it is read in another way, and is symmetric then too."""
    if own.name != "rows" or not own.layout.is_graph or not own.variables:
        return
    order, others = own.order, {}
    colors, spare = divmod(variables, len(own.variables))
    if variables == order * (order - 1):
        others["a digraph (`kind='digraph'`)"] = [Numbering.named("rows", order, Digraphs())]
    if variables == order**2:
        words = "a digraph (`kind='digraph'` and `numbering='matrix'`)"
        others[words] = [Numbering.named("matrix", order, Digraphs())]
    if not spare and 2 <= colors <= MAX_COLORS:
        ways = (own.colored(colors, in_blocks=by) for by in (False, True))
        words = f"{colors} colors (`colors={colors}`)"
        others[words] = [each for each in ways if not clauses or has_cells(clauses, each)]
    if fitting := [words for words, some in others.items() if any(map(shows, some))]:
        inform(
            f"read as a simple graph on the first {len(own.variables):,} variables; all "
            f"{variables:,} fit {' or '.join(fitting)} just as well"
        )


def has_cells(clauses: Clauses, numbering: Numbering) -> bool:
    """Whether each edge has a clause on its own colors."""
    edge_of = {x: at // (numbering.colors or 1) for at, x in enumerate(numbering.variables)}
    touched = ({edge_of.get(abs(x)) for x in clause} for clause in clauses if len(clause) > 1)
    return {each.pop() for each in touched if len(each) == 1} >= set(edge_of.values())


def _unconfirmed(suspicion: str, name: str) -> NotSymmetric:
    return NotSymmetric(
        f"{suspicion}, but the symmetry check does not confirm that reading. If it is right, give "
        f"`numbering={name!r}`, or else `numbering='rows'` or a file of `i j variable` lines. "
        "For arcs, give `kind`"
    )
