"""Which arguments go together. Every refusal of a combination comes from this table.

A message names a Python argument in backquotes, and the command line shows its flag instead.
"""

from typing import NamedTuple

from isobreak.errors import InputError

# What is no argument, but a fact about one or about the formula.
APPLIED = "the output of `apply`"
CASES = "a formula's cases"
CONSTRAINTS = "a constraint on the graph"
MERGING = "merging classes by nauty, as cases, `own_break`, `permute_colors` and some breaks need"
ICNF = "iCNF"
LIMIT = "a limit on the number of graphs"
OTHER_KIND = "a `kind` other than graph"
BUILDING_OTHER_KIND = "building for a `kind` other than graph"
APPLYING_EFFORT = "the `effort` of `apply`"
BY_ROWS = "the order of the edges by rows"
OWN_LAYER = "a layer of your own"
SAMPLING = "a `budget` that is spent on samples"
TAILORING = "building for a `problem`"
WHOLE_ROWS = "the break that sorts whole rows"
PATTERNS = "a `symmetry_break` of patterns or layers"
REFINEMENT = "a `symmetry_break` such as refine-K"
SOME_BREAK = "a `symmetry_break`"
SETS = "canonizing sets"

_BY_DEGREES = "it reorders all vertices by their degrees"
_REFINING = ("split='partition'", "split='degrees'")
_IN_PIECES = ("scheduler", "checkpoint")


class _Rule(NamedTuple):
    options: tuple[str, ...]
    needs: tuple[str, ...] = ()
    """One of these."""
    excludes: tuple[str, ...] = ()
    reason: str = ""


_RULES = (
    _Rule(("own_break",), excludes=(SOME_BREAK, *_REFINING), reason="two breaks can keep no graph"),
    _Rule(("own_break",), excludes=("leader",), reason="the formula chooses the graphs"),
    _Rule(
        ("keep_duplicates",), ("symmetry_break", "own_break"), reason="it lists what a break leaves"
    ),
    _Rule(("permute_colors",), ("colors",)),
    _Rule(("permute_colors",), excludes=("keep_duplicates",), reason="it merges classes"),
    _Rule(("colors",), excludes=("numbering='matrix'",)),
    _Rule(("colors",), excludes=(OTHER_KIND,), reason="only undirected edges can have colors"),
    _Rule(
        _REFINING,
        excludes=(OTHER_KIND,),
        reason="it needs a symmetric matrix; use `split='prefix'`",
    ),
    _Rule(
        (REFINEMENT, WHOLE_ROWS),
        excludes=(OTHER_KIND,),
        reason="it is sound only where the matrix is symmetric; use rows-all",
    ),
    _Rule(
        ("method='sweep'", *_IN_PIECES),
        excludes=(BUILDING_OTHER_KIND,),
        reason="the sweep builds breaks of graphs alone",
    ),
    _Rule(
        ("method='sweep'", *_IN_PIECES),
        excludes=(BY_ROWS,),
        reason="the sweep needs the start of a lex-leader to be one, which holds only by columns",
    ),
    _Rule(
        (BY_ROWS,),
        excludes=("colors", CASES, REFINEMENT),
        reason="that has an order of its own",
    ),
    _Rule((CASES, SETS), excludes=(OTHER_KIND,)),
    _Rule(("budget", "learn"), excludes=("colors",), reason="a pattern has only 0s and 1s"),
    _Rule((PATTERNS,), excludes=("colors",), reason="use rows, rows-adjacent or rows-all"),
    _Rule(_REFINING, excludes=("colors", "partition", CASES), reason=_BY_DEGREES),
    _Rule(_REFINING, (REFINEMENT,), reason="canonizing sets serve too"),
    _Rule(
        (REFINEMENT,),
        excludes=("colors", "partition", CASES),
        reason=f"{_BY_DEGREES}; use rows-all",
    ),
    _Rule(
        ("leader='min'",),
        excludes=(CASES,),
        reason="they fix edges of the largest graph of each class, so it could remove solutions",
    ),
    _Rule(("engine='walk'",), excludes=_REFINING, reason="their cases fix no start of the graph"),
    _Rule(("form='lex'", "form='nauty'"), excludes=("colors",), reason="that is a form of graphs"),
    _Rule(
        ("form='lex'", "form='nauty'"),
        excludes=("keep_duplicates",),
        reason="copies would look the same",
    ),
    _Rule(
        ("certificate",),
        excludes=(SOME_BREAK, "own_break", "keep_duplicates", APPLIED, *_REFINING),
        reason="it justifies a break of its own",
    ),
    _Rule(("certificate",), excludes=(CASES,), reason="such a formula is not symmetric"),
    _Rule(("certificate",), excludes=("permute_colors",), reason="only vertices are renamed in it"),
    _Rule(("certificate",), excludes=("engine='lazy'",), reason="that engine records no proof"),
    _Rule(("json",), ("estimate",)),
    _Rule(
        ("estimate",),
        excludes=("part", "limit", "split", "certificate", "engine='lazy'"),
        reason="it samples the whole walk",
    ),
    _Rule(("part",), excludes=(MERGING,), reason="a class could be in several parts"),
    _Rule(("checkpoint",), excludes=(LIMIT,), reason="it holds the output back to the end"),
    _Rule(
        (SOME_BREAK, "partition", "leader", "engine", "split", "part", "certificate", CONSTRAINTS),
        excludes=(ICNF,),
        reason="that is solved as it is",
    ),
    _Rule(("partition", "problem", "edge_order"), excludes=(SETS,)),
    _Rule(("problem",), excludes=("colors", CASES, *_IN_PIECES)),
    _Rule(("problem",), ("method='cegar'", "method='flat-cegar'", "budget", "learn")),
    _Rule(
        ("problem",),
        excludes=("counter='bitset'",),
        reason="it visits every graph; `isobreak enumerate` with `keep_duplicates` counts exactly",
    ),
    _Rule(
        (TAILORING,),
        excludes=("counter='ganak'", "counter='approx'"),
        reason="its patterns are ranked on a sample of the solutions",
    ),
    _Rule(
        ("budget", "learn"),
        excludes=(CASES,),
        reason="each has parts of its own, and so another break",
    ),
    _Rule(
        ("learn",),
        excludes=("counter", "batches='paper'", "minimum"),
        reason="it weighs patterns by the search's steps, and counts no graphs",
    ),
    _Rule((APPLYING_EFFORT,), ("learn",)),
    _Rule(("counter='sample'",), ("budget",), reason="a sample cannot tell that nothing is left"),
    _Rule(
        ("batches='paper'",),
        excludes=(SAMPLING,),
        reason="batches need counts, which `method='greedy'` has at small orders with no `problem`",
    ),
    _Rule(("numbering",), ("problem",), reason="it names the variables of a formula"),
    _Rule(("keep_redundant",), ("method='cegar'", "method='flat-cegar'", "method='greedy'")),
    _Rule(
        ("budget", "learn", "batches=False", "batches='paper'", "counter", "candidates", "ranking"),
        ("method='greedy'",),
    ),
    _Rule(
        (OWN_LAYER, "start"),
        ("method='cegar'", "method='flat-cegar'", "method='greedy'"),
        reason="the others rely on the form of the built-in layers, and make the whole break",
    ),
    _Rule(
        ("effort", "minimum"),
        excludes=(OWN_LAYER, "start", "candidates"),
        reason="the bound is for a built-in layer, and any of its patterns",
    ),
    _Rule(_IN_PIECES, ("method='sweep'",)),
    _Rule(
        ("effort", "minimum"),
        excludes=("problem", "budget"),
        reason="the bound is for a break that excludes all that its layer can",
    ),
    _Rule(("effort", "minimum"), excludes=("keep_redundant",), reason="it looks for fewer"),
    _Rule(("name",), ("format='minizinc'", "format='asp'")),
)


def check_options(*facts: str | None, **arguments: object) -> None:
    """An argument that is None or False counts as not given.

    A rule that needs an argument which is not named here is left to the call that knows it.
    """
    given = set(facts)
    for name, value in arguments.items():
        if value is not None and value is not False:
            given |= {name, f"{name}={str(value)!r}" if isinstance(value, str) else name}
    for rule in _RULES:
        reason = rule.reason and f": {rule.reason}"
        known = any(" " in each or each.partition("=")[0] in arguments for each in rule.needs)
        for option in filter(given.__contains__, rule.options):
            for other in filter(given.__contains__, rule.excludes):
                raise InputError(f"{_shown(option)} does not work with {_shown(other)}{reason}")
            if known and given.isdisjoint(rule.needs):
                needs = " or ".join(map(_shown, rule.needs))
                raise InputError(f"{_shown(option)} needs {needs}{reason}")


def _shown(option: str) -> str:
    return option if " " in option or option == ICNF else f"`{option}`"
