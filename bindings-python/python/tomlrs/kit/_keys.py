"""Keys, with their spelling and what separates them from their values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cached_property

from ._engine import Engine, key_text
from .exceptions import ParseError

SEPARATOR = " = "


class KeyType(Enum):
    """The quotes of a key."""

    Bare = ""
    Basic = '"'
    Literal = "'"


class Key:
    """A key of one or more parts."""

    sep = SEPARATOR
    _is_dotted = False

    def __init__(self, parts: Iterable[str]) -> None:
        self._parts = tuple(parts)
        self.key = ".".join(self._parts)

    @cached_property
    def _spellings(self) -> tuple[str, ...]:
        return tuple(map(key_text, self._parts))

    def as_string(self) -> str:
        return ".".join(self._spellings)

    def is_multi(self) -> bool:
        return len(self._parts) > 1

    def is_dotted(self) -> bool:
        """Whether, in a `body`, this is the first part of dotted keys."""
        return self._is_dotted

    def concat(self, other: Key) -> DottedKey:
        return DottedKey([self, other], sep=self.sep)

    def __iter__(self) -> Iterator[SingleKey]:
        return (
            SingleKey._spelled(part, spelling, self.sep)
            for part, spelling in zip(self._parts, self._spellings, strict=True)
        )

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
    """A key of one part, which may stand wherever its text may.

    Quotes or a spelling that would make it another key are ignored.
    """

    def __init__(
        self,
        k: str,
        t: KeyType | None = None,
        sep: str | None = None,
        original: str | None = None,
    ) -> None:
        if not isinstance(k, str):
            raise TypeError(f"a key must be a str, not {type(k).__name__}")
        super().__init__([str.__str__(k)])
        self.sep = sep or SEPARATOR
        if original is not None:
            self.sep = original[len(original.rstrip(" \t")) :] + self.sep
        elif t is not None:
            original = t.value + self.key + t.value
        if original is not None and _spells(original.strip(" \t"), self.key):
            self._spellings = (original.strip(" \t"),)

    @classmethod
    def _spelled(cls, key: str, spelling: str, sep: str) -> SingleKey:
        """For a spelling that is known to be right."""
        result = cls(key, sep=sep)
        result._spellings = (spelling,)
        return result

    @property
    def t(self) -> KeyType:
        return KeyType(self.delimiter)

    @property
    def delimiter(self) -> str:
        first = self.as_string()[0]
        return first if first in "\"'" else ""

    def is_bare(self) -> bool:
        return not self.delimiter


class DottedKey(Key):
    """A key of several parts, written with dots between them. `original` has no effect."""

    def __init__(
        self, keys: Iterable[Key], sep: str | None = None, original: str | None = None
    ) -> None:
        parts = [part for key in keys for part in key]
        super().__init__(part.key for part in parts)
        self._spellings = tuple(part.as_string() for part in parts)
        self.sep = sep or SEPARATOR


def _spells(spelling: str, key: str) -> bool:
    try:
        engine = Engine(f"{spelling} = 0")
    except ParseError:
        return False
    return engine.handle.get(()) == {key: 0} and engine.layout.key((key,))[0] == spelling


def separator_of(key: Key) -> str:
    """Programs may set `sep` to anything."""
    return key.sep if key.sep.strip(" \t") == "=" else SEPARATOR


def name_of(key: Key | str) -> str:
    if type(key) is str:
        return key
    if isinstance(key, Key):
        return key.key
    if not isinstance(key, str):
        raise TypeError(f"a key must be a str, not {type(key).__name__}")
    return str.__str__(key)
