"""The `body` of a table: a list of its entries and comments, whose changes reach the table."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ._gap import Gap
from ._header_tables import Table
from ._item import Item
from ._keys import Key, SingleKey
from ._lines import Line, text_lines
from ._sections import Section, has_header, last_section
from ._tables import AbstractTable

Entry = tuple[Key | None, Item]


class Body(list[Entry]):
    """It shows the table as it was when the list was made, and with the changes made through it."""

    def __init__(self, table: AbstractTable) -> None:
        self._table = table
        for key, item in table._body():
            if key is not None:
                key = SingleKey(key) if isinstance(key, str) else key
                key._is_dotted = isinstance(item, Table) and item._is_dotted
                item._is_unseen = False
            list.append(self, (key, item))
        self._remember()

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return list, (list(self),)

    def _remember(self) -> None:
        self._entries, self._lines = self._keyed(), self._lines_by_key()
        for _, item in self:
            if isinstance(item, Line):
                item._on_change = self._write

    def _keyed(self) -> list[tuple[Key, Item]]:
        return [(key, item) for key, item in self if key is not None]

    def _lines_by_key(self) -> dict[str | None, list[str]]:
        """The lines above each key, and under None those after the last."""
        groups: dict[str | None, list[str]] = {}
        lines: list[str] = []
        for key, item in self:
            if key is None:
                lines += text_lines(item)
            else:
                groups[key.key], lines = lines, []
        return {**groups, None: lines}

    def _write(self) -> None:
        table, keyed, before = self._table, self._keyed(), self._entries
        is_same = [id(item) for _, item in keyed] == [id(item) for _, item in before]
        is_same = is_same and [key for key, _ in keyed] == [key for key, _ in before]
        if is_same and isinstance(table, Section) and table._place():
            for name, lines in self._lines_by_key().items():
                self._write_lines(table, name, lines)
        else:
            self._refill(table)
        self._remember()

    def _write_lines(self, table: Section, name: str | None, lines: list[str]) -> None:
        old = self._lines[name]
        if lines == old or (name is not None and name not in table):
            return
        engine, path = table._place_in_document()
        first_table = next((key.key for key, item in self._entries if has_header(item)), None)
        section = None
        if name == first_table and engine.handle.form(path) == "header":
            section, gap = table, Gap(engine, path, "end")
        elif name is None or not table._child(name)._place():
            section = last_section(table, stops_at_dotted_keys=True)
            gap = Gap(*section._place_in_document(), "end")
        else:
            gap = Gap(engine, (*path, name), "before")
        # Below a sub-table, the gap also has lines of that table and of the next.
        starts = range(len(gap.lines) - len(old), -1, -1) if old else ()
        found = (start for start in starts if gap.lines[start : start + len(old)] == old)
        start = next(found, None)
        start, count = (gap.free, 0) if start is None else (start, len(old))
        gap.lines[start : start + count] = map(engine.with_newlines, lines)
        gap.write()
        if section is not None and lines[: len(old)] == old:
            section._cursor.added = start + len(lines)

    def _refill(self, table: AbstractTable) -> None:
        """Take all out, and add it again in the order of this list."""
        if isinstance(table, Section) and table._place():
            for name in self._lines:
                self._write_lines(table, name, [])
        known = {key.key for key, _ in self._entries}
        later = [(name, item) for name, item in table.items() if name not in known]
        for name in list(table):
            table._remove(name, whole=True)
        table._entries.clear()
        for key, item in [*self, *later]:
            table._append(key, item, "")


def _writing(method: Callable[..., Any]) -> Callable[..., Any]:
    def change(self: Body, *arguments: Any, **options: Any) -> Any:
        result = method(self, *arguments, **options)
        self._write()
        return result

    return change


_CHANGES = "append clear extend insert pop remove reverse sort __delitem__ __iadd__ __setitem__"
for _name in _CHANGES.split():
    setattr(Body, _name, _writing(getattr(list, _name)))
