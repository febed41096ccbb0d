"""Documents, and live views of their tables and arrays."""

from __future__ import annotations

import operator
from collections.abc import Mapping, MutableMapping, MutableSequence

from . import _files
from ._tomlrs import Handle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence
    from typing import Any, SupportsIndex

    from _typeshed import StrPath
    from typing_extensions import Self, Unpack

    from ._tomlrs import (
        Node,
        SyntaxNode,
        SyntaxTree,
        TextEdit,
        _DocumentOptions,
        _OnConflict,
        _Path,
    )

_MISSING: Any = object()
# Views are made at each step of `document["a"]["b"]`, and `__init__` would double that cost.
_new = object.__new__


class _View:
    """What tables and arrays share. A path starts at the view, and `()` is the view itself."""

    __slots__ = ("__weakref__", "_children", "_handle")

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._children: dict[Handle, _View] = {}

    def get_in(self, path: _Path) -> Any:
        """The value at `path`, as plain data."""
        return self._handle.get(path)

    def has_in(self, path: _Path) -> bool:
        """Whether there is an entry at `path`."""
        return self._handle.has_in(path)

    def copy_of(self, path: _Path) -> object:
        """The value at `path`, to set elsewhere with its comments and spelling."""
        return self._handle.copy_of(path)

    def set_in(
        self, path: _Path, value: object, *, before: str | None = None, after: str | None = None
    ) -> None:
        """Set the value at `path`, rewriting only what differs and adding missing tables.

        `before` or `after` names the key of the same table that the entry is to stand beside.
        """
        self._handle.set(path, value, before, after)

    def remove_in(self, path: _Path, *, keep_comments: bool = False, prune: bool = False) -> None:
        """Remove an entry with its comments, or, with `keep_comments`, without those above it.

        `prune` also removes the tables and arrays that this leaves empty.
        """
        self._handle.remove(path, keep_comments, prune)

    def add_in(self, path: _Path, value: object) -> None:
        """Add `value` to an array: in order if that is sorted, else last. Makes a missing one."""
        self._handle.add(path, value)

    def append_in(self, path: _Path, value: object) -> None:
        """Add `value` to the end of the array at `path`."""
        self._handle.append(path, value)

    def insert_in(self, path: _Path, value: object) -> None:
        """Put `value` into an array, at the index in which `path` ends."""
        self._handle.insert(path, value)

    def rename_in(self, path: _Path, key: str) -> None:
        """Change the last key of `path`, wherever it is spelled."""
        self._handle.rename(path, key)

    def move_in(
        self, path: _Path, new_path: _Path, *, before: str | None = None, after: str | None = None
    ) -> None:
        """Move an entry, with its comments. For an element, `new_path` ends in its new index."""
        self._handle.move(path, new_path, before, after)

    def sort_in(
        self,
        path: _Path,
        *,
        key: Callable[[Any], Any] | None = None,
        reverse: bool = False,
        within_groups: bool | None = None,
    ) -> None:
        """Sort the keys of a table or the elements of an array, which take their comments along.

        `key` is called with each key of a table, or with each element as plain data. With
        `within_groups`, the default for keys, no entry leaves its heading or its region.
        """
        order = None if key is None and not reverse else self._order(path, key, reverse)
        self._handle.sort(path, order, within_groups)

    def comment_out(self, path: _Path) -> None:
        """Turn an entry or a table into comment lines where it stands."""
        self._handle.comment_out(path)

    def uncomment(self, path: _Path) -> None:
        """Bring back the entry or table that stands commented out."""
        self._handle.uncomment(path)

    def lines_above(self, path: _Path) -> str:
        """All comment and blank lines between an entry and the one before, as they are written."""
        return self._handle.lines_above(path)

    def set_lines_above(self, path: _Path, text: str) -> None:
        """Replace what `lines_above` gives. Text other than comment and blank lines is refused."""
        self._handle.set_lines_above(path, text)

    def comment_above(self, path: _Path) -> str | None:
        """The text of the comment lines directly above an entry."""
        return self._handle.comment_above(path)

    def set_comment_above(self, path: _Path, comment: str | None) -> None:
        """Write the comment above an entry, or remove it."""
        self._handle.set_comment_above(path, comment)

    def trailing_comment(self, path: _Path) -> str | None:
        """The text of the comment at the end of an entry's line."""
        return self._handle.trailing_comment(path)

    def set_trailing_comment(self, path: _Path, comment: str | None) -> None:
        """Write the comment at the end of an entry's line, or remove it."""
        self._handle.set_trailing_comment(path, comment)

    def node(self, path: _Path) -> Node:
        """How the entry at `path` is written, and where."""
        return self._handle.node(path)

    def copy(self) -> Any:
        """The data, apart from the document."""
        return self.get_in(())

    def __len__(self) -> int:
        return self._handle.size()

    def __eq__(self, other: object) -> bool:
        return bool(self.get_in(()) == (other.get_in(()) if isinstance(other, _View) else other))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.get_in(())!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy of a view belongs to no document, so it is plain data."""
        data = self.get_in(())
        return type(data), (data,)

    def _view_of(self, handle: Handle) -> _View:
        """The one view of a child."""
        children = self._children
        if children:
            if (known := children.get(handle)) is not None:
                return known
            if len(children) > 8 and len(children) > 2 * len(self):
                self._forget_former_children()
        view = _new(Table if handle.is_table else Array)
        view._handle, view._children = handle, {}
        return children.setdefault(handle, view)

    def _forget_former_children(self) -> None:
        """An edit by path does not tell a view that its children have gone."""
        for handle in list(self._children):
            if self._key_of(handle) is None:
                self._children.pop(handle, None)

    def _key_of(self, child: Handle) -> str | int | None:
        """None if the child was removed, or moved elsewhere."""
        key = child.key()
        return key if key is not None and self._handle.container(key) == child else None

    def _order(self, path: _Path, key: Callable[[Any], Any] | None, reverse: bool) -> list[int]:
        data = self._handle.get(path)
        # The core says what is wrong with a scalar.
        children = list(data) if isinstance(data, (dict, list)) else []
        ranks = children if key is None else [key(child) for child in children]
        return sorted(range(len(ranks)), key=ranks.__getitem__, reverse=reverse)

    def _assign(self, key: str | int, value: object) -> None:
        """As in a dict, a table or array that was read earlier keeps its data when it is replaced.

        Otherwise `a[0], a[1] = a[1], a[0]` would lose one of the two.
        """
        if not self._children and not isinstance(value, _View):
            self._handle.set((key,), value)
        elif (old := self._view_read_at(key)) is None:
            self._replace(key, value)
        elif old is not value:
            move = old._plan_move(old._handle.snapshot())
            self._replace(key, value)
            self._children.pop(old._handle, None)
            move()

    def _replace(self, key: str | int, value: object) -> None:
        """Of a view of this document, take only the data: a swap must not mix comments."""
        if not (isinstance(value, _View) and self._handle.is_related(value._handle)):
            self._handle.set((key,), value)
        elif self._handle.container(key) == value._handle:
            return
        elif isinstance(key, int):
            self._handle.insert((key,), value)
            self._handle.remove((key + 1,))
        else:
            self._handle.set((key,), value.get_in(()) if self._handle.has(key) else value)

    def _view_read_at(self, key: str | int) -> _View | None:
        handle = self._handle.container(key) if self._children else None
        return None if handle is None else self._children.get(handle)

    def _plan_move(self, target: Handle) -> Callable[[], None]:
        """Prepare to point this view, and those read from it, at a copy of their data."""
        children, moves = {}, []
        for handle, view in list(self._children.items()):
            key = self._key_of(handle)
            if key is not None and (counterpart := target.container(key)) is not None:
                children[counterpart] = view
                moves.append(view._plan_move(counterpart))

        def move() -> None:
            self._handle, self._children = target, children
            for move_child in moves:
                move_child()

        return move

    def _take(self, key: str | int) -> Any:
        value = self._handle.get((key,))
        self._drop(key)
        return value

    def _drop(self, key: str | int) -> None:
        view = self._view_read_at(key)
        self._handle.remove((key,))
        if view is not None:
            self._children.pop(view._handle, None)


class Table(_View, MutableMapping[str, "Any"]):
    """A table of a Document. Changing it changes the document."""

    __module__ = "tomlrs"
    __slots__ = ()

    def unwrap(self) -> dict[str, Any]:
        """The data as plain dicts and lists."""
        data: dict[str, Any] = self._handle.get(())
        return data

    def __getitem__(self, key: str) -> Any:
        found = self._handle.child(key, _MISSING) if isinstance(key, str) else _MISSING
        if type(found) is Handle:
            return self._view_of(found)
        if found is _MISSING:
            raise KeyError(key)
        return found

    def __setitem__(self, key: str, value: object) -> None:
        if not isinstance(key, str):
            raise TypeError(f"a key must be a str, not {type(key).__name__}")
        self._assign(key, value)

    def __delitem__(self, key: str) -> None:
        if key not in self:
            raise KeyError(key)
        self._drop(key)

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and self._handle.has(key)

    def __iter__(self) -> Iterator[str]:
        return iter(self._handle.keys())

    def __reversed__(self) -> Iterator[str]:
        return reversed(self._handle.keys())

    def __or__(self, other: Mapping[str, Any]) -> dict[str, Any]:
        return {**self.unwrap(), **other}

    def __ror__(self, other: Mapping[str, Any]) -> dict[str, Any]:
        return {**other, **self.unwrap()}

    def __ior__(self, other: Mapping[str, Any]) -> Self:
        self.update(other)
        return self

    def update(self, other: Any = (), /, **more: Any) -> None:
        """Set the given keys and keep the others, as `dict.update` does."""
        for key, value in dict(other, **more).items():
            self[key] = value

    def update_to(
        self,
        value: object,
        *,
        base: object = None,
        at: _Path | None = None,
        type: Any = None,
        on_conflict: _OnConflict | None = None,
        match_by: Sequence[str] | None = None,
    ) -> None:
        """Change as little as possible so that the data equal `value`, as `tomlrs.update` does.

        Other keys are removed, unless there is a `base` or a `type` that does not know them.
        `on_conflict` and `match_by` default to the options of the document.
        """
        merging = {"on_conflict": on_conflict, "match_by": match_by}
        self._handle.update(value, {"base": base, "at": at, "type": type, **merging})

    def setdefault(self, key: str, default: Any = None) -> Any:
        """The entry under `key`, after adding `default` if there was none. It comes back live."""
        if key not in self:
            self[key] = default
        return self[key]

    def pop(self, key: str, default: Any = _MISSING) -> Any:
        """Remove an entry and return it as plain data."""
        if key in self:
            return self._take(key)
        if default is _MISSING:
            raise KeyError(key)
        return default

    def popitem(self) -> tuple[str, Any]:
        """Remove the last entry and return it as plain data."""
        if (key := self._handle.last_key()) is None:
            raise KeyError("the table is empty")
        return key, self._take(key)

    def clear(self) -> None:
        self.update_to({})
        self._children.clear()


class Array(_View, MutableSequence["Any"]):
    """An array or an array of tables of a Document. Changing it changes the document."""

    __module__ = "tomlrs"
    __slots__ = ()

    def unwrap(self) -> list[Any]:
        """The data as plain lists and dicts."""
        data: list[Any] = self._handle.get(())
        return data

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        found = self._handle.child(self._position(index), _MISSING)
        return self._view_of(found) if type(found) is Handle else found

    def __setitem__(self, index: SupportsIndex | slice, value: Any) -> None:
        if isinstance(index, slice):
            data = self.unwrap()
            data[index] = value
            self._handle.set((), data)
        else:
            self._assign(self._position(index), value)

    def __delitem__(self, index: SupportsIndex | slice) -> None:
        doomed = range(len(self))[index] if isinstance(index, slice) else [self._position(index)]
        for position in sorted(doomed, reverse=True):
            self._drop(position)

    def __add__(self, other: Iterable[Any]) -> list[Any]:
        return [*self.unwrap(), *other]

    def __radd__(self, other: Iterable[Any]) -> list[Any]:
        return [*other, *self.unwrap()]

    def append(self, value: object) -> None:
        self._handle.append((), value)

    def extend(self, values: Iterable[object]) -> None:
        for value in list(values):
            self.append(value)

    def insert(self, index: SupportsIndex, value: object) -> None:
        position, _, _ = slice(operator.index(index), None).indices(len(self))
        self._handle.insert((position,), value)

    def pop(self, index: SupportsIndex = -1) -> Any:
        """Remove an element and return it as plain data."""
        return self._take(self._position(index))

    def clear(self) -> None:
        self._handle.set((), [])
        self._children.clear()

    def reverse(self) -> None:
        """Reverse the elements, which take their comments along."""
        self._handle.reorder((), range(len(self))[::-1])

    def sort(self, *, key: Callable[[Any], Any] | None = None, reverse: bool = False) -> None:
        """Sort the elements, which take their comments along."""
        self._handle.sort((), self._order((), key, reverse), None)

    def _position(self, index: SupportsIndex) -> int:
        position, size = operator.index(index), self._handle.size()
        if not -size <= position < size:
            raise IndexError("array index out of range")
        return position % size


class Document(Table):
    """TOML text as a mapping that can be edited. `str(document)` gives the text back.

    The options are those of the parser, and those of `encode` for the values that edits write.
    """

    __module__ = "tomlrs"
    __slots__ = ("_options",)

    def __init__(self, text: str | bytes = "", /, **options: Unpack[_DocumentOptions]) -> None:
        self._handle = Handle(text, options)
        self._children = {}
        self._options = options

    @classmethod
    def load(cls, source: _files._Source, /, **options: Unpack[_DocumentOptions]) -> Self:
        """Parse the file at a path, or an open file."""
        return _files.parse(source, cls, options)

    def save(self, path: StrPath, *, if_unchanged: bool = False, mode: int | None = None) -> None:
        """Write the text to a file and change nothing else about it. A failure leaves it whole.

        With `if_unchanged`, raise a TOMLError of the kind "changed" unless the file holds the text
        that this document was read from, or that it last saved there. `mode` gives a new file its
        permissions.
        """
        self._handle.save(path, bool(if_unchanged), mode)

    def data(self) -> dict[str, Any]:
        """The same as `unwrap`, under the name that it has in the other languages."""
        return self.unwrap()

    def syntax(self) -> SyntaxTree:
        """The syntax tree of the present text, which later edits leave as it is."""
        return self._handle.syntax()

    def text_edits(self) -> list[TextEdit]:
        """What has changed since the text was read, as replacements of its lines, in order."""
        return self._handle.text_edits()

    def walk(self) -> list[SyntaxNode]:
        """The nodes of `syntax()` but for key parts, in the order of the text."""
        return self._handle.walk()

    def dump(self) -> str:
        """The syntax tree as indented text."""
        return self._handle.dump()

    def copy(self) -> Self:
        """An independent document with the same text."""
        return _rebuild(type(self), str(self), self._options)

    def __str__(self) -> str:
        return self._handle.text()

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), str(self), self._options)

    # `encode` looks for this name.
    _toml_text = __str__


if TYPE_CHECKING:
    from typing import TypeVar

    _D = TypeVar("_D", bound=Document)


def _rebuild(cls: type[_D], text: str, options: _DocumentOptions) -> _D:
    # Edits may have emptied a document that was not allowed to start out empty.
    relaxed: _DocumentOptions = {**options, "allow_empty_document": True}
    return cls(text, **relaxed)


def parse_document(text: str | bytes, /, **options: Unpack[_DocumentOptions]) -> Document:
    """Parse TOML text into a Document, which prints back byte for byte. Raises TOMLDecodeError."""
    return Document(text, **options)
