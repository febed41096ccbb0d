"""How an item stays live through `new = old; del old`.

An item has one place, so adding it to a second table adds a *pending copy*. If the item then
leaves its first place, it takes that of the copy, provided that nobody could tell the two apart.
"""

from __future__ import annotations

from ._item import Item, equal


def make_pending_copy(item: Item) -> Item:
    copy = item._pending_copy = item._copy()
    copy._is_unseen = True
    return copy


def release(item: Item) -> None:
    """Called when `item` has left its table or array."""
    item._parent = None
    if item._pending_copy is not None and _can_replace(item._pending_copy, item):
        _replace(item._pending_copy, item)
        return
    for child in list(item._children()):
        key, moves = (
            child._key,
            child._pending_copy is not None and _can_replace(child._pending_copy, child),
        )
        staying = child._copy() if moves else child
        release(child)
        item._store(key, staying)


def _can_replace(copy: Item, item: Item) -> bool:
    return copy._is_unseen and copy._parent is not None and equal(item, copy)


def _replace(copy: Item, item: Item) -> None:
    for child in list(item._children()):
        counterpart = copy._child(child._key)
        if type(counterpart) is type(child):
            _replace(counterpart, child)
    trivia = vars(item).get("trivia")
    vars(item).clear()
    vars(item).update(vars(copy), _is_unseen=False)
    if trivia is not None:
        vars(item)["trivia"] = trivia
    for child in list(copy._children()):
        item._store(child._key, child)
    assert copy._parent is not None
    copy._parent._refresh_key(copy)
    copy._parent._store(copy._key, item)
    copy._parent = None
