"""`decode` and `check` with a type: pydantic validates, and the core places each of its errors."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any, NamedTuple

from ._errors import TOMLDecodeError
from ._tomlrs import locate

try:
    from pydantic import ValidationError as ValidationError

    from ._schema import Schema
    from ._schema import schema_of as schema_of
except ImportError as error:
    raise ImportError(
        "a type needs pydantic 2: install it, or tomlrs with its extra `typed`"
    ) from error

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

    # What `locate` needs: the text, the options, and whether the text is one value.
    _Source = tuple[str | bytes, dict[str, Any], bool]

# The core lists no more, and working out the path of a fault takes time.
_MOST_FAULTS = 100
_UNKNOWN_KEY = {"extra_forbidden", "unexpected_keyword_argument"}
_MISSING_KEY = {"missing", "missing_argument", "missing_keyword_only_argument"}


class Fault(NamedTuple):
    path: list[str | int]
    kind: str
    message: str
    # False if the value came from a default or from the environment.
    is_in_text: bool = True
    # For a missing key, `path` is that of its table.
    missing_key: str | None = None
    # What a validator of the user's raised.
    cause: BaseException | None = None


def validate(data: object, annotation: Any, source: _Source) -> object:
    schema = schema_of(annotation)
    try:
        return schema.adapter.validate_python(data)
    except ValidationError as invalid:
        errors = _located(faults_of(invalid, data, schema, _MOST_FAULTS), source, None)
        text_of_all = "\n\n".join(map(str, errors))
        if invalid.error_count() > _MOST_FAULTS:
            text_of_all += f"\n\nand {invalid.error_count() - _MOST_FAULTS} more"
        fields = {**vars(errors[0]), "errors": tuple(errors)}
        raise TOMLDecodeError._from_core(text_of_all, fields) from errors[0].__cause__ or invalid


def check(
    data: object, annotation: Any, source: _Source, unknown_keys: bool
) -> list[TOMLDecodeError]:
    schema, faults = schema_of(annotation), []
    try:
        schema.adapter.validate_python(data)
    except ValidationError as invalid:
        faults = faults_of(invalid, data, schema, _MOST_FAULTS)
    if not (faults or unknown_keys):
        return []
    return _located(faults, source, schema.for_reading if unknown_keys else None)


def _located(faults: list[Fault], source: _Source, json_schema: object) -> list[TOMLDecodeError]:
    errors = locate(*source, faults, json_schema)
    for path, _, message, *_, cause in faults:
        for error in errors if cause is not None else ():
            # The option `at` goes ahead of the path.
            if error.message == message and [*error.path[len(error.path) - len(path) :]] == path:
                error.__cause__ = cause
    return errors


def faults_of(
    invalid: ValidationError, data: object, schema: Schema, most: int | None = None
) -> list[Fault]:
    return [_fault(details, data, schema) for details in invalid.errors(include_url=False)[:most]]


def _fault(details: ErrorDetails, data: object, schema: Schema) -> Fault:
    location, sort, message = details["loc"], details["type"], details["msg"]
    missing_key = None
    if sort in _MISSING_KEY and location and isinstance(location[-1], str):
        missing_key, location = location[-1], location[:-1]
        kind, message = "missing-key", f"the key `{missing_key}` is missing"
    elif sort in _UNKNOWN_KEY:
        kind, message = "unknown-key", f"the key `{location[-1]}` is not expected here"
    else:
        kind = "wrong-type" if sort.endswith(("_type", "_parsing")) else "invalid-value"
    culprit, cause = details["input"], details.get("ctx", {}).get("error")
    path, found, rest = _follow(location, data, culprit)
    absent: list[str | int] = []
    if found is not culprit and isinstance(found, dict):
        # What is neither a field nor an index names a branch of a union.
        keys = {*schema.shape.keys, *(rest[-1:] if kind == "unknown-key" else ())}
        absent = [part for part in rest if part in keys or isinstance(part, int)]
    is_in_text = not absent and not (found is not culprit and _is_from_environment(culprit))
    cause = cause if isinstance(cause, BaseException) else None
    return Fault(path + absent, kind, message, is_in_text, missing_key, cause)


def _is_from_environment(value: object) -> bool:
    """A model of pydantic-settings can let a variable beat the text."""
    has_settings = "pydantic_settings" in sys.modules
    return has_settings and isinstance(value, str) and value in os.environ.values()


def _follow(
    location: tuple[str | int, ...], data: object, culprit: object
) -> tuple[list[str | int], object, tuple[str | int, ...]]:
    """The part of `location` that is a path in `data`, the value there, and what comes after it.

    Pydantic also names the branches of unions there, and a branch may be called like a key. So a
    reading that ends at the value which pydantic complains of is better than the longest one.
    """
    readings: list[tuple[list[str | int], Any, tuple[str | int, ...]]] = [([], data, location)]
    for used, part in enumerate(location, 1):
        longer = [
            ([*path, part], value[part], location[used:])
            for path, value, _ in readings
            if _has(value, part)
        ]
        # One reading for each container keeps repeated names from doubling the list.
        readings = list({id(reading[1]): reading for reading in readings + longer}.values())
    return max(readings, key=lambda reading: (reading[1] is culprit, len(reading[0])))


def _has(value: object, part: str | int) -> bool:
    if isinstance(value, list):
        return isinstance(part, int) and 0 <= part < len(value)
    return isinstance(value, dict) and part in value
