"""What all items share."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._engine import Engine, Path, value_text

if TYPE_CHECKING:
    from typing_extensions import Self


class Item:
    """A value and its layout. Once it is in a document, changing it changes the document."""

    _parent: Item | None = None
    _key: str | int = ""
    # The text and the trailing comment while the item is in no document. No text means the default.
    _text: str | None = None
    _comment: str | None = None
    _indent: str | None = None
    # Whether the item has lines of its own under a header, as opposed to following an equals sign.
    _is_section = False

    def unwrap(self) -> Any:
        """The value as plain data."""
        raise NotImplementedError

    @property
    def value(self) -> Any:
        return self.unwrap()

    @cached_property
    def trivia(self) -> Trivia:
        return Trivia(self)

    def as_string(self) -> str:
        """The TOML text of the value."""
        if self._parent is not None and (place := self._place()):
            engine, path = place
            return engine.handle.raw(path)
        return self._text or value_text(self.unwrap())

    def comment(self, comment: str) -> Self:
        """Write a comment at the end of the item's line."""
        self._set_comment(comment_text(comment))
        return self

    def indent(self, indent: int) -> Self:
        """Indent the item's line by so many spaces."""
        self._set_indent(" " * indent)
        return self

    def is_boolean(self) -> bool:
        return isinstance(self.unwrap(), bool)

    def is_table(self) -> bool:
        return self._is_section and isinstance(self, dict)

    def is_inline_table(self) -> bool:
        return not self._is_section and isinstance(self, dict)

    def is_aot(self) -> bool:
        return self._is_section and isinstance(self, list)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        """A copy has the layout of the original and is in no document."""
        return _restore, (type(self), self._contents(), self._layout())

    def _place(self) -> tuple[Engine, Path] | None:
        """The native document that has this item, and its path there."""
        above = self._parent._place() if self._parent is not None else None
        return above and (above[0], (*above[1], self._key))

    def _place_in_document(self) -> tuple[Engine, Path]:
        place = self._place()
        assert place is not None
        return place

    def _convert(self, value: object) -> Item:
        """The item that a program's `value` becomes in this table or array."""
        from ._conversion import to_item  # That module needs every subclass of Item.

        return to_item(value, self)

    def _mirror(self, value: object, key: str | int) -> Item:
        """The item for `value`, which the core has under `key` of this table or array."""
        from ._conversion import mirror

        return mirror(value, self, key)

    def _own_line(self) -> tuple[Engine, Path] | None:
        """As `_place`, if the item is in a document and starts a line there."""
        parent = self._parent
        if parent is None or not parent._is_section or self.is_aot() or not parent._place():
            return None
        return self._place()

    def _get_comment(self) -> str | None:
        place = self._own_line()
        return place[0].handle.trailing_comment(place[1]) if place else self._comment

    def _set_comment(self, comment: str | None) -> None:
        if place := self._own_line():
            place[0].handle.set_trailing_comment(place[1], comment)
        self._comment = comment

    def _get_indent(self) -> str:
        if place := self._own_line():
            start, end = place[0].indent_of(place[1])
            return place[0].handle.text()[start:end]
        return self._indent or ""

    def _set_indent(self, indent: str) -> None:
        if place := self._own_line():
            place[0].splice(*place[0].indent_of(place[1]), indent)
        self._indent = indent

    def _layout(self) -> dict[str, Any]:
        """The attributes that make the item look as it does now when it is in no document."""
        return {"_text": self.as_string(), "_comment": self._get_comment()}

    def _contents(self) -> Any:
        """What `_build` needs to make an equal item."""
        return self.unwrap()

    @classmethod
    def _build(cls, contents: Any) -> Self:
        make: Any = cls
        item: Self = make(contents)
        return item

    def _copy(self) -> Self:
        copy: Self = _restore(type(self), self._contents(), self._layout())
        return copy

    def _remember_layout(self) -> None:
        """Called before the item leaves its parent."""
        vars(self).update(self._layout())

    def _payload(self, engine: Engine) -> object:
        """What to hand to the core so that it writes this item."""
        return self.unwrap() if self._text is None else engine.exactly(self.unwrap(), self._text)

    def _written(self) -> None:
        """Called after the core took `_payload`, to write what that could not carry."""
        if self._comment is not None:
            self._set_comment(self._comment)
        if self._indent is not None:
            self._set_indent(self._indent)


def _restore(cls: type[Item], contents: Any, layout: dict[str, Any]) -> Any:
    item = cls._build(contents)
    vars(item).update(layout)
    return item


def plain(value: Any) -> Any:
    """A copy of `value` with no item in it."""
    if isinstance(value, dict):
        return {key: plain(entry) for key, entry in dict.items(value)}
    if isinstance(value, list):
        return [plain(element) for element in list.__iter__(value)]
    return value.unwrap() if isinstance(value, Item) else value


def comment_text(comment: str) -> str:
    """The text of a one-line comment, which may be given with its `#`."""
    if "\n" in comment or "\r" in comment:
        raise ValueError("a comment at the end of a line cannot contain a line break")
    marked = comment.lstrip()
    return marked[1:].removeprefix(" ") if marked.startswith("#") else comment


def checked_indent(indent: str) -> str:
    if indent.strip(" \t"):
        raise ValueError("an indent may hold only spaces and tabs")
    return indent


class Trivia:
    """What stands around an item on its line."""

    # The document decides these two. Programs may set them, as they do in tomlkit, to no effect.
    comment_ws = " "
    trail = "\n"

    def __init__(self, item: Item) -> None:
        self._item = item

    @property
    def indent(self) -> str:
        return self._item._get_indent()

    @indent.setter
    def indent(self, indent: str) -> None:
        self._item._set_indent(checked_indent(indent.rpartition("\n")[2]))

    @property
    def comment(self) -> str:
        """The comment at the end of the line, with its `#`; empty if there is none."""
        text = self._item._get_comment()
        return "" if text is None else f"# {text}".rstrip()

    @comment.setter
    def comment(self, comment: str) -> None:
        self._item._set_comment(comment_text(comment) if comment else None)
