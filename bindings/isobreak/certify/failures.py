"""How a check can end early. A file that cannot be read is an `InputError` instead."""


class Failed(Exception):
    """Something that the certificate says was not confirmed."""

    def __init__(self, step: str, cause: str) -> None:
        super().__init__(f"{step}: {cause}")


class Unproved(Exception):
    """The evidence does not show that a formula is symmetric. The message says what is missing."""
