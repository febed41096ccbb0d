"""What stands around an item on its line."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ._gap import split_lines

if TYPE_CHECKING:
    from ._item import Item


class Decor(NamedTuple):
    """The fields of `Trivia`, as an item keeps them. Whole lines may be in `indent` and `trail`."""

    indent: str = ""
    comment_ws: str = ""
    comment: str = ""
    trail: str = "\n"

    @classmethod
    def of_line(cls, indent: str, tail: str) -> Decor:
        """`tail` is what follows the value, up to and with the line end."""
        spaces, mark, rest = tail.partition("#")
        comment = (mark + rest).rstrip("\r\n")
        return cls(indent, spaces * bool(mark), comment, tail[len(spaces + comment) * bool(mark) :])

    @property
    def spaces(self) -> str:
        """The indentation proper."""
        return self.indent.rpartition("\n")[2]

    @property
    def lines_above(self) -> str:
        return self.indent.removesuffix(self.spaces)

    @property
    def after(self) -> str:
        return self.comment_ws + self.comment + self.trail

    def changed(self, field: str, text: str) -> Decor:
        """A copy with one field set. Text that would not stay trivia is refused."""
        if field == "comment":
            text = "\n".join(map(marked, text.split("\n"))) if text else ""
        else:
            *lines, last = text.split("\n")
            if last.strip(" \t") or any(line.partition("#")[0].strip(" \t\r") for line in lines):
                raise ValueError(f"{field} may hold only white space and comment lines")
        text.encode()
        return self._replace(**{field: text})


PLAIN = Decor()


def marked(comment: str) -> str:
    """One line of comment, with a `#` ahead of it unless it has one."""
    return comment if comment.lstrip(" \t").startswith("#") else f"# {comment}".rstrip(" ")


def one_line(comment: str) -> str:
    if "\n" in comment or "\r" in comment:
        raise ValueError("a comment at the end of a line cannot contain line breaks")
    return marked(comment)


def lines_after(text: str) -> list[str]:
    """The lines of `Decor.after`, of which there is at least one."""
    return split_lines(text) or [""]


class _Field:
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, trivia: Trivia | None, owner: type) -> str:
        text: str = getattr(PLAIN if trivia is None else trivia._decor, self._name)
        return text

    def __set__(self, trivia: Trivia, text: str) -> None:
        decor = trivia._decor.changed(self._name, text)
        if trivia._item is None:
            trivia._own = decor
            return
        if self._name == "comment" and bool(text) != bool(trivia.comment):
            decor = decor._replace(comment_ws=(decor.comment_ws or " ") if text else "")
        trivia._item._set_decor(decor)


@dataclass
class Trivia:
    """What stands around an item on its line. Changing it changes the item's document."""

    indent: _Field = _Field()
    comment_ws: _Field = _Field()
    comment: _Field = _Field()
    trail: _Field = _Field()

    # With no annotation, these two are no fields.
    _own = PLAIN
    if TYPE_CHECKING:
        _item: Item | None = None
    else:
        _item = None

    def copy(self) -> Trivia:
        return Trivia(*self._decor)

    def __reduce__(self) -> tuple[Any, ...]:
        return Trivia, tuple(self._decor)

    @property
    def _decor(self) -> Decor:
        return self._own if self._item is None else self._item._get_decor()
