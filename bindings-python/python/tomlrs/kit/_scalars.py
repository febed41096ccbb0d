"""What all scalars share, and the items for numbers and booleans."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import Enum
from typing import TYPE_CHECKING, Any

from ._engine import Engine, read_value, value_text
from ._item import Item
from ._trivia import Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class _Scalar(Item):
    """Without a text of its own, it is spelled like the value it replaces, or as tomlkit does."""

    def as_string(self) -> str:
        if self._text is not None:
            return self._text
        if self._parent is not None and (place := self._place()):
            return place[0].handle.raw(place[1])
        return self._default_text()

    def _default_text(self) -> str:
        return repr(self.unwrap())

    def _take(self, trivia: Trivia | None, raw: str | None) -> None:
        """For constructors. As in tomlkit, `raw` is written even if it is not quite the value."""
        Item.__init__(self, trivia)
        if raw:
            read_value(raw)
            self._text = raw.strip()

    def _payload(self, engine: Engine) -> object:
        is_plain = self._text is None and self._is_spelled_as_in_core()
        is_subclass = type(self).as_string is not _Scalar.as_string
        return self.unwrap() if is_plain and not is_subclass else super()._payload(engine)

    def _is_spelled_as_in_core(self) -> bool:
        return isinstance(self, (int, Bool)) or self._default_text() == value_text(self.unwrap())


def _as_items(built_in: type[Any], names: str) -> Callable[[Any], Any]:
    """Makes these operators of a class of numbers give items."""

    def operator(method: Callable[..., Any]) -> Callable[..., Any]:
        def give_item(self: Item, *arguments: Any) -> Any:
            result = method(self, *arguments)
            if type(result) not in (int, float):
                return result
            item = (Integer if type(result) is int else Float)._build(result)
            if self.as_string()[0] in "+-" and result > 0 and result.real < 2**63:
                item._text = f"+{result!r}"
            return item

        return give_item

    def decorate(cls: Any) -> Any:
        for name in names.split():
            setattr(cls, f"__{name}__", operator(getattr(built_in, f"__{name}__")))
        return cls

    return decorate


_ARITHMETIC = (
    "abs neg pos add radd sub rsub mul rmul truediv rtruediv floordiv rfloordiv mod rmod pow rpow"
)
_BITWISE = "invert and rand or ror xor rxor lshift rlshift rshift rrshift"


@_as_items(int, f"{_ARITHMETIC} {_BITWISE} round trunc floor ceil")
class Integer(_Scalar, int):
    discriminant = 2

    def __new__(cls, value: int = 0, trivia: Trivia | None = None, raw: str = "") -> Self:
        return int.__new__(cls, value)

    def __init__(self, value: int = 0, trivia: Trivia | None = None, raw: str = "") -> None:
        self._take(trivia, raw)

    def unwrap(self) -> int:
        return int.__int__(self)

    @classmethod
    def _build(cls, contents: int) -> Self:
        return int.__new__(cls, contents)


@_as_items(float, f"{_ARITHMETIC} round")
class Float(_Scalar, float):
    discriminant = 3

    def __new__(cls, value: float = 0.0, trivia: Trivia | None = None, raw: str = "") -> Self:
        return float.__new__(cls, value)

    def __init__(self, value: float = 0.0, trivia: Trivia | None = None, raw: str = "") -> None:
        self._take(trivia, raw)

    def unwrap(self) -> float:
        return float.__float__(self)

    @classmethod
    def _build(cls, contents: float) -> Self:
        return float.__new__(cls, contents)


class BoolType(Enum):
    """The two booleans as TOML spells them."""

    TRUE = "true"
    FALSE = "false"

    def __bool__(self) -> bool:
        return self is BoolType.TRUE

    def __iter__(self) -> Iterator[str]:
        return iter(self.value)

    def __len__(self) -> int:
        return len(self.value)


class Bool(_Scalar):
    """`bool` has no subclasses, so tables and arrays give plain booleans, and `item(key)` this."""

    discriminant = 4

    def __init__(self, t: int | BoolType, trivia: Trivia | None = None) -> None:
        super().__init__(trivia)
        self._value = bool(t)

    def unwrap(self) -> bool:
        return self._value

    def is_boolean(self) -> bool:
        return True

    def __bool__(self) -> bool:
        return self._value

    def __eq__(self, other: object) -> bool:
        return self._value == (other._value if isinstance(other, Bool) else other)

    def __hash__(self) -> int:
        return hash(self._value)

    def __repr__(self) -> str:
        return repr(self._value)

    def _default_text(self) -> str:
        return "true" if self._value else "false"

    @classmethod
    def _build(cls, contents: bool) -> Self:
        return cls(contents)


def visible(item: Item) -> Any:
    """What indexing gives for `item`."""
    return item._value if isinstance(item, Bool) else item
