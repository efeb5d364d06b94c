"""Three encodings of the same patterns, in CPU seconds of `cadical` and of CP-SAT on one thread.

- xors: one clause for each pattern, over a variable for each pair of cells that differ.
- Shared beginnings: a chain of variables says that the graph and its image agree so far. Patterns
  whose comparisons start alike share those. For `t`, it is our own comparison of rows.
- Up to: one clause for each pattern, which also excludes those at its earlier positions.

In the first row the encoding is that of `t` itself. In the others, `t` compares rows.
"""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ortools.sat.python import cp_model

import isobreak
from bench_clients import refuted_by
from isobreak import Break, Cnf, Leader
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import compare_up_to
from isobreak.model.numbering import Numbering
from measure import print_table
from refutations import Refutation, girth, no_square, refuting, shown


def xors(builder: ClauseBuilder, given: Break) -> None:
    builder.exclude(given.patterns)


def shared_beginnings(builder: ClauseBuilder, given: Break) -> None:
    sign = 1 if given.leader is Leader.MIN else -1
    agreeing: dict[tuple[object, ...], tuple[int]] = {}
    for pattern in given:
        images, pairs = (0, *pattern.proof.permutation.images), {}
        for at, (i, j) in enumerate(given.layout.cells(given.order)[: pattern.proof.position], 1):
            x, y = sign * builder.edge(at), sign * builder.between(images[i], images[j])
            if x != y and (y, x) not in pairs:
                pairs[x, y] = None
        *before, last = pairs
        unless: tuple[int, ...] = ()
        for x, y in before:
            if (key := (unless, x, y)) not in agreeing:
                z = builder.fresh()
                builder.clauses += [(*unless, -x, -y, z), (*unless, x, y, z), (-z, x, -y)]
                builder.clauses += [(-z, -x, y), *((-z, -each) for each in unless)]
                agreeing[key] = (-z,)
            unless = agreeing[key]
        builder.clauses.append((*unless, -last[0], last[1]))


def up_to(builder: ClauseBuilder, given: Break) -> None:
    compare_up_to(builder, (each.proof for each in given), given.leader)


def with_patterns(formula: Cnf, given: Break, encode) -> Cnf:
    numbering = Numbering.named("rows", given.order)
    builder = ClauseBuilder.numbered(numbering, given.layout, formula.variables)
    encode(builder, given)
    return Cnf(builder.variables, [*formula.clauses, *builder.clauses])


def times(formula: Cnf, limit: float) -> str:
    with tempfile.NamedTemporaryFile(suffix=".cnf") as file:
        isobreak.write_cnf(formula, file.name)
        cadical = refuting("cadical", Path(file.name), limit)
    model = cp_model.CpModel()
    variables = [model.new_bool_var("") for _ in range(formula.variables)]
    for clause in formula.clauses:
        model.add_bool_or([variables[x - 1] if x > 0 else ~variables[-x - 1] for x in clause])
    return f"{shown(cadical, limit)}, {shown(refuted_by(model, limit), limit)}"


def rows(problems: list[Refutation], limit: float) -> Iterator[list[object]]:
    for name, order, make in problems:
        formula, options = make(), {"leader": "max", "edge_order": "rows"}
        swaps = isobreak.build(order, "t", **options)
        sorted_rows = isobreak.apply(formula, order, "t", **options).formula
        as_xors = with_patterns(formula, swaps, xors)
        yield [name, "`t`", times(as_xors, limit), times(sorted_rows, limit), ""]
        known = set(swaps)
        others = {
            "A budget of 2n²": isobreak.build(order, budget=2 * order**2, jobs=1, **options),
            "Learned": isobreak.build(order, problem=formula, learn=True, **options),
        }
        for title, built in others.items():
            own = Break(order, [x for x in built if x not in known], leader="max")
            encodings = (
                with_patterns(sorted_rows, own, x) for x in (xors, shared_beginnings, up_to)
            )
            yield [name, title, *(times(each, limit) for each in encodings)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=int, default=20, help="seconds")
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    chosen = [girth(5, 8, 11)] if arguments.quick else [girth(5, 15, 27), no_square(14, 28)]
    heads = ["Problem", "Break", "xors", "Shared beginnings", "Up to"]
    print_table(heads, rows(chosen, arguments.limit))
