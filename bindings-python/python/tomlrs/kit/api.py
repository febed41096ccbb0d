"""The functions, under tomlkit's names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import IO, Any, TypeVar

from .. import _files
from . import _conversion
from ._arrays import Array
from ._datetimes import Date, DateTime, Time
from ._engine import read_value
from ._header_tables import Table
from ._inline_tables import InlineTable
from ._item import Item
from ._keys import DottedKey, Key, SingleKey
from ._lines import Comment, Whitespace, comment_lines
from ._scalars import Bool, Float, Integer
from ._strings import String, StringType
from ._table_arrays import AoT
from ._tables import AbstractTable
from ._trivia import Decor
from .exceptions import UnexpectedCharError
from .toml_document import TOMLDocument

__all__ = [
    "TOMLDocument",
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
    "key_value",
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

_COMMENT = Decor(comment_ws="  ")
_I = TypeVar("_I", bound=Item)
_Encoder = TypeVar("_Encoder", bound=Callable[..., Item])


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
    """The text of a document, any other mapping, or anything that has `as_string`."""
    if not isinstance(data, Mapping):
        if not hasattr(data, "as_string"):
            raise TypeError(f"expected a mapping, not {type(data).__name__}")
        return data.as_string()
    if isinstance(data, AbstractTable) and not sort_keys:
        return data.as_string()
    entries = _conversion.to_item(data, None, sort_keys=sort_keys, copy=True)
    if not isinstance(entries, Table):
        return entries.as_string()
    result = document()
    result._fill(entries._draft_entries())
    return result.as_string()


def dump(data: Mapping[str, Any], fp: IO[str] | IO[bytes], *, sort_keys: bool = False) -> None:
    """Write `dumps(data)` to an open file."""
    _files.write(fp, dumps(data, sort_keys))


def document() -> TOMLDocument:
    """An empty document."""
    return TOMLDocument()


def table(is_super_table: bool | None = None) -> Table:
    """An empty table. With `is_super_table=False` it has a header even if it holds only tables."""
    return Table(is_super_table=is_super_table)


def inline_table() -> InlineTable:
    """An empty table in braces."""
    return InlineTable()


def aot() -> AoT:
    """An empty array of tables."""
    return AoT()


def array(raw: str = "[]") -> Array:
    """An array, from its TOML text."""
    return Array() if raw == "[]" else _value_of_class(raw, Array)


def item(value: Any, _parent: Item | None = None, _sort_keys: bool = False) -> Any:
    """The item for a Python value. Raises ConvertError."""
    if isinstance(value, Item) and not _sort_keys:
        return value
    return _conversion.to_item(value, _parent, sort_keys=_sort_keys)


def value(raw: str) -> Any:
    """The item for the TOML text of one value, which keeps that spelling. Raises ParseError."""
    parsed = _conversion.mirror(read_value(raw), Item(), "")
    parsed._parent, parsed._text, parsed._is_unseen = None, raw.strip(), False
    return parsed


def string(
    raw: str, *, literal: bool = False, multiline: bool = False, escape: bool = True
) -> String:
    """A string in the given quotes. With `escape=False`, `raw` is the text between them."""
    return String.from_raw(raw, StringType.select(literal, multiline), escape)


def integer(raw: str | int) -> Integer:
    """An integer. Given as TOML text, it keeps that spelling."""
    result: Integer = _value_of_class(raw, Integer) if isinstance(raw, str) else item(int(raw))
    return result


def float_(raw: str | float) -> Float:
    """A float."""
    return Float(float(raw))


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


def key_value(src: str) -> tuple[Key, Any]:
    """The key and the item of a text such as `a.b = 1`. Raises ParseError."""
    parts: list[Key] = []
    entry: Any = parse(src)
    while not parts or (isinstance(entry, Table) and parts[-1].is_dotted()):
        if len(entry) != 1:
            raise UnexpectedCharError(1, 0, f"{src!r} is not one key with its value")
        part, entry = next((key, item) for key, item in entry.body if key is not None)
        parts.append(part)
    if entry._is_section:
        raise UnexpectedCharError(1, 0, f"{src!r} is a header, not a key with its value")
    entry = entry._copy()
    entry.trivia.trail = "\n"
    return DottedKey(parts, parts[-1].sep) if parts[1:] else parts[0], entry


def comment(string: str) -> Comment:
    """Lines of comment, to `add` to a table or a document."""
    result = Comment._build(None)
    result._decor = _COMMENT.changed("comment", comment_lines(string))
    return result


def nl() -> Whitespace:
    """A blank line, to `add` to a table or a document."""
    return ws("\n")


def ws(src: str) -> Whitespace:
    """White space. In a table, each of its line breaks is a blank line."""
    return Whitespace(src, fixed=True)


def register_encoder(encoder: _Encoder) -> _Encoder:
    """Add a function that gives the item for a value of another type, or raises ConvertError.

    It is also given `_parent` and `_sort_keys`, if it has such parameters.
    """
    _conversion.encoders.append(encoder)
    return encoder


def unregister_encoder(encoder: Callable[[Any], Item]) -> None:
    """Remove a function that `register_encoder` added."""
    if encoder in _conversion.encoders:
        _conversion.encoders.remove(encoder)
