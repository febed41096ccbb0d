"""What documents and tables under headers share: their entries have lines of their own."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import dropwhile
from typing import Any

from ._arrays import Array
from ._engine import Engine, Path, Place, is_simple, simple_payload
from ._gap import Gap
from ._inline_tables import InlineTable
from ._item import Item
from ._keys import Key, name_of
from ._lines import Comment, Line, line_items, text_lines
from ._pending_copies import release
from ._spacing import Cursor, takes_plain_key
from ._table_arrays import AoT
from ._tables import AbstractTable, Entries, spell_key
from ._trivia import PLAIN, Decor


class Section(AbstractTable):
    """A table whose entries have lines of their own."""

    _is_section = True
    # Whether the table has no header because it is the first part of dotted keys.
    _is_dotted = False
    # Whether a draft was written as dotted keys before it was moved.
    _was_dotted = False
    # Whether `_after_write` is at work, so that only some of the entries are in the text.
    _is_being_written = False

    @cached_property
    def _cursor(self) -> Cursor:
        return Cursor()

    def as_string(self) -> str:
        """The entries as the text of a document."""
        from ._documents import Container

        document = Container()
        document._fill(self._copied_entries())
        return document.as_string()

    def _section(self) -> Section:
        """The table under whose header the keys of this one stand."""
        parent = self._parent
        return parent._section() if self._is_dotted and isinstance(parent, Section) else self

    def _fill(self, entries: Entries) -> None:
        """Add drafts just as they are."""
        for key, item in entries:
            if key is None:
                assert isinstance(item, Line)
                self._add_line(item)
            else:
                item._parent = None
                self._add(key, item)

    # Reading the text back.

    def _body(self) -> Entries:
        return self._read_entries(lambda gap: len(gap.lines))

    def _copied_entries(self) -> Entries:
        """A copy leaves the comment of the next header behind."""
        return [(key, item._copy()) for key, item in self._read_entries(lambda gap: gap.free)]

    def _read_entries(self, closing: Callable[[Gap], int]) -> Entries:
        """`closing` says how many of the lines after the last key count."""
        place = self._place()
        if not place:
            return self._draft_entries()
        entries: Entries = []
        for name, gap in self._gaps(*place):
            lines = gap.lines if name is not None else gap.lines[: closing(gap)]
            entries += [(None, line) for line in line_items(lines)]
            if name is not None:
                entries.append(self._entry(*place, name))
        if self._is_dotted:
            entries[:0] = [self._entry(*place, name) for name in self._keys_with_lines(*place)[:1]]
        tables = (name for name in self if has_header(self._child(name)))
        return entries + [self._entry(*place, name) for name in tables]

    def _keys_with_lines(self, engine: Engine, path: Path) -> list[str]:
        return [name for name in engine.layout.keys(path) if not has_header(self._child(name))]

    def _gaps(self, engine: Engine, path: Path) -> Iterator[tuple[str | None, Gap]]:
        """Each key that has a line, with the gap before it; then None, with the gap after them."""
        # What is above the first of dotted keys is above them all, and so their parent's.
        for name in self._keys_with_lines(engine, path)[self._is_dotted :]:
            yield name, Gap(engine, (*path, name), "before")
        if engine.handle.form(path) == "header":
            yield None, Gap(engine, path, "end")

    def _entry(self, engine: Engine, path: Path, name: str) -> tuple[Key | str, Item]:
        item = self._child(name)
        if not item._is_written:
            return self._spelled_keys.get(name, name), item
        return self._key_in(engine, path, name), item

    # Changes.

    def _inner_indent(self) -> str:
        decor = self._decor or self._get_decor()
        return decor.indent and decor.spaces

    def _append(self, key: Key | str | None, value: Any, indent: str) -> None:
        if type(key) is not str or key in self:
            super()._append(key, value, indent)
        elif indent or not is_simple(value):
            self._add(key, self._convert_for(key, value, indent))
        elif not (place := self._place()):
            self._store_simple(key, value)
            if self._parent is not None:
                self._changed()
        elif self._write_simple(place, key, value):
            self._store_simple(key, value)
        else:
            self._add(key, self._convert(value))

    def _convert_for(self, key: Key | str, value: Any, indent: str) -> Item:
        new = self._convert(value)
        if isinstance(new, Section):
            new._is_dotted = isinstance(key, Key) and key.is_dotted() and new._was_dotted
        if indent:
            decor = new._get_decor()
            new._set_decor(decor._replace(indent=decor.indent + indent))
        return new

    def _convert_over(self, old: Item, value: Any) -> Item:
        has_braces = isinstance(value, list) and any(isinstance(v, InlineTable) for v in value)
        # An array that is filtered or sorted into its own place stays in brackets.
        return (old if has_braces and isinstance(old, Array) else self)._convert(value)

    def _merge(self, key: str, value: Any) -> None:
        from ._merging import merge

        merge(key, self._child(key), self._convert(value))

    def _new_dotted(self) -> AbstractTable:
        from ._header_tables import Table

        table = Table()
        table._is_dotted, table._decor = True, Decor(self._inner_indent())
        return table

    def _add_line(self, line: Line, indent: str = "") -> None:
        """A line that is added follows everything that was added before, sub-tables included."""
        if indent and isinstance(line, Comment):
            line.trivia.indent += indent
        lines = text_lines(line)
        if not self._place():
            self._adopt([(None, line)])
            self._changed()
        elif lines:
            section = last_section(self, stops_at_dotted_keys=True)
            section._write_lines(lines)

    def _write_lines(self, lines: list[str]) -> None:
        self._cursor.add_lines(*self._place_in_document(), lines, dotted=self._is_dotted)

    def _add(self, key: Key | str, new: Item) -> None:
        place = self._place()
        if not place:
            self._store(key, new)
        elif self._is_dotted and place[0].handle.form(place[1]) == "inline":
            # The core wrote `{}` when the last of the dotted keys went.
            self._store(key, new)
            assert isinstance(self._parent, Section)
            self._parent._write_anew(self)
        else:
            self._write_entry(place, key, new, None)
        # In a document, a line with a key makes no table omittable and no header needless.
        if not place or new._is_section or self._is_dotted:
            self._changed()

    def _replace(self, key: Key | str, old: Item, new: Item) -> None:
        new._inherit(old)
        if not old._is_section and not new._is_section:
            self._replace_value(key, old, new)
        elif place := self._place():
            self._write_entry(place, key, new, old)
        else:
            self._store(key, new)
        release(old)
        self._changed()

    def _replace_value(self, key: Key | str, old: Item, new: Item) -> None:
        """The line stays as it is, but for a comment that `new` brings."""
        wanted, place = new._get_decor(), self._place()
        if place:
            engine, path = place[0], (*place[1], old._key)
            if not old._is_unseen:
                old._lift(None)
            engine.handle.set(path, new._payload(engine))
            if isinstance(key, Key):
                spell_key(engine, path, key, has_value=True)
            self._store(name_of(key), new)
            new._decor = None
        else:
            self._store(key, new)
            new._set_decor(old._get_decor())
        if wanted.comment:
            line = new._get_decor()
            gap = wanted.comment_ws or line.comment_ws
            new._set_decor(line._replace(comment_ws=gap, comment=wanted.comment))

    def _remove(self, key: Key | str, *, whole: bool) -> None:
        super()._remove(key, whole=whole)
        self._changed()

    def _erase(self, old: Item, *, whole: bool) -> None:
        if (place := self._place()) and old._is_written:
            path = (*place[1], old._key)
            keeps_comments = not has_header(old)
            old._lift(None if whole or old._pending_copy is not None else len(path))
            if keeps_comments:
                _drop_trailing_comments(old)
            place[0].handle.remove(path, keeps_comments)

    def _changed(self) -> None:
        """Called when an entry or a line came or went."""

    def _entry_got_lines(self, entry: Item, count: int) -> None:
        if self._keys_with_lines(*self._place_in_document())[-1] == entry._key:
            self._cursor.added = max(self._cursor.added, count)

    # Writing drafts.

    def _write_simple(self, place: Place, name: str, value: object) -> bool:
        """Write a value that `is_simple` with no item for it, if its line needs no spacing."""
        engine, path = place
        is_plain = takes_plain_key(engine, path)
        if is_plain:
            engine.handle.set((*path, name), simple_payload(value))
        return is_plain

    def _write_entry(self, place: Place, key: Key | str, new: Item, old: Item | None) -> None:
        """Write `new` and store it. `old` is the entry that the text has under this key, if any."""
        engine, path = place
        is_plain_line = not new._is_section and (new._decor or PLAIN) == PLAIN
        if old is None and is_plain_line and type(key) is str and takes_plain_key(engine, path):
            engine.handle.set((*path, key), new._payload(engine))
            new._decor = PLAIN
            self._store(key, new)
            return
        name = name_of(key)
        if old is not None and not old._is_written:
            old = None
        if new._is_omittable() and not self._is_dotted:
            if old is not None:
                self._erase(old, whole=False)
            new._is_written, engine.omits_tables = False, True
            self._store(key, new)
            return
        # The old entry goes last: it marks the place, and the table is never empty in between.
        written_name = name if old is None else self._spare_key()
        ahead_of = None
        if name in self and has_header(new):
            ahead_of = name if has_header(old) else self._next_header(name)
        self._start_entry(place, written_name, new, ahead_of)
        if old is not None:
            if not isinstance(key, Key):
                key = self._key_in(engine, path, name) if has_header(old) else key
            self._erase(old, whole=False)
        if key is not written_name:
            spell_key(engine, (*path, written_name), key, has_value=not new._is_section)
        self._store(name, new)
        new._after_write()

    def _write_draft(self, place: Place, item: Item) -> None:
        """Write an entry that this table has, and the text does not yet."""
        name = str(item._key)
        # The item must not look for its text in the document before it is there.
        item._parent = None
        try:
            self._write_entry(place, self._spelled_keys.pop(name, name), item, None)
        finally:
            item._parent = self

    def _write_anew(self, item: Item) -> None:
        """An entry that is written as `[]` or `{}` for being empty has got contents."""
        engine, path = self._place_in_document()
        name, spare = str(item._key), self._spare_key()
        key = self._key_in(engine, path, name)
        ahead_of = self._next_header(name) if has_header(item) else None
        self._start_entry((engine, path), spare, item, ahead_of)
        engine.handle.remove((*path, name), True)
        spell_key(engine, (*path, spare), key, has_value=False)
        item._after_write()
        self._changed()

    def _start_entry(self, place: Place, name: str, new: Item, ahead_of: str | None) -> None:
        """Write the first line of `new`. A header goes ahead of the given one, or else last."""
        engine, path = place
        own = (*path, name)
        insert = partial(engine.handle.set, own, new._payload(engine), ahead_of)
        if has_header(new):
            first: Any = new
            if not isinstance(new, Section):
                first, own = new._child(0), (*own, 0)
            first._write_header(self, place, own, insert, is_last=ahead_of is None)
            return
        self._prepare_for_keys()
        value = (*own, new._spare_key()) if isinstance(new, Section) else own
        self._cursor.add_key(engine, path, value, new._get_decor(), insert, dotted=self._is_dotted)

    def _prepare_for_keys(self) -> None:
        """Called before a line with a key is added."""

    def _next_header(self, name: str) -> str | None:
        """The first table in the text among those that follow `name` here."""
        if name not in self or self._is_being_written:
            return None
        later = (self._child(key) for key in dropwhile(lambda key: key != name, self))
        next(later)
        tables = (item for item in later if has_header(item) and item._place())
        return next((str(table._key) for table in tables), None)

    def _spare_key(self) -> str:
        spare = "_"
        while spare in self:
            spare += "_"
        return spare


def _drop_trailing_comments(entry: Item) -> None:
    """Otherwise the core would also remove the comment lines below that continue them."""
    if isinstance(entry, Section):
        for child in entry._children():
            if not has_header(child):
                _drop_trailing_comments(child)
    elif entry._get_decor().comment:
        engine, path = entry._place_in_document()
        engine.layout.set_gap(path, "tail", Decor.of_line("", engine.tail(path)).trail)


def has_header(item: object) -> bool:
    if isinstance(item, Section):
        return not item._is_dotted
    return isinstance(item, AoT) and bool(item)


def last_section(outer: Item, *, stops_at_dotted_keys: bool = False) -> Section:
    """The table whose keys are the last lines of `outer`, or of the section that `outer` is in."""
    engine, path = outer._place_in_document()
    section: Any = outer
    for key in engine.layout.last_section(path):
        section = section._child(key)
    while section._is_dotted:
        if stops_at_dotted_keys and engine.handle.form(section._place()[1]) == "dotted":
            break
        section = section._parent
    result: Section = section
    return result
