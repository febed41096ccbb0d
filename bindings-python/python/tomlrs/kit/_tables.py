"""What all tables share. Each is a real dict, kept in step with the core."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import count, islice
from typing import TYPE_CHECKING, Any

from ._engine import Engine, Path
from ._item import Item, equal, plain
from ._keys import SEPARATOR, DottedKey, Key, SingleKey, name_of, separator_of
from ._lines import Line
from ._pending_copies import release
from ._scalars import visible
from .exceptions import KeyAlreadyPresent, NonExistentKey

if TYPE_CHECKING:
    from typing_extensions import Self

# A key that is a plain string has the usual spelling.
Entries = list[tuple[Key | str | None, Item]]
_MISSING: Any = object()
_LINE_NUMBERS = count()


class AbstractTable(Item, dict[str, Any]):
    """What tables, inline tables and documents share."""

    # The items in order. A draft has its comments and blank lines here too, under numbers. A value
    # that was parsed, or that `is_simple`, is plain data until it is first read, and None here.
    _entries: dict[str | int, Item | None]
    # The keys of a draft that have a spelling of their own.
    _spelled_keys: dict[str, Key]
    # The first keys, unless one was removed other than by `popitem`.
    _next_to_pop: deque[str] | None = None

    def __new__(cls, *arguments: Any, **options: Any) -> Self:
        table = dict.__new__(cls)
        table._entries, table._spelled_keys = {}, {}
        return table

    def unwrap(self) -> dict[str, Any]:
        data: dict[str, Any] = plain(self)
        return data

    @property
    def value(self) -> Any:
        """The table itself, which does all that tomlkit's inner container does."""
        return self

    @property
    def body(self) -> list[Any]:
        """Pairs of a key and an item in order, with no key for a comment or white space."""
        from ._body import Body

        return Body(self)

    def last_item(self) -> Item | None:
        body = self.body
        return body[-1][1] if body else None

    def parsing(self, parsing: bool) -> None:
        """Does nothing: it is a switch of tomlkit's parser."""

    def get(self, key: Key | str, default: Any = None) -> Any:
        return visible(self.item(key)) if key in self else default

    def items(self) -> Any:
        return dict.items(self._with_items())

    def values(self) -> Any:
        return dict.values(self._with_items())

    def item(self, key: Key | str) -> Any:
        """The entry as an item, even if it is a boolean."""
        item = self._child(key)
        item._is_unseen = False
        return item

    def add(self, key: Key | Item | str, item: Any = None) -> Self:
        """Add a new key, or, without a key, a `comment()` or an `nl()`."""
        if type(key) is not str and isinstance(key, Line):
            return self.append(None, key)
        if item is None or not isinstance(key, (str, Key)):
            raise ValueError("only a comment or a blank line can be added without a key")
        return self.append(key, item)

    def append(self, key: Key | str | None, item: Any, *, validate: bool = True) -> Self:
        """As `add`, with None for no key. Tables that could share a name in a file are merged.

        The result is always validated.
        """
        self._append(key, item, self._inner_indent())
        return self

    def remove(self, key: Key | str) -> Self:
        del self[key]
        return self

    def update(self, other: Any = (), /, **more: Any) -> None:
        # A table gives its booleans as items, so that they bring their comments.
        entries = other._items() if isinstance(other, AbstractTable) else dict(other)
        for key, value in {**entries, **more}.items():
            self[key] = value

    def setdefault(self, key: Key | str, default: Any = None) -> Any:
        if key not in self:
            self[key] = default
        return self[name_of(key)]

    def pop(self, key: Key | str, default: Any = _MISSING) -> Any:
        if key not in self and default is not _MISSING:
            return default
        value = visible(self.item(key))
        del self[key]
        return value

    def popitem(self) -> tuple[str, Any]:
        # To find its first key, a dict passes over all that were deleted, so take many at once.
        if not (keys := self._next_to_pop or deque(islice(self, 512))):
            raise KeyError("the table is empty")
        key = keys.popleft()
        value, self._next_to_pop = self.pop(key), keys
        return key, value

    def clear(self) -> None:
        for key in list(self):
            del self[key]

    def copy(self) -> Self:
        return self._copy()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, dict):
            return NotImplemented
        return dict.__eq__(self, other) or equal(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __getitem__(self, key: Key | str) -> Any:
        return visible(self.item(key))

    def __iter__(self) -> Iterator[str]:
        # With this method defined, `dict(table)` and `**table` go through `__getitem__`.
        return dict.__iter__(self)

    def __setitem__(self, key: Key | str, value: Any) -> None:
        if type(key) is not str and isinstance(key, Key) and key.is_multi():
            self._set_dotted(key, value, replaces=True)
        elif name_of(key) not in self:
            self._append(key, value, self._inner_indent())
        elif (old := self._child(key)) is not value:
            self._replace(key, old, self._convert_over(old, value))

    def __delitem__(self, key: Key | str) -> None:
        self._remove(key, whole=False)

    def __or__(self, other: Any) -> Self:  # type: ignore[override]
        if not isinstance(other, Mapping):
            return NotImplemented
        merged = self._copy()
        merged.update(other)
        return merged

    def __ior__(self, other: Any) -> Self:  # type: ignore[override]
        self.update(other)
        return self

    def _with_items(self) -> Self:
        for key in self:
            self.item(key)
        return self

    def _items(self) -> dict[str, Item]:
        return {key: self._child(key) for key in self}

    def _children(self) -> Iterable[Item]:
        entries = self._entries.items()
        return (item for key, item in entries if item is not None and isinstance(key, str))

    def _child(self, key: Key | str) -> Item:
        if key not in self:
            raise NonExistentKey(key)
        name = name_of(key)
        item = self._entries[name]
        if item is None:
            item = self._mirror(dict.__getitem__(self, name), name)
            self._store(name, item)
        return item

    def _store(self, key: Key | str, child: Item) -> None:
        name = name_of(key)
        child._parent, child._key = self, name
        self._entries[name] = child
        dict.__setitem__(self, name, visible(child))
        if key is not name and isinstance(key, Key):
            self._spelled_keys[name] = key

    def _store_simple(self, name: str, value: Any) -> None:
        self._entries[name] = None
        dict.__setitem__(self, name, value.copy() if type(value) is list else value)

    def _store_parsed(self, data: dict[str, Any]) -> None:
        self._entries.update(dict.fromkeys(data))
        dict.update(self, data)

    def _adopt(self, entries: Iterable[tuple[Key | str | None, Item]]) -> Self:
        """Take in entries without telling the core, which has them already or has no part yet."""
        for key, item in entries:
            if key is None:
                self._entries[next(_LINE_NUMBERS)] = item
            else:
                self._store(key, item)
        return self

    def _draft_entries(self) -> Entries:
        return [
            (self._spelled_keys.get(key, key), self._child(key))
            if isinstance(key, str)
            else (None, item)  # type: ignore[misc]
            for key, item in self._entries.items()
        ]

    def _key_in(self, engine: Engine, path: Path, name: str) -> Key:
        return SingleKey._spelled(name, *engine.layout.key((*path, name)))

    def _body(self) -> Entries:
        return self._draft_entries()

    def _contents(self) -> Any:
        return [(key, item._copy()) for key, item in self._draft_entries()]

    @classmethod
    def _build(cls, contents: Entries) -> Self:
        return cls.__new__(cls)._adopt(contents)

    def _append(self, key: Key | str | None, value: Any, indent: str) -> None:
        if key is None:
            if not isinstance(value, Line):
                raise ValueError("only a comment or a blank line can be added without a key")
            self._add_line(value, indent)
        elif isinstance(key, Key) and key.is_multi():
            self._set_dotted(key, value, replaces=False)
        elif name_of(key) in self:
            self._merge(name_of(key), value)
        else:
            self._add(key, self._convert_for(key, value, indent))

    def _set_dotted(self, key: Key, value: Any, *, replaces: bool) -> None:
        first, *others = key
        rest = DottedKey(others, key.sep) if others[1:] else others[0]
        table = self._child(first) if first in self else self._new_dotted()
        if not isinstance(table, AbstractTable):
            raise KeyAlreadyPresent(first)
        if replaces:
            table[rest] = value
        else:
            table.append(rest, value)
        if first not in self:
            self._add(first, table)

    def _remove(self, key: Key | str, *, whole: bool) -> None:
        """With `whole`, a table takes along even the free-standing comments below it."""
        old = self._child(key)
        self._erase(old, whole=whole)
        del self._entries[old._key]
        dict.__delitem__(self, name_of(key))
        self._spelled_keys.pop(name_of(key), None)
        self._next_to_pop = None
        release(old)

    def _inner_indent(self) -> str:
        """What new entries are indented by."""
        return ""

    def _convert_for(self, key: Key | str, value: Any, indent: str) -> Item:
        return self._convert(value)

    def _convert_over(self, old: Item, value: Any) -> Item:
        return self._convert(value)

    def _merge(self, key: str, value: Any) -> None:
        raise KeyAlreadyPresent(key)

    def _add_line(self, line: Line, indent: str = "") -> None:
        raise NotImplementedError

    def _add(self, key: Key | str, new: Item) -> None:
        raise NotImplementedError

    def _replace(self, key: Key | str, old: Item, new: Item) -> None:
        raise NotImplementedError

    def _erase(self, old: Item, *, whole: bool) -> None:
        """Make `old` a draft, and remove it from the text."""
        raise NotImplementedError

    def _new_dotted(self) -> AbstractTable:
        """An empty table to stand for the first part of a dotted key."""
        raise NotImplementedError


def spell_key(engine: Engine, path: Path, key: Key | str, *, has_value: bool) -> None:
    """Give the entry at `path` this key, if it has another or spells it otherwise."""
    if isinstance(key, str):
        if key == path[-1]:
            return
        key = SingleKey(key)
    if has_value and separator_of(key) != SEPARATOR:
        engine.layout.set_separator(path, key.sep)
    engine.layout.spell_key(path, key.as_string())
