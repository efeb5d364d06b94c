"""Why a formula takes no break, and what its owner can do."""

from collections.abc import Callable

from isobreak.errors import warn
from isobreak.model.headers import is_sealed
from isobreak.model.kinds import Kind, Layout
from isobreak.model.numbering import Numbering
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space
from isobreak.reading.comments import Stated
from isobreak.symmetry.closure import Findings, NotSymmetric

CLAIM = "the formula is closed under renaming vertices"

UNSEALED_CLAIM = "the line `c isobreak applied` was not edited"

UNSEALED_BREAK = (
    "the formula holds a break whose header does not show whether it was edited. If it was, the "
    "two breaks could remove every solution; to be sure, start from the original"
)

CHANGED_CASES = (
    "the formula has cases, and was changed since it was generated. If you only added "
    "constraints that do not care how vertices are named, use `check_symmetry=False`"
)

OWN_BREAK = (
    "If it is read rightly, the likely cause is a symmetry break of its own, such as an ordering "
    "of rows or degrees: leave that out, or solve and enumerate with `own_break=True`"
)


def unsealed_cut(clauses: int) -> str:
    return (
        f"the last {clauses:,} clauses are left out as a break, on the word of a header that an "
        "earlier release wrote, and that does not show whether it was edited; to be sure, start "
        "from the original"
    )


def unproved(space: Space, found: Findings[Permutation], vouched: bool) -> str:
    header = (
        ". Its header says so, but is of an earlier release, and does not show whether it was "
        "edited; generate the formula again"
    )
    return f"not proved: that the formula is {closed(space)}; {found.tests}" + header * vouched


def warn_if_overridden(stated: Stated, numbering: Numbering) -> None:
    """A proof of symmetry does not show that a reading is the one that was meant."""
    if overridden := _overridden(stated, numbering):
        key, said, value = overridden
        warn(f"the formula's header has {key}={said}, but it is read with {value}, as asked")


def _overridden(stated: Stated, numbering: Numbering) -> tuple[str, str, object] | None:
    """A field, its value in the header, and the one that it is read with."""
    header = stated.latest
    if not is_sealed(header) and "symmetric" not in header:  # it may have been typed
        return None
    read = {"order": numbering.order, "colors": numbering.colors, "numbering": numbering.name}
    for key, value in read.items():
        if (said := header.get(key, "none")) != str(value or "none"):
            return key, said, value
    return None


def directed(cause: str, layout: Layout) -> str:
    plural = "simple graphs" if layout.is_graph else layout.plural
    if layout.kind is Kind.DIGRAPH:
        cure = "A digraph has no loops here, so fix the diagonal"
    else:
        kinds = "`kind='digraph'`" + " or `kind='tournament'`" * layout.is_graph
        cure = (
            f"For arcs, give {kinds}. If it is meant to be about {plural}, tie each pair of cells "
            "by two clauses, and fix the diagonal"
        )
    return (
        f"read as a matrix, the formula is not about {plural}: {cause}. A break would lose "
        f"classes. {cure}"
    )


def untied(layout: Layout) -> str:
    shape = "symmetric" if layout.is_graph else "antisymmetric"
    return f"no clause makes the matrix {shape}; only its upper half is read, as a {layout.kind}"


def refuse_our_breaks(stated: Stated) -> None:
    refuse_prefix_predicate(stated)
    if stated.headers("break"):
        raise NotSymmetric(
            "this formula is a break from isobreak; with `symmetry_break='none'` and "
            "`keep_duplicates=True`, the graphs that it leaves are listed"
        )
    if stated.headers("applied"):
        raise NotSymmetric(
            "the formula already holds a break from isobreak, and was changed since, so the break "
            "cannot be taken out; start from the original, or use `own_break=True`"
        )


def refuse_prefix_predicate(stated: Stated) -> None:
    if stated.headers("prefix"):
        raise NotSymmetric(
            "the formula holds a predicate from `isobreak prefix`, and any other break with it "
            "could remove every solution; start from the original, or use `symmetry_break='none'`"
        )


def closed(space: Space) -> str:
    renaming = (
        "permuting rows and columns" if space.layout.kind is Kind.MATRIX else "renaming vertices"
    )
    return f"closed under {renaming}" + f" within {space.parts}" * bool(space.parts)


def advice(
    stated: Stated,
    numbering: Numbering,
    better_reading: Callable[[], str | None],
    found: Findings[Permutation],
) -> str:
    if stated.headers("applied", "break"):
        return "It already holds a break from isobreak; start from the original"
    if overridden := _overridden(stated, numbering):
        key, said, _ = overridden
        return f"Its header has {key}={said}; leave out `{key}`"
    if better := better_reading():
        return better
    # With a break of its own, going on unchecked would give a false "unsatisfiable".
    sure = found.counterexample is None and not found.evidence.stray
    return (
        "No other usual numbering or kind fits. Unless the edges have the variables that were "
        "read, give theirs as `numbering`, in a file of `i j variable` lines. Check `order`, and "
        f"name unlike vertices with `partition`. {OWN_BREAK}"
        + (". If you are sure that it is closed, use `check_symmetry=False`" if sure else "")
    )


def misread(numbering: Numbering, space: Space, better: str) -> str:
    return (
        f"{_as_read(numbering)} does not seem {closed(space)}, but it may have no break of its own "
        f"and be read wrongly, since {better}"
    )


def _as_read(numbering: Numbering) -> str:
    layout = numbering.layout
    kind = "" if layout.is_graph else f" as a {layout.kind}"
    size = layout.size(numbering.order)
    return f"read{kind} at {size} in numbering `{numbering.name}`, the formula"


def not_closed(
    numbering: Numbering, space: Space, found: Findings[Permutation], advice: str
) -> str:
    reading = _as_read(numbering)
    if found.counterexample is None:
        return (
            f"{reading} does not seem {closed(space)}, so a break could remove solutions: "
            f"{found.unmatched} has a missing renaming that was not shown to follow. {advice}"
        )
    return f"{reading} {counterexample(space, *found.counterexample)}. {advice}"


def counterexample(space: Space, truths: tuple[int, ...], permutation: Permutation) -> str:
    return (
        f"is not {closed(space)}, so a break could remove solutions: "
        f"{space.values.describe(truths)} is a solution, but not once renamed by {permutation}"
    )
