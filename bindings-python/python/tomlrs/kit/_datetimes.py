"""Items for dates and times. Their arithmetic gives items, since Python calls the subclass."""

from __future__ import annotations

from datetime import date, datetime, time
from datetime import tzinfo as TimeZone
from typing import TYPE_CHECKING, Any

from ._engine import check_writable
from ._scalars import _Scalar
from ._trivia import Trivia

if TYPE_CHECKING:
    from typing_extensions import Self


class DateTime(_Scalar, datetime):
    discriminant = 5
    # What `item` makes of a plain datetime says `Z`. One that is derived from an item does not.
    _utc = "+00:00"

    def __new__(
        cls,
        year: int,
        month: int,
        day: int,
        hour: int = 0,
        minute: int = 0,
        second: int = 0,
        microsecond: int = 0,
        tzinfo: TimeZone | None = None,
        trivia: Trivia | None = None,
        raw: str | None = None,
        *,
        fold: int = 0,
    ) -> Self:
        fields = (year, month, day, hour, minute, second, microsecond, tzinfo)
        item = datetime.__new__(cls, *fields, fold=fold)
        item._take(trivia, raw)
        return item

    def __init__(self, *fields: Any, **named_fields: Any) -> None:
        """`__new__` has done all."""

    def unwrap(self) -> datetime:
        return datetime.combine(self, self.timetz())

    def _default_text(self) -> str:
        check_writable(self.unwrap())
        return self.isoformat().replace("+00:00", self._utc)

    @classmethod
    def _build(cls, contents: datetime) -> Self:
        fields = _day_fields(contents) + _clock_fields(contents)
        item = datetime.__new__(cls, *fields, fold=contents.fold)
        item._utc = "Z"
        return item


class Date(_Scalar, date):
    discriminant = 6

    def __new__(
        cls, year: int, month: int, day: int, trivia: Trivia | None = None, raw: str = ""
    ) -> Self:
        item = date.__new__(cls, year, month, day)
        item._take(trivia, raw)
        return item

    def __init__(self, *fields: Any, **named_fields: Any) -> None:
        """`__new__` has done all."""

    def unwrap(self) -> date:
        return date(*_day_fields(self))

    def _default_text(self) -> str:
        return self.isoformat()

    @classmethod
    def _build(cls, contents: date) -> Self:
        return date.__new__(cls, *_day_fields(contents))


class Time(_Scalar, time):
    discriminant = 7

    def __new__(
        cls,
        hour: int = 0,
        minute: int = 0,
        second: int = 0,
        microsecond: int = 0,
        tzinfo: TimeZone | None = None,
        trivia: Trivia | None = None,
        raw: str = "",
        *,
        fold: int = 0,
    ) -> Self:
        item = time.__new__(cls, hour, minute, second, microsecond, tzinfo, fold=fold)
        item._take(trivia, raw)
        return item

    def __init__(self, *fields: Any, **named_fields: Any) -> None:
        """`__new__` has done all."""

    def unwrap(self) -> time:
        return time(*_clock_fields(self), fold=self.fold)

    def _default_text(self) -> str:
        check_writable(self.unwrap())
        return self.isoformat()

    @classmethod
    def _build(cls, contents: time) -> Self:
        return time.__new__(cls, *_clock_fields(contents), fold=contents.fold)


def _day_fields(day: date) -> tuple[int, int, int]:
    return day.year, day.month, day.day


def _clock_fields(clock: time | datetime) -> tuple[int, int, int, int, TimeZone | None]:
    return clock.hour, clock.minute, clock.second, clock.microsecond, clock.tzinfo
