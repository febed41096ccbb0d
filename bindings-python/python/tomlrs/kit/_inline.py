"""What arrays and inline tables share: they are text after an equals sign."""

from __future__ import annotations

from typing import Any

from ._engine import LONE_VALUE, Engine, Place
from ._item import Item


class Inline(Item):
    """The core makes every change, so a draft has a small document of its own."""

    _engine: Engine | None = None

    def as_string(self) -> str:
        if self._engine is None and self._text and not super()._place():
            return self._text
        engine, path = self._place()
        return engine.handle.raw(path)

    def _place(self) -> Place:
        if place := super()._place():
            return place
        if self._engine is None:
            self._engine = Engine.of_value(self._text or "")
        return self._engine, LONE_VALUE

    def _own_line(self) -> Place | None:
        return super()._place() if self._parent is not None and self._parent._is_section else None

    def _layout(self) -> dict[str, Any]:
        return {**super()._layout(), "_engine": None}
