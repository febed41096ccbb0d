"""What arrays and inline tables share: they are text after an equals sign."""

from __future__ import annotations

from typing import Any

from ._engine import LONE_VALUE, Engine, Path
from ._item import Item


class Inline(Item):
    """The core makes every change, so outside a document the item has a small one of its own."""

    _engine: Engine | None = None

    def as_string(self) -> str:
        if self._engine is None and self._text and not self._is_in_place():
            return self._text
        engine, path = self._place()
        return engine.handle.raw(path)

    def _is_in_place(self) -> bool:
        return self._parent is not None and self._parent._place() is not None

    def _place(self) -> tuple[Engine, Path]:
        if place := super()._place():
            return place
        if self._engine is None:
            self._engine = Engine.of_value(self._text or "")
        return self._engine, LONE_VALUE

    def _layout(self) -> dict[str, Any]:
        return {**super()._layout(), "_engine": None}

    def _payload(self, engine: Engine) -> object:
        return engine.exactly(self.unwrap(), self.as_string())

    def _rewrite(self, value: object, text: str) -> None:
        engine, path = self._place()
        engine.handle.set(path, engine.exactly(value, text))
