"""What all tables share, and inline tables. Each is a real dict, kept in step with the core."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from ._engine import Engine, Path, key_text
from ._inline import Inline
from ._item import Item, plain
from ._keys import Key
from ._lines import Line
from ._scalars import visible
from .exceptions import KeyAlreadyPresent, NonExistentKey

if TYPE_CHECKING:
    from typing_extensions import Self

Body = list[tuple[str | None, Item]]
_MISSING: Any = object()
_LINE_NUMBERS = count()


class AbstractTable(Item, dict[str, Any]):
    """What tables, inline tables and documents share."""

    @cached_property
    def _entries(self) -> dict[str | int, Item | None]:
        """The items in order. Comments and blank lines are among them, each under a number.

        A parsed entry is plain data, with None here, until it is first read.
        """
        return dict.fromkeys(self.keys())

    def unwrap(self) -> dict[str, Any]:
        data: dict[str, Any] = plain(self)
        return data

    def get(self, key: Key | str, default: Any = None) -> Any:
        return visible(self.item(key)) if key in self else default

    def items(self) -> Any:
        return dict.items(self._with_items())

    def values(self) -> Any:
        return dict.values(self._with_items())

    def item(self, key: Key | str) -> Any:
        """The entry as an item, even if it is a boolean."""
        if key not in self:
            raise NonExistentKey(key)
        name = _name(key)
        item = self._entries[name]
        if item is None:
            item = self._mirror(dict.__getitem__(self, name), name)
            self._adopt([(name, item)])
        return item

    def add(self, key: Key | Item | str, item: Any = None) -> Self:
        """Add a new key, or, without a key, a `comment()` or an `nl()`."""
        if isinstance(key, Line):
            return self.append(None, key)
        if item is None or not isinstance(key, (str, Key)):
            raise ValueError("only a comment or a blank line can be added without a key")
        return self.append(key, item)

    def append(self, key: Key | str | None, item: Any) -> Self:
        """As `add`, with None for no key."""
        if key is None:
            if not isinstance(item, Line):
                raise ValueError("only a comment or a blank line can be added without a key")
            self._add_line(item)
        elif key in self:
            raise KeyAlreadyPresent(f"the key {key!r} is already there")
        else:
            self[key] = item
        return self

    def remove(self, key: Key | str) -> Self:
        del self[key]
        return self

    def update(self, other: Any = (), /, **more: Any) -> None:
        for key, value in dict(other, **more).items():
            self[key] = value

    def setdefault(self, key: Key | str, default: Any = None) -> Any:
        if key not in self:
            self[key] = default
        return self[_name(key)]

    def pop(self, key: Key | str, default: Any = _MISSING) -> Any:
        if key not in self and default is not _MISSING:
            return default
        value = visible(self.item(key))
        del self[key]
        return value

    def popitem(self) -> tuple[str, Any]:
        for key in self:
            return key, self.pop(key)
        raise KeyError("the table is empty")

    def clear(self) -> None:
        for key in list(self):
            del self[key]

    def copy(self) -> Self:
        return self._copy()

    def __getitem__(self, key: Key | str) -> Any:
        return visible(self.item(key))

    def __iter__(self) -> Iterator[str]:
        # With this method defined, `dict(table)` and `**table` go through `__getitem__`.
        return dict.__iter__(self)

    def __setitem__(self, key: Key | str, value: Any) -> None:
        if isinstance(key, Key) and key.is_multi():
            self._set_dotted(key._parts, value)
        elif (name := _name(key)) not in self or self.item(name) is not value:
            self._put(name, self._convert(value))

    def __delitem__(self, key: Key | str) -> None:
        old = self.item(key)
        old._remember_layout()
        if place := self._place():
            place[0].handle.remove((*place[1], old._key), not old._is_section)
        old._parent = None
        del self._entries[old._key]
        dict.__delitem__(self, old._key)

    def __ior__(self, other: Any) -> Self:  # type: ignore[misc, override]
        self.update(other)
        return self

    def _with_items(self) -> Self:
        for key in self:
            self.item(key)
        return self

    def _put(self, key: str, new: Item) -> None:
        old, place = self.item(key) if key in self else None, self._place()
        if old is not None:
            old._remember_layout()
        if place:
            self._write_entry(*place, key, old, new)
        if old is not None:
            old._parent = None
            # In a document, the core keeps the comment.
            if not place and new._comment is None and old._is_section == new._is_section:
                new._comment = old._comment
        self._adopt([(key, new)])
        if place and self._is_section:
            new._written()
            self._entry_written(new)

    def _adopt(self, body: Iterable[tuple[str | None, Item]]) -> Self:
        """Take in entries without telling the core, which has them already or has no part yet."""
        for key, item in body:
            if key is None:
                self._entries[next(_LINE_NUMBERS)] = item
            else:
                item._parent, item._key = self, key
                self._entries[key] = item
                dict.__setitem__(self, key, visible(item))
        return self

    def _body(self) -> Body:
        return [
            (None, item) if isinstance(item, Line) else (str(key), self.item(str(key)))
            for key, item in self._entries.items()
        ]

    def _contents(self) -> Body:
        return [(key, item._copy()) for key, item in self._body()]

    @classmethod
    def _build(cls, contents: Body) -> Self:
        return cls()._adopt(contents)

    def _add_line(self, line: Line) -> None:
        raise ValueError("an inline table cannot hold a comment or a blank line")

    def _write_entry(
        self, engine: Engine, path: Path, key: str, old: Item | None, new: Item
    ) -> None:
        engine.handle.set((*path, key), new._payload(engine))

    def _new_dotted(self) -> AbstractTable:
        """An empty table to stand for the first part of a dotted key."""
        return InlineTable()

    def _entry_written(self, entry: Item) -> None:
        """Called when an entry has been written in full."""

    def _set_dotted(self, parts: tuple[str, ...], value: Any) -> None:
        first, rest = parts[0], Key(parts[1:])
        if first not in self:
            dotted = self._new_dotted()
            dotted[rest] = value
            self._put(first, dotted)
        elif isinstance(self[first], AbstractTable):
            self[first][rest] = value
        else:
            raise KeyAlreadyPresent(f"the key {first!r} is already there, and is not a table")


def _name(key: Key | str) -> str:
    if isinstance(key, Key):
        return key.key
    if not isinstance(key, str):
        raise TypeError(f"a key must be a str, not {type(key).__name__}")
    return str.__str__(key)


class InlineTable(Inline, AbstractTable):
    """A table in braces."""

    _text = "{}"

    @classmethod
    def _build(cls, contents: Body) -> Self:
        text = _braces(contents)
        table = super()._build(contents)
        table._text = text
        return table

    def _write_entry(
        self, engine: Engine, path: Path, key: str, old: Item | None, new: Item
    ) -> None:
        if self or self.as_string() != "{}":
            super()._write_entry(engine, path, key, old, new)
        else:
            # The core pads the braces, unless there is an entry to show it otherwise.
            self._rewrite({key: new.unwrap()}, _braces([(key, new)]))


def _braces(body: Body) -> str:
    pairs = (f"{key_text(key)} = {item.as_string()}" for key, item in body if key is not None)
    return "{" + ", ".join(pairs) + "}"
