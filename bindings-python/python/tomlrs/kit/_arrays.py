"""Arrays in brackets."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

from ._engine import simple_payload, value_text
from ._inline import Inline
from ._item import Item
from ._lines import Comment, Line, Whitespace
from ._pending_copies import release
from ._sequences import _Sequence
from ._trivia import Decor, Trivia, one_line

if TYPE_CHECKING:
    from typing_extensions import Self

_INDENT = " " * 4
_COMMENT = re.compile(r"[ \t]*#[^\r\n]*")


class Array(Inline, _Sequence):
    """An array in brackets."""

    discriminant = 8
    _brackets = "[]"
    _multiline = False
    # Whether the line break before the bracket is there only because a comment has to end.
    _ends_in_comment = False

    def __init__(
        self, value: Iterable[Any] = (), trivia: Trivia | None = None, multiline: bool = False
    ) -> None:
        """`value` may have comments and white space among its elements."""
        Item.__init__(self, trivia)
        parts = [part if isinstance(part, Line) else self._convert(part) for part in value]
        if any(isinstance(part, Line) for part in parts):
            self._append_parts("", parts, "")
        elif not parts:
            self._appended = []
        else:
            self._text = _on_one_line(parts)
            self._adopt(parts)
        if multiline:
            self.multiline(True)

    def multiline(self, multiline: bool) -> Self:
        """Write one element a line, or go back to a single line."""
        was_multiline, self._multiline = self._multiline, multiline
        if multiline:
            self._spread()
        elif was_multiline and not any("#" in gap for gap in self._gaps()):
            self._set_gaps(["", *[", "] * (len(self) - 1), ""] if self else [""])
        return self

    def add_line(
        self,
        *items: Any,
        indent: str = _INDENT,
        comment: str | None = None,
        add_comma: bool = True,
        newline: bool = True,
    ) -> None:
        """Add elements, a comment or both on a line of their own."""
        if indent.strip(" \t"):
            raise ValueError("an indent may hold only spaces and tabs")
        parts: list[Item] = [Whitespace("\n" * newline + indent)]
        for number, item in enumerate(items, start=1):
            if isinstance(item, Comment) or (add_comma and isinstance(item, Line)):
                raise ValueError(f"{type(item).__name__} is not allowed among the items of a line")
            parts.append(item if isinstance(item, Line) else self._convert(item))
            if add_comma:
                parts.append(Whitespace("," if number == len(items) else ", "))
        if comment:
            parts.append(Comment(Trivia(" " * bool(items), comment=one_line(comment), trail="")))
        start, closing = self._last_gap()
        self._append_parts(_with_commas(start, 1) if self else start, parts, closing)

    def insert(self, index: SupportsIndex, value: Any) -> None:
        if not isinstance(value, Line):
            super().insert(index, value)
        elif isinstance(value, Comment):
            position, _, _ = slice(operator.index(index), None).indices(len(self))
            self._insert_comment(position, value.trivia.comment)
        elif operator.index(index) >= len(self):
            start, closing = self._last_gap()
            self._append_parts(start + closing, [value], "")

    def clear(self) -> None:
        super().clear()
        self._set_gaps([""])

    @classmethod
    def _build(cls, contents: list[Item]) -> Self:
        array = cls.__new__(cls)
        array._text = _on_one_line(contents)
        return array._adopt(contents)

    @classmethod
    def _of_simple(cls, values: list[Any]) -> Self:
        """A draft for a list that `is_simple`."""
        array = cls.__new__(cls)
        array._text = value_text(simple_payload(values))
        list.extend(array, values)
        return array

    def _layout(self) -> dict[str, Any]:
        return {**super()._layout(), "_multiline": self._multiline}

    def _set_decor(self, decor: Decor) -> None:
        is_shifted = decor.spaces != self._get_decor().spaces
        super()._set_decor(decor)
        if self._multiline and is_shifted:
            self._spread()

    def _insert(self, position: int, element: Item) -> None:
        texts = self._appended_texts() if position == len(self) and not self._multiline else None
        if texts is not None and "\n" not in (text := element.as_string()):
            texts.append(text)
            self._take_in(position, element)
            return
        inside = None if self else self._gap(0)
        self._write_element(position, element)
        if inside is not None:
            # With no neighbour to follow, the layout is tomlkit's.
            start, newline, indent = inside.rpartition("\n")
            before = f"{start}\n{indent}{_INDENT}" if newline else ""
            self._set_gaps([before, newline + indent])
            if self._multiline:
                self._spread()

    def _write_element(self, position: int, element: Item) -> None:
        """Given plain data, the core would spell it like its neighbours, which tomlkit does not."""
        engine, path = self._place()
        engine.handle.insert((*path, position), engine.exactly(element.as_string()))
        self._take_in(position, element)

    def _replace(self, position: int, element: Item) -> None:
        engine, path = self._place()
        old = self._child(position)
        old._lift(None)
        engine.handle.set((*path, position), element._payload(engine))
        self._store(position, element)
        release(old)

    def _erase_element(self, position: int, element: Item) -> None:
        engine, path = self._place()
        element._lift(None)
        engine.handle.remove((*path, position), True)

    def _gap(self, position: int) -> str:
        """What stands before an element, or with `len(self)` before the closing bracket."""
        engine, path = self._place()
        if position == len(self):
            return engine.layout.gap(path, "end")[0]
        return engine.layout.gap((*path, position), "before")[0]

    def _set_gap(self, position: int, text: str) -> None:
        engine, path = self._place()
        if position == len(self):
            engine.layout.set_gap(path, "end", engine.with_newlines(text))
        else:
            engine.layout.set_gap((*path, position), "before", engine.with_newlines(text))

    def _gaps(self) -> list[str]:
        return [self._gap(position) for position in range(len(self) + 1)]

    def _set_gaps(self, gaps: list[str]) -> None:
        for position, gap in enumerate(gaps):
            self._set_gap(position, gap)

    def _last_gap(self) -> tuple[str, str]:
        """It comes in two parts, of which the second is the white space before the bracket."""
        gap = self._gap(len(self))
        start = gap.rstrip(" \t\r\n")
        return start, "" if self._ends_in_comment and "#" in start else gap[len(start) :]

    def _spread(self) -> None:
        """Each element and each comment that has a line gets a new one. Blank lines go."""
        if not self:
            return
        outer = self._get_decor().spaces
        if texts := self._appended_texts():
            lines = "".join(f"{outer}{_INDENT}{text},\n" for text in texts)
            self._text, self._appended = f"[\n{lines}{outer}]", None
            return
        gaps = []
        for position, gap in enumerate(self._gaps()):
            first, _, rest = gap.partition("\n")
            start = "," * bool(position) + "".join(_COMMENT.findall(first))
            comments = [comment.lstrip(" \t") for comment in _COMMENT.findall(rest)]
            last = outer if position == len(self) else outer + _INDENT
            gaps.append("\n".join([start, *(outer + _INDENT + line for line in comments), last]))
        self._set_gaps(gaps)

    def _insert_comment(self, position: int, comment: str) -> None:
        start, _, indent = self._gap(position).rpartition("\n")
        if "," in indent:
            start, indent = start + ("\n" if start else "") + indent.rstrip(" \t"), ""
        is_last = position == len(self)
        inner = indent + _INDENT if is_last or not indent else indent
        lines = [inner + line.lstrip(" \t") for line in comment.split("\n")]
        self._set_gap(position, "\n".join([start, *lines, indent if is_last else inner]))

    def _append_parts(self, gap: str, parts: list[Item], closing: str) -> None:
        """Add elements, comments and white space after `gap`, which starts the last gap."""
        for part in parts:
            if isinstance(part, Line):
                gap = _continued(gap, part.as_string())
                continue
            self._write_element(len(self), part)
            is_first = len(self) == 1
            before = _continued(gap if gap or is_first else " ", "", ends=True)
            self._set_gap(len(self) - 1, _with_commas(before, 0 if is_first else 1))
            gap = ""
        self._ends_in_comment = not closing and "#" in gap.rpartition("\n")[2]
        gap = _continued(gap, closing, ends=True)
        self._set_gap(len(self), _with_commas(gap, min(_count_commas(gap), len(self), 1)))


def _on_one_line(elements: list[Item]) -> str:
    return f"[{', '.join(element.as_string() for element in elements)}]"


def _continued(gap: str, more: str, *, ends: bool = False) -> str:
    """`gap` and `more`, with a line break wherever a comment would swallow what follows."""
    in_comment = "#" in gap.rpartition("\n")[2]
    return (
        gap + "\n" * (in_comment and (ends or bool(more)) and more[:1] not in ("\n", "\r")) + more
    )


def _count_commas(gap: str) -> int:
    return _COMMENT.sub("", gap).count(",")


def _with_commas(gap: str, count: int) -> str:
    """`gap` with no comma or with one."""
    if _count_commas(gap) == count:
        return gap
    return "," * count + re.sub(r"(#[^\n]*)|,", lambda found: found[1] or "", gap)
