"""Keys, as `key()` makes them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ._engine import key_text


class Key:
    """A key of one or more parts."""

    def __init__(self, parts: Iterable[str]) -> None:
        self._parts = tuple(parts)
        self.key = ".".join(self._parts)

    def as_string(self) -> str:
        return ".".join(map(key_text, self._parts))

    def is_multi(self) -> bool:
        return len(self._parts) > 1

    def __iter__(self) -> Iterator[SingleKey]:
        return map(SingleKey, self._parts)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Key):
            return self._parts == other._parts
        return self._parts == (other,)

    def __hash__(self) -> int:
        return hash(self.key)

    def __str__(self) -> str:
        return self.as_string()

    def __repr__(self) -> str:
        return f"<Key {self}>"


class SingleKey(Key):
    """A key of one part, which may stand wherever its text may."""

    def __init__(self, key: str) -> None:
        super().__init__([key])


class DottedKey(Key):
    """A key of several parts, written with dots between them."""

    def __init__(self, keys: Iterable[Key]) -> None:
        super().__init__(part for key in keys for part in key._parts)
