"""The errors, warnings and notes that isobreak gives on purpose."""

import logging
import warnings

NOTES = logging.getLogger("isobreak")
"""At level INFO. A record with the attribute `assumed` says what a result rests on."""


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


def inform(message: str) -> None:
    """Something that a user should know, and that casts no doubt."""
    NOTES.info(message)


def assume(claim: str) -> None:
    """What the result rests on, and was not proved. A command's closing note repeats it."""
    NOTES.info("assuming that %s", claim, extra={"assumed": claim})
