"""The functions, under tomlkit's names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import IO, Any, TypeVar

from .. import _files
from . import _conversion
from ._arrays import AoT, Array
from ._engine import LONE_VALUE, Engine, value_text
from ._item import Item
from ._keys import DottedKey, Key, SingleKey
from ._lines import Comment, Whitespace
from ._scalars import Bool, Date, DateTime, Float, Integer, String, Time
from ._sections import Table
from ._tables import AbstractTable, InlineTable
from .exceptions import InvalidStringError, ParseError
from .toml_document import TOMLDocument

__all__ = [
    "aot",
    "array",
    "boolean",
    "comment",
    "date",
    "datetime",
    "document",
    "dump",
    "dumps",
    "float_",
    "inline_table",
    "integer",
    "item",
    "key",
    "load",
    "loads",
    "nl",
    "parse",
    "register_encoder",
    "string",
    "table",
    "time",
    "unregister_encoder",
    "value",
    "ws",
]

_I = TypeVar("_I", bound=Item)
_Encoder = TypeVar("_Encoder", bound=Callable[[Any], Item])


def parse(string: str | bytes) -> TOMLDocument:
    """Parse TOML text into a document, which prints back byte for byte. Raises ParseError."""
    return TOMLDocument._build(string)


def loads(string: str | bytes) -> TOMLDocument:
    """The same as `parse`."""
    return parse(string)


def load(fp: IO[str] | IO[bytes]) -> TOMLDocument:
    """Parse an open file."""
    return parse(_files.read(fp))


def dumps(data: Mapping[str, Any], sort_keys: bool = False) -> str:
    """The text of a document, a table or any other mapping."""
    if not isinstance(data, Mapping):
        raise TypeError(f"expected a mapping, not {type(data).__name__}")
    if isinstance(data, AbstractTable) and not sort_keys:
        return data.as_string()
    entries = _conversion.to_item(data, None, sort_keys=sort_keys, copy=True)
    if not isinstance(entries, Table):
        return entries.as_string()
    result = document()
    result._take_entries(entries)
    return result.as_string()


def dump(data: Mapping[str, Any], fp: IO[str] | IO[bytes], *, sort_keys: bool = False) -> None:
    """Write `dumps(data)` to an open file."""
    _files.write(fp, dumps(data, sort_keys))


def document() -> TOMLDocument:
    """An empty document."""
    return TOMLDocument()


def table(is_super_table: bool | None = None) -> Table:
    """An empty table. With `is_super_table=False` it has a header even if it holds only tables."""
    return Table(is_super_table)


def inline_table() -> InlineTable:
    """An empty table in braces."""
    return InlineTable()


def aot() -> AoT:
    """An empty array of tables."""
    return AoT()


def array(raw: str = "[]") -> Array:
    """An array, from its TOML text."""
    return _value_of_class(raw, Array)


def item(value: Any, _parent: Item | None = None, _sort_keys: bool = False) -> Any:
    """The item for a Python value. Raises ConvertError."""
    if isinstance(value, Item) and not _sort_keys:
        return value
    return _conversion.to_item(value, _parent, sort_keys=_sort_keys)


def value(raw: str) -> Any:
    """The item for the TOML text of one value, which keeps that spelling. Raises ParseError."""
    parsed = _conversion.mirror(Engine.of_value(raw).handle.get(LONE_VALUE), Item(), "")
    parsed._parent, parsed._text = None, raw.strip()
    return parsed


def string(
    raw: str, *, literal: bool = False, multiline: bool = False, escape: bool = True
) -> String:
    """A string in the given quotes. With `escape=False`, `raw` is the text between them."""
    quotes = ("'" if literal else '"') * (3 if multiline else 1)
    if not escape:
        try:
            return _value_of_class(quotes + raw + quotes, String)
        except ParseError as error:
            raise InvalidStringError(f"{raw!r} cannot stand between {quotes}") from error
    text = value_text(raw, literal=literal, multiline=multiline)
    if not text.startswith(quotes):
        raise InvalidStringError(f"{raw!r} cannot stand between {quotes}")
    result = String._build(raw)
    # The core starts the text on a line of its own, and tomlkit only when it has to.
    result._text = text.replace("\n", "", 1) if multiline and raw[:1] != "\n" else text
    return result


def integer(raw: str | int) -> Integer:
    """An integer. Given as TOML text, it keeps that spelling."""
    result: Integer = _value_of_class(raw, Integer) if isinstance(raw, str) else item(int(raw))
    return result


def float_(raw: str | float) -> Float:
    """A float."""
    return Float(raw)


def boolean(raw: str | bool) -> Bool:
    """A boolean, from a bool or from its TOML text."""
    return _value_of_class(raw, Bool) if isinstance(raw, str) else Bool(bool(raw))


def date(raw: str) -> Date:
    """A date, from its TOML text."""
    return _value_of_class(raw, Date)


def time(raw: str) -> Time:
    """A time, from its TOML text."""
    return _value_of_class(raw, Time)


def datetime(raw: str) -> DateTime:
    """A date with a time, from its TOML text."""
    return _value_of_class(raw, DateTime)


def _value_of_class(raw: str, item_class: type[_I]) -> _I:
    parsed = value(raw)
    if not isinstance(parsed, item_class):
        raise ValueError(f"{raw!r} is not the text of an item of the class {item_class.__name__}")
    return parsed


def key(k: str | Iterable[str]) -> Key:
    """A key, or from several strings a dotted key."""
    parts = [SingleKey(part) for part in ([k] if isinstance(k, str) else k)]
    if not parts:
        raise ValueError("a key needs at least one part")
    return parts[0] if len(parts) == 1 else DottedKey(parts)


def comment(string: str) -> Comment:
    """Lines of comment, to `add` to a table or a document."""
    return Comment(string)


def nl() -> Whitespace:
    """A blank line, to `add` to a table or a document."""
    return Whitespace("\n")


def ws(src: str) -> Whitespace:
    """White space. In a table, each of its line breaks is a blank line."""
    if src.strip(" \t\r\n"):
        raise ValueError(f"{src!r} is not white space")
    return Whitespace(src)


def register_encoder(encoder: _Encoder) -> _Encoder:
    """Add a function that gives the item for a value of another type, or raises ConvertError."""
    _conversion.encoders.append(encoder)
    return encoder


def unregister_encoder(encoder: Callable[[Any], Item]) -> None:
    """Remove a function that `register_encoder` added."""
    if encoder in _conversion.encoders:
        _conversion.encoders.remove(encoder)
