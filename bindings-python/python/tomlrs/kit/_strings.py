"""The item for strings, and their quotes."""

from __future__ import annotations

import re
from collections.abc import Collection
from contextlib import suppress
from enum import Enum
from typing import TYPE_CHECKING

from ._engine import check_writable, read_value, value_text, with_small_hex_digits
from ._scalars import _Scalar
from ._trivia import Trivia
from .exceptions import ConvertError, InvalidStringError, ParseError

if TYPE_CHECKING:
    from typing_extensions import Self

_NEEDLESS = {"\\n": "\n", '\\"': '"'}


class StringType(Enum):
    """The quotes of a string: on a single line or on multiple lines, basic or literal."""

    SLB = '"'
    MLB = '"""'
    SLL = "'"
    MLL = "'''"

    @classmethod
    def select(cls, literal: bool = False, multiline: bool = False) -> StringType:
        return cls(("'" if literal else '"') * (3 if multiline else 1))

    @property
    def unit(self) -> str:
        return self.value[0]

    @property
    def escaped_sequences(self) -> Collection[str]:
        """What is written as an escape between these quotes."""
        return self._special() | {"\t", "\\"} if self.is_basic() else ()

    @property
    def invalid_sequences(self) -> Collection[str]:
        """What cannot stand between these quotes."""
        return self._special() if self.is_literal() else ()

    def is_basic(self) -> bool:
        return self.unit == '"'

    def is_literal(self) -> bool:
        return self.unit == "'"

    def is_singleline(self) -> bool:
        return len(self.value) == 1

    def is_multiline(self) -> bool:
        return len(self.value) == 3

    def toggle(self) -> StringType:
        """The same quotes for the other number of lines."""
        return self.select(self.is_literal(), self.is_singleline())

    def _special(self) -> frozenset[str]:
        allowed = "\t\n" if self.is_multiline() else "\t"
        return frozenset([self.value, "\x7f", *map(chr, range(32))]).difference(allowed)


class String(_Scalar, str):
    discriminant = 11

    def __new__(
        cls,
        t: StringType | str,
        value: str = "",
        original: str | None = None,
        trivia: Trivia | None = None,
    ) -> Self:
        return str.__new__(cls, value if isinstance(t, StringType) else t)

    def __init__(
        self,
        t: StringType | str,
        value: str = "",
        original: str | None = None,
        trivia: Trivia | None = None,
    ) -> None:
        """`original` is the text between the quotes."""
        super().__init__(trivia)
        if isinstance(t, StringType):
            self._text = _quoted(value, t) if original is None else _enclosed(original, t)

    @classmethod
    def from_raw(cls, value: str, type_: StringType = StringType.SLB, escape: bool = True) -> Self:
        """With `escape=False`, `value` is the text between the quotes."""
        text = _quoted(str.__str__(value), type_) if escape else _enclosed(value, type_)
        item = cls._build(value if escape else read_value(text))
        item._text = text
        return item

    def unwrap(self) -> str:
        return str.__str__(self)

    def __add__(self, other: str) -> String:
        if not isinstance(other, str):
            return NotImplemented
        result = String._build(str.__add__(self, other))
        with suppress(InvalidStringError, ConvertError):
            result._text = _quoted(result.unwrap(), self.type)
        return result

    def _default_text(self) -> str:
        return with_small_hex_digits(value_text(self.unwrap()))

    def _is_spelled_as_in_core(self) -> bool:
        return self.isprintable() or super()._is_spelled_as_in_core()

    @classmethod
    def _build(cls, contents: str) -> Self:
        # A member of an enum of strings would otherwise give its name.
        return str.__new__(cls, str.__str__(contents))

    @property
    def type(self) -> StringType:
        text = self.as_string()
        return StringType(text[:3] if text[:3] == text[0] * 3 else text[0])


def _quoted(value: str, quotes: StringType) -> str:
    if quotes.is_literal():
        check_writable(value)
        if any(sequence in value for sequence in quotes.invalid_sequences):
            raise InvalidStringError(value, quotes.invalid_sequences, quotes.value)
        inside = value
    else:
        inside = with_small_hex_digits(value_text(value))[1:-1]
    if quotes is StringType.MLB:
        # Line breaks and quotes need no escape here, except the third quote in a row.
        inside = re.sub(r"\\.", lambda escape: _NEEDLESS.get(escape[0], escape[0]), inside)
        inside = inside.replace('"""', '""\\"')
    # A reader drops a line break that follows the opening quotes.
    return quotes.value + "\n" * inside.startswith("\n") + inside + quotes.value


def _enclosed(original: str, quotes: StringType) -> str:
    text = quotes.value + original + quotes.value
    try:
        read_value(text)
    except ParseError as error:
        raise InvalidStringError(original, quotes.invalid_sequences, quotes.value) from error
    return text
