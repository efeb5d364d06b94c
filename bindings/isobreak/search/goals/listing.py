"""The goals that go through all solutions: to list them, or to count them."""

import math
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Any

from isobreak.model.options import LIMIT, MERGING, check_options
from isobreak.model.spaces import Colors
from isobreak.search.choices import Form
from isobreak.search.goals.goal import Goal
from isobreak.search.plan import Demand
from isobreak.search.round import Rounds
from isobreak.search.search import Search
from isobreak.search.sinks.audit import Audit
from isobreak.search.sinks.classes import AsLeaders, Distinct, InNautysForm, OneOfEachClass
from isobreak.search.sinks.sink import Sink


@dataclass(frozen=True)
class Listing(Goal):
    keep_duplicates: bool = False
    permute_colors: bool = False
    form: Form | str | None = None
    limit: float = math.inf

    @property
    def by_class(self) -> bool:
        return not self.keep_duplicates

    def options(self) -> dict[str, Any]:
        return {
            "form": None if self.form is None else Form(self.form),
            "keep_duplicates": self.keep_duplicates,
            "permute_colors": self.permute_colors,
        }

    def facts(self) -> list[str]:
        return [LIMIT] if self.limit < math.inf else []

    def pursue(self, search: Search) -> Rounds:
        sinks = self._merging(search)
        demand = self.demand(search)._replace(limit=math.inf if sinks else self.limit)
        if search.problem.doubted:
            sinks.append(Audit(search.problem, search.monitor))
        if demand.writing == "found":
            sinks += self._renaming(search)
        left = self.limit
        with closing(search.run(demand, sinks)) as rounds:
            for found in rounds:
                yield found.cut_at(left)
                if (left := left - found.count) <= 0:
                    return

    def merges(self, search: Search) -> bool:
        """The engine may list several solutions of one class, so nauty must merge them."""
        several = search.has_foreign_break or bool(search.problem.cases) or self.permute_colors
        return self.by_class and several

    def printed_form(self, search: Search) -> Form:
        if self.form is not None:
            return Form(self.form)
        has_leaders = self.by_class and search.space.values.width == 1 and not self.merges(search)
        return Form.LEX if has_leaders else Form.FOUND

    def demand(self, search: Search) -> Demand:
        # With a break by rows, the tree's own leaders are those to print.
        renames = self.printed_form(search) is Form.LEX and not search.by_rows
        return Demand("lex" if renames and not self._looks_at_lines(search) else "found", renames)

    def _looks_at_lines(self, search: Search) -> bool:
        """Some sink needs each solution as it was found."""
        problem = search.problem
        return bool(self.merges(search) or problem.cases or problem.doubted or search.certificate)

    def _merging(self, search: Search) -> list[Sink]:
        space = search.problem.space
        if search.is_refined:  # its cubes share no class, and each is merged on its own
            return []
        if not self.merges(search):
            return [Distinct()] if search.problem.cases else []
        check_options(MERGING, part=search.share)
        if self.permute_colors:
            space = replace(space, values=Colors(space.values.width, interchangeable=True))
        return [OneOfEachClass(space, search.monitor)]

    def _renaming(self, search: Search) -> list[Sink]:
        form = self.printed_form(search)
        if form is Form.NAUTY:
            return [InNautysForm(search.problem.space, search.monitor)]
        if form is Form.LEX and (search.has_foreign_break or not search.by_rows):
            return [AsLeaders(search.space, search.monitor)]
        return []


class Counting(Listing):
    """Only the `count` of its rounds means anything."""

    def demand(self, search: Search) -> Demand:
        # A checkpoint keeps the graphs, so that it can print them later.
        if self._looks_at_lines(search) or search.request.where.checkpoint is not None:
            return super().demand(search)
        return Demand("none")

    def _renaming(self, search: Search) -> list[Sink]:
        return []
