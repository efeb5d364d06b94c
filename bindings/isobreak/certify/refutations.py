"""That `proof.drat` refutes `formula.cnf`."""

import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from isobreak.certify.failures import Failed
from isobreak.certify.reading import pieces_of
from isobreak.engines.refutations import refutation
from isobreak.errors import InputError
from isobreak.monitor import Monitor

STEP = "the refutation"


def check_refutation(formula: Path, proof: Path, monitor: Monitor) -> None:
    checked = refutation(_clauses_in(formula))
    with open(proof, "rb") as file:
        for piece in pieces_of(file):
            monitor.report(file.tell() >> 10, proof.stat().st_size >> 10)
            try:
                follows = checked.derive(piece)
            except ValueError as error:
                raise InputError(f"{proof} is damaged at line {checked.lines}: {error}") from None
            if not follows:
                raise Failed(STEP, f"line {checked.lines} of {proof} does not follow")
    if not checked.ended:
        raise Failed(STEP, f"{proof} does not reach the empty clause")


def ask_checker(checker: str, formula: Path, proof: Path) -> None:
    proof.stat()  # a missing file is no failure of the proof
    command = [checker, os.path.abspath(formula), os.path.abspath(proof)]
    try:
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        raise InputError(f"cannot run the `checker` {checker}: {error.strerror}") from None
    verdicts = re.findall(rb"(?m)^s (.*?)\s*$", run.stdout.replace(b"\r", b"\n"))
    # drat-trim ends with 1 if the formula needs no proof. That also means failure, so we look.
    if verdicts != [b"VERIFIED"] or not (
        run.returncode in (0, 20) or (run.returncode == 1 and _needs_no_proof(formula))
    ):
        said = (run.stdout + run.stderr).decode(errors="replace").strip()[-200:]
        raise Failed(STEP, f"{checker} did not verify it (status {run.returncode}): {said}")


def _needs_no_proof(formula: Path) -> bool:
    return refutation(_clauses_in(formula)).derive(b"0\n")


def _clauses_in(formula: Path) -> Iterator[bytes]:
    """Every line after the first must have been read as a clause."""
    with open(formula, "rb") as file:
        file.readline()
        yield from pieces_of(file)
