"""The errors, warnings and notes that isobreak gives on purpose."""

import logging
import sys
import warnings
from types import FrameType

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
    """Shows each time, at the caller's line, unless the caller's filters say otherwise."""
    frame = sys._getframe()
    while frame.f_back and _is_library(frame):
        frame = frame.f_back
    # `warnings.warn` would keep a registry, and drop the same doubt about a later result.
    warnings.warn_explicit(
        message, IsobreakWarning, frame.f_code.co_filename, frame.f_lineno, _module_of(frame)
    )


def _is_library(frame: FrameType) -> bool:
    """Python's own modules, such as contextlib, can stand between two frames of ours."""
    package = _module_of(frame).partition(".")[0]
    return package == "isobreak" or package in sys.stdlib_module_names


def _module_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__", "<string>"))


def inform(message: str) -> None:
    """Something that a user should know, and that casts no doubt."""
    NOTES.info(message)


def conclude(message: str) -> None:
    """A result on the way, which holds if all that was assumed does. A command says so."""
    NOTES.info(message, extra={"concluded": True})


def detail(message: str) -> None:
    """What was chosen and why, for those who ask: at level DEBUG, or with `--verbose`."""
    NOTES.debug(message)


def explain_wait(message: str) -> None:
    """A note that Python shows even if the caller has set up no logging."""
    NOTES.warning(message)


def assume(claim: str) -> None:
    """What the result rests on, and was not proved. A command's closing note repeats it."""
    NOTES.info("assuming that %s", claim, extra={"assumed": claim})
