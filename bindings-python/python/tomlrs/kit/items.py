"""The classes of items. Most programs make items with the package's functions."""

from ._arrays import Array
from ._conversion import Encoder as Encoder
from ._conversion import encoders as CUSTOM_ENCODERS
from ._datetimes import Date, DateTime, Time
from ._header_tables import Table
from ._inline_tables import InlineTable
from ._item import Item
from ._keys import DottedKey, Key, KeyType, SingleKey
from ._lines import Comment, Null, Whitespace
from ._scalars import Bool, BoolType, Float, Integer
from ._strings import String, StringType
from ._table_arrays import AoT
from ._tables import AbstractTable
from ._trivia import Trivia
from .api import item

__all__ = [
    "CUSTOM_ENCODERS",
    "AbstractTable",
    "AoT",
    "Array",
    "Bool",
    "BoolType",
    "Comment",
    "Date",
    "DateTime",
    "DottedKey",
    "Float",
    "InlineTable",
    "Integer",
    "Item",
    "Key",
    "KeyType",
    "Null",
    "SingleKey",
    "String",
    "StringType",
    "Table",
    "Time",
    "Trivia",
    "Whitespace",
    "item",
]

# Pickles name the module of a class, and this one will stay.
for _name in __all__:
    if _name not in ("CUSTOM_ENCODERS", "item"):
        globals()[_name].__module__ = __name__
