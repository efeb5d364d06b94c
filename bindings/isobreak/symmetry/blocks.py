"""Shows from the clauses alone that a renaming maps each block of helpers to another.

The encoding of a cardinality constraint reads its inputs in some order, so no renaming maps its
clauses onto those of another. It is replaced by what it says: a tally. Every choice made here is
only a guess at where to cut. Each tally is exact, and each match is checked clause by clause.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, count

from isobreak.engines.clause_kernel import Blocks, without_constants
from isobreak.model.clauses import Clause, Clauses
from isobreak.model.evidence import Evidence, Tally
from isobreak.monitor import Monitor
from isobreak.symmetry.cuts import Renaming, cuts


def match_blocks(
    blocks: Blocks, shown: int, variables: int, renamings: Sequence[Renaming], monitor: Monitor
) -> Evidence:
    """`blocks` is the formula, cut at the shown variables."""
    return _Matcher(blocks, shown, variables, renamings, monitor).run()


class _Matcher:
    def __init__(
        self,
        whole: Blocks,
        shown: int,
        variables: int,
        renamings: Sequence[Renaming],
        monitor: Monitor,
    ) -> None:
        self._whole, self._shown, self._variables = whole, range(1, shown + 1), variables
        self._renamings, self._monitor = renamings, monitor
        self._failed_sizes: set[tuple[int, ...]] = set()
        self._found = Evidence(helper_images=[{} for _ in renamings])

    def run(self) -> Evidence:
        found = self._found
        self._keep_matched(self._whole, *self._loose_helpers(self._whole, ()))
        self._count_between(set())
        # One constant often serves many tallies, and so joins them.
        simpler = without_constants(found.stray, len(self._shown), self._monitor)
        if simpler != found.stray:
            blocks = Blocks(simpler, self._shown, self._monitor)
            found.plain += blocks.plain()
            found.stray = blocks.clauses(blocks.all)
            self._count_between(set())
        for cut in cuts(lambda: found.stray, self._renamings, self._monitor):
            self._count_between(cut)
        return found

    def _count_between(self, cut: set[int]) -> None:
        """Tries the stray blocks again, with the helpers in `cut` as inputs of tallies."""
        found, monitor = self._found, self._monitor
        if not found.stray:
            return
        tallies, rest = self._tallied(Blocks(found.stray, [*self._shown, *cut], monitor))
        markers = range(self._variables + 1, self._variables + 4 + _largest_group(tallies))
        drawn = rest + _drawn((each for each in tallies if not each.always_holds), markers)
        loose, images = self._loose_helpers(
            Blocks(drawn, [*self._shown, *markers], monitor), markers
        )
        uncut = Blocks(found.stray, self._shown, monitor)
        unmatched = [each for each in tallies if each.helpers[0] in loose]
        loose.update(*(each.helpers for each in unmatched))
        if not cut:  # a solver can judge these exactly
            found.stray_tallies += unmatched
            found.stray_tally_blocks += uncut.clauses(
                _holding(uncut, {x for each in unmatched for x in each.helpers})
            )
        loose = {x for block in _holding(uncut, loose) for x in uncut.helpers(block)}
        kept = [each for each in tallies if each.helpers[0] not in loose]
        found.tallies += kept
        counted = cut.intersection(x for each in kept for group in each.groups for x in group)
        for known, new in zip(found.helper_images, images, strict=True):
            known.update((x, new[x]) for x in counted if x in new)
        self._keep_matched(Blocks(rest, self._shown, monitor), loose, images)
        if cut:
            found.stray = uncut.clauses(_holding(uncut, loose))

    def _tallied(self, blocks: Blocks) -> tuple[list[Tally], Clauses]:
        """The blocks that are tallies, and all other clauses."""
        plain = dict.fromkeys(blocks.plain())
        results: dict[tuple[int, ...], Tally | None]
        results = {(block,): self._tally(blocks, [block], []) for block in blocks.all}
        # "At most one" may come in several blocks, and with clauses on just two of its inputs.
        pieces: dict[frozenset[int], list[int]] = defaultdict(list)
        for (block,), tally in results.items():
            if tally is None or len(tally.groups) > 1:
                pieces[frozenset(blocks.inputs(block))].append(block)
        outside = chain(plain, self._whole.plain(), self._found.plain) if pieces else ()
        short = _short_by_variable(outside)
        for inputs, some in pieces.items():
            own = [c for x in inputs for c in short[x] if inputs.issuperset(map(abs, c))]
            joint = self._tally(blocks, some, own) if own or len(some) > 1 else None
            if joint and len(joint.groups) == 1:
                for block in some:
                    del results[block,]
                results[tuple(some)] = joint._replace(beside=tuple(own))
                for clause in own:
                    plain.pop(clause, None)
        others = [key[0] for key, tally in results.items() if tally is None]
        return list(filter(None, results.values())), blocks.clauses(others) + plain

    def _tally(self, blocks: Blocks, some: list[int], beside: list[Clause]) -> Tally | None:
        """Blocks of one size tend to fail alike, and each failure makes the later tries shorter."""
        size = len(blocks.inputs(some[0])), len(beside), *(len(blocks.helpers(x)) for x in some)
        if size in self._failed_sizes:
            return None
        tally = blocks.tally(some, beside, 1 / min(1 + len(self._failed_sizes) // 2, 16))
        if tally is None:
            self._failed_sizes.add(size)
        return tally

    def _loose_helpers(
        self, blocks: Blocks, fixed: Sequence[int]
    ) -> tuple[set[int], list[dict[int, int]]]:
        """Those of each block that some renamings take to one with no image; and the images."""
        helpers = [blocks.helpers(block) for block in blocks.all]
        images: list[dict[int, int]] = []
        sources: dict[int, list[int]] = defaultdict(list)  # by a helper of their image
        due: list[int] = []
        for renaming in self._renamings:
            images.append({})
            for block, image in enumerate(blocks.extend([*renaming, *fixed]) if helpers else ()):
                images[-1].update(zip(helpers[block], image, strict=False))
                (sources[min(image)] if image else due).append(block)
        loose: set[int] = set()
        for block in due:
            loose.update(helpers[block])
            due += sources.pop(helpers[block][0], ())
        return loose, images

    def _keep_matched(self, blocks: Blocks, loose: set[int], images: list[dict[int, int]]) -> None:
        found, stray = self._found, _holding(blocks, loose)
        matched = sorted(set(blocks.all).difference(stray))
        found.stray = blocks.clauses(stray)
        found.matched += blocks.clauses(matched)
        helpers = [x for block in matched for x in blocks.helpers(block)]
        for known, new in zip(found.helper_images, images, strict=True):
            known.update(zip(helpers, map(new.__getitem__, helpers), strict=True))


def _holding(blocks: Blocks, helpers: set[int]) -> list[int]:
    return [block for block in blocks.all if not helpers.isdisjoint(blocks.helpers(block))]


def _short_by_variable(clauses: Iterable[Clause]) -> dict[int, list[Clause]]:
    found = defaultdict(list)
    for clause in clauses:
        if 0 < len(clause) <= 2:
            found[abs(clause[0])].append(clause)
    return found


def _largest_group(tallies: list[Tally]) -> int:
    return max((len(group) for tally in tallies for group in tally.groups), default=0)


def _drawn(tallies: Iterable[Tally], markers: range) -> Iterable[Clause]:
    """Clauses with no meaning, which a renaming that fixes `markers` matches as it does tallies.

    Each group and each count of a group gets a variable. The tally itself has its first helper.
    """
    has_member, allows, *has_count = markers
    fresh = count(markers.stop)
    for tally in tallies:
        own = tally.helpers[0]
        counts = []
        yield allows, -own
        for at, members in enumerate(tally.groups):
            group = next(fresh)
            counts.append({k: next(fresh) for k in sorted({row[at] for row in tally.allowed})})
            yield has_member, -own, -group, *members
            yield from ((has_count[k], -x, group) for k, x in counts[-1].items())
        for row in tally.allowed:
            yield allows, own, *(counts[at][k] for at, k in enumerate(row))
