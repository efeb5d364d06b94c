"""The evidence of symmetry as plain data, for a certificate."""

from isobreak.model.evidence import Evidence
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.symmetry.closure import examine
from isobreak.symmetry.renamings import VertexRenamings


def exported(problem: Problem, monitor: Monitor) -> dict[str, object] | None:
    """The counters, and the images of the other helpers. None if symmetry is not proved.

    What each counter allows is left out, since the checker has to work that out anyway.
    """
    evidence = problem.evidence
    if evidence is None:
        found = examine(VertexRenamings(problem), monitor)
        if not found.proved:
            return None
        evidence = found.evidence
    if evidence.stray:  # then the proof was that there is no solution
        evidence = Evidence()
    counters = [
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
    return {"counters": counters, "renamed": renamed, "renamings": renamings}


def _cycle(images: tuple[int, ...]) -> list[int]:
    """A generator has only one."""
    cycle = [next(v for v, image in enumerate(images, 1) if image != v)]
    while (following := images[cycle[-1] - 1]) != cycle[0]:
        cycle.append(following)
    return cycle
