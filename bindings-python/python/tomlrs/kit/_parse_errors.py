"""Which of tomlkit's exceptions stands for an error of the core."""

from __future__ import annotations

import re

from .._errors import TOMLDecodeError
from . import exceptions
from .exceptions import ParseError


class DuplicateKeyError(ParseError, exceptions.KeyAlreadyPresent):
    """It has two bases, since tomlkit raises either for a duplicate key."""

    def __init__(self, line: int, col: int, message: str) -> None:
        self.args, self.line, self.col = (message,), line, col

    __str__ = ValueError.__str__


_CLASSES: dict[str, type[ParseError]] = {
    "syntax": exceptions.UnexpectedCharError,
    "unclosed": exceptions.UnexpectedEofError,
    "invalid-string": exceptions.InvalidCharInStringError,
    "invalid-number": exceptions.InvalidNumberError,
    "invalid-datetime": exceptions.InvalidDateTimeError,
    "duplicate-key": DuplicateKeyError,
    "duplicate-table": DuplicateKeyError,
    "not-extendable": DuplicateKeyError,
    "internal": exceptions.InternalParserError,
}
_CONTROL = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]|\r(?!\n)"

# tomlkit tells more cases apart. A row has our kind, the line before the fault, and the rest of it.
_FINER_CLASSES: list[tuple[str, str, str, type[ParseError]]] = [
    ("syntax", r"\s*", r"\[+\s*\]", exceptions.EmptyTableNameError),
    ("syntax", r"\s*\[.*\.\s*", r"[\].]", exceptions.EmptyTableNameError),
    ("syntax", r"\s*|[^=]*\.\s*", r"[=.]", exceptions.EmptyKeyError),
    ("syntax", r".*#.*", _CONTROL, exceptions.InvalidControlChar),
    ("syntax", r".*=\s*", r"[-+]?[0-9]", exceptions.InvalidNumberError),
    ("unclosed", r".*", r"""(?!'''|\"\"\")["'].*\n""", exceptions.InvalidControlChar),
    ("invalid-string", r".*", _CONTROL, exceptions.InvalidControlChar),
    ("invalid-string", r".*", r"\\[uU]", exceptions.InvalidUnicodeValueError),
    ("invalid-datetime", r".*", r"[0-9]+:", exceptions.InvalidTimeError),
    ("invalid-datetime", r".*", r"[-0-9]+(?![-0-9Tt]| [0-9])", exceptions.InvalidDateError),
    ("out-of-range", r".*", r"[0-9]{4}-|[0-9]{2}:", exceptions.InvalidDateTimeError),
    ("out-of-range", r".*", r"", exceptions.InvalidNumberError),
]


def parse_error(error: TOMLDecodeError) -> ParseError:
    column = error.colno - 1
    before, rest = error.doc[error.pos - column : error.pos], error.doc[error.pos :]
    finer = (
        error_class
        for kind, start, fault, error_class in _FINER_CLASSES
        if kind == error.kind and re.match(fault, rest) and re.fullmatch(start, before)
    )
    error_class = next(finer, _CLASSES.get(error.kind, ParseError))
    if error_class is exceptions.EmptyTableNameError:
        column += len(rest) - len(rest.lstrip("["))
    return error_class(error.lineno, column, str(error))
