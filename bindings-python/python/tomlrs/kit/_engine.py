"""The native document behind a tree of items, and what the core says about single values."""

from __future__ import annotations

import re
from typing import Any

from .._errors import TOMLDecodeError, TOMLEncodeError
from .._tomlrs import Handle, Layout, decode_value, encode, raw, styled
from . import exceptions
from ._parse_errors import parse_error

Path = tuple[str | int, ...]

_KEY_OF_LONE_VALUE = "v"
LONE_VALUE: Path = (_KEY_OF_LONE_VALUE,)


class Engine:
    """One document of the core. Items find their entries in it by path."""

    # Whether the document may have an empty super table, which is left out of the text.
    omits_tables = False
    # Whether a `Cursor` of the document may hold blank lines back.
    holds_blank_lines = False

    def __init__(self, text: str | bytes) -> None:
        try:
            self.handle = Handle(text, {})
        except TOMLDecodeError as error:
            raise parse_error(error) from error
        self.handle.set_follows_habits(False)
        self.layout = Layout(self.handle)

    @classmethod
    def of_value(cls, text: str) -> Engine:
        """A document with the one value `text` at `LONE_VALUE`."""
        return cls(f"{_KEY_OF_LONE_VALUE} = {text}")

    @property
    def newline(self) -> str:
        return self.layout.gap((), "after")[1]

    def indent(self, path: Path) -> str:
        return self.layout.gap(path, "indent")[0]

    def tail(self, path: Path) -> str:
        """What follows a value or a header, up to and with the line end."""
        return self.layout.gap(path, "tail")[0]

    def with_newlines(self, text: str) -> str:
        """`text` with the line ends of this document."""
        return text.replace("\r\n", "\n").replace("\n", self.newline) if "\n" in text else text

    def exactly(self, text: str) -> object:
        """The value that `text` spells, to be written so."""
        return raw(self.with_newlines(text))


Place = tuple[Engine, Path]


def read_value(text: str) -> Any:
    """The plain data of the TOML text of one value, with no comment around it."""
    try:
        value = decode_value(text)
    except TOMLDecodeError as error:
        raise parse_error(error) from error
    try:
        raw(text)
    except TOMLDecodeError as error:
        raise exceptions.UnexpectedCharError(1, 0, f"{text!r} is more than a value") from error
    return value


def value_text(value: object) -> str:
    """How the core writes `value` after the equals sign."""
    return _entry_text(value).partition(" = ")[2][:-1]


def is_simple(value: object) -> bool:
    """Whether `value` needs no check, and the core spells it as tomlkit does.

    That holds for most strings and numbers, for booleans, and for a list of those.
    """
    if type(value) is str:
        return value.isprintable()
    if type(value) is list:
        return list not in map(type, value) and all(map(is_simple, value))
    if type(value) is float:
        return repr(value) == value_text(value)
    return type(value) is bool or (type(value) is int and -(2**63) <= value < 2**63)


def simple_payload(value: object) -> object:
    """What to hand to the core so that it writes a simple value."""
    return styled(value, inline=True) if value and type(value) is list else value


def check_writable(value: object) -> None:
    """Refuse cycles, huge integers and the like before any part of `value` is written.

    None and objects of unknown types pass, since they may be items or have a registered encoder.
    """
    _entry_text(value, default=lambda unknown: 0, write_nulls=True)


def _entry_text(value: object, **options: Any) -> str:
    try:
        return encode({_KEY_OF_LONE_VALUE: value}, **options)
    except TOMLEncodeError as error:
        raise exceptions.ConvertError(error.message) from error


def key_text(key: str) -> str:
    """How tomlkit writes `key`."""
    return with_small_hex_digits(encode({key: 0}).rpartition(" = ")[0])


def with_small_hex_digits(basic_string: str) -> str:
    """tomlkit writes `\\u001b` where the core writes `\\u001B`."""
    if "\\u" not in basic_string:
        return basic_string
    return re.sub(r"\\(\\|u....)", lambda escape: escape[0].lower(), basic_string)
