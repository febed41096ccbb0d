"""Tables whose entries have lines of their own: those under headers, and whole documents."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from ._arrays import AoT
from ._engine import Engine, Path
from ._item import Item, comment_text
from ._lines import Comment, Line, Whitespace
from ._tables import AbstractTable, Body

if TYPE_CHECKING:
    from typing_extensions import Self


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
            body.append((key, self.item(key)))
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
        key = next(reversed(self._entries), None)
        last = self.item(key) if isinstance(key, str) else None
        if isinstance(last, AoT) and last:
            last = last[-1]
        if isinstance(last, Table) and not last._is_dotted:
            last._add_line(line)
        elif self._place():
            self._write_line(line)
        else:
            self._adopt([(None, line)])

    def _new_dotted(self) -> AbstractTable:
        return Table._dotted()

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
        keys = [key for key in list(table)[1:] if not _has_header(table.item(key))]
        comments = {key: engine.handle.comment_above((*path, key)) for key in keys}
        return {key: [Comment(text)] for key, text in comments.items() if text is not None}
    if form != "header" or all(map(_has_header, table.values())):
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


def _has_header(item: object) -> bool:
    return not item._is_dotted if isinstance(item, Table) else isinstance(item, AoT)


def _ends_document(item: Item) -> bool:
    parent: Any = item._parent
    if parent is None:
        return True
    siblings = (parent[key] for key in reversed(range(len(parent)) if parent.is_aot() else parent))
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
        return bool(self) and all(map(_has_header, self.values()))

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

    def _write_entry(
        self, engine: Engine, path: Path, key: str, old: Item | None, new: Item
    ) -> None:
        # The core writes `{}` when the last dotted key goes. A spare key prevents or undoes that.
        form = engine.handle.form(path) if self._is_dotted else None
        spare = f"{key}_"
        if form == "inline":
            engine.handle.set(path, 0)
            engine.extend_key(path, spare)
        elif form == "dotted" and old is not None and new._is_section and len(self) == 1:
            engine.handle.set((*path, spare), 0)
        else:
            super()._write_entry(engine, path, key, old, new)
            return
        super()._write_entry(engine, path, key, old, new)
        engine.handle.remove((*path, spare), True)

    def _write_line(self, line: Line) -> None:
        if self._is_dotted and not self and isinstance(self._parent, Section):
            self._parent._write_line(line)
        else:
            super()._write_line(line)

    def _written(self) -> None:
        engine, path = self._place_in_document()
        if self._is_dotted and self:
            engine.extend_key(path, next(iter(self)))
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
        for key in self:
            self._entry_written(self.item(key))

    def _entry_written(self, entry: Item) -> None:
        if _has_header(entry) and self._is_super_table is not False and not self.is_aot_element():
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
