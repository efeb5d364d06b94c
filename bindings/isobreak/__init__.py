"""Symmetry breaks for graph search, as graph patterns.

The names in `__all__` are the public interface; docs/python.md describes them. The modules below
are not.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

# A pickle names the module of each class and function. In these, earlier releases had public ones.
# One that still has a file must import them itself.
_FORMER_MODULES = """builders canonical clients methods queries search.apply search.closure
    search.extremal search.graphs search.labelings search.leaders search.splitting"""


class _FormerModules:
    """Finds and loads them, each with all public names."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, module = name.partition(".")
        former = package == __name__ and module in _FORMER_MODULES.split()
        return ModuleSpec(name, self) if former else None  # type: ignore[arg-type]

    def create_module(self, _spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        public = import_module(f"{__name__}._public")
        vars(module).update((name, getattr(public, name)) for name in public.__all__)


sys.meta_path.append(_FormerModules())

TYPE_CHECKING = False

if TYPE_CHECKING:
    from isobreak._public import *  # noqa: F403
else:
    # The names load on first use. A command or a worker then imports only what it needs, and
    # handles Ctrl-C from its first moments.
    def __getattr__(name: str) -> object:
        if name.isidentifier() and not name.startswith("__") and find_spec(f"{__name__}.{name}"):
            return import_module(f"{__name__}.{name}")
        if name == "__all__" or not name.startswith("_"):
            public = import_module(f"{__name__}._public")
            if name in ("__all__", *public.__all__):
                return globals().setdefault(name, getattr(public, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__getattr__("__all__"))
