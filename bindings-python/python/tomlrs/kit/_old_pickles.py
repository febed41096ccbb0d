"""Pickles of the first release: they name classes in other modules, and have no `#` in comments."""

from __future__ import annotations

from typing import Any

from . import _arrays, _scalars, _sections, _tables, container, items
from ._item import Item
from ._lines import Comment, Whitespace, comment_lines
from ._trivia import Decor

vars(_arrays).update(AoT=items.AoT)
vars(_scalars).update(
    String=items.String, DateTime=items.DateTime, Date=items.Date, Time=items.Time
)
vars(_tables).update(InlineTable=items.InlineTable)
vars(_sections).update(Table=items.Table, Container=container.Container)


def upgrade(cls: type[Item], contents: Any, layout: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The contents and layout of an item, as they are pickled today."""
    layout = dict(layout)
    comment, above = layout.pop("_comment"), layout.pop("_comment_above", None)
    if issubclass(cls, Comment):
        return None, {"_decor": Decor(comment=comment_lines(contents))}
    if issubclass(cls, Whitespace):
        return contents, {}
    if comment is not None:
        layout["_decor"] = Decor("", " ", comment_lines(comment))
    if above is not None:
        layout["_above"] = tuple(f"{line}\n" for line in comment_lines(above).split("\n"))
    return contents, layout
