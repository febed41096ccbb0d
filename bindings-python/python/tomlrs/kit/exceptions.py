"""The exceptions, under tomlkit's names."""

from __future__ import annotations

from typing import Any

__all__ = [
    "ConvertError",
    "InvalidCharInStringError",
    "InvalidDateTimeError",
    "InvalidNumberError",
    "InvalidStringError",
    "KeyAlreadyPresent",
    "NonExistentKey",
    "ParseError",
    "TOMLKitError",
    "UnexpectedCharError",
    "UnexpectedEofError",
]


class TOMLKitError(Exception):
    """The base of the exceptions below."""


class ParseError(ValueError, TOMLKitError):
    """The text is not valid TOML. `line` counts from 1 and `col` from 0."""

    def __init__(self, line: int, col: int, message: str | None = None) -> None:
        super().__init__(message or f"invalid TOML at line {line}, column {col + 1}")
        self.line, self.col = line, col

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.line, self.col, str(self))


class UnexpectedCharError(ParseError):
    """Something stands where the grammar does not allow it."""


class UnexpectedEofError(ParseError):
    """A string, an array or a table is never closed."""


class InvalidCharInStringError(ParseError):
    """A string has a bad escape or character."""


class InvalidNumberError(ParseError):
    """A number is malformed."""


class InvalidDateTimeError(ParseError):
    """A date or a time is malformed."""


class NonExistentKey(KeyError, TOMLKitError):
    """A table has no such key."""


class KeyAlreadyPresent(TOMLKitError):
    """`add` or `append` was given a key that the table has."""


class InvalidStringError(ValueError, TOMLKitError):
    """The text cannot be written in the form that `string` was asked for."""


class ConvertError(TypeError, ValueError, TOMLKitError):
    """TOML cannot hold the value."""
