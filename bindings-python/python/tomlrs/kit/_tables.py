"""Tables of all sorts. Each is a real dict, kept in step with the core."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from . import _conversion
from ._engine import Engine, Path, key_text
from ._inline import Inline
from ._item import Item, comment_text, plain
from ._keys import Key
from ._lines import Comment, Line, Whitespace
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
    def _entries(self) -> dict[str | int, Item]:
        """The items in order. Comments and blank lines are among them, each under a number.

        A parsed table holds plain data until this is first read, so parsing makes no items.
        """
        items = {key: _conversion.mirror(value, self, key) for key, value in dict.items(self)}
        dict.update(self, {key: visible(item) for key, item in items.items()})
        return dict(items.items())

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
        return self._entries[_name(key)]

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
        elif (name := _name(key)) not in self or self._entries[name] is not value:
            self._put(name, _conversion.to_item(value, self))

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
        _ = self._entries
        return self

    def _put(self, key: str, new: Item) -> None:
        old, place = self._entries.get(key), self._place()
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
            (key if isinstance(key, str) else None, item) for key, item in self._entries.items()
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

    def _entry_written(self, entry: Item) -> None:
        """Called when an entry has been written in full."""

    def _set_dotted(self, parts: tuple[str, ...], value: Any) -> None:
        first, rest = parts[0], Key(parts[1:])
        if first not in self:
            dotted = Table._dotted() if self._is_section else InlineTable()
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


class Section(AbstractTable):
    """A table whose entries have lines of their own."""

    _is_section = True
    # Blank lines that wait for something to follow them in this table; the next header has its own.
    _held_lines: tuple[Line, ...] = ()

    def as_string(self) -> str:
        """The entries as the text of a document."""
        document = Container()
        document._take_entries(self._copy())
        return document.as_string()

    def _take_entries(self, spent: Section) -> None:
        """Move in all that `spent`, which is in no document and is not used again, holds."""
        for key, item in spent._body():
            if key is None:
                self.append(None, item)
            else:
                self._put(key, item)

    def _body(self) -> Body:
        place = self._place()
        if not place:
            return super()._body()
        lines_above = _lines_above_keys(*place, self)
        body: Body = []
        for key in self:
            body += [(None, line) for line in lines_above.get(key, ())]
            body.append((key, self._entries[key]))
        return body

    def _layout(self) -> dict[str, Any]:
        return {"_comment": self._get_comment()}

    def _remember_layout(self) -> None:
        body = self._body()
        super()._remember_layout()
        for _, item in body:
            item._remember_layout()
        self._entries = {}
        self._adopt(body)

    def _add_line(self, line: Line) -> None:
        """A line that is added follows everything that was added before, sub-tables included."""
        last: Any = next(reversed(self._entries.values()), None)
        while last is not None and last.is_aot() and last:
            last = last[-1]
        if isinstance(last, Table) and not last._is_dotted:
            last._add_line(line)
        elif self._place():
            self._write_line(line)
        else:
            self._adopt([(None, line)])

    def _write_line(self, line: Line) -> None:
        self._held_lines += (line,)
        if not isinstance(line, Whitespace) or _ends_document(self):
            self._write_held_lines()

    def _write_held_lines(self) -> None:
        lines, self._held_lines = self._held_lines, ()
        for line in lines:
            line._append_to(*self._place_in_document())

    def _write_entry(
        self, engine: Engine, path: Path, key: str, old: Item | None, new: Item
    ) -> None:
        handle, path = engine.handle, (*path, key)
        if old is None and not _has_header(new):
            self._write_held_lines()
        if old is not None and new._is_section:
            form = handle.form(path)
            if new.is_table() and form in ("header", "implicit"):
                # Emptied and filled again, the table keeps its place and takes the new order.
                handle.set(path, {})
                return
            if new.is_aot() and new and form == "array-of-tables":
                for _ in new.unwrap():
                    handle.append(path, {})
                for _ in old.unwrap():
                    handle.remove((*path, 0), False)
                return
            handle.remove(path, not old._is_section)
        handle.set(path, new._payload(engine))


def _lines_above_keys(engine: Engine, path: Path, table: Section) -> dict[str, list[Line]]:
    """The comments and blank lines between each key of a table and the entry before it."""
    form = engine.handle.form(path)
    if form == "dotted":
        # What is above the first key is above the whole table, and so its parent's.
        keys = [key for key in list(table)[1:] if not _has_header(table._entries[key])]
        comments = {key: engine.handle.comment_above((*path, key)) for key in keys}
        return {key: [Comment(text)] for key, text in comments.items() if text is not None}
    if form != "header" or all(map(_has_header, table._entries.values())):
        return {}
    text = engine.handle.raw(path)
    nodes = [node for node in Engine(text).handle.walk() if node.depth == 2]
    header, *entries = (node for node in nodes if node.kind != "comment")
    found: dict[str, list[Line]] = {}
    for before, entry in zip([header, *entries], entries, strict=False):
        between = text[before.span.end : entry.span.start].split("\n")[1:-1]
        lines = [line.strip(" \t\r") for line in between]
        found.setdefault(
            str(entry.path[len(header.path)]),
            [Comment(comment_text(line)) if line else Whitespace("\n") for line in lines],
        )
    return found


def _has_header(item: Item) -> bool:
    return item._is_section and not (isinstance(item, Table) and item._is_dotted)


def _ends_document(item: Item) -> bool:
    parent: Any = item._parent
    if parent is None:
        return True
    siblings = reversed(parent if parent.is_aot() else parent._entries.values())
    last = next((sibling for sibling in siblings if _has_header(sibling)), None)
    return last is item and _ends_document(parent)


class Table(Section):
    """A table under a `[header]`, which is left out if the table holds nothing but tables."""

    # Whether the table has no header because it is the first part of dotted keys.
    _is_dotted = False
    _comment_above: str | None = None

    def __init__(self, is_super_table: bool | None = None) -> None:
        self._is_super_table = is_super_table

    def is_super_table(self) -> bool:
        if self._is_super_table is not None:
            return self._is_super_table
        return bool(self) and all(item._is_section for item in self._entries.values())

    def is_aot_element(self) -> bool:
        return self._parent is not None and self._parent.is_aot()

    @classmethod
    def _dotted(cls) -> Self:
        table = cls()
        table._is_dotted = True
        return table

    def _layout(self) -> dict[str, Any]:
        comment, above = self._comment, self._comment_above
        if (place := self._place()) and place[0].handle.form(place[1]) == "header":
            comment, above = self._get_comment(), place[0].handle.comment_above(place[1])
        return {
            "_comment": comment,
            "_comment_above": above,
            "_is_dotted": self._is_dotted and bool(self),
            "_is_super_table": self._is_super_table,
        }

    def _set_comment(self, comment: str | None) -> None:
        """Only a table that has a header has a line for the comment."""
        place = self._place()
        if place and place[0].handle.form(place[1]) == "header":
            super()._set_comment(comment)
        self._comment = comment

    def _payload(self, engine: Engine) -> object:
        # Dotted keys start as a plain key, which `_written` makes longer.
        return 0 if self._is_dotted and self else styled({}, section=True)

    def _written(self) -> None:
        engine, path = self._place_in_document()
        if self._is_dotted and self:
            key_span = engine.handle.node(path).key_span
            assert key_span is not None
            engine.splice(key_span.end, key_span.end, "." + key_text(next(iter(self))))
        else:
            super()._written()
            if self._comment_above is not None:
                engine.handle.set_comment_above(path, self._comment_above)
        for key, item in AbstractTable._body(self):
            if key is None:
                assert isinstance(item, Line)
                self._write_line(item)
                continue
            # The item must not look for its text in the document before it is there.
            item._parent = None
            try:
                self._write_entry(engine, path, key, None, item)
            finally:
                item._parent = self
            item._written()
        self._entries = {key: self._entries[key] for key in self}
        for item in self._entries.values():
            self._entry_written(item)

    def _entry_written(self, entry: Item) -> None:
        if entry._is_section and self._is_super_table is not False and not self.is_aot_element():
            engine, path = self._place_in_document()
            engine.handle.drop_needless_header(path)


class Container(Section):
    """A whole document."""

    def __init__(self) -> None:
        self._engine = Engine("")

    def as_string(self) -> str:
        return self._engine.handle.text()

    # `tomlrs.encode` looks for this name.
    _toml_text = as_string

    def unwrap(self) -> dict[str, Any]:
        data: dict[str, Any] = self._engine.handle.get(())
        return data

    def _place(self) -> tuple[Engine, Path]:
        return self._engine, ()

    def _contents(self) -> Any:
        return self.as_string()

    def _layout(self) -> dict[str, Any]:
        return {}

    @classmethod
    def _build(cls, contents: Any) -> Self:
        document = cls()
        document._engine = Engine(contents)
        dict.update(document, document.unwrap())
        return document
