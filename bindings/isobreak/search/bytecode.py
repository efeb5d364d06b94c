"""How a checkpoint of version 2 knows a function. That misses changes, and only opens the file."""

import hashlib
from functools import partial
from types import CodeType, FunctionType


def bytecode_hash(function: object) -> str:
    return hashlib.sha256(repr(_essence(function, 0)).encode()).hexdigest()


def _essence(value: object, depth: int) -> object:
    """What is the same in each run of a script: code, and the plain data that it names."""
    deeper = partial(_essence, depth=depth + 1)
    if isinstance(value, int | float | str | bytes | None):
        return value
    if depth > 6:
        return None
    if isinstance(value, CodeType):
        return value.co_code, value.co_names, deeper(value.co_consts)
    if isinstance(value, FunctionType):
        named = [value.__globals__.get(name) for name in value.__code__.co_names]
        own = [
            each
            for each in named
            if getattr(each, "__module__", value.__module__) == value.__module__
        ]
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        # Lists and dictionaries are left out, since the function may fill them as it runs.
        return deeper((value.__code__, value.__defaults__, tuple(own), tuple(cells)))
    if isinstance(value, partial):
        return deeper((value.func, value.args, tuple(value.keywords.items())))
    if isinstance(value, frozenset):
        return sorted(map(repr, map(deeper, value)))
    if isinstance(value, tuple):
        return [_essence(each, depth) for each in value]
    return getattr(value, "__qualname__", type(value).__qualname__)
