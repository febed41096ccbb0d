"""What all items share.

An item is either a *draft*, which holds its own text and trivia, or it has a *place* in a document
of the core, which then holds them. Adding a draft to a document writes it; removing an item reads
it back into a draft.

    Item
      _Scalar           _scalars, _strings, _datetimes
      Line              _lines: Comment, Whitespace
      _Sequence         _sequences: Array (_arrays), AoT (_table_arrays)
      AbstractTable     _tables: InlineTable (_inline_tables), and
        Section         _sections: Table (_header_tables), Container (_documents)

`_gap` reads the text between two lines, `_spacing` has tomlkit's rules for changing it, and
`_trivia` is the part of it that belongs to one item.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar

from ._engine import Engine, Place
from ._spacing import read_decor, rewrite_decor
from ._trivia import PLAIN, Decor, Trivia, one_line

if TYPE_CHECKING:
    from typing_extensions import Self


class Item:
    """A value and its layout. Once it is in a document, changing it changes the document."""

    # tomlkit's number for the class.
    discriminant: ClassVar[int] = -1

    _parent: Item | None = None
    _key: str | int = ""
    # The TOML text of the value, if it is known. For an array or a table, only that of a draft.
    _text: str | None = None
    # None until it is first needed.
    _decor: Decor | None = None
    # Whether the item has lines of its own under a header, as opposed to following an equals sign.
    _is_section = False
    # False for a table that is in a document, but left out of its text; see `_is_omittable`.
    _is_written = True
    # The copy that was made when this item was last added to a second table or array.
    _pending_copy: Item | None = None
    # Whether we made this item, and the program has never had hold of it.
    _is_unseen = False
    # Whether elements have shifted since their `_key` was set; see `_refresh_key`.
    _has_stale_keys = False

    def __init__(self, trivia: Trivia | None = None) -> None:
        if trivia is not None:
            self._decor = trivia._decor
            if trivia._item is None:
                trivia._item = self
                vars(self)["trivia"] = trivia

    def unwrap(self) -> Any:
        """The value as plain data."""
        raise NotImplementedError

    @property
    def value(self) -> Any:
        return self.unwrap()

    @cached_property
    def trivia(self) -> Trivia:
        trivia = Trivia.__new__(Trivia)
        trivia._item = self
        return trivia

    def as_string(self) -> str:
        """The TOML text of the value."""
        raise NotImplementedError

    def comment(self, comment: str) -> Self:
        """Write a comment at the end of the item's line."""
        decor = self._get_decor().changed("comment", one_line(comment))
        self._set_decor(decor._replace(comment_ws=" "))
        return self

    def indent(self, indent: int) -> Self:
        """Indent the item's line by so many spaces."""
        decor = self._get_decor()
        self._set_decor(decor._replace(indent=decor.lines_above + " " * indent))
        return self

    def is_boolean(self) -> bool:
        return False

    def is_table(self) -> bool:
        return self._is_section and isinstance(self, dict)

    def is_inline_table(self) -> bool:
        return not self._is_section and isinstance(self, dict)

    def is_aot(self) -> bool:
        return self._is_section and isinstance(self, list)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        """A copy is a draft with the layout of the original."""
        layout = self._layout()
        if "_decor" in layout:
            layout["_decor"] = tuple(layout["_decor"])
        return _restore, (type(self), self._contents(), layout)

    def _place(self) -> Place | None:
        """The native document that has this item, and its path there."""
        parent = self._parent
        if parent is None or not self._is_written or not (above := parent._place()):
            return None
        if parent._has_stale_keys:
            parent._refresh_key(self)
        return above[0], above[1] + (self._key,)

    def _refresh_key(self, child: Item) -> None:
        """Make the `_key` of a child true. Doing so at each insertion would take quadratic time."""

    def _place_in_document(self) -> Place:
        place = self._place()
        assert place is not None
        return place

    def _own_line(self) -> Place | None:
        """As `_place`, if the item is in a document and has a line of its own there."""
        return self._place() if self._parent is not None and self._parent._is_section else None

    def _get_decor(self) -> Decor:
        if self._decor is None:
            place = self._own_line()
            self._decor = read_decor(*place) if place else PLAIN
        return self._decor

    def _set_decor(self, decor: Decor) -> None:
        if place := self._own_line():
            rewrite_decor(*place, self._get_decor(), decor)
            self._lines_added_below(decor.after.count("\n") - 1)
        self._decor = decor

    def _lines_added_below(self, count: int) -> None:
        if count > 0 and self._parent is not None:
            self._parent._entry_got_lines(self, count)

    def _entry_got_lines(self, entry: Item, count: int) -> None:
        """Called when the trail of an entry of this table has come to hold whole lines."""

    def _convert(self, value: object) -> Item:
        """The item that a program's `value` becomes in this table or array."""
        item: Item = _conversion().to_item(value, self)
        return item

    def _mirror(self, value: object, key: str | int) -> Item:
        """The item for `value`, which the core has under `key` of this table or array."""
        item: Item = _conversion().mirror(value, self, key)
        return item

    def _children(self) -> Iterable[Item]:
        """The entries or elements that have been made into items so far."""
        return ()

    def _child(self, key: Any) -> Item:
        """An entry or element as an item, for our own use."""
        raise NotImplementedError

    def _store(self, key: Any, child: Item) -> None:
        """Take `child` as the item under a key or an index, without telling the core."""
        raise NotImplementedError

    def _layout(self) -> dict[str, Any]:
        """The attributes that make a draft look as the item does now."""
        place = self._own_line()
        decor = read_decor(*place) if place else self._get_decor()
        return {"_text": self.as_string(), "_decor": decor}

    def _contents(self) -> Any:
        """What `_build` needs to make an equal item."""
        return self.unwrap()

    @classmethod
    def _build(cls, contents: Any) -> Self:
        raise NotImplementedError

    def _copy(self) -> Self:
        copy = self._build(self._contents())
        vars(copy).update(self._layout())
        return copy

    def _lift(self, depth: int | None) -> None:
        """Become a draft, just before the core removes the entry whose path has this length.

        Free-standing comments below that entry stay in the text, unless `depth` is None.
        """
        vars(self).update(self._layout())

    def _inherit(self, old: Item) -> None:
        """Called when this draft is about to replace `old`."""

    def _is_omittable(self) -> bool:
        """Whether a document leaves the item out of its text."""
        return False

    def _prepare_for_new_place(self) -> None:
        """Called when a draft is to go elsewhere than among its old neighbours."""

    def _payload(self, engine: Engine) -> object:
        """What to hand to the core so that it writes this item."""
        return engine.exactly(self.as_string())

    def _after_write(self) -> None:
        """Called after the core took `_payload`, to write what that could not carry."""


@cache
def _conversion() -> ModuleType:
    """That module needs every subclass of Item, and an `import` is too slow to repeat."""
    from . import _conversion

    return _conversion


def _restore(cls: type[Item], contents: Any, layout: dict[str, Any]) -> Any:
    """Pickles name this function, so it reads the arguments of every release."""
    if "_comment" in layout:
        from ._old_pickles import upgrade

        contents, layout = upgrade(cls, contents, layout)
    item = cls._build(contents)
    vars(item).update(layout)
    if "_decor" in layout:
        item._decor = Decor(*layout["_decor"])
    return item


def plain(value: Any) -> Any:
    """A copy of `value` with no item in it."""
    if isinstance(value, dict):
        return {key: it if type(it) is str else plain(it) for key, it in dict.items(value)}
    if isinstance(value, list):
        return [it if type(it) is str else plain(it) for it in list.__iter__(value)]
    return value.unwrap() if isinstance(value, Item) else value


def equal(ours: Any, other: Any) -> bool:
    """As `==` on plain data, except that nan equals nan."""
    if isinstance(ours, dict) and isinstance(other, dict):
        return len(ours) == len(other) and all(
            key in other and equal(entry, other[key]) for key, entry in dict.items(ours)
        )
    if isinstance(ours, list) and isinstance(other, list):
        return len(ours) == len(other) and all(map(equal, list.__iter__(ours), other))
    return bool(ours == other or (ours != ours and other != other))
