"""The evidence of symmetry as plain data, for a certificate."""

from isobreak.engines.clause_kernel import Blocks
from isobreak.model.evidence import Evidence
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.symmetry.closure import examine
from isobreak.symmetry.renamings import VertexRenamings


def exported(problem: Problem, monitor: Monitor) -> tuple[dict[str, object], bool]:
    """The tallies and the images of other helpers, and whether they cover the whole formula.

    What each tally allows is left out, since the checker has to work that out anyway.
    """
    evidence, whole = problem.evidence, True
    if evidence is None:
        found = examine(VertexRenamings(problem), monitor, solving=False)
        evidence, whole = _outside_stray_blocks(found.evidence, problem, monitor), found.proved
    elif evidence.stray:  # then the proof was that there is no solution
        evidence = Evidence()
    tallies = [
        {
            "helpers": list(tally.helpers),
            "groups": list(map(list, tally.groups)),
            "beside": list(map(list, tally.beside)),
        }
        for tally in evidence.tallies + evidence.stray_tallies
    ]
    renamed = sorted(set[int]().union(*evidence.helper_images))
    images = zip(problem.space.generators(), evidence.helper_images, strict=False)
    renamings = [
        {"cycle": _cycle(symmetry.images), "images": [image.get(x, x) for x in renamed]}
        for symmetry, image in (dict(images).items() if renamed else ())
    ]
    return {"counters": tallies, "renamed": renamed, "renamings": renamings}, whole


def _outside_stray_blocks(evidence: Evidence, problem: Problem, monitor: Monitor) -> Evidence:
    """The checker has a way of its own with a block, if the evidence names none of its helpers."""
    if not evidence.stray:
        return evidence
    blocks = Blocks(problem.clauses, range(1, problem.space.variables + 1), monitor)
    stray = {abs(x) for clause in evidence.stray for x in clause}
    owned = map(blocks.helpers, blocks.all)
    loose = {x for helpers in owned if not stray.isdisjoint(helpers) for x in helpers}
    return Evidence(
        tallies=[x for x in evidence.tallies + evidence.stray_tallies if x.helpers[0] not in loose],
        helper_images=[
            {x: y for x, y in each.items() if x not in loose} for each in evidence.helper_images
        ],
    )


def _cycle(images: tuple[int, ...]) -> list[int]:
    """A generator has only one."""
    cycle = [next(v for v, image in enumerate(images, 1) if image != v)]
    while (following := images[cycle[-1] - 1]) != cycle[0]:
        cycle.append(following)
    return cycle
