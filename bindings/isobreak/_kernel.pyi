from collections.abc import Callable, Sequence
from enum import Enum
from typing import TypeAlias

_Proof: TypeAlias = tuple[Sequence[int], int]
_Conditions: TypeAlias = tuple[tuple[int, ...], tuple[int, ...], tuple[tuple[int, int], ...]]
_Poll: TypeAlias = Callable[[int, int], None]

class Layer(Enum):
    ct = 0
    t = 1
    ci = 2
    di = 3
    i = 4
    all = 5

def derive(proof: _Proof, /) -> _Conditions | None: ...

class Sweep:
    def __init__(self, layer: Layer, final_order: int, /) -> None: ...
    def grow(self, seeds: Sequence[_Proof], jobs: int, poll: _Poll, /) -> None: ...
    def cover(self, jobs: int, poll: _Poll, /) -> None: ...
    def reduce(self, jobs: int, poll: _Poll, /) -> None: ...
    def entries(self) -> list[tuple[tuple[int, ...], int, _Conditions, bool]]: ...
