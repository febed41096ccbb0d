"""The names of tomlkit's module of this name."""

from typing import Any

from ._documents import Container
from ._header_tables import Table
from ._lines import Whitespace
from ._table_arrays import AoT

__all__ = ["Container", "OutOfOrderTableProxy", "ends_with_whitespace"]


class OutOfOrderTableProxy(dict[str, Any]):
    """Nothing has this class: a table that is split over the file is an ordinary Table."""


def ends_with_whitespace(it: Any) -> bool:
    """Whether an item is white space, or a table or an array of tables that ends with some."""
    if isinstance(it, AoT):
        return bool(it) and ends_with_whitespace(it[-1])
    if isinstance(it, Table):
        return ends_with_whitespace(it.last_item())
    return isinstance(it, Whitespace)


Container.__module__ = __name__
