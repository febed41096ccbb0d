"""The items that are not values: comments, white space, and nothing at all."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import TYPE_CHECKING, Any

from ._gap import is_comment
from ._item import Item
from ._trivia import Decor, Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class Line(Item):
    """Something between the entries of a table or the elements of an array."""

    # Tells the `body` that this line came from of a change.
    _on_change: Callable[[], None] | None = None

    def _own_line(self) -> None:
        return None

    def _set_decor(self, decor: Decor) -> None:
        self._decor = decor
        if self._on_change is not None:
            self._on_change()


class Comment(Line):
    """One or more lines of comment, which are its `trivia`."""

    discriminant = 1

    def __init__(self, trivia: Trivia | str) -> None:
        is_text = isinstance(trivia, str)
        super().__init__(Trivia(comment=comment_lines(str(trivia))) if is_text else trivia)  # type: ignore[arg-type]

    def unwrap(self) -> str:
        lines = self.trivia.comment.split("\n")
        return "\n".join(line.lstrip(" \t")[1:].removeprefix(" ") for line in lines)

    def as_string(self) -> str:
        return str(self) + self._get_decor().trail

    def __str__(self) -> str:
        decor = self._get_decor()
        return decor.indent + decor.comment

    def _layout(self) -> dict[str, Any]:
        return {"_decor": self._get_decor()}

    def _contents(self) -> None:
        return None

    @classmethod
    def _build(cls, contents: None) -> Self:
        return cls.__new__(cls)


class Whitespace(Line):
    """In a table, a blank line for each line break. In an array, it may have a comma too."""

    discriminant = 0

    def __init__(self, s: str, fixed: bool = False) -> None:
        if s.replace("\r\n", "").strip(" \t\n,"):
            raise ValueError(f"{s!r} is not white space")
        self._content, self._is_fixed = s, fixed

    @property
    def s(self) -> str:
        return self._content

    def is_fixed(self) -> bool:
        return self._is_fixed

    def unwrap(self) -> str:
        return self._content

    def as_string(self) -> str:
        return self._content

    def __repr__(self) -> str:
        return f"<Whitespace {self._content!r}>"

    def _layout(self) -> dict[str, Any]:
        return {"_is_fixed": self._is_fixed}

    @classmethod
    def _build(cls, contents: str) -> Self:
        return cls(contents)


class Null(Line):
    """Nothing. tomlkit leaves it where an entry was removed."""

    _decor = Decor(trail="")

    def unwrap(self) -> None:
        return None

    def as_string(self) -> str:
        return ""

    @classmethod
    def _build(cls, contents: None) -> Self:
        return cls()


def comment_lines(text: str) -> str:
    """`text` with a `#` ahead of each line."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return "\n".join(f"# {line}" if line else "#" for line in lines)


def line_items(lines: Iterable[str]) -> list[Line]:
    """An item for each comment, and one for each run of blank lines."""
    items: list[Line] = []
    for are_comments, run in groupby(lines, is_comment):
        if not are_comments:
            items.append(Whitespace("".join(run)))
            continue
        for line in run:
            indent, comment = line.partition("#")[0], Comment._build(None)
            comment._decor = Decor.of_line(indent, line[len(indent) :])
            items.append(comment)
    return items


def text_lines(item: Item) -> list[str]:
    """The whole lines that a comment or white space stands for in a table."""
    text = item.as_string()
    if "," in text and isinstance(item, Whitespace):
        raise ValueError("a comma cannot stand between the entries of a table")
    *lines, rest = text.split("\n")
    return [f"{line}\n" for line in lines] + [rest] * is_comment(rest)
