"""The sweep on the runner: its scans as pieces, and its rounds in the checkpoint."""

import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from isobreak.engines.sweep_kernel import Request, Scan
from isobreak.model.layers import Layer
from isobreak.monitor import Monitor
from isobreak.runner.checkpoint import Checkpoint, digest
from isobreak.runner.run import Runner


@dataclass(frozen=True)
class ScanParents:
    layer: Layer
    labels: tuple[int, ...]
    request: Request

    def __call__(self, parents: bytes, monitor: Monitor) -> list[str]:
        return [_text(self._scan.run(parents, monitor))]

    def on(self, runner: Runner, pieces: list[bytes]) -> Iterator[bytes]:
        # A result names patterns by their index, so it must never serve another list of them.
        return (_bytes(text) for [text] in runner.map(f"scan {digest(self)}", self, pieces))

    @cached_property
    def _scan(self) -> Scan:
        return Scan(self.layer, self.labels, self.request)


@dataclass(frozen=True, slots=True)
class Rounds:
    """The patterns that each round of one order's cover chose."""

    checkpoint: Checkpoint | None
    order: int

    def recall(self, round: int) -> bytes | None:
        if self.checkpoint is None or self._key(round) not in self.checkpoint:
            return None
        return _bytes(self.checkpoint.get(self._key(round))[0])

    def record(self, round: int, proofs: bytes) -> None:
        if self.checkpoint is not None:
            self.checkpoint.put(self._key(round), [_text(proofs)])

    def _key(self, round: int) -> str:
        return f"cover-{self.order}-{round}"


def _text(data: bytes) -> str:
    return b64encode(zlib.compress(data, 1)).decode()


def _bytes(text: str) -> bytes:
    return zlib.decompress(b64decode(text))
