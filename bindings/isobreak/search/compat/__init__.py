"""What the checkpoints of earlier releases need.

Such a checkpoint names its run and its pieces only by hashes of some text. These files write that
text again. It depends on no count of steps, so no tuning can change what an old checkpoint means.
"""

from isobreak.formats.source import Path
from isobreak.runner.checkpoint import version_of
from isobreak.search.workers.ledger import Ledger


def ledger_for(checkpoint: Path | None) -> Ledger:
    version = version_of(checkpoint)
    if version not in (1, 2, 3):
        return Ledger()
    from isobreak.search.compat import release_0_2, release_0_3  # few runs need them

    ledgers = release_0_2.FirstLedger, release_0_3.SecondLedger, release_0_3.ThirdLedger
    return ledgers[version - 1]()
