"""What arrays and arrays of tables share. Each is a real list, kept in step with the core."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

from ._item import Item, equal, plain
from ._pending_copies import release
from ._scalars import Bool, visible

if TYPE_CHECKING:
    from typing_extensions import Self


class _Sequence(Item, list[Any]):
    """A parsed element, or a simple scalar of a draft, is plain data until it is first read."""

    def unwrap(self) -> list[Any]:
        data: list[Any] = plain(self)
        return data

    @property
    def value(self) -> Self:
        return self

    def item(self, index: int) -> Item:
        """The element as an item, even if it is a boolean."""
        element = self._child(index)
        element._is_unseen = False
        return element

    def insert(self, index: SupportsIndex, value: Any) -> None:
        position, _, _ = slice(operator.index(index), None).indices(len(self))
        self._insert(position, self._convert(value))

    def append(self, value: Any) -> None:
        self.insert(len(self), value)

    def extend(self, values: Iterable[Any]) -> None:
        for value in list(values):
            self.append(value)

    def pop(self, index: SupportsIndex = -1) -> Any:
        element = self.item(operator.index(index))
        position = operator.index(index) % len(self)
        self._erase_element(position, element)
        list.__delitem__(self, position)
        self._has_stale_keys |= position < len(self)
        release(element)
        return visible(element)

    def remove(self, value: Any) -> None:
        self.pop(self.index(value))

    def clear(self) -> None:
        del self[:]

    def reverse(self) -> None:
        self._reorder(list(reversed(range(len(self)))))

    def sort(self, *, key: Callable[[Any], Any] | None = None, reverse: bool = False) -> None:
        keys = list(self if key is None else map(key, self))
        self._reorder(sorted(range(len(self)), key=keys.__getitem__, reverse=reverse))

    def copy(self) -> list[Any]:
        return list(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, list):
            return NotImplemented
        return list.__eq__(self, other) or equal(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        return visible(self.item(index))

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
        if isinstance(index, slice):
            wanted = list(self)
            wanted[index] = value
            self._become(wanted)
        elif self[index] is not value:
            self._replace(operator.index(index) % len(self), self._convert(value))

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

    def _become(self, wanted: list[Any]) -> None:
        """Elements that stay are moved, so they keep their comments and remain live."""
        unused = {id(element): position for position, element in enumerate(self)}
        sources = [unused.pop(id(element), None) for element in wanted]
        fresh = {
            position: self._convert(wanted[position])
            for position, source in enumerate(sources)
            if source is None
        }
        kept = set(sources)
        for position in [at for at in fresh if at < len(self) and at not in kept]:
            self._replace(position, fresh.pop(position))
            sources[position] = position
        order = [source for source in sources if source is not None]
        for position in sorted(set(range(len(self))).difference(order), reverse=True):
            self.pop(position)
        ranks = {source: rank for rank, source in enumerate(sorted(order))}
        self._reorder([ranks[source] for source in order])
        for position, element in fresh.items():
            self._insert(position, element)

    def _reorder(self, order: list[int]) -> None:
        """`order` has the present index of each element, in their new order."""
        if order == sorted(order):
            return
        if place := self._place():
            place[0].handle.reorder(place[1], order)
        list.__setitem__(self, slice(None), [list.__getitem__(self, at) for at in order])
        self._has_stale_keys = True

    def _children(self) -> Iterable[Item]:
        self._renumber()
        return (element for element in list.__iter__(self) if isinstance(element, Item))

    def _child(self, key: int) -> Item:
        element = list.__getitem__(self, key)
        position = operator.index(key) % len(self)
        if isinstance(element, Item):
            element._key = position
        else:
            element = (
                Bool(element) if isinstance(element, bool) else self._mirror(element, position)
            )
            self._store(position, element)
        return element

    def _store(self, key: int, child: Item) -> None:
        child._parent, child._key = self, key
        list.__setitem__(self, key, visible(child))

    def _take_in(self, position: int, element: Item) -> None:
        """Insert an element without telling the core."""
        element._parent = self
        list.insert(self, position, visible(element))
        element._key = position
        self._has_stale_keys |= position + 1 < len(self)

    def _adopt(self, elements: Iterable[Item]) -> Self:
        for element in elements:
            self._take_in(len(self), element)
        return self

    def _refresh_key(self, child: Item) -> None:
        position = int(child._key)
        if position >= len(self) or list.__getitem__(self, position) is not visible(child):
            self._renumber()

    def _renumber(self) -> None:
        if self._has_stale_keys:
            for position, element in enumerate(list.__iter__(self)):
                if isinstance(element, Item):
                    element._key = position
            self._has_stale_keys = False

    def _elements(self) -> list[Item]:
        return [self._child(position) for position in range(len(self))]

    def _contents(self) -> list[Item]:
        return [element._copy() for element in self._elements()]

    def _insert(self, position: int, element: Item) -> None:
        raise NotImplementedError

    def _replace(self, position: int, element: Item) -> None:
        raise NotImplementedError

    def _erase_element(self, position: int, element: Item) -> None:
        """Make `element` a draft, and remove it from the text."""
        raise NotImplementedError
