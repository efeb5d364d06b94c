"""Layers of one's own, and the paper's steps as functions, against brute force."""

import random
import time
from itertools import combinations, islice, permutations
from typing import NamedTuple

import pytest

import isobreak
from conftest import first_quick
from isobreak import Break, InputError, IsobreakWarning, Pattern, Permutation, build, steps
from known import LAYERS

SEEDS = first_quick(8, range(60))


class World(NamedTuple):
    """Graphs of one order as edge lists, by the definitions alone."""

    order: int
    edge_order: str = "columns"
    leader: str = "min"

    @classmethod
    def random(cls, seed):
        rng = random.Random(seed)
        return rng, cls(
            rng.choice([4, 5, 5]), ["columns", "rows"][seed % 2], ["min", "max"][seed // 2 % 2]
        )

    @property
    def options(self):
        return {"edge_order": self.edge_order, "leader": self.leader}

    @property
    def pairs(self):
        by_rows = list(combinations(range(1, self.order + 1), 2))
        return by_rows if self.edge_order == "rows" else sorted(by_rows, key=lambda x: x[::-1])

    @property
    def graphs(self):
        size = len(self.pairs)
        return {tuple(x >> at & 1 for at in range(size)) for x in range(2**size)}

    @property
    def everything(self):
        return list(permutations(range(1, self.order + 1)))

    def some_layer(self, rng):
        return rng.sample(self.everything, rng.randint(1, 8))

    def improved(self, layer):
        found, pairs, best = set(), self.pairs, min if self.leader == "min" else max
        for images in layer:
            places = [pairs.index(tuple(sorted((images[i - 1], images[j - 1])))) for i, j in pairs]
            found |= {x for x in self.graphs if best(x, tuple(x[at] for at in places)) != x}
        return found

    def covered(self, patterns):
        def fits(graph, cells):
            values = {0: 0, 1: 1}
            return all(
                values.setdefault(cell, x) == x for cell, x in zip(cells, graph, strict=True)
            )

        listed = [each.cells for each in patterns]
        return {graph for graph in self.graphs if any(fits(graph, cells) for cells in listed)}

    def edge_list(self, graph):
        return tuple(int(pair in graph.edges) for pair in self.pairs)

    def catalog(self, layer):
        listed = isobreak.patterns(self.order, layer, edge_order=self.edge_order)
        return listed if self.leader == "min" else [each.complemented() for each in listed]


def involutions(world):
    return [x for x in world.everything if all(x[j - 1] == i for i, j in enumerate(x, 1))]


@pytest.mark.parametrize("seed", SEEDS)
def test_each_method_excludes_what_your_layer_improves(seed):
    rng, world = World.random(seed)
    layer = world.some_layer(rng)
    improved = world.improved(layer)
    ways = [{}, {"method": "flat-cegar"}, {"method": "greedy"}, {"budget": 200}]
    for way in [*ways, {"method": "greedy", "batches": "paper"}]:
        found = build(world.order, layer, **world.options, **way)
        assert world.covered(found) == improved, way
        assert (found.layer, found.complete) == (None, False)
        assert {each.proof.permutation.images for each in found} <= set(layer)
    assert world.covered(world.catalog(layer)) == improved


@pytest.mark.parametrize("seed", SEEDS)
def test_a_chain_is_the_union_of_its_layers(seed):
    rng, world = World.random(seed)
    first, second = world.some_layer(rng), world.some_layer(rng)
    for method in "cegar", "flat-cegar", "greedy":
        found = build(world.order, layers=[first, "i", second], method=method, **world.options)
        assert world.covered(found) == world.improved(first + second + involutions(world))
    assert build(world.order, layers=[first, "all", second], **world.options).complete


@pytest.mark.parametrize("name", LAYERS)
def test_a_built_in_layer_as_a_predicate(name):
    def holds(permutation):
        return LAYERS.index(permutation.layer) <= LAYERS.index(name)

    assert set(isobreak.patterns(5, holds)) == set(isobreak.patterns(5, name))
    assert isobreak.stats(build(5, holds)).survivors == isobreak.stats(build(5, name)).survivors


def test_only_permutations_that_keep_the_parts_count():
    asked = []
    by_predicate = build(5, lambda each: asked.append(each.images) or True, partition="1,3,4/2,5")
    by_list = build(5, World(5).everything, partition="1,3,4/2,5")
    assert len(asked) == len(set(asked)) == 12 and all({x[1], x[4]} == {2, 5} for x in asked)
    assert isobreak.verify(by_predicate, complete=True) and isobreak.verify(by_list, complete=True)


@pytest.mark.parametrize(
    "text",
    [
        "2 1 3 4\n1 3 4 2\n",
        "# two of them\r\n[2,1,3,4].\r\n[1, 3, 4, 2].  % a 3-cycle\r\n",
        "[[2,1,3,4],[1,3,4,2]]",
        "2.0e+00 1.0 3 4\n1 3 4 2.000000000000000000e+00\n",
        '"2";"1";"3";"4";\n\n1\t3\t4\t2',
    ],
)
def test_a_file_of_permutations(cli, tmp_path, text):
    (tmp_path / "own").write_bytes(text.encode())
    layer = [[2, 1, 3, 4], [1, 3, 4, 2]]
    assert build(4, tmp_path / "own") == build(4, layer)
    cli("build", 4, "--layers", "ct,own", "-o", "b.pl")
    assert isobreak.read_break(tmp_path / "b.pl") == build(4, layers=["ct", layer])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1 3 4\n(1 2)(3 4)\n", "line 2: write the images"),
        ("0 1 3 2\n", "line 1: .* is not a permutation"),
        ("2 1 3\n", "line 1: this has 3 images, and the order is 4"),
        ("2 1 x 4\n", "expected a list of images"),
        ("2,1,3,4\n#DIV/0!,1,3,4\n", "line 2: a cell holds"),
        ("# nothing\n", "has no permutations"),
    ],
)
def test_a_bad_file_of_permutations(tmp_path, text, cause):
    (tmp_path / "own").write_text(text)
    with pytest.raises(InputError, match=cause):
        build(4, tmp_path / "own")


@pytest.mark.parametrize("seed", SEEDS)
def test_the_steps_as_functions(seed):
    rng, world = World.random(seed)
    layer = world.some_layer(rng) + [(2, 1, *range(3, world.order + 1))]  # noqa: RUF005
    listed = world.catalog(layer)
    listed += rng.sample(listed, 1)
    covers = [world.covered([each]) for each in listed]
    undominated = [
        x for x, own in zip(listed, covers, strict=True) if not any(own < y for y in covers)
    ]
    assert isobreak.dominators(listed) == list(dict.fromkeys(undominated))

    some = rng.sample(listed, rng.randint(1, len(listed) - 1))
    covered = world.covered(some)
    for at in rng.sample(range(len(listed)), 2):
        assert isobreak.rank(listed[at], some) == len(covers[at] - covered)

    missed, graph = world.improved(layer) - covered, isobreak.uncovered_graph(some, layer)
    assert world.edge_list(graph) in missed if missed else graph is None
    assert isobreak.uncovered_graph(listed, layer) is None

    fewer = list(isobreak.irredundant(listed))
    assert world.covered(fewer) == world.covered(listed)
    assert all(
        world.covered(fewer[:at] + fewer[at + 1 :]) < world.covered(fewer)
        for at in range(len(fewer))
    )


@pytest.mark.parametrize("counter", ["ganak", "approx", "sample"])
def test_each_counter_ranks(counter):
    *others, last = build(7, budget=20, method="greedy")
    exact = isobreak.rank(last, others)
    assert isobreak.rank(last, others, counter=counter) == pytest.approx(exact, rel=0.25)
    assert isobreak.rank(last, []) == last.cover_size


def test_a_rank_that_is_only_estimated_says_so():
    *others, last = build(14, "ct")
    with pytest.warns(IsobreakWarning, match="an estimate"):
        assert isobreak.rank(last, others) >= 0


def test_an_uncovered_solution():
    problem = isobreak.GraphProblem(6).no_clique(3)
    graph = isobreak.uncovered_graph(build(6, "ct", leader="max"), problem=problem)
    assert isobreak.why_not_canonical(graph, leader="max")
    assert not any(
        set(combinations(x, 2)) <= set(graph.edges) for x in combinations(range(1, 7), 3)
    )
    assert isobreak.uncovered_graph(build(6, problem=problem), problem=problem) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_going_on_from_a_break(seed):
    rng, world = World.random(seed)
    start = build(world.order, [*world.some_layer(rng), world.everything[1]], **world.options)
    for way in {}, {"method": "greedy"}, {"budget": 200}:
        found = build(world.order, "i", start=start, **way)
        assert found.patterns[: len(start)] == start.patterns and found.leader == world.leader
        assert world.covered(found) == world.covered(start) | world.improved(involutions(world))
    assert sum(build(world.order, start=start, method="greedy").gains) == len(
        world.improved(world.everything)
    )


def test_a_start_of_a_smaller_order_is_padded(cli, tmp_path):
    cli("build", 5, "--leader", "max", "-o", "five.pl")
    cli("build", 6, "--start", "five.pl", "-o", "six.pl")
    five, six = (isobreak.read_break(tmp_path / name) for name in ("five.pl", "six.pl"))
    assert six.complete and isobreak.verify(six) and six[:14].patterns == five.padded(6).patterns


def test_a_budget_counts_the_start():
    start = build(12, "ct")
    found = build(12, budget=150, start=start)
    assert len(found) == 150 and found.patterns[:110] == start.patterns


@pytest.mark.parametrize("seed", SEEDS)
def test_each_step_has_a_new_counterexample(seed):
    rng, world = World.random(seed)
    own = world.some_layer(rng)
    for method in "cegar", "flat-cegar", "greedy":
        options = {"layers": ["ct", own], "method": method, **world.options}
        taken, covered = list(steps(world.order, **options)), set()
        for step in taken:
            new = world.covered([step.pattern]) - covered
            assert world.edge_list(step.counterexample) in new
            assert step.gain == (len(new) if method == "greedy" else None)
            images = step.pattern.proof.permutation
            assert images.layer == "ct" if step.layer == "ct" else images.images in own
            covered |= new
        assert [x.seconds for x in taken] == sorted(x.seconds for x in taken)
        whole = build(world.order, keep_redundant=True, **options)
        assert [step.pattern for step in taken] == list(whole)


def test_two_runs_can_take_turns():
    alone = [[x.pattern for x in steps(order, method="greedy")][:10] for order in (5, 6)]
    both = islice(zip(steps(5, method="greedy"), steps(6, method="greedy"), strict=False), 10)
    assert [[x.pattern for x in run] for run in zip(*both, strict=True)] == alone


def test_the_time_between_steps_is_left_out(monkeypatch):
    clock, now = time.perf_counter, [0]
    monkeypatch.setattr(time, "perf_counter", lambda: clock() + now[0])
    for step in steps(4):
        now[0] += 10**6
        assert 0 < step.seconds < 10**6


@pytest.mark.parametrize("seed", SEEDS)
def test_your_candidates_and_your_ranking(seed):
    rng, world = World.random(seed)
    listed = world.catalog("i")
    listed = rng.sample(listed, min(len(listed), 25))
    weights = {each: rng.random() for each in listed}
    covers, covered = {each: world.covered([each]) for each in listed}, set()
    for step in steps(
        world.order, candidates=listed, ranking=lambda p, gain: gain * weights[p], batches=False
    ):
        assert step.pattern == max(listed, key=lambda p: len(covers[p] - covered) * weights[p])
        covered |= covers[step.pattern]
    assert covered == world.covered(listed)
    for way in {}, {"budget": 30}:
        found = build(world.order, candidates=listed, **way)
        assert set(found) <= set(listed) and world.covered(found) == covered and not found.complete


def test_the_papers_batches_take_each_orthogonal_pattern_in_turn():
    world, left = World(5), isobreak.patterns(5, dominating=True)
    covers, covered, expected = {each: world.covered([each]) for each in left}, set(), []
    found = [step.pattern for step in steps(5, candidates=left, batches="paper")]
    while left := [each for each in left if covers[each] - covered]:
        batch = [max(left, key=lambda each: len(covers[each] - covered))]
        for each in left:
            batch += [each] * all(covers[each].isdisjoint(covers[other]) for other in batch)
        covered = covered.union(*map(covers.get, batch))
        expected += batch
    assert found == expected


def test_a_slice_keeps_only_true_claims():
    whole = build(5, method="greedy", minimum=True)
    assert whole[:] is whole and whole[-1] == whole.patterns[-1] and whole.complete
    for part in whole[:5], whole[5:], whole[::2], whole[:0]:
        assert not (part.complete or part.lower_bound or part.core) and isobreak.verify(part)
    greedy = build(5, method="greedy")
    assert (greedy[:5].gains, greedy[1:].gains, greedy[::-1].gains) == (
        greedy.gains[:5],
        None,
        None,
    )
    assert build(5, problem=isobreak.ramsey(3, 3, 5))[1:].complete_for is None


def test_joining():
    whole, wrong = build(5, leader="max"), Pattern([1] * 10)
    assert (whole[:9] + whole[4:]).patterns == whole.patterns
    assert whole + whole[:3] is whole + list(whole) is whole
    assert not (whole + wrong).complete and (whole + wrong).layer is None
    assert (build(5, "ct") + build(5, "di")).layer == "di"
    others = build(5), build(4, leader="max"), build(5, leader="max", partition="1/2-5")
    for other in *others, list(others[0]), build(5, leader="max", edge_order="rows"):
        with pytest.raises(InputError, match="cannot be joined"):
            whole + other


def test_patterns_in_any_format(cli, tmp_path):
    cli("patterns", 5, "--layer", "i", "--dominating", "--format", "json", "-o", "listed")
    listed = isobreak.read_break(tmp_path / "listed")
    assert list(listed) == isobreak.patterns(5, "i", dominating=True) and listed.layer == "i"
    assert "sound and complete" in cli("verify", "listed", "--complete").stdout


def test_cycles():
    for images in permutations(range(1, 6)):
        moved = {
            a: b for x in Permutation(images).cycles for a, b in zip(x, x[1:] + x[:1], strict=True)
        }
        assert moved == {at: image for at, image in enumerate(images, 1) if at != image}


def test_a_numbering_is_no_order_of_the_edges():
    with pytest.warns(IsobreakWarning, match="`edge_order`"):
        build(5, numbering="rows")


SWAP = [[2, 1, 3, 4, 5]]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"layer": "involutions"}, "ct, t, ci, di, i, all, or a file"),
        ({"layer": [[2, 1, 3]]}, "no permutation of the vertices 1 to 5"),
        ({"layer": "t", "layers": ["ct"]}, "not both"),
        ({"layers": []}, "at least one"),
        ({"layer": SWAP, "method": "sweep"}, "needs `method='cegar'`"),
        ({"layer": SWAP, "minimum": True}, "built-in layer"),
        ({"start": [Pattern([0] * 10)]}, "`start` is not sound"),
        ({"start": build(5), "leader": "max"}, "for the leader min"),
        ({"start": build(6)}, "is for order 6"),
        ({"start": build(5), "budget": 3}, "more patterns than"),
        ({"start": build(5), "partition": "1/2-5"}, "not sound"),
        ({"start": build(5), "edge_order": "rows"}, "another order of the edges"),
        ({"candidates": Break(5, [Pattern([0] * 10)])}, "`candidates` is not sound"),
        ({"ranking": lambda p, gain: -gain}, "must not rise"),
        ({"ranking": lambda p, gain: None}, "must give a number"),
        ({"ranking": max, "method": "cegar"}, "needs `method='greedy'`"),
        ({"method": "greedy", "batches": "all"}, "on, off, or"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        build(5, **options)


def test_a_predicate_ends_at_ten_vertices():
    with pytest.raises(InputError, match="39,916,800 permutations"):
        build(11, bool)


def test_clauses_too_many_to_list_obey_the_order_of_the_edges(cli):
    arguments = "build", 40, "--kind", "digraph", "--layer", "ct", "--format", "dimacs"
    by_rows = cli(*arguments, "--edge-order", "rows").stdout
    assert "edge_order=rows" in by_rows and by_rows[-2000:] != cli(*arguments).stdout[-2000:]


def test_a_start_does_not_overrule_the_order_of_the_edges(cli):
    cli("build", 4, "--layer", "ct", "--edge-order", "rows", "-o", "rows.pl")
    assert "by rows" in cli("build", 4, "--start", "rows.pl").stderr
    refusal = cli("build", 4, "--start", "rows.pl", "--edge-order", "columns", status=2)
    assert "order of the edges" in refusal.stderr


def test_a_start_for_matrices_gives_its_partition():
    start = build("2x3", "ct", kind="matrix", partition=[[1, 2], [3, 4], [5]])
    found = build("2x3", start=start)
    assert found.partition == start.partition and isobreak.stats(found).survivors == 24


def test_a_budget_on_samples_ignores_no_option_silently(cli):
    refusal = cli("build", 5, "--budget", 4, "--paper-batches", status=2)
    assert "--paper-batches does not work with a --budget" in refusal.stderr
    assert build(5, budget=4, method="greedy", batches="paper").gains
    with pytest.warns(IsobreakWarning, match="epsilon does nothing"):
        build(5, budget=4, counter=isobreak.Sampling(0.5))


@pytest.mark.parametrize(
    ("order", "arguments", "message"),
    [
        (
            21,
            {"layer": [[*range(2, 22), 1]]},
            "your own, method cegar reaches order 20; a `budget`",
        ),
        (9, {"candidates": [Pattern("[1,0,A]")]}, "your own, method greedy reaches order 8"),
        (5, {"layer": ["ct", "t"]}, "a chain of layers as `layers`"),
        (5, {"layer": "ct,t"}, "a chain of layers as `layers`"),
    ],
)
def test_a_refusal_names_a_way_out_that_works(order, arguments, message):
    with pytest.raises(InputError, match=message):
        build(order, **arguments)


def test_a_chain_may_have_spaces():
    assert build(5, layers="ct, t") == build(5, layers=["ct", "t"])


def test_rank_does_not_mix_the_leaders():
    with pytest.raises(InputError, match="leader min, and the pattern is not"):
        isobreak.rank(build(4, leader="max")[0], build(4))


def test_the_steps_for_a_problem_go_on_from_ct():
    problem = isobreak.GraphProblem(5).connected()
    found = build(5, "ct") + [step.pattern for step in steps(5, problem=problem)]
    assert set(found) == set(build(5, problem=problem, keep_redundant=True))
