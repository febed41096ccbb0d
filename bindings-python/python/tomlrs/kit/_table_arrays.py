"""Arrays of tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from ._engine import Engine, Place
from ._inline import Inline
from ._item import Item
from ._sequences import _Sequence

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._header_tables import Table


class AoT(_Sequence):
    """An array of tables, each under a `[[header]]`. While it is empty it is written as `[]`."""

    discriminant = 12
    _is_section = True

    def __init__(self, body: Iterable[Any] = (), name: str | None = None, parsed: bool = False):
        self._key = name or ""
        self.extend(body)

    @property
    def body(self) -> Self:
        return self

    @property
    def name(self) -> str | None:
        return str(self._key) or None

    def as_string(self) -> str:
        return "".join(table.as_string() for table in self._elements())

    def invalidate_display_name(self) -> None:
        """Does nothing: a header always follows the place of its table."""

    @classmethod
    def _build(cls, contents: list[Item]) -> Self:
        return cls()._adopt(contents)

    def _own_line(self) -> Place | None:
        return None

    def _layout(self) -> dict[str, Any]:
        return {}

    def _lift(self, depth: int | None) -> None:
        for table in self._elements():
            table._lift(depth)

    def _prepare_for_new_place(self) -> None:
        if self:
            self._child(0)._prepare_for_new_place()

    def _convert(self, value: Any) -> Item:
        if not isinstance(value, (dict, Mapping)):
            raise ValueError(f"an array of tables cannot hold a {type(value).__name__}")
        table = super()._convert(dict(value) if isinstance(value, Inline) else value)
        if indent := self._get_decor().spaces:
            table.trivia.indent += indent
        return table

    def _payload(self, engine: Engine) -> object:
        """Only the start of the first table: `_after_write` adds the rest."""
        return styled([self._child(0)._payload(engine)], section=True) if self else []

    def _after_write(self) -> None:
        if not self:
            return
        place = self._place_in_document()
        for position, table in enumerate(self._elements()):
            if position:
                self._write_header(place, position, table, is_last=True)
            table._after_write()

    def _insert(self, position: int, element: Any) -> None:
        parent: Any = self._parent
        if not (place := self._place()):
            self._take_in(position, element)
        elif self:
            self._write_header(place, position, element, is_last=position == len(self))
            self._take_in(position, element)
            element._after_write()
        else:
            self._take_in(position, element)
            element._joins_comment = True
            parent._write_anew(self)

    def _replace(self, position: int, element: Item) -> None:
        element._inherit(self._child(position))
        self._insert(position, element)
        self.pop(position + 1)

    def _erase_element(self, position: int, element: Item) -> None:
        if place := self._place():
            element._lift(None if element._pending_copy is not None else len(place[1]) + 1)
            place[0].handle.remove((*place[1], position), False)

    def _write_header(self, place: Place, position: int, element: Any, *, is_last: bool) -> None:
        engine, path = place[0], (*place[1], position)
        table: Table = element
        insert = partial(engine.handle.insert, path, table._payload(engine))
        table._write_header(self, place, path, insert, is_last=is_last)
