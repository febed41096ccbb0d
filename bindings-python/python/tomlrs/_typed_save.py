"""`update(text, value, type=...)`: the core proposes texts, and pydantic reads each of them."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from . import _convert
from ._typed import Fault, ValidationError, faults_of, schema_of

_Hook = Callable[[Any], object] | None
_ABSENT = object()


class Reading(NamedTuple):
    """All fields that a type has read, or the faults for which it has refused the data."""

    fields: object
    faults: list[Fault]


class Runner:
    """Runs a type for the native module."""

    def __init__(self, annotation: Any, hooks: tuple[_Hook, _Hook]) -> None:
        self._schema = schema_of(annotation)
        parse_float, self._default = hooks
        self._exact_floats = parse_float is not None

    def dump(self, value: object) -> object:
        return self._schema.dump(value, exact_floats=self._exact_floats)

    def dump_without_defaults(self, value: object) -> object:
        return self._schema.dump(value, exact_floats=self._exact_floats, exclude_defaults=True)

    def json_schema(self) -> object:
        return self._schema.for_writing

    def read(self, data: object = _ABSENT) -> Reading:
        if data is _ABSENT:
            return Reading(None, [Fault([], "not-found", "it has no place in the text")])
        try:
            value = self._schema.adapter.validate_python(data)
        except ValidationError as invalid:
            return Reading(None, faults_of(invalid, data, self._schema))
        except Exception as error:
            # A validator may trip over a text that the core only tries out, such as an empty one.
            return Reading(None, [Fault([], "invalid-value", repr(error), cause=error)])
        return Reading(self.dump(value), [])

    def convert(self, value: Any) -> object:
        """The hook for the values of fields."""
        if _convert.is_secret(value):
            return value.get_secret_value()
        simpler = list(value) if isinstance(value, deque) else _convert.field_value(value)
        return self._default(value) if simpler is NotImplemented and self._default else simpler
