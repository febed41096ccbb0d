"""Items that are also the built-in value which they stand for."""

from __future__ import annotations

from datetime import date, datetime, time
from typing import TYPE_CHECKING, Any

from ._item import Item

if TYPE_CHECKING:
    from typing_extensions import Self


class String(Item, str):
    def unwrap(self) -> str:
        return str.__str__(self)

    @classmethod
    def _build(cls, contents: str) -> Self:
        # A member of an enum of strings would otherwise give its name.
        return cls(str.__str__(contents))


class Integer(Item, int):
    def unwrap(self) -> int:
        return int(self)


class Float(Item, float):
    def unwrap(self) -> float:
        return float(self)


class Bool(Item):
    """`bool` has no subclasses, so tables and arrays give plain booleans, and `item(key)` this."""

    def __init__(self, value: bool) -> None:
        self._value = value

    def unwrap(self) -> bool:
        return self._value

    def __bool__(self) -> bool:
        return self._value

    def __eq__(self, other: object) -> bool:
        return self._value == (other._value if isinstance(other, Bool) else other)

    def __hash__(self) -> int:
        return hash(self._value)

    def __repr__(self) -> str:
        return repr(self._value)


class DateTime(Item, datetime):
    def unwrap(self) -> datetime:
        return datetime.combine(self, self.timetz())

    @classmethod
    def _build(cls, contents: datetime) -> Self:
        return cls.combine(contents, contents.timetz())


class Date(Item, date):
    def unwrap(self) -> date:
        return date(self.year, self.month, self.day)

    @classmethod
    def _build(cls, contents: date) -> Self:
        return cls(contents.year, contents.month, contents.day)


class Time(Item, time):
    def unwrap(self) -> time:
        return time(self.hour, self.minute, self.second, self.microsecond, self.tzinfo)

    @classmethod
    def _build(cls, contents: time) -> Self:
        return cls(
            contents.hour, contents.minute, contents.second, contents.microsecond, contents.tzinfo
        )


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


def visible(item: Item) -> Any:
    """What indexing gives for `item`."""
    return item._value if isinstance(item, Bool) else item
