"""Writes a certificate while the search runs. It appears only once the search has ended."""

import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import pairwise
from pathlib import Path as FilePath

from isobreak.certify.failures import Unproved
from isobreak.certify.symmetry import confirm_symmetry
from isobreak.constraints.functions import Function
from isobreak.constraints.unless import Unless
from isobreak.engines.clause_kernel import clause_texts
from isobreak.engines.dask import release
from isobreak.engines.search_kernel import Node
from isobreak.errors import InputError, inform, warn
from isobreak.formats.dimacs import write_cnf
from isobreak.formats.source import Path
from isobreak.model import certificates as files
from isobreak.model.arguments import check_path
from isobreak.model.clauses import Clause, Clauses
from isobreak.model.formulas import MAX_VARIABLE, packed
from isobreak.model.permutations import Permutation
from isobreak.model.problems import Problem, Source
from isobreak.monitor import Monitor
from isobreak.search.engines.prover import Prover
from isobreak.search.nodes import literals_of, others
from isobreak.search.plan import Piece
from isobreak.search.request import Share
from isobreak.search.round import Round
from isobreak.search.sinks.sink import Sink
from isobreak.symmetry.export import exported
from isobreak.trees.rules import ruled

# These sections of the formula wait in files of their own, since its header counts their clauses.
_SECTIONS = ("reasons", "breaks", "blocks")
_NAMES = (files.FORMULA, files.PROOF, files.GRAPHS, files.PERMUTATIONS, files.SYMMETRY)


def _free_folder(folder: Path, share: Share | None) -> FilePath:
    """Where the files go. Nothing is ever replaced."""
    check_path(folder)
    if os.fspath(folder) in ("", "-"):
        raise InputError("`certificate` must name a folder")
    target = FilePath(folder, files.part_folder(*share)) if share else FilePath(folder)
    if FilePath(folder, files.STATEMENT).exists() or (target / files.STATEMENT).exists():
        raise InputError(f"{target} already holds a certificate; remove it, or name another folder")
    for taken in target.glob("*"):
        if files.OWN_FILE.fullmatch(taken.name):
            raise InputError(f"the certificate would replace {taken}; name another folder")
    return target


class Certificate(Sink):
    def __init__(
        self, folder: Path, source: Source, problem: Problem, share: Share | None, monitor: Monitor
    ) -> None:
        self._target = _free_folder(folder, share)
        for each in problem.constraints:
            if isinstance(each, Function):
                raise InputError(f"a `certificate` cannot vouch for {each.name}")
        if problem.variables > source.problem.variables:
            raise InputError("a `certificate` cannot vouch for a constraint's helper variables")
        self._source, self._problem, self._share, self._monitor = source, problem, share, monitor
        self._seconds = [each.source for each in problem.constraints if isinstance(each, Unless)]
        self._last = max(source.cnf.variables, source.numbering.highest)
        self._ruled = ruled(problem)
        # The sorting clauses take at most two variables for each of the space.
        fresh = self._ruled.problem.variables - problem.variables + 2 * problem.space.variables
        if self._last + fresh > MAX_VARIABLE:
            raise InputError(f"the certificate needs variables above {MAX_VARIABLE}")
        signs = (1, -1) if problem.space.links() else (1,)  # the arc back is the negation
        own = (*(sign * x for x in source.numbering.variables for sign in signs), *source.helpers)
        self.prover = Prover((*own, *range(self._last + 1, self._last + fresh + 1)))
        self._counts = dict.fromkeys(_SECTIONS, 0)
        self._refuted: set[Node] = set()
        self._symmetry = [
            _symmetry(each, f"second formula {at}" if at else "the formula", monitor)
            for at, each in enumerate([source, *self._seconds])
        ]

    def open(self, stack: ExitStack) -> None:
        stack.enter_context(self._scratch())

    def begin(self, whole: Piece) -> None:
        plan, nodes = whole.plan, sorted(whole.nodes)
        forest, strategy, problem = plan.forest(self._monitor), plan.strategy, self._problem
        self._zeros, vertices = forest.zeros(strategy), forest.vertices(strategy)
        labels, order = problem.space.partition.labels, problem.space.order
        swaps = [(a, b) for a, b in pairwise(vertices) if labels[a - 1] == labels[b - 1]]
        self._search = {
            "leader": strategy.leader,
            "comparison": list(map(abs, self._zeros)),
            "swaps": [Permutation.swap(order, *pair).images for pair in swaps],
            "definitions": [self._named(each) for each in self._ruled.definitions],
            "nodes": nodes if self._share else [""],
        }
        # The reader may have added clauses: one color for each edge, or the empty one.
        added, self._definitions = self._ruled.problem.clauses.split(len(problem.clauses))
        self._write("reasons", self._text(added.split(len(self._source.problem.clauses))[1]))
        self._sorting = forest.sorting_clauses(strategy, self._ruled.problem.variables)
        self._elsewhere = list(others(nodes)) if self._share else []
        if self._source.tied:  # propagation does not see that two literals have become one
            merged = (each for each in problem.clauses if len(set(each)) < len(each))
            self._write(files.PROOF, self._text(merged))
        for node in self._elsewhere:
            self._join(node)
        if self._elsewhere == [""]:
            self._write(files.PROOF, "0\n")

    def take(self, found: Round) -> Round:
        """It must come before any sink that renames or drops solutions."""
        for steps in found.proof:
            self._write(files.PROOF, steps.proof)
            self._write("reasons", steps.reasons)
            self._write("breaks", steps.breaks)
            self._write(files.PERMUTATIONS, steps.permutations)
            for node in steps.refuted.split("\n")[:-1]:
                self._join(node)
        solutions = map(self._problem.space.literals, found.lines)
        self._write("blocks", self._text(tuple(-x for x in each) for each in solutions))
        self._write(files.GRAPHS, "".join(f"{line}\n" for line in found.lines))
        return found

    def finish(self) -> None:
        assert self._refuted == {""}, "the pieces have left something out"
        sorting, elsewhere = self._sorting, Clauses.of(map(self._negation, self._elsewhere))
        derived = len(self._definitions) + len(sorting) + len(elsewhere)
        variables = self._last + len(self._ruled.definitions) + len(sorting) // 3
        self._start_formula(variables, derived + sum(self._counts.values()))
        before = self._definitions, sorting, elsewhere
        for clauses, name in zip(before, _SECTIONS, strict=True):
            self._write(files.FORMULA, self._text(clauses))
            with self._reporting(), open(self._folder / files.FORMULA, "ab") as whole:
                self._files[name].seek(0)
                shutil.copyfileobj(self._files[name], whole)
            self._files[files.FORMULA].seek(0, os.SEEK_END)
        self._publish(
            {"claim": "list", **self._search, "reasons": self._counts["reasons"]}, self._symmetry
        )

    def write_example(self, line: str) -> None:
        """The certificate that there is a solution. The search must have been closed."""
        with self._scratch():
            self._write(files.GRAPHS, f"{line}\n")
            self._start_formula(self._last, 0)
            self._publish({"claim": "example"}, [])

    def _join(self, node: Node) -> None:
        """Two halves that are refuted refute their parent."""
        while node and (other := node[:-1] + "10"[int(node[-1])]) in self._refuted:
            self._refuted.remove(other)
            parent, *halves = (self._text([self._negation(x)]) for x in (node[:-1], node, other))
            node = node[:-1]
            self._write(files.PROOF, "d ".join([parent, *halves]) if node else parent)
        self._refuted.add(node)

    def _negation(self, node: Node) -> Clause:
        return tuple(-x for x in literals_of(node, self._zeros))

    def _named(self, literals: Iterable[int]) -> Clause:
        names = self.prover.names
        return tuple(dict.fromkeys(names[x - 1] if x > 0 else -names[-x - 1] for x in literals))

    def _text(self, clauses: Iterable[Clause]) -> str:
        return "".join(f"{text}\n" for text in clause_texts(Clauses.of(map(self._named, clauses))))

    @contextmanager
    def _scratch(self) -> Iterator[None]:
        """Opens the files in a hidden folder of the target, from where they can be moved."""
        with ExitStack() as stack:
            with self._reporting():
                self._target.mkdir(parents=True, exist_ok=True)
                temporary = tempfile.TemporaryDirectory(prefix=".unfinished-", dir=self._target)
                self._folder = FilePath(stack.enter_context(temporary))
                # With no buffer, a full disk shows at once.
                self._files = {
                    name: stack.enter_context(open(self._folder / name, "w+b", buffering=0))
                    for name in (*_SECTIONS, *_NAMES, files.STATEMENT)
                }
            yield

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"cannot write {self._target}: {error.strerror or error}") from None

    def _write(self, name: str, text: str) -> None:
        data = memoryview(text.encode())
        with self._reporting():
            while data:
                data = data[self._files[name].write(data) :]
        if name in self._counts:
            self._counts[name] += text.count("\n")

    def _start_formula(self, variables: int, added: int) -> None:
        own = packed(self._source.cnf)
        self._write(files.FORMULA, f"p cnf {variables} {len(own) + added}\n")
        for text in clause_texts(own):
            self._write(files.FORMULA, f"{text}\n")

    def _publish(self, claim: dict[str, object], symmetry: Sequence[object]) -> None:
        space, source = self._problem.space, self._source
        negates = any(each.numbering.negates for each in (source, *self._seconds))
        constrains_colors = space.values.colors and self._problem.constraints
        statement = {
            "format": files.FORMAT,
            "version": 3 if negates or constrains_colors else 1 if space.layout.is_graph else 2,
            "release": release(),
            **space.layout.fields,
            "order": space.order,
            "colors": space.values.colors,
            "partition": space.partition.parts,
            "constraints": [
                {"kind": each.kind, **each.fields()} for each in self._problem.constraints
            ],
            "variables": self._last,
            "clauses": len(packed(source.cnf)),
            "edges": source.numbering.variables,
            **claim,
        }
        fields = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in statement.items())
        self._write(files.STATEMENT, "{\n" + ",\n".join(fields) + "\n}\n")
        self._write(files.SYMMETRY, json.dumps(symmetry, separators=(",", ":")) + "\n")
        seconds = [files.second_formula(at + 1) for at in range(len(self._seconds))]
        for name, second in zip(seconds, self._seconds, strict=True):
            write_cnf(second.cnf, self._folder / name)
        with self._reporting():
            for name in (*_NAMES, files.STATEMENT):
                os.fsync(self._files[name].fileno())
            for name in (*seconds, *_NAMES, files.STATEMENT):
                os.replace(self._folder / name, self._target / name)
        inform(f"wrote the certificate in {self._target}")


def _symmetry(source: Source, name: str, monitor: Monitor) -> dict[str, object]:
    monitor.begin("finding the evidence of symmetry")
    if (evidence := _confirmed_evidence(source.problem, monitor)) is None:
        warn(
            f"the certificate will have no proof of symmetry for {name}, so its check will fail "
            "on that step, and confirm only the rest"
        )
    centers = {"centers": source.centers} if source.centers else {}
    return {"helpers": source.helpers, "tied": source.tied, "evidence": evidence, **centers}


def _confirmed_evidence(problem: Problem, monitor: Monitor) -> dict[str, object] | None:
    """If the checker might not accept the evidence, it is asked now, before a long search."""
    evidence, whole = exported(problem, monitor)
    if whole and not evidence["counters"]:
        return evidence
    space = problem.space
    pairs = space.layout.searched.cells(space.order)
    places = [(i, j, color) for i, j in pairs for color in range(space.values.width)]
    # In a small formula, the search may take some clauses for a tally and the checker may not.
    # The checker can then often do with no evidence at all.
    bare: dict[str, object] = {key: [] for key in evidence}
    for each in [evidence, bare] if evidence["counters"] else [evidence]:
        with suppress(Unproved):
            confirm_symmetry(list(problem.clauses), places, space.partition.parts, each, monitor)
            return each
    return None
