"""Warnings and errors. A program may rely on their codes, and not on their words."""


class MzoibWarning(UserWarning):
    """Something to know before relying on a result."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class MzoibError(Exception):
    """There is no result. Where a cell is at fault, `column` is its name and `row` its number, counting the data's rows from 1.

    `setting` and `parts` are those of the error in the command's JSON.
    """

    def __init__(self, message: str, code: str = "", row: int | None = None, column: str | None = None,
                 setting: str | None = None, parts: list[dict[str, str]] | None = None) -> None:
        super().__init__(message)
        self.code, self.row, self.column, self.setting, self.parts = code, row, column, setting, parts


class InvalidInputError(MzoibError, ValueError):
    """The data or an argument must be corrected."""


class NotEstimableError(MzoibError):
    """These data cannot answer the question."""


class JavaError(MzoibError, RuntimeError):
    """Java is absent, is too old or has failed."""
