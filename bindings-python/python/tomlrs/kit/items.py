"""The classes of items, for `isinstance` and annotations. The package's functions make them."""

from ._arrays import AoT, Array
from ._item import Item, Trivia
from ._keys import DottedKey, Key, SingleKey
from ._lines import Comment, Whitespace
from ._scalars import Bool, Date, DateTime, Float, Integer, String, Time
from ._sections import Table
from ._tables import AbstractTable, InlineTable
from .api import item

__all__ = [
    "AbstractTable",
    "AoT",
    "Array",
    "Bool",
    "Comment",
    "Date",
    "DateTime",
    "DottedKey",
    "Float",
    "InlineTable",
    "Integer",
    "Item",
    "Key",
    "SingleKey",
    "String",
    "Table",
    "Time",
    "Trivia",
    "Whitespace",
    "item",
]
