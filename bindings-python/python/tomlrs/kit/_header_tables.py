"""Tables under headers, and tables made of dotted keys."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .._tomlrs import styled
from ._engine import Engine, Path, Place, simple_payload
from ._gap import Gap, count_comments, is_comment
from ._item import Item
from ._keys import Key
from ._lines import Comment, Line, text_lines
from ._sections import Section, has_header, last_section
from ._spacing import Cursor, Header, add_plain_header, read_decor, rewrite_decor
from ._table_arrays import AoT
from ._tables import AbstractTable, Entries
from ._trivia import PLAIN, Decor, Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class Table(Section):
    """A table under a `[header]`, which is left out if the table holds nothing but tables."""

    discriminant = 9
    display_name: str | None = None

    _is_super_table: bool | None = None
    _is_element = False
    # What a draft remembers of its last place: the comment above its header.
    _above: tuple[str, ...] = ()
    # False for a sub-table that is copied with its parent, whose spacing stays as it was.
    _wants_blank = True
    # See `Header`.
    _joins_comment = False
    # How many of its entries and comments were written together with the header.
    _lines_with_header = 0

    def __init__(
        self,
        value: AbstractTable | bool | None = None,
        trivia: Trivia | None = None,
        is_aot_element: bool = False,
        is_super_table: bool | None = None,
        name: str | None = None,
        display_name: str | None = None,
    ) -> None:
        """The entries of `value` are copied."""
        self._decor = PLAIN
        if trivia is not None:
            Item.__init__(self, trivia)
        self._is_super_table = value if isinstance(value, bool) else is_super_table
        self._is_element, self._key, self.display_name = is_aot_element, name or "", display_name
        if value is not None and isinstance(value, AbstractTable):
            self._adopt(
                value._copied_entries() if isinstance(value, Section) else value._contents()
            )

    @property
    def name(self) -> str | None:
        named = self._parent if isinstance(self._parent, AoT) else self
        return str(named._key) or None

    @name.setter
    def name(self, name: str | None) -> None:
        """A table that has a place is named by its key."""
        if self._parent is None:
            self._key = name or ""

    def raw_append(self, key: Key | str | None, item: Any) -> Self:
        """As `append`, but the item does not take on the indentation of the table."""
        self._append(key, item, "")
        return self

    def indent(self, indent: int) -> Self:
        """Indent the header by so many spaces, and each entry by as many more than it has."""
        super().indent(indent)
        for _, item in self.body:
            if not isinstance(item, Line) or isinstance(item, Comment):
                item.trivia.indent += " " * indent
        return self

    def is_super_table(self) -> bool:
        if self._is_dotted or self._is_super_table is not None:
            return self._is_dotted or bool(self._is_super_table)
        return bool(self) and all(map(has_header, self._items().values()))

    def is_aot_element(self) -> bool:
        return self._is_element if self._parent is None else self._parent.is_aot()

    def invalidate_display_name(self) -> None:
        self.display_name = None

    def _own_line(self) -> Place | None:
        place = self._place()
        return place if place and place[0].handle.form(place[1]) == "header" else None

    def _get_decor(self) -> Decor:
        if self._decor is None and self._is_dotted and (place := self._place()):
            self._decor = Decor(place[0].indent(place[1]))
        return super()._get_decor()

    def _set_decor(self, decor: Decor) -> None:
        if decor.spaces and not decor.lines_above:
            # Whoever indents a header does not mean to remove the blank line above it.
            decor = decor._replace(indent=self._get_decor().lines_above + decor.indent)
        super()._set_decor(decor)

    def _lines_added_below(self, count: int) -> None:
        if Gap(*self._place_in_document(), "end").follows_header:
            self._cursor.added = max(self._cursor.added, count)

    def _inherit(self, old: Item) -> None:
        """A draft that replaces a table keeps its comments, unless it has its own."""
        if isinstance(old, Table):
            layout = old._layout()
            was, decor = layout["_decor"], self._get_decor()
            self._above = self._above or layout["_above"]
            commented = decor if decor.comment else was
            self._decor = Decor(was.indent, commented.comment_ws, commented.comment)

    def _take_header(self, draft: Table) -> None:
        """A table that was only a parent of others gets the header of `draft`."""
        self._is_super_table = False
        self._changed()
        if place := self._place():
            self._prepare_for_keys()
            gap = Gap(*place, "before")
            gap.lines[gap.free : gap.free] = map(place[0].with_newlines, draft._above)
            gap.write()
        self._above, decor = draft._above, draft._get_decor()
        self._set_decor(decor._replace(indent=self._get_decor().indent))

    def _add_line_below_keys(self, line: Line) -> None:
        if self._own_line():
            self._write_lines(text_lines(line))
        else:
            self._add_line(line)

    def _prepare_for_new_place(self) -> None:
        self._wants_blank = True

    @classmethod
    def _build(cls, contents: Entries) -> Self:
        table = super()._build(contents)
        table._decor = PLAIN
        return table

    def _contents(self) -> Entries:
        return self._copied_entries()

    def _layout(self) -> dict[str, Any]:
        decor, above, wants_blank = self._get_decor(), self._above, self._wants_blank
        if place := self._own_line():
            gap = Gap(*place, "before")
            decor, above = read_decor(*place), tuple(gap.lines[gap.free :])
            # The blank lines above it are now among the lines of the table before.
            wants_blank = False
        elif self._place():
            decor, above, wants_blank = decor._replace(indent=decor.spaces), (), False
        return {
            "_decor": decor,
            "_above": above,
            "_wants_blank": wants_blank,
            "_is_dotted": self._is_dotted and bool(self),
            "_is_element": self.is_aot_element(),
            "_is_super_table": self._is_super_table,
        }

    def _lift(self, depth: int | None) -> None:
        if not (place := self._place()):
            self._is_written = True
            return

        def closing(gap: Gap) -> int:
            lines = gap.lines[: gap.free]
            own = count_comments(lines)
            is_inner = depth is None or (not gap.ends_file and gap.shared_depth >= depth)
            return len(lines) if is_inner or not any(map(is_comment, lines[own:])) else own

        entries, layout = self._read_entries(closing), self._layout()
        if depth is not None and len(self._section()._place_in_document()[1]) < depth:
            # These are keys of a section that stays, and so do the comments among them.
            entries = [(key, item) for key, item in entries if key is not None]
        else:
            for name, gap in self._gaps(*place):
                taken = len(gap.lines) if name is not None else closing(gap)
                blanks = [line for line in gap.lines[:taken] if not is_comment(line)]
                gap.lines[:taken] = blanks if name is None else []
                gap.write()
        for _, item in entries:
            item._lift(depth)
        vars(self).update(layout, _entries={}, _spelled_keys={}, _cursor=Cursor())
        self._adopt(entries)

    def _is_omittable(self) -> bool:
        """As in tomlkit, a table that is only a parent of others is not written without them."""
        if not self._is_super_table or self._is_dotted or self.is_aot_element():
            return False
        if not all(self._child(name)._is_omittable() for name in self):
            return False
        if self._place():
            place = self._own_line()
            return not (place and self._has_comments(Gap(*place, "end")))
        return not any(isinstance(item, Comment) for item in self._entries.values())

    def _has_comments(self, end: Gap) -> bool:
        """Whether the gap at the end of a table without keys has comments of that table."""
        lines = end.lines and end.lines[: max(end.free, self._cursor.added)]
        return any(map(is_comment, lines))

    def _changed(self) -> None:
        parent = self._parent
        if not isinstance(parent, Section) or self._is_being_written:
            return
        if not self._is_written and (place := parent._place()):
            if not self._is_omittable():
                self._is_written = True
                parent._write_draft(place, self)
                parent._changed()
        elif not self._place():
            parent._changed()
        elif self._is_dotted:
            self._notice_lost_keys()
            parent._changed()
        elif self._is_omittable() and not parent._is_dotted:
            parent._erase(self, whole=False)
            self._is_written, parent._place_in_document()[0].omits_tables = False, True
            parent._changed()
        else:
            self._drop_needless_header()

    def _notice_lost_keys(self) -> None:
        """Dotted keys of which only sub-tables are left have become an ordinary parent."""
        engine, path = self._place_in_document()
        self._is_dotted = engine.handle.form(path) != "implicit"

    def _drop_needless_header(self) -> None:
        if self._is_super_table is False or not self or not (place := self._own_line()):
            return
        gap = Gap(*place, "end")
        if not gap.follows_header or self.is_aot_element() or self._has_comments(gap):
            return
        if has_header(self._child(next(iter(self)))):
            place[0].handle.drop_needless_header(place[1])

    def _prepare_for_keys(self) -> None:
        engine, path = self._place_in_document()
        form = engine.handle.form(path)
        if form == "implicit":
            engine.layout.write_header(path)
            if self._decor is not None and self._decor.comment:
                written = read_decor(engine, path)
                rewrite_decor(engine, path, written, self._decor._replace(indent=written.indent))
            self._decor = None

    def _payload(self, engine: Engine) -> object:
        if self._is_dotted:
            return styled({self._spare_key(): 0}, dotted=True)
        return styled(self._first_keys(engine), section=True)

    def _first_keys(self, engine: Engine) -> dict[str, object]:
        """The plain lines that a draft starts with. For speed, they go with its header."""
        payloads: dict[str, object] = {}
        above: list[str] = []
        self._lines_with_header = 0
        is_bare = self._decor is PLAIN or self._get_decor().after == "\n"
        for count, (name, item) in enumerate(self._entries.items() if is_bare else (), 1):
            if not isinstance(name, str):
                if type(item) is not Comment or not (comment := _plain_comment(engine, item)):
                    break
                above.append(comment)
                continue
            if item is None:
                payload = simple_payload(dict.__getitem__(self, name))
            elif item._is_section or (payload := self._line_payload(engine, name, item)) is None:
                break
            if above:
                payload, above = styled(payload, comment="\n".join(above)), []
            payloads[name], self._lines_with_header = payload, count
        return payloads

    def _line_payload(self, engine: Engine, name: str, item: Item) -> object:
        """The payload of an entry with its comment, or None if its line needs more than that."""
        decor, comment = item._decor or PLAIN, _plain_comment(engine, item)
        is_plain = decor.comment_ws == " " if comment else decor == PLAIN
        if not is_plain or name in self._spelled_keys:
            return None
        item._parent = None  # As in `_write_draft`.
        payload, item._parent = item._payload(engine), self
        return styled(payload, trailing_comment=comment) if comment else payload

    def _write_header(
        self, outer: Item, place: Place, path: Path, insert: Callable[[], None], *, is_last: bool
    ) -> None:
        """`insert` adds the header to `outer`, which is at `place`: last, or ahead of another."""
        engine, decor = place[0], self._decor or self._get_decor()
        is_plain = decor == PLAIN and self._wants_blank and not self._above
        is_usual = is_plain and is_last and not (isinstance(outer, Section) and outer._is_dotted)
        if is_usual and (written := add_plain_header(engine, place[1], path, insert)):
            self._decor, self._joins_comment = written, False
            return
        is_later_element = isinstance(path[-1], int) and path[-1] > 0
        joins_comment = self._joins_comment or (bool(decor.spaces) and not is_later_element)
        header = Header(
            decor, self._above, self._wants_blank, joins_comment, self._lines_with_header > 0
        )
        if is_last:
            before = last_section(outer)
            before._cursor.add_header(engine, before._place_in_document()[1], path, header, insert)
        else:
            insert()
            header.write_ahead_of_sibling(engine, path)
        self._decor, self._joins_comment = header.decor, False
        self._cursor = Cursor(added=max(decor.after.count("\n") - 1, 0))

    def _after_write(self) -> None:
        done, self._lines_with_header = self._lines_with_header, 0
        entries = self._entries
        if len(entries) > len(self):
            # From now on, the comments and blank lines are only in the text.
            self._entries = {name: entries[name] for name in self}
        if done == len(entries) and not self._is_dotted:
            return
        place, self._is_being_written = self._place_in_document(), True
        try:
            for key, item in list(entries.items())[done:]:
                if not isinstance(key, str):
                    assert isinstance(item, Line)
                    self._add_line(item)
                elif item is not None:
                    self._write_draft(place, item)
                elif not self._write_simple(place, key, dict.__getitem__(self, key)):
                    self._write_draft(place, self._child(key))
        finally:
            self._is_being_written = False
        if self._is_dotted:
            place[0].handle.remove((*place[1], self._spare_key()), True)
            self._notice_lost_keys()
        elif not done:
            self._drop_needless_header()


def _plain_comment(engine: Engine, item: Item) -> str:
    """The text of a draft's comment, if the core would write that with the same trivia."""
    indent, _, comment, trail = item._decor or PLAIN
    is_plain = comment.startswith("# ") and comment.isprintable() and not indent
    return comment[2:] if is_plain and trail == engine.newline == "\n" else ""
