"""Tables in braces."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from ._engine import Engine
from ._heirs import release
from ._inline import Inline
from ._item import Item
from ._keys import Key, SingleKey, name_of, separator_of
from ._lines import Line
from ._tables import AbstractTable, Entries, spell_key
from ._trivia import Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class InlineTable(Inline, AbstractTable):
    """A table in braces. Comments and blank lines that are added to it are not written."""

    discriminant = 10
    _text = "{}"
    # Whether this draft stands for the first part of a dotted key.
    _is_dotted = False

    def __init__(
        self,
        value: Mapping[str, Any] | None = None,
        trivia: Trivia | None = None,
        new: bool = False,
    ) -> None:
        Item.__init__(self, trivia)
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
    keyed = ((SingleKey(key) if isinstance(key, str) else key, item) for key, item in entries)
    pairs = (
        f"{key}{separator_of(key)}{item.as_string()}" for key, item in keyed if key is not None
    )
    return "{" + comma.join(pairs) + "}"
