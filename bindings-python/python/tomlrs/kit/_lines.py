"""The items that are not values: comments and blank lines."""

from __future__ import annotations

from ._engine import Engine, Path
from ._item import Item


class Line(Item):
    """Something between the entries of a table."""

    def __init__(self, text: str) -> None:
        self._content = text

    def unwrap(self) -> str:
        return self._content

    def _append_to(self, engine: Engine, table: Path) -> None:
        raise NotImplementedError


class Comment(Line):
    """One or more lines of comment."""

    def as_string(self) -> str:
        return "".join(f"# {line}".rstrip() + "\n" for line in self._content.split("\n"))

    def _get_comment(self) -> str:
        return self._content

    def _append_to(self, engine: Engine, table: Path) -> None:
        engine.handle.append_comment_line(table, self._content)


class Whitespace(Line):
    """Blank lines: one for each line break in the text."""

    def as_string(self) -> str:
        return self._content

    def _append_to(self, engine: Engine, table: Path) -> None:
        for _ in range(self._content.count("\n")):
            engine.handle.append_blank_line(table)
