"""`decode(text, type=...)`: validation by pydantic, with a position for each of its errors."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any, get_args

from ._errors import TOMLDecodeError
from ._tomlrs import locate

try:
    from pydantic import ValidationError as ValidationError

    from ._schema import Schema
except ImportError as error:
    raise ImportError(
        "a type needs pydantic 2: install it, or tomlrs with its extra `typed`"
    ) from error

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

# Finding the place of a fault reads the whole text.
_MOST_FAULTS = 100
_UNKNOWN_KEY = {"extra_forbidden", "unexpected_keyword_argument"}
_MISSING_KEY = {"missing", "missing_argument", "missing_keyword_only_argument"}


def validate(data: object, schema: Any, source: tuple[str | bytes, dict[str, Any], bool]) -> object:
    """`source` is what `locate` needs to find a fault: the text, and how it was read."""
    try:
        return schema_of(schema).adapter.validate_python(data)
    except ValidationError as invalid:
        reported = invalid.errors(include_url=False)[:_MOST_FAULTS]
        faults = [fault(details, data) for details in reported]
        errors = sorted(locate(*source, faults), key=lambda error: error.pos)
        text_of_all = "\n\n".join(map(str, errors))
        if unlisted := invalid.error_count() - len(errors):
            text_of_all += f"\n\nand {unlisted} more"
        fields = {**vars(errors[0]), "errors": tuple(errors)}
        raise TOMLDecodeError._from_core(text_of_all, fields) from invalid


def schema_of(annotation: Any) -> Schema:
    key = _with_order(annotation)
    try:
        hash(key)
    except TypeError:
        return Schema(annotation)
    return _cached_schema(key)


def _with_order(annotation: Any) -> tuple[Any, ...]:
    """`int | float` equals `float | int`, but pydantic tries the members in their order."""
    if type(annotation) is type or not (arguments := get_args(annotation)):
        return annotation, type(annotation)
    return annotation, *map(_with_order, arguments)


@lru_cache(maxsize=64)
def _cached_schema(key: tuple[Any, ...]) -> Schema:
    return Schema(key[0])


def fault(details: ErrorDetails, data: object) -> tuple[list[str | int], str, str]:
    """The path in the file, the kind and the message of one of pydantic's errors."""
    location, sort = details["loc"], details["type"]
    if sort in _MISSING_KEY and location and isinstance(location[-1], str):
        path = _follow(location[:-1], data, details["input"])
        return path, "missing-key", f"the key `{location[-1]}` is missing"
    path = _follow(location, data, details["input"])
    if sort in _UNKNOWN_KEY:
        return path, "unknown-key", f"the key `{location[-1]}` is not expected here"
    kind = "wrong-type" if sort.endswith(("_type", "_parsing")) else "invalid-value"
    return path, kind, details["msg"]


def _follow(location: tuple[str | int, ...], data: object, culprit: object) -> list[str | int]:
    """The part of `location` that is a path in `data`.

    Pydantic also names the branches of unions there, and a branch may be called like a key. So a
    reading that ends at the value which pydantic complains of is better than the longest one.
    """
    readings: list[tuple[list[str | int], Any]] = [([], data)]
    for part in location:
        longer = [([*path, part], value[part]) for path, value in readings if _has(value, part)]
        # One reading for each container keeps repeated names from doubling the list.
        readings = list({id(value): (path, value) for path, value in readings + longer}.values())
    return max(readings, key=lambda reading: (reading[1] is culprit, len(reading[0])))[0]


def _has(value: object, part: str | int) -> bool:
    if isinstance(value, list):
        return isinstance(part, int) and 0 <= part < len(value)
    return isinstance(value, dict) and part in value
