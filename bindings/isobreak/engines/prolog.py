"""SWI-Prolog through pyswip, running the library in prolog/.

Goals are built from numbers and names that the model has checked, never from a user's text.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path
from typing import Any, ClassVar, Self

from isobreak.engines.processes import child_environment
from isobreak.errors import EngineError
from isobreak.model.chains import Chain
from isobreak.model.kinds import ByRows, Layout, Matrices
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof, variable_names
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

MISSING = (
    "SWI-Prolog is needed for this and was not found. Install it with "
    "`sudo apt-get install swi-prolog-nox` (Debian, Ubuntu) or `brew install swi-prolog` (macOS), "
    "and make sure that `swipl` is on the PATH"
)
_SETTINGS = ("SWI_HOME_DIR", "SWIPL", "LIBSWIPL_PATH")


def derive(proof: Proof) -> Pattern | None:
    """The pattern that `proof` gives, if any graph gets smaller in that way."""
    kind = _kind(proof.layout, proof.permutation.order)
    answer = _once(f"derived_text({kind},{proof.permutation},{proof.position},Text)")
    return None if answer is None else _pattern_of(answer["Text"], proof.layout)


def holds(predicate: str, first: Pattern, second: Pattern) -> bool:
    """Calls `dominates`, `orthogonal` or `covers`."""
    return _once(f"{predicate}({_kind(first.layout, first.order)},{first},{second})") is not None


def dominate_all(
    listed: Sequence[Pattern], graph: Sequence[int], space: Space, layer: Layer
) -> bool:
    """Whether one of these dominates each pattern of the layer that covers the graph."""
    kind, parts = _kind(space.layout, space.order), list(space.partition.labels)
    patterns = ",".join(map(str, listed))
    return _once(f"dominate_all({kind},{layer},{parts},{list(graph)},[{patterns}])") is not None


class Shelf:
    """Patterns by index, each sent to Prolog when it is first asked about."""

    _holder: ClassVar["Shelf | None"] = None
    """Prolog holds the patterns of one. Two greedy runs can take turns."""

    def __init__(self, patterns: Sequence[Pattern], monitor: Monitor) -> None:
        self._patterns = patterns
        self._monitor = monitor
        self._sent: set[int] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if Shelf._holder is self:
            Shelf._holder = None
            _once("release")

    def orthogonal_to(self, pattern: Pattern, indices: Sequence[int]) -> list[int]:
        """Those of `indices` whose patterns share no graph with `pattern`."""
        if Shelf._holder is not self:
            _once("release")
            Shelf._holder, self._sent = self, set()
        found: list[int] = []
        kind = _kind(pattern.layout, pattern.order)
        for start in range(0, len(indices), 5000):
            self._monitor.pulse()
            some = list(indices[start : start + 5000])
            if new := set(some) - self._sent:
                pairs = ",".join(f"{index}-{self._patterns[index]}" for index in new)
                _once(f"hold({kind},[{pairs}])")
                self._sent |= new
            answer = _once(f"orthogonal_text({kind},{pattern},{some},Text)")
            assert answer
            found += json.loads(answer["Text"])
        return found


def dominators(patterns: Sequence[Pattern]) -> list[int]:
    """The indices of those that no other dominates."""
    kind, listed = _kind(patterns[0].layout, patterns[0].order), ",".join(map(str, patterns))
    answer = _once(f"dominators_text({kind},[{listed}],Text)")
    assert answer
    return sorted(json.loads(answer["Text"]))


def catalog(space: Space, layer: Chain, dominating: bool, monitor: Monitor) -> list[Pattern]:
    """AllPats or DomPats."""
    with closing(_catalog_lines(space, layer, dominating, monitor)) as lines:
        return [_pattern_of(line, space.layout) for line in lines]


def count_catalog(space: Space, layer: Chain, dominating: bool, monitor: Monitor) -> int:
    with closing(_catalog_lines(space, layer, dominating, monitor)) as lines:
        return sum(1 for _ in lines)


Cells = Sequence[tuple[int, int, int]]
"""Two vertices and a color each, in the order in which graphs are compared."""


def sorting_clauses(order: int, cells: Cells, images: list[int]) -> list[list[int]]:
    """On the positions of the cells, and on new variables that follow those."""
    answer = _once(f"sorting_text({order},{list(map(list, cells))},{images},Text)")
    assert answer
    return list(json.loads(answer["Text"]))


def first_not_smaller(
    order: int, cells: Cells, claims: Sequence[tuple[list[int], list[int]]]
) -> int | None:
    """Each claim is a permutation, and facts with which it makes any graph smaller."""
    answer = _once(f"claims_derived({order},{json.dumps(cells)},{json.dumps(claims)},Count)")
    assert answer
    return None if answer["Count"] == len(claims) else int(answer["Count"])


def run_toplevel(arguments: Sequence[str]) -> int:
    """Runs `swipl` with the library loaded, and returns its exit status."""
    swipl = shutil.which("swipl")
    if swipl is None:
        raise EngineError(MISSING)
    _check_settings([swipl, "-f", "none", "-g", "halt"])
    # Ctrl-C reaches both processes, and is meant for the toplevel.
    previous = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        with _library() as folder:
            load = f"use_module('{folder}/isobreak/toplevel')"
            command = [swipl, "-g", load, *(arguments or ["-g", "isobreak_toplevel:greet"])]
            status = subprocess.run(command, check=False).returncode
    finally:
        signal.signal(signal.SIGINT, previous)
    return status if status >= 0 else 128 - status


def _catalog_lines(
    space: Space, chain: Chain, dominating: bool, monitor: Monitor
) -> Generator[str, None, None]:
    which = "dominating" if dominating else "all"
    monitor.begin("listing patterns")
    done = 0
    kind, parts = _kind(space.layout, space.order), list(space.partition.labels)
    own = f"[{','.join(map(str, chain.own))}]"
    layer = chain.layer or (f"{chain.largest}+{own}" if chain.largest else own)
    with _query(f"catalog_text({which},{layer},{kind},{parts},Text)") as answers:
        for answer in answers:
            lines = answer["Text"].decode().splitlines()
            done += len(lines)
            monitor.report(done)
            yield from lines


def _kind(layout: Layout, order: int) -> str:
    if isinstance(layout, ByRows):
        return f"rows({_kind(layout.plain, order)})"
    size = f"{layout.rows},{layout.columns}" if isinstance(layout, Matrices) else order
    return f"{layout.kind}({size})"


def _pattern_of(line: str | bytes, layout: Layout) -> Pattern:
    images, position, numbers = json.loads(line)
    names = (0, 1, *variable_names(len(numbers)))
    cells = [names[number] if number >= 0 else f"-{names[-number]}" for number in numbers]
    return Pattern(cells, Proof(Permutation(images), position, layout))


def _once(goal: str) -> dict[str, Any] | None:
    with _query(goal) as answers:
        return next(answers, None)


@contextmanager
def _query(goal: str) -> Iterator[Iterator[dict[str, Any]]]:
    """Always closes the query: only one may be open, and one left open crashes the exit."""
    if threading.current_thread() is not threading.main_thread():
        raise EngineError("SWI-Prolog can only be used from the main thread")
    engine = _engine()
    try:
        if not _load_library():
            raise EngineError("isobreak's Prolog library did not load; it needs SWI-Prolog 9")
        with closing(engine.Prolog.query(f"isobreak_bridge:{goal}")) as answers:
            yield answers
    except engine.PrologError as error:
        raise EngineError(f"SWI-Prolog failed: {str(error)[-300:]}") from None


@cache
def _engine() -> Any:
    _check_settings([sys.executable, "-P", "-c", "import pyswip"])
    exit_function = sys.exit
    try:
        with _hidden_user_settings():
            import pyswip.prolog
    except Exception as error:  # pyswip's own error for this is no ImportError
        raise EngineError(f"{MISSING} ({error})") from None
    finally:
        sys.exit = exit_function  # pyswip's replacement breaks on sys.exit("message")
    return pyswip.prolog


def _check_settings(start: list[str]) -> None:
    """Prolog aborts its process if these point to the wrong files, so another one tries first."""
    settings = [f"{name}={os.environ[name]}" for name in _SETTINGS if os.environ.get(name)]
    if not settings:
        return
    with _hidden_user_settings():
        tried = subprocess.run(
            start, stdin=subprocess.DEVNULL, capture_output=True, env=child_environment()
        )
    if tried.returncode:
        raise EngineError(
            f"SWI-Prolog does not start with {' and '.join(settings)}; correct or unset that"
            if shutil.which("swipl")
            else MISSING
        )


@cache
def _load_library() -> bool:
    with _library() as folder:
        # Prolog prints a syntax error and goes on, so the count must stay the same. The host
        # program may have had errors of its own.
        load = f"use_module('{folder}/isobreak/bridge',[])"
        goal = f"statistics(errors,Errors), {load}, statistics(errors,Errors)"
        return bool(list(_engine().Prolog.query(goal)))


@contextmanager
def _hidden_user_settings() -> Iterator[None]:
    """Keeps Prolog from loading the user's init.pl, which could print into our output."""
    saved = {name: os.environ.get(name) for name in ("HOME", "XDG_CONFIG_HOME")}
    os.environ.update(dict.fromkeys(saved, os.devnull))
    try:
        yield
    finally:
        for name, value in saved.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


@contextmanager
def _library() -> Iterator[Path]:
    """The folder with the library, under a name that Prolog takes literally in any locale."""
    folder = Path(__file__).parent.parent / "prolog"
    if re.fullmatch(r"[\w/.@+ -]+", str(folder), re.ASCII):
        yield folder
    else:
        with tempfile.TemporaryDirectory() as temporary:
            yield shutil.copytree(folder, Path(temporary) / "prolog")
