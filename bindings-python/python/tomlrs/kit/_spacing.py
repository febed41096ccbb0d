"""Where tomlkit puts blank lines and comments around a new line, as changes to the core's gaps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ._engine import Engine, Path
from ._gap import Gap, Side, count_blanks, count_comments, is_comment, overlap, split_lines
from ._trivia import PLAIN, Decor, lines_after

_AFTER_BLANK_LINE = Decor("\n")


def read_decor(engine: Engine, path: Path) -> Decor:
    return Decor.of_line(engine.indent(path), engine.tail(path))


def rewrite_decor(engine: Engine, path: Path, old: Decor, new: Decor) -> None:
    """The whole lines of `old` go, if they are still there, and those of `new` come."""
    if new.indent != old.indent:
        gap = Gap(engine, path, "before")
        gone = _above(engine, old)
        if gone and gap.lines[-len(gone) :] == gone:
            del gap.lines[-len(gone) :]
        gap.lines, gap.indent = overlap(gap.lines, _above(engine, new)), new.spaces
        gap.write()
    if new.after != old.after:
        gap = Gap(engine, path, "after")
        gone = _after(engine, old)[1:]
        if gap.lines[: len(gone)] == gone:
            del gap.lines[: len(gone)]
        gap.tail, *gap.lines[:0] = _after(engine, new)
        gap.write()


def _above(engine: Engine, decor: Decor) -> list[str]:
    return split_lines(engine.with_newlines(decor.lines_above)) if decor.indent else []


def _after(engine: Engine, decor: Decor) -> list[str]:
    return lines_after(engine.with_newlines(decor.after))


def takes_plain_key(engine: Engine, table: Path) -> bool:
    """Whether a new key needs no `Cursor`: no blank, comment or sub-table follows the last one."""
    if engine.holds_blank_lines or engine.handle.form(table) != "header":
        return False
    text, _, opens_file, ends_file, _, shared_depth, _ = engine.layout.gap(table, "end")
    return text == "\n" and not opens_file and (ends_file or shared_depth < len(table))


def add_plain_header(
    engine: Engine, outer: Path, path: Path, insert: Callable[[], None]
) -> Decor | None:
    """As `Cursor.add_header` at the end of `outer`, if no blank or comment is there. Else None."""
    section = outer + engine.layout.last_section(outer)
    text, newline, opens_file, _, follows_header, _, _ = engine.layout.gap(section, "end")
    if text != newline or opens_file or engine.holds_blank_lines:
        return None
    insert()
    if follows_header and path[: len(section)] == section:
        engine.layout.set_gap(path, "before", newline)
        return PLAIN
    return _AFTER_BLANK_LINE


@dataclass
class Cursor:
    """Where the next line of a table goes, in the gap after its last key."""

    # The lines at the start of the gap that the program added, and that the next line must follow.
    added: int = 0
    # Blank lines that were added where the gap had one already. They are written only if a key or
    # a comment follows, so that the next header does not get two.
    held: int = 0

    def position(self, gap: Gap) -> int:
        """After the comments that close the table, but ahead of those that open the next."""
        if not gap.lines:
            return 0
        free = gap.lines[: gap.free]
        if gap.ends_file or gap.opens_file:
            closing = len(free) - count_blanks(reversed(free))
        else:
            closing = count_comments(free)
        return max(closing, min(self.added, len(gap.lines)))

    def add_lines(self, engine: Engine, table: Path, lines: Sequence[str], *, dotted: bool) -> None:
        gap = Gap(engine, table, "end")
        at = self.added if dotted else len(gap.lines) if gap.ends_file else self.position(gap)
        for line in map(engine.with_newlines, lines):
            if not is_comment(line) and not dotted and self.held < count_blanks(gap.lines[at:]):
                self.held += 1
                engine.holds_blank_lines = True
            else:
                new = [*self._take_held(gap), line]
                gap.lines[at:at] = new
                at = self.added = at + len(new)
        gap.write()

    def add_key(
        self,
        engine: Engine,
        table: Path,
        path: Path,
        decor: Decor,
        insert: Callable[[], None],
        *,
        dotted: bool,
    ) -> None:
        """`insert` adds the line, whose value is at `path`."""
        gap = Gap(engine, table, "end")
        at = self.added if dotted else self.position(gap)
        precedes_sub_table = not gap.ends_file and not dotted and gap.shared_depth >= len(table)
        is_plain = not (at or self.held or gap.opens_file) and decor == PLAIN
        is_spaced = not precedes_sub_table or count_blanks(gap.lines)
        if is_plain and is_spaced and gap.tail.endswith("\n"):
            # The core does this by itself.
            insert()
            return
        above = overlap(gap.lines[:at] + self._take_held(gap), _above(engine, decor))
        after, below = _after(engine, decor), gap.lines[at:]
        if precedes_sub_table and not count_blanks(after[1:] + below):
            below.insert(0, gap.newline)
        insert()
        gap.split(path, above, decor.spaces, after, below, "after")
        self.added = len(after) - 1

    def add_header(
        self, engine: Engine, section: Path, path: Path, header: Header, insert: Callable[[], None]
    ) -> None:
        """`insert` adds the header of the table at `path`, next after the table at `section`."""
        gap = Gap(engine, section, "end")
        at = len(gap.lines) if gap.ends_file else self.position(gap)
        opens_parent = gap.follows_header and path[: len(section)] == section
        above = header.lines_above(
            engine, gap.lines[:at], is_first=gap.opens_file or opens_parent, held=self.held
        )
        self.held = 0
        insert()
        after = header.last_lines(engine, path)
        gap.split(path, above, header.decor.spaces, after, gap.lines[at:], header.last_side)

    def _take_held(self, gap: Gap) -> list[str]:
        held, self.held = self.held, 0
        return [gap.newline] * held


@dataclass
class Header:
    """The line of a new header, and the comment above it."""

    decor: Decor
    comment: Sequence[str]
    wants_blank: bool
    # Whether a comment line that precedes it is taken to be about it.
    joins_comment: bool
    # Whether keys are written together with it. Then it has no comment at its end.
    has_keys: bool

    @property
    def last_side(self) -> Side:
        """The gap that follows what is written."""
        return "end" if self.has_keys else "after"

    def last_lines(self, engine: Engine, path: Path) -> list[str]:
        """The rest of the last line that was written, and any lines that come with it."""
        if not self.has_keys:
            return _after(engine, self.decor)
        gap = Gap(engine, path, "end")
        return [gap.tail.rstrip("\r\n") + gap.newline]

    def lines_above(
        self, engine: Engine, lines: list[str], *, is_first: bool, held: int = 0
    ) -> list[str]:
        """`lines`, a blank line unless the header opens a file or table, and its comment."""
        comment = [engine.with_newlines(line) for line in self.comment]
        if comment and lines[-len(comment) :] == comment:
            # It came with the `body` of the table above.
            return lines
        lines = overlap(lines + [engine.newline] * held, _above(engine, self.decor))
        needs_blank = is_comment(lines[-1]) and not self.joins_comment if lines else not is_first
        if needs_blank and self.wants_blank and not self.decor.lines_above:
            lines.append(engine.newline)
            self.decor = self.decor._replace(indent="\n" + self.decor.indent)
        return lines + comment

    def write_ahead_of_sibling(self, engine: Engine, path: Path) -> None:
        """For a header that the core has just put ahead of another."""
        gap = Gap(engine, path, "before")
        self.wants_blank = False
        gap.lines, gap.indent = (
            self.lines_above(engine, gap.lines, is_first=True),
            self.decor.spaces,
        )
        gap.write()
        gap = Gap(engine, path, self.last_side)
        gap.tail, *gap.lines[:0] = self.last_lines(engine, path)
        gap.lines[:0] = [] if count_blanks(gap.lines) else [gap.newline]
        gap.write()
