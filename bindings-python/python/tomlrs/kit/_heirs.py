"""How an item stays live through `new = old; del old`.

An item has one place, so adding it to a second table adds a copy, its *heir*. If the item then
leaves its first place, it takes that of the heir, provided that nobody could tell the two apart.
"""

from __future__ import annotations

from ._item import Item, equal


def make_heir(item: Item) -> Item:
    heir = item._heir = item._copy()
    heir._is_unseen = True
    return heir


def release(item: Item) -> None:
    """Called when `item` has left its table or array."""
    item._parent = None
    if item._heir is not None and _can_replace(item._heir, item):
        _replace(item._heir, item)
        return
    for child in list(item._children()):
        key, moves = child._key, child._heir is not None and _can_replace(child._heir, child)
        stand_in = child._copy() if moves else child
        release(child)
        item._store(key, stand_in)


def _can_replace(heir: Item, item: Item) -> bool:
    return heir._is_unseen and heir._parent is not None and equal(item, heir)


def _replace(heir: Item, item: Item) -> None:
    for child in list(item._children()):
        twin = heir._child(child._key)
        if type(twin) is type(child):
            _replace(twin, child)
    trivia = vars(item).get("trivia")
    vars(item).clear()
    vars(item).update(vars(heir), _is_unseen=False)
    if trivia is not None:
        vars(item)["trivia"] = trivia
    for child in list(heir._children()):
        item._store(child._key, child)
    assert heir._parent is not None
    heir._parent._store(heir._key, item)
    heir._parent = None
