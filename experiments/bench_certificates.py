"""What a certificate costs to write and to check, beside the plain run, in CPU time."""

import argparse
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import isobreak
from measure import ISOBREAK, measure, print_table
from search_problems import Problem

HEADS = ["Problem", "Classes", "Plain", "Writing", "Ratio", "Checking", "Ratio"]
HEADS += ["Size, MB", "Writing, MB", "Checking, MB"]


def problems(folder: Path, sms: Path | None) -> Iterator[tuple[str, list, list]]:
    """Each with its file, if any, and its flags."""
    for s, t, order in [(4, 4, 18), (3, 6, 17)]:
        isobreak.write_cnf(isobreak.ramsey(s, t, order), file := folder / "in.cnf")
        yield f"R({s},{t};{order})", [file], []
    yield (
        "Triangle-free, not 3-colorable, 11",
        [],
        ["-n", 11, "--no-clique", 3, "--chromatic", "4:"],
    )
    for each in [
        Problem("Cubic, 14", 14, "-d 3 -D 3"),
        Problem("Girth 5, 29 edges, 16", 16, "--girth 5 -e 29"),
    ]:
        if each.write(file, sms):
            yield each.name, [file], ["-n", each.order]
    yield "R(3,7;23), by flags", [], ["-n", 23, "--no-clique", 3, "--no-independent-set", 7]
    yield "All graphs, 8", [], ["-n", 8]


def rows(folder: Path, sms: Path | None) -> Iterator[list[object]]:
    for name, file, flags in problems(folder, sms):
        search, certificate = (
            [ISOBREAK, "enumerate", *file, *flags, "--count", "-j", 1],
            folder / "c",
        )
        plain, runs = measure(search, 3), []
        for _ in range(3):
            shutil.rmtree(certificate, ignore_errors=True)
            runs.append(measure([*search, "--certificate", certificate]))
        writing, checking = sorted(runs)[1], measure([ISOBREAK, "check", *file, certificate])
        size = sum(each.stat().st_size for each in certificate.iterdir()) / 10**6
        times = [x for run in (writing, checking) for x in (run.cpu, run.cpu / plain.cpu)]
        memory = [round(run.megabytes) for run in (writing, checking)]
        yield [name, int(plain.output), plain.cpu, *times, size, *memory]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sms", type=Path, help="as for bench_search.py")
    with tempfile.TemporaryDirectory() as folder:
        print_table(HEADS, rows(Path(folder), parser.parse_args().sms))
