"""The errors and warnings that isobreak raises on purpose."""

import warnings


class IsobreakError(Exception):
    """The base of isobreak's errors. The message names the cause."""


class InputError(IsobreakError, ValueError):
    """A bad argument or file, or a request beyond what a method can do."""


class EngineError(IsobreakError, RuntimeError):
    """An outside engine is missing or has failed."""


class LimitReached(IsobreakError):
    """A search was stopped, so what it found may not be all."""


class IsobreakWarning(UserWarning):
    """A doubt about a result that was produced all the same."""


def warn(message: str) -> None:
    warnings.warn(message, IsobreakWarning, stacklevel=3)
