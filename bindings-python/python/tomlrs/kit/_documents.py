"""Whole documents."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .._errors import TOMLDecodeError
from ._engine import Engine, Path, Place
from ._header_tables import Table
from ._item import Item, plain
from ._parse_errors import parse_error
from ._sections import Section
from ._tables import AbstractTable

if TYPE_CHECKING:
    from typing_extensions import Self


class Container(Section):
    """A whole document."""

    def __init__(self, parsed: bool = False) -> None:
        self._engine = Engine("")

    def as_string(self) -> str:
        return self._engine.handle.text()

    # `tomlrs.encode` looks for this name.
    _toml_text = as_string

    def unwrap(self) -> dict[str, Any]:
        data: dict[str, Any] = (
            plain(self) if self._engine.omits_tables else self._engine.handle.get(())
        )
        return data

    @property
    def value(self) -> Any:
        """Plain dicts and scalars, with the live arrays of the document in them."""
        return _with_live_arrays(self)

    def _place(self) -> Place:
        return self._engine, ()

    def _own_line(self) -> None:
        return None

    def _inner_indent(self) -> str:
        return ""

    def _contents(self) -> Any:
        omitted = list(_omitted_tables(self)) if self._engine.omits_tables else []
        return (self.as_string(), omitted) if omitted else self.as_string()

    def _layout(self) -> dict[str, Any]:
        return {}

    @classmethod
    def _build(cls, contents: Any) -> Self:
        text, omitted = contents if isinstance(contents, tuple) else (contents, ())
        document = cls.__new__(cls)
        document._engine = Engine(text)
        try:
            document._store_parsed(document.unwrap())
        except TOMLDecodeError as error:
            raise parse_error(error) from error
        for *parents, name in omitted:
            table: Any = document
            for key in parents:
                table = table[key]
            table[name] = Table(is_super_table=True)
        return document


def _with_live_arrays(item: Item) -> Any:
    if isinstance(item, AbstractTable):
        return {name: _with_live_arrays(item.item(name)) for name in item}
    return item if isinstance(item, list) else item.unwrap()


def _omitted_tables(outer: Item, path: Path = ()) -> Iterator[Path]:
    for child in outer._children():
        if isinstance(child, Table) and not child._place():
            yield (*path, child._key)
        yield from _omitted_tables(child, (*path, child._key))
