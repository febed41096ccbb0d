"""Arrays and arrays of tables. Each is a real list, kept in step with the core."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex

from .._tomlrs import styled
from ._engine import LONE_VALUE, Engine
from ._inline import Inline
from ._item import Item, checked_indent, comment_text, plain
from ._lines import Line
from ._scalars import Bool, visible
from .exceptions import ParseError

if TYPE_CHECKING:
    from typing_extensions import Self

_INDENT = " " * 4


class _Sequence(Item, list[Any]):
    """A parsed element is plain data until it is first read."""

    def unwrap(self) -> list[Any]:
        data: list[Any] = plain(self)
        return data

    def item(self, index: int) -> Item:
        """The element as an item, even if it is a boolean."""
        element = self[index]
        if isinstance(element, Item):
            return element
        flag = Bool(element)
        flag._parent, flag._key = self, index % len(self)
        return flag

    def insert(self, index: SupportsIndex, value: Any) -> None:
        position, _, _ = slice(operator.index(index), None).indices(len(self))
        element = self._convert(value)
        self._write_element(position, element)
        list.insert(self, position, visible(element))
        element._parent, element._key = self, position
        self._renumber(position)
        if self._is_section and self._place():
            element._written()

    def append(self, value: Any) -> None:
        self.insert(len(self), value)

    def extend(self, values: Iterable[Any]) -> None:
        for value in list(values):
            self.append(value)

    def pop(self, index: SupportsIndex = -1) -> Any:
        element = self[index]
        position = operator.index(index) % len(self)
        self.item(position)._remember_layout()
        if place := self._place():
            place[0].handle.remove((*place[1], position), False)
        self.item(position)._parent = None
        list.__delitem__(self, position)
        self._renumber(position)
        return element

    def remove(self, value: Any) -> None:
        self.pop(self.index(value))

    def clear(self) -> None:
        del self[:]

    def reverse(self) -> None:
        self[:] = self[::-1]

    def sort(self, *, key: Callable[[Any], Any] | None = None, reverse: bool = False) -> None:
        self[:] = sorted(self, key=key, reverse=reverse)

    def copy(self) -> list[Any]:
        return list(self)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        element = list.__getitem__(self, index)
        if not isinstance(element, (Item, bool)):
            element = self._mirror(element, operator.index(index) % len(self))
            list.__setitem__(self, index, element)
        return element

    def __iter__(self) -> Iterator[Any]:
        position = 0
        while position < len(self):
            yield self[position]
            position += 1

    def __reversed__(self) -> Iterator[Any]:
        return iter(list(self)[::-1])

    def __add__(self, other: list[Any]) -> list[Any]:
        return [*self, *other]

    def __radd__(self, other: list[Any]) -> list[Any]:
        return [*other, *self]

    def __setitem__(self, index: SupportsIndex | slice, value: Any) -> None:
        if not isinstance(index, slice):
            if self[index] is not value:
                self._replace(operator.index(index) % len(self), self._convert(value))
            return
        wanted = list(self)
        wanted[index] = value
        # Copies are made first, because an element may be wanted after it was overwritten.
        changes = [
            (position, self._convert(element))
            for position, element in enumerate(wanted)
            if position >= len(self) or self[position] is not element
        ]
        for position, element in changes:
            if position < len(self):
                self._replace(position, element)
            else:
                self.append(element)
        del self[len(wanted) :]

    def __delitem__(self, index: SupportsIndex | slice) -> None:
        doomed = range(len(self))[index]
        for position in sorted(doomed, reverse=True) if isinstance(doomed, range) else [doomed]:
            self.pop(position)

    def __iadd__(self, values: Iterable[Any]) -> Self:
        self.extend(values)
        return self

    def __imul__(self, times: SupportsIndex) -> Self:
        self[:] = list(self) * times
        return self

    def _adopt(self, elements: Iterable[Item]) -> Self:
        """Take in elements without telling the core, which has them already or has no part yet."""
        for position, element in enumerate(elements, start=len(self)):
            element._parent, element._key = self, position
            list.append(self, visible(element))
        return self

    def _renumber(self, start: int) -> None:
        for position in range(start, len(self)):
            if isinstance(element := list.__getitem__(self, position), Item):
                element._key = position

    def _contents(self) -> list[Item]:
        return [self.item(position)._copy() for position in range(len(self))]

    def _write_element(self, position: int, element: Item) -> None:
        raise NotImplementedError

    def _replace(self, position: int, element: Item) -> None:
        self.insert(position, element)
        self.pop(position + 1)


class Array(Inline, _Sequence):
    """An array in brackets."""

    _text = "[]"
    _multiline = False

    @property
    def value(self) -> Self:
        return self

    def multiline(self, multiline: bool) -> Self:
        """Write one element a line, or go back to a single line."""
        was_multiline, self._multiline = self._multiline, multiline
        text = self.as_string()
        may_have_comments = "#" in text and "\n" in text
        if (multiline or was_multiline) and not may_have_comments:
            self._rewrite(self.unwrap(), self._lay_out(self._elements()))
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
        indent = checked_indent(indent)
        parts = [item if isinstance(item, Line) else self._convert(item) for item in items]
        elements = [part for part in parts if not isinstance(part, Line)]
        texts = [part.as_string() + "," * add_comma for part in parts]
        line = (" " if add_comma else "").join(texts)
        if comment:
            line = f"{line} # {comment_text(comment)}".lstrip()
        inside = self.as_string()[:-1]
        body = inside.rstrip()
        closing = inside[len(body) :] or ("\n" if comment else "")
        if not line:
            addition = closing or "\n" * newline + indent
        else:
            addition = "\n" * newline + indent + line + closing
        value = [*self.unwrap(), *(element.unwrap() for element in elements)]
        self._rewrite(value, _joined(body, addition + "]", len(self)))
        self._adopt(elements)

    def clear(self) -> None:
        super().clear()
        self._rewrite([], "[]")

    @classmethod
    def _build(cls, contents: list[Item]) -> Self:
        array = cls()
        array._text = array._lay_out(contents)
        return array._adopt(contents)

    def _layout(self) -> dict[str, Any]:
        return {**super()._layout(), "_multiline": self._multiline}

    def _elements(self) -> list[Item]:
        return [self.item(position) for position in range(len(self))]

    def _lay_out(self, elements: list[Item]) -> str:
        texts = [element.as_string() for element in elements]
        if self._multiline and texts:
            return "[\n" + "".join(f"{_INDENT}{text},\n" for text in texts) + "]"
        return f"[{', '.join(texts)}]"

    def _write_element(self, position: int, element: Item) -> None:
        if self._multiline and not self and "#" not in self.as_string():
            self._rewrite([element.unwrap()], self._lay_out([element]))
        else:
            engine, path = self._place()
            engine.handle.insert((*path, position), element._payload(engine))

    def _replace(self, position: int, element: Item) -> None:
        engine, path = self._place()
        old = self.item(position)
        old._remember_layout()
        engine.handle.set((*path, position), element._payload(engine))
        old._parent, element._parent, element._key = None, self, position
        list.__setitem__(self, position, visible(element))


def _joined(body: str, rest: str, count: int) -> str:
    """An array from its start, which has `count` elements, and its rest, with a comma if needed."""
    try:
        Engine.of_value(body + rest)
    except ParseError:
        if not count:
            raise
        closed = Engine.of_value(body + "\n]").handle
        end = closed.node((*LONE_VALUE, count - 1)).value_span.end
        end -= closed.node(LONE_VALUE).value_span.start
        body = f"{body[:end]},{body[end:]}"
        Engine.of_value(body + rest)
    return body + rest


class AoT(_Sequence):
    """An array of tables, each under a `[[header]]`. While it is empty it is written as `[]`."""

    _is_section = True

    def __init__(self, body: Iterable[Any] = ()) -> None:
        self.extend(body)

    @classmethod
    def _build(cls, contents: list[Item]) -> Self:
        return cls()._adopt(contents)

    @property
    def body(self) -> list[Any]:
        return list(self)

    def as_string(self) -> str:
        return "".join(table.as_string() for table in self)

    def _layout(self) -> dict[str, Any]:
        return {}

    def _remember_layout(self) -> None:
        for table in self:
            table._remember_layout()

    def _convert(self, value: Any) -> Item:
        if not isinstance(value, Mapping):
            raise ValueError(f"an array of tables cannot hold a {type(value).__name__}")
        return super()._convert(dict(value) if isinstance(value, Inline) else value)

    def _payload(self, engine: Engine) -> object:
        return styled([table._payload(engine) for table in self], section=True) if self else []

    def _written(self) -> None:
        for table in self:
            table._written()

    def _write_element(self, position: int, element: Item) -> None:
        if not (place := self._place()):
            return
        engine, path = place
        if self:
            engine.handle.insert((*path, position), element._payload(engine))
        else:
            engine.handle.remove(path, True)
            engine.handle.set(path, styled([element._payload(engine)], section=True))
