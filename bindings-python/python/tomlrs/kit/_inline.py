"""What arrays and inline tables share: they are text after an equals sign."""

from __future__ import annotations

from typing import Any, ClassVar

from ._engine import LONE_VALUE, Engine, Place
from ._item import Item


class Inline(Item):
    """The core makes the changes, so a draft has a small document of its own.

    A new draft does without one for as long as it is only appended to.
    """

    _brackets: ClassVar[str]
    _engine: Engine | None = None
    # Until then, the text of each entry or element. None of them has a line break.
    _appended: list[str] | None = None

    def as_string(self) -> str:
        if self._engine is None and not Item._place(self):
            return self._draft_text()
        engine, path = self._place()
        return engine.handle.raw(path)

    def _place(self) -> Place:
        if place := Item._place(self):
            return place
        if self._engine is None:
            self._engine, self._appended = Engine.of_value(self._draft_text()), None
        return self._engine, LONE_VALUE

    def _draft_text(self) -> str:
        if self._appended:
            return self._brackets[0] + ", ".join(self._appended) + self._brackets[1]
        return self._text or self._brackets

    def _appended_texts(self) -> list[str] | None:
        """`_appended`, unless a document has taken over."""
        return self._appended if self._parent is None or not Item._place(self) else None

    def _own_line(self) -> Place | None:
        return super()._place() if self._parent is not None and self._parent._is_section else None

    def _layout(self) -> dict[str, Any]:
        return {**super()._layout(), "_engine": None}

    def _lift(self, depth: int | None) -> None:
        super()._lift(depth)
        self._appended = None
