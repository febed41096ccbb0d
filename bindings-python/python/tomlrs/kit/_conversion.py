"""Making items: from a program's values, and from the data of a parsed document."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime, time
from inspect import Parameter, signature
from typing import Any

from ._arrays import Array
from ._datetimes import Date, DateTime, Time
from ._documents import Container
from ._engine import check_writable, is_simple
from ._header_tables import Table
from ._inline_tables import InlineTable
from ._item import Item
from ._lines import Line
from ._pending_copies import make_pending_copy
from ._scalars import Bool, Float, Integer
from ._sequences import _Sequence
from ._sorting import sort_key, sorted_copy
from ._strings import String
from ._table_arrays import AoT
from ._tables import AbstractTable, Entries
from .exceptions import ConvertError

Encoder = Callable[..., Item]
encoders: list[Encoder] = []
_NO_PARENT_YET = Item()

# A subclass comes before its base.
_ITEM_CLASSES: dict[type[Any], type[Item]] = {
    str: String,
    bool: Bool,
    int: Integer,
    float: Float,
    datetime: DateTime,
    date: Date,
    time: Time,
}


def scalar_item(value: object) -> Item | None:
    """The item for a string, a number, a boolean, a date or a time."""
    for built_in, item_class in _ITEM_CLASSES.items():
        if isinstance(value, built_in):
            return item_class._build(value)
    return None


def to_item(
    value: object, parent: Item | None, *, sort_keys: bool = False, copy: bool = False
) -> Item:
    """A draft that `parent` can adopt.

    Items in `value` that are in no table or array are used themselves, unless `copy` is set.
    """
    if is_simple(value):
        return _simple_item(value)
    if not (isinstance(value, (AbstractTable, _Sequence)) and _is_surely_writable(value)):
        check_writable(value)
    conversion = _Conversion(parent, sort_keys, copy)
    return conversion.convert(value, is_inline=parent is not None and not parent._is_section)


def _simple_item(value: Any) -> Item:
    if type(value) is list:
        return Array._of_simple(value)
    return _ITEM_CLASSES[type(value)]._build(value)


def _is_surely_writable(container: Any, levels: int = 64) -> bool:
    """A quick test for the kit's own tables and arrays, whose values were checked as they came.

    That leaves their keys, and the limit on nesting.
    """
    is_table = isinstance(container, dict)
    if is_table and not "".join(dict.keys(container)).isprintable():
        return False
    for child in dict.values(container) if is_table else list.copy(container):
        if type(child) is str or not isinstance(child, (dict, list)):
            continue
        if not levels or not _is_surely_writable(child, levels - 1):
            return False
    return True


class _Conversion:
    def __init__(self, parent: Item | None, sort_keys: bool, copy: bool) -> None:
        self._parent, self._sort_keys, self._copy = parent, sort_keys, copy
        self._root = parent
        while self._root is not None and self._root._parent is not None:
            self._root = self._root._parent

    def convert(self, value: Any, *, is_inline: bool, is_element: bool = False) -> Item:
        if item_class := _ITEM_CLASSES.get(type(value)):
            return item_class._build(value)
        if isinstance(value, Item):
            if isinstance(value, Line):
                raise ConvertError("a comment or a blank line is not a value")
            changes_form = is_inline if value._is_section else is_element and not is_inline
            if not changes_form:
                return self._reuse(value)
        if isinstance(value, (list, tuple)):
            return self._array(value, is_inline)
        if isinstance(value, (dict, Mapping)):
            return self._table(value, is_inline, is_element)
        scalar = scalar_item(value)
        if scalar is not None:
            return scalar
        return self.convert(self._encode(value), is_inline=is_inline)

    def _child(self, value: object, is_inline: bool, *, is_element: bool = False) -> Item:
        item = self.convert(value, is_inline=is_inline, is_element=is_element)
        # Until its real parent exists, this keeps a second use of the item from sharing it.
        item._parent = _NO_PARENT_YET
        return item

    def _reuse(self, item: Item) -> Item:
        if isinstance(item, Container):
            item = Table(item)
        elif self._copy or item is self._root:
            item = item._copy()
        elif item._parent is not None:
            item = make_pending_copy(item)
        if self._sort_keys:
            item = sorted_copy(item)
        if isinstance(item, Table):
            item._was_dotted, item._is_dotted = item._is_dotted, False
        item._prepare_for_new_place()
        return item

    def _array(self, values: Sequence[Any], is_inline: bool) -> Item:
        if is_simple(values):
            return _simple_item(values)
        is_inline = is_inline or not values or not all(isinstance(it, Mapping) for it in values)
        elements = [self._child(each, is_inline, is_element=True) for each in values]
        return (Array if is_inline else AoT)._build(elements)

    def _table(self, data: Mapping[str, Any], is_inline: bool, is_element: bool) -> Item:
        pairs = list((data._items() if isinstance(data, AbstractTable) else data).items())
        if self._sort_keys:
            pairs.sort(key=lambda pair: sort_key(*pair))
        elif is_element and not is_inline:
            pairs.sort(key=lambda pair: type(pair[1]) is not str and isinstance(pair[1], Mapping))
        if not is_inline:
            table = Table._build([])
            for key, each in pairs:
                if is_simple(each):
                    table._store_simple(str.__str__(key), each)
                else:
                    table._store(str.__str__(key), self._child(each, False))
            return table
        entries: Entries = [(str.__str__(key), self._child(each, True)) for key, each in pairs]
        # tomlkit has a space after the commas only if the dict came as part of a list.
        return InlineTable._build(entries, ", " if is_element else ",")

    def _encode(self, value: object) -> Item:
        context = {"_parent": self._parent, "_sort_keys": self._sort_keys}
        for encoder in encoders:
            try:
                item: object = encoder(value, **_accepted(encoder, context))
            except ConvertError:
                continue
            if not isinstance(item, Item):
                raise ConvertError(f"an encoder must return an item, not {type(item).__name__}")
            return item
        raise ConvertError(f"TOML has no type for {type(value).__qualname__}")


def _accepted(function: Encoder, keywords: dict[str, Any]) -> dict[str, Any]:
    try:
        parameters = signature(function).parameters
    except ValueError:
        return {}
    takes_any = any(each.kind is Parameter.VAR_KEYWORD for each in parameters.values())
    return {name: value for name, value in keywords.items() if takes_any or name in parameters}


def mirror(value: Any, parent: Item, key: str | int) -> Item:
    """The item for `value`, which `parent` has as plain data under `key`."""
    item = _simple_item(value) if is_simple(value) else scalar_item(value)
    if item is None:
        form = "inline"
        if parent._is_section:
            engine, path = parent._place_in_document()
            form = engine.handle.form((*path, key))
        item = _table(value, form) if isinstance(value, dict) else _array(value, form)
    item._parent, item._key, item._is_unseen = parent, key, True
    return item


def _table(data: dict[str, Any], form: str) -> Item:
    table: AbstractTable
    if form in ("header", "implicit", "dotted"):
        table = Table(is_super_table={"header": False, "implicit": True}.get(form))
        table._is_dotted, table._decor = form == "dotted", None
    else:
        table = InlineTable._build([])
    table._store_parsed(data)
    return table


def _array(data: list[Any], form: str) -> Item:
    array = AoT() if form == "array-of-tables" else Array._build([])
    list.extend(array, data)
    return array
