"""Tables in braces."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from ._engine import Engine, is_simple, key_text, simple_payload, value_text
from ._inline import Inline
from ._item import Item
from ._keys import SEPARATOR, Key, name_of, separator_of
from ._lines import Line
from ._pending_copies import release
from ._tables import AbstractTable, Entries, spell_key
from ._trivia import Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class InlineTable(Inline, AbstractTable):
    """A table in braces. Comments and blank lines that are added to it are not written."""

    discriminant = 10
    _brackets = "{}"
    # Whether this draft stands for the first part of a dotted key.
    _is_dotted = False

    def __init__(
        self,
        value: Mapping[str, Any] | None = None,
        trivia: Trivia | None = None,
        new: bool = False,
    ) -> None:
        Item.__init__(self, trivia)
        self._appended = []
        if value:
            self.update(value)

    def as_string(self) -> str:
        if isinstance(self._parent, InlineTable):
            engine, path = self._place()
            if engine.handle.form(path) == "dotted":
                return _braces(self._body())
        return super().as_string()

    @classmethod
    def _build(cls, contents: Entries, comma: str = ", ") -> Self:
        text = _braces(contents, comma)
        table = super()._build(contents)
        table._text = text
        return table

    def _body(self) -> Entries:
        place = self._place()
        return [(self._key_in(*place, name), self._child(name)) for name in self]

    def _append(self, key: Key | str | None, value: Any, indent: str) -> None:
        texts = self._appended_texts()
        is_new = type(key) is str and key.isprintable() and key not in self
        if texts is not None and is_new and is_simple(value):
            assert isinstance(key, str)
            texts.append(_head(key) + value_text(simple_payload(value)))
            self._store_simple(key, value)
        else:
            super()._append(key, value, indent)

    def _add_line(self, line: Line, indent: str = "") -> None:
        pass

    def _add(self, key: Key | str, new: Item) -> None:
        engine, path = self._place()
        name, is_bare = name_of(key), not self and self.as_string() == "{}"
        is_dotted = isinstance(new, InlineTable) and new._is_dotted
        engine.handle.set((*path, name), new._payload(engine))
        if is_bare:
            engine.layout.set_gap((*path, name), "before", "")
            engine.layout.set_gap(path, "end", "")
        spell_key(engine, (*path, name), key, has_value=not is_dotted)
        self._store(name, new)

    def _replace(self, key: Key | str, old: Item, new: Item) -> None:
        engine, path = self._place()
        old._lift(None)
        engine.handle.set((*path, old._key), new._payload(engine))
        self._store(name_of(key), new)
        release(old)

    def _erase(self, old: Item, *, whole: bool) -> None:
        engine, path = self._place()
        old._lift(None)
        engine.handle.remove((*path, old._key), True)

    def _new_dotted(self) -> AbstractTable:
        table = InlineTable()
        table._is_dotted = True
        return table

    def _payload(self, engine: Engine) -> object:
        if not self._is_dotted:
            return super()._payload(engine)
        self._is_dotted = False
        entries = {key: item._payload(engine) for key, item in self._items().items()}
        return styled(entries, dotted=True)


def _braces(entries: Entries, comma: str = ", ") -> str:
    pairs = [_head(key) + item.as_string() for key, item in entries if key is not None]
    return "{" + comma.join(pairs) + "}"


def _head(key: Key | str) -> str:
    return key_text(key) + SEPARATOR if isinstance(key, str) else f"{key}{separator_of(key)}"
