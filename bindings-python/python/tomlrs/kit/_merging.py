"""`append` under a key that is taken: it joins what one file could define under that name."""

from __future__ import annotations

from ._header_tables import Table
from ._item import Item
from ._keys import name_of
from ._lines import Line
from ._table_arrays import AoT
from .exceptions import KeyAlreadyPresent


def merge(key: str, present: Item, draft: Item) -> None:
    """Moves the contents of `draft` into `present`, or else changes nothing."""
    _check(key, present, draft)
    _move(present, draft)


def _target(present: Item, draft: Item) -> Item:
    """As in a file, `[a.b]` after `[[a]]` belongs to the last table of the array."""
    is_parent = isinstance(draft, Table) and not draft.is_aot_element() and draft.is_super_table()
    return present._child(-1) if isinstance(present, AoT) and present and is_parent else present


def _check(key: str, present: Item, draft: Item) -> None:
    present = _target(present, draft)
    if isinstance(present, AoT):
        fits = isinstance(draft, AoT) or (isinstance(draft, Table) and draft.is_aot_element())
    elif isinstance(present, Table) and isinstance(draft, Table):
        fits = present.is_super_table() or draft.is_super_table()
        for name in draft.keys() & present.keys():
            _check(name, present._child(name), draft._child(name))
    else:
        fits = False
    if not fits:
        raise KeyAlreadyPresent(key)


def _move(present: Item, draft: Item) -> None:
    present = _target(present, draft)
    if isinstance(present, AoT):
        for table in draft._elements() if isinstance(draft, AoT) else [draft]:
            table._parent = None
            present.append(table)
        return
    assert isinstance(present, Table) and isinstance(draft, Table)
    if not draft.is_super_table() and not present._is_dotted:
        present._take_header(draft)
    for key, item in draft._draft_entries():
        if key is None:
            assert isinstance(item, Line)
            present._add_line_below_keys(item)
        elif key in present:
            _move(present._child(name_of(key)), item)
        else:
            item._parent = None
            item._prepare_for_new_place()
            present._add(key, item)
