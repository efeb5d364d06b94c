"""Greedy with 4n² patterns: its ratio beside the layers', and the permutations that it picks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from PIL import Image

import isobreak
from common import parse_arguments
from isobreak import Break, Layer, Pattern, Permutation
from measure import print_table


def simplest(found: Break) -> list[Permutation]:
    """For each pattern, a permutation from the smallest layer that derives it."""
    bare = Break(found.order, [Pattern(pattern.cells) for pattern in found])
    return [pattern.proof.permutation for pattern in isobreak.with_proofs(bare)]


def cycle_type(permutation: Permutation) -> tuple[int, ...]:
    """The lengths of its cycles, longest first, without the fixed vertices."""
    unseen, lengths = dict(enumerate(permutation.images, 1)), []
    while unseen:
        vertex, length = next(iter(unseen)), 0
        while vertex in unseen:
            vertex, length = unseen.pop(vertex), length + 1
        lengths.append(length)
    return tuple(sorted((length for length in lengths if length > 1), reverse=True))


def farthest_move(permutation: Permutation) -> int:
    return max(abs(image - vertex) for vertex, image in enumerate(permutation.images, 1))


def share(part: int, whole: int) -> str:
    return f"{part / whole:.0%}" if whole else ""


def quarters(order: int, picked: Sequence[Permutation]) -> Iterator[Sequence[Permutation]]:
    return (picked[a:b] for a, b in pairwise(range(0, 5 * order**2, order**2)))


def ratio_row(found: Break) -> list[object]:
    order = found.order
    starts = (Break(order, found.patterns[: k * order**2]) for k in range(1, 5))
    measured = [isobreak.stats(each) for each in (isobreak.build(order, "t"), *starts)]
    cells = [f"{'~' * (not each.exact)}{each.ratio:#.3g}".rstrip(".") for each in measured]
    return [order, f"{cells[0]} with {measured[0].patterns:,}", *cells[1:]]


def layer_row(order: int, picked: Sequence[Permutation]) -> list[object]:
    counts = Counter(each.layer for each in picked)
    along = [
        share(sum(each.layer is not Layer.ALL for each in part), len(part))
        for part in quarters(order, picked)
    ]
    return [order, len(picked), *(counts[layer] for layer in Layer), ", ".join(filter(None, along))]


def shape_row(order: int, picked: Sequence[Permutation]) -> list[object]:
    others = [each for each in picked if each.layer is Layer.ALL]
    types = Counter(map(cycle_type, others)).most_common(4)
    return [
        order,
        ", ".join(f"{'+'.join(map(str, lengths))} ({count})" for lengths, count in types),
        share(sum(max(cycle_type(each)) <= 4 for each in others), len(others)),
        share(sum(len(cycle_type(each)) <= 4 for each in picked), len(picked)),
        share(sum(farthest_move(each) <= 3 for each in picked), len(picked)),
    ]


def main() -> None:
    arguments = parse_arguments(__doc__, (10, 12, 16, 20), range(7, 9), "ratios.png")
    breaks = {order: isobreak.build(order, budget=4 * order**2) for order in arguments.orders}
    picked = {order: simplest(found) for order, found in breaks.items()}
    print_table(["Order", "All of `t`", "n²", "2n²", "3n²", "4n²"], map(ratio_row, breaks.values()))
    print_table(
        ["Order", "Patterns", *list(Layer)[:-1], "No involution", "Involutions in each n²"],
        (layer_row(*each) for each in picked.items()),
    )
    print_table(
        ["Order", "Commonest cycle types", "Short cycles", "Few cycles", "Local"],
        (shape_row(*each) for each in picked.items()),
    )
    arguments.plot.parent.mkdir(parents=True, exist_ok=True)
    named = {f"build {order} --budget {4 * order**2}": found for order, found in breaks.items()}
    isobreak.draw_ratios(named, arguments.plot)
    if arguments.plot.suffix == ".png":  # a third of the bytes
        Image.open(arguments.plot).convert("RGB").quantize(64).save(arguments.plot, optimize=True)
    print(f"The plot is in {arguments.plot}.")


if __name__ == "__main__":
    main()
