"""`sort_keys` for items, which keep their comments and spelling."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import dropwhile

from ._inline_tables import InlineTable
from ._item import Item
from ._keys import name_of
from ._lines import Comment, Whitespace
from ._sections import Section, has_header
from ._sequences import _Sequence
from ._tables import Entries


def sort_key(name: str, value: object) -> tuple[bool, str]:
    """tomlkit puts tables last, inline ones too."""
    return isinstance(value, Mapping), name


def sorted_copy(item: Item) -> Item:
    draft = item._copy()
    _sort(draft)
    return draft


def _sort(item: Item) -> None:
    if isinstance(item, _Sequence):
        for element in item._elements():
            _sort(element)
    elif isinstance(item, (Section, InlineTable)):
        children = item._items()
        names = sorted(children, key=lambda name: sort_key(name, children[name]))
        if isinstance(item, Section):
            _sort_lines(item, names)
        else:
            engine, path = item._place()
            positions = {name: at for at, name in enumerate(engine.layout.keys(path))}
            engine.handle.reorder(path, [positions[name] for name in names])
        dict.clear(item)
        for name in names:
            item._store(name, children[name])
            _sort(children[name])


def _sort_lines(draft: Section, names: list[str]) -> None:
    """Comments move with the key below them, except those that open or close the table."""
    entries = draft._draft_entries()
    start = next((at for at, (key, _) in enumerate(entries) if key is not None), len(entries))
    while start and isinstance(entries[start - 1][1], Comment):
        start -= 1
    groups: dict[str, Entries] = {}
    lines: Entries = []
    closing: Entries = []
    for key, item in entries[start:]:
        if key is None:
            lines.append((key, item))
        elif has_header(item):
            item._prepare_for_new_place()
            closing, groups[name_of(key)], lines = closing + lines, [(key, item)], []
        else:
            item.trivia.trail = item.trivia.trail or "\n"
            groups[name_of(key)], lines = [*lines, (key, item)], []
    keys = [entry for name in names if not has_header(draft[name]) for entry in groups[name]]
    tables = [entry for name in names if has_header(draft[name]) for entry in groups[name]]
    closing = _without_leading_blanks((closing + lines)[::-1])[::-1]
    draft._entries = {}
    draft._adopt(entries[:start] + _without_leading_blanks(keys) + closing + tables)


def _without_leading_blanks(entries: Entries) -> Entries:
    return list(dropwhile(lambda entry: isinstance(entry[1], Whitespace), entries))
