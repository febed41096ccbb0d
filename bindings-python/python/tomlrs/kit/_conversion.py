"""Making items: from a program's values, and from the data of a parsed document."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ._arrays import AoT, Array
from ._engine import check_writable
from ._item import Item
from ._lines import Line
from ._scalars import scalar_item
from ._sections import Container, Table
from ._tables import AbstractTable, Body, InlineTable
from .exceptions import ConvertError

encoders: list[Callable[[Any], Item]] = []
_NO_PARENT_YET = Item()


def to_item(
    value: object, parent: Item | None, *, sort_keys: bool = False, copy: bool = False
) -> Item:
    """An item that `parent` can adopt.

    Items in `value` that are in no table or array are used themselves, unless `copy` is set.
    """
    check_writable(value)
    root = parent
    while root is not None and root._parent is not None:
        root = root._parent

    def convert(value: Any, is_inline: bool) -> Item:
        if isinstance(value, Line):
            raise ConvertError("a comment or a blank line is not a value")
        if isinstance(value, Item):
            if not _must_rebuild(value, is_inline, sort_keys):
                is_free = value._parent is None and value is not root and not copy
                return value if is_free else value._copy()
            is_inline = is_inline or not value._is_section
        if isinstance(value, Mapping):
            keys = sorted(value) if sort_keys else value
            body: Body = [(str.__str__(key), child(value[key], is_inline)) for key in keys]
            return (InlineTable if is_inline else Table)._build(body)
        if isinstance(value, (list, tuple)):
            if value and not is_inline and all(map(_may_have_header, value)):
                return AoT._build([child(element, False) for element in value])
            return Array._build([child(element, True) for element in value])
        scalar = scalar_item(value)
        return convert(_encode(value), is_inline) if scalar is None else scalar

    def child(value: object, is_inline: bool) -> Item:
        item = convert(value, is_inline)
        # Until its real parent exists, this keeps a second use of the item from sharing it.
        item._parent = _NO_PARENT_YET
        return item

    item = convert(value, parent is not None and not parent._is_section)
    if isinstance(item, Table):
        item._is_dotted = False
    return item


def _must_rebuild(item: Item, is_inline: bool, sort_keys: bool) -> bool:
    if isinstance(item, Container) or (is_inline and item._is_section):
        return True
    return sort_keys and isinstance(item, (dict, list))


def _may_have_header(value: object) -> bool:
    return isinstance(value, Mapping) and not isinstance(value, InlineTable)


def _encode(value: object) -> Item:
    for encoder in encoders:
        try:
            item: object = encoder(value)
        except ConvertError:
            continue
        if not isinstance(item, Item):
            raise ConvertError(f"an encoder must return an item, not {type(item).__name__}")
        return item
    raise ConvertError(f"TOML has no type for {type(value).__qualname__}")


def mirror(value: Any, parent: Item, key: str | int) -> Item:
    """The item for `value`, which the core has under `key` of `parent`."""
    item = scalar_item(value)
    if item is None:
        form = "inline"
        if parent._is_section:
            engine, path = parent._place_in_document()
            form = engine.handle.form((*path, key))
        item = _table(value, form) if isinstance(value, dict) else _array(value, form)
    item._parent, item._key = parent, key
    return item


def _table(data: dict[str, Any], form: str) -> Item:
    table: AbstractTable
    if form == "dotted":
        table = Table._dotted()
    elif form in ("header", "implicit"):
        table = Table(False if form == "header" else None)
    else:
        table = InlineTable()
    dict.update(table, data)
    return table


def _array(data: list[Any], form: str) -> Item:
    array = AoT() if form == "array-of-tables" else Array()
    list.extend(array, data)
    return array
