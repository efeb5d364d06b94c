"""A local worker process. It reads a job and then pieces, and answers each with its outcome."""

import gc
import os
import pickle
import sys
from contextlib import suppress

from isobreak.engines.processes import end_with
from isobreak.model.pieces import attempt
from isobreak.monitor import Monitor, Stop


def main(parent: int) -> None:
    def stop_if_orphaned(*_: object) -> None:
        if os.getppid() != parent:
            raise Stop

    end_with(parent)
    gc.set_threshold(100_000)  # clauses are many, and form no cycles
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # an engine that prints must not spoil the answers
    with suppress(EOFError, BrokenPipeError, Stop):
        job = pickle.load(sys.stdin.buffer)
        while True:
            number, piece = pickle.load(sys.stdin.buffer)
            pickle.dump(attempt(job, number, piece, Monitor(None, stop_if_orphaned)), answers)
            answers.flush()


if __name__ == "__main__":
    main(int(sys.argv[1]))
