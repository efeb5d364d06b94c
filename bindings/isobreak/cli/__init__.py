"""The `isobreak` command. Each subcommand is a module with `configure` and `run`."""

import atexit
import gc
import signal
import time
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    # `timeout` and job schedulers send this. It should save and clean up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    start = time.monotonic()
    gc.set_threshold(100_000)  # clauses and patterns are many, and form no cycles
    atexit.register(gc.freeze)  # a last collection would take a tenth of a short run
    try:
        from isobreak.cli.dispatch import dispatch

        return dispatch(argv, start)
    except KeyboardInterrupt:  # while the modules load, before there is anything to say
        return 130
