"""The exceptions, under tomlkit's names."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

__all__ = [
    "ConvertError",
    "EmptyKeyError",
    "EmptyTableNameError",
    "InternalParserError",
    "InvalidCharInStringError",
    "InvalidControlChar",
    "InvalidDateError",
    "InvalidDateTimeError",
    "InvalidNumberError",
    "InvalidNumberOrDateError",
    "InvalidStringError",
    "InvalidTimeError",
    "InvalidUnicodeValueError",
    "KeyAlreadyPresent",
    "MixedArrayTypesError",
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

    line = col = 0

    def __init__(self, line: int, col: int, message: str | None = None) -> None:
        super().__init__(message or f"invalid TOML at line {line}, column {col + 1}")
        self.line, self.col = line, col

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.line, self.col, str(self))


class _CharacterError(ParseError):
    """tomlkit makes these from the character at fault, and we from a whole message."""

    def __init__(
        self,
        line: int,
        col: int,
        message: str | int | None = None,
        type: str = "TOML",
        *,
        char: str | int | None = None,
    ) -> None:
        text = message if char is None else char
        text = chr(text) if isinstance(text, int) else text
        if text is not None and len(text) == 1:
            text = f"unexpected {text!r} in {type} at line {line}, column {col + 1}"
        super().__init__(line, col, text)


class UnexpectedCharError(_CharacterError):
    """Something stands where the grammar does not allow it."""


class EmptyKeyError(UnexpectedCharError):
    """A key, or a part of a dotted key, is missing."""


class EmptyTableNameError(UnexpectedCharError):
    """A header has no name, or lacks a part of it."""


class UnexpectedEofError(ParseError):
    """A string, an array or a table is never closed."""


class InvalidCharInStringError(_CharacterError):
    """A string has a bad escape or character."""


class InvalidUnicodeValueError(InvalidCharInStringError):
    """An escape names no Unicode character."""


class InvalidControlChar(InvalidCharInStringError):
    """A string or a comment has a control character, or a line break that it cannot hold."""


class InvalidNumberError(ParseError):
    """A number is malformed or out of range."""


class InvalidDateTimeError(ParseError):
    """A date, a time or both together are malformed."""


class InvalidDateError(InvalidDateTimeError):
    """A date without a time is malformed."""


class InvalidTimeError(InvalidDateTimeError):
    """A time without a date is malformed."""


class InternalParserError(ParseError):
    """A fault in the library itself."""


class InvalidNumberOrDateError(ParseError):
    """Never raised, here or in tomlkit; programs name it in `except` clauses."""


class MixedArrayTypesError(ParseError):
    """Never raised, here or in tomlkit: since TOML 1.0 an array may mix types."""


class NonExistentKey(KeyError, TOMLKitError):
    """A table has no such key."""

    def __init__(self, key: object) -> None:
        super().__init__(key)

    def __str__(self) -> str:
        return f'Key "{self.args[0]}" does not exist.'


class KeyAlreadyPresent(TOMLKitError):
    """`add` or `append` was given a key that the table has, or a text defines one twice."""

    def __init__(self, key: object) -> None:
        super().__init__(getattr(key, "key", key))

    def __str__(self) -> str:
        return f'Key "{self.args[0]}" already exists.'


class InvalidStringError(ValueError, TOMLKitError):
    """The text cannot be written in the form that `string` was asked for."""

    def __init__(
        self, value: str, invalid_sequences: Collection[str] = (), delimiter: str = ""
    ) -> None:
        super().__init__(f"{value!r} cannot stand between {delimiter}" if delimiter else value)


class ConvertError(TypeError, ValueError, TOMLKitError):
    """TOML cannot hold the value."""
