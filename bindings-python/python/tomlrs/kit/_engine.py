"""The native document behind a tree of items, and what the core says about single values."""

from __future__ import annotations

from typing import Any

from .._errors import TOMLDecodeError, TOMLEncodeError
from .._tomlrs import Handle, encode, styled, verbatim
from . import exceptions

Path = tuple[str | int, ...]

_PARSE_ERRORS = {
    "syntax": exceptions.UnexpectedCharError,
    "unclosed": exceptions.UnexpectedEofError,
    "invalid-string": exceptions.InvalidCharInStringError,
    "invalid-number": exceptions.InvalidNumberError,
    "invalid-datetime": exceptions.InvalidDateTimeError,
}
_KEY_OF_LONE_VALUE = "v"
LONE_VALUE: Path = (_KEY_OF_LONE_VALUE,)


class Engine:
    """Items find their entries by path, so the text may be changed and parsed again under them."""

    def __init__(self, text: str | bytes) -> None:
        try:
            self.handle = Handle(text, {})
        except TOMLDecodeError as error:
            error_class = _PARSE_ERRORS.get(error.kind, exceptions.ParseError)
            raise error_class(error.lineno, error.colno - 1, str(error)) from error
        source = text if isinstance(text, str) else self.handle.text()
        self.newline = "\r\n" if source.endswith("\r\n", 0, source.find("\n") + 1) else "\n"

    @classmethod
    def of_value(cls, text: str) -> Engine:
        """A document with the one value `text` at `LONE_VALUE`."""
        engine = cls(f"{_KEY_OF_LONE_VALUE} = {text}")
        if engine.handle.raw(LONE_VALUE) != text.strip():
            raise exceptions.UnexpectedCharError(1, 0, f"{text!r} is more than one value")
        return engine

    def exactly(self, value: object, text: str) -> object:
        """`value`, to be written as `text` with the line ends of this document."""
        return verbatim(value, text.replace("\r\n", "\n").replace("\n", self.newline))

    def indent_of(self, path: Path) -> tuple[int, int]:
        """Where the indent of an entry's line starts and ends in the text."""
        node = self.handle.node(path)
        first = node.key_span or node.value_span
        start = first.start - (first.column - 1)
        lead = self.handle.text()[start : first.start]
        return start, first.start - len(lead.lstrip(" \t"))

    def extend_key(self, path: Path, part: str) -> None:
        """Turn `key = value` into `key.part = value`."""
        key_span = self.handle.node(path).key_span
        assert key_span is not None
        self.splice(key_span.end, key_span.end, "." + key_text(part))

    def splice(self, start: int, end: int, replacement: str) -> None:
        """Replace a stretch of the text. This parses everything again, so it is for rare calls."""
        text = self.handle.text()
        self.handle = Engine(text[:start] + replacement + text[end:]).handle


def value_text(scalar: object, **style: Any) -> str:
    """How the core writes `scalar` after the equals sign."""
    return _entry_text(styled(scalar, **style)).partition(" = ")[2][:-1]


def check_writable(value: object) -> None:
    """Refuse nulls, cycles and the like before any part of `value` is written.

    Objects of unknown types pass, since they may be items or have a registered encoder.
    """
    _entry_text(value, default=lambda unknown: 0)


def _entry_text(value: object, **options: Any) -> str:
    try:
        return encode({_KEY_OF_LONE_VALUE: value}, **options)
    except TOMLEncodeError as error:
        raise exceptions.ConvertError(error.message) from error


def key_text(key: str) -> str:
    """How the core writes `key`."""
    return encode({key: 0}).rpartition(" = ")[0]
