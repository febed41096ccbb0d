"""The classes of tomlkit's module of this name, for `isinstance` and annotations."""

from typing import Any

from ._sections import Container

__all__ = ["Container", "OutOfOrderTableProxy"]


class OutOfOrderTableProxy(dict[str, Any]):
    """Nothing has this class: a table that is split over the file is an ordinary Table."""
