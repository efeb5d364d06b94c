"""The goal of `solve`: any one solution."""

from contextlib import closing

from isobreak.search.goals.goal import Goal
from isobreak.search.plan import Demand
from isobreak.search.round import Round, Rounds
from isobreak.search.search import Search
from isobreak.search.sinks.race import Answered, Race


class Example(Goal):
    @property
    def by_class(self) -> bool:
        return False

    def pursue(self, search: Search) -> Rounds:
        try:
            with closing(search.run(Demand(limit=1, ordered=False), _rivals(search))) as rounds:
                line = next((found.lines[0] for found in rounds if found.count), None)
        except Answered as answer:
            line = answer.line
        if line is not None:
            if search.certificate:
                search.certificate.write_example(line)
            yield Round().holding([line])


def _rivals(search: Search) -> list[Race]:
    """Plain CaDiCaL joins in, unless the caller has said how to search."""
    if search.engine or search.share or search.split or search.request.where.needs_pieces:
        return []
    problem = search.problem if search.problem.cases else search.only_plan.problem
    return [Race(problem, search.monitor, may_refute=not search.certificate)]
