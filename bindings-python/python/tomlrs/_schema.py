"""A type as pydantic knows it, and its values in the shape that it reads them from.

Pydantic dumps a value for other programs, which need not be what it reads: a field may have another
alias for each way, and a key or a Decimal may be of a type that a file cannot give back.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import repeat
from types import FrameType
from typing import Any, NamedTuple, get_args

from pydantic import PydanticUserError, TypeAdapter
from pydantic_core import SchemaError, to_jsonable_python

from ._errors import TOMLError
from ._fields import RECORDS, fields_of, nodes_of
from ._json_schema import json_schema

# For each key that a class dumps: the name of its field, and the path to write it to.
_Places = dict[str, tuple[str, tuple[str, ...]]]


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


class Schema:
    def __init__(self, of: Any) -> None:
        try:
            self.adapter = _adapter(of)
        except (PydanticUserError, SchemaError, NameError, SyntaxError, TypeError) as error:
            reason = str(error).partition("\n")[0]
            message = f"pydantic cannot handle the type {of!r}: {reason}"
            fields: dict[str, object] = {"kind": "invalid-option", "message": message}
            raise TOMLError._from_core(message, fields) from error

    def dump(self, value: object, *, exact_floats: bool, exclude_defaults: bool = False) -> object:
        """The fields of `value`."""
        dumped = self.adapter.dump_python(
            value, by_alias=True, round_trip=True, warnings=False, exclude_defaults=exclude_defaults
        )
        if not self.shape.differs_from_dump:
            return dumped
        return _Reshaping(self.shape.classes, exact_floats).value(value, dumped)

    @cached_property
    def shape(self) -> _Shape:
        return _Shape(self.adapter.core_schema)

    @cached_property
    def for_reading(self) -> object:
        """The JSON Schema of all that the type reads."""
        return json_schema(self.adapter.core_schema, with_every_alias=True)

    @cached_property
    def for_writing(self) -> object:
        """The JSON Schema of what `dump` gives."""
        return json_schema(self.adapter.core_schema, with_every_alias=False)


def _adapter(of: Any) -> TypeAdapter[object]:
    """Pydantic looks up postponed annotations in the frame `depth - 2` calls above this one.

    The caller's variables are for a type defined in a function. They would hide a module's names.
    """
    depth, ours = 2, __name__.rpartition(".")[0] + "."
    frame: FrameType | None = sys._getframe() if "<locals>" in repr(of) else None
    while frame and frame.f_back and frame.f_globals.get("__name__", "").startswith(ours):
        depth, frame = depth + 1, frame.f_back
    adapter: TypeAdapter[object] = TypeAdapter(of, _parent_depth=depth)
    # Since 2.10, pydantic puts off the error for a name that it cannot find.
    if not getattr(adapter, "pydantic_complete", True):
        adapter.rebuild(_parent_namespace_depth=depth)
    return adapter


class _Shape:
    """What a core schema says about the keys of a file."""

    def __init__(self, schema: object) -> None:
        self.classes: dict[type, _Places] = {}
        # The names and aliases of all fields.
        self.keys: set[str | int] = set()
        self.differs_from_dump = False
        for node in nodes_of(schema):
            fields = list(fields_of(node)) if node["type"] in RECORDS else []
            self.keys.update(each.name for each in fields)
            self.keys.update(key for each in fields for path in each.read_from for key in path)
            if node["type"] in ("model", "dataclass"):
                places = {each.dumped_as: (each.name, each.written_to) for each in fields}
                self.classes[node["cls"]] = places
                self.differs_from_dump |= any(path != (key,) for key, (_, path) in places.items())
            key_type = node.get("keys_schema", {}).get("type", "str")
            self.differs_from_dump |= node["type"] == "decimal" or key_type not in ("str", "any")


class _Reshaping(NamedTuple):
    """A walk over a value and its dump, side by side: only the value knows its classes."""

    classes: dict[type, _Places]
    exact_floats: bool

    def value(self, source: Any, dumped: Any) -> object:
        if type(dumped) in (str, int, bool, float):
            return dumped
        if getattr(type(source), "__pydantic_root_model__", False):
            return self.value(source.root, dumped)
        if isinstance(dumped, dict):
            for cls in type(source).__mro__:
                if cls in self.classes:
                    return self._record(source, dumped, self.classes[cls])
            sources = _beside(source.values() if isinstance(source, Mapping) else (), dumped)
            values = map(self.value, sources, dumped.values())
            return dict(zip(map(_key, dumped), values, strict=True))
        if isinstance(dumped, (list, tuple)):
            sources = _beside(source if isinstance(source, (list, tuple)) else (), dumped)
            return list(map(self.value, sources, dumped))
        if isinstance(dumped, Decimal) and dumped.is_finite() and not self.exact_floats:
            # Pydantic reads a string as a Decimal too, and then keeps all the digits.
            return dumped if Decimal(repr(float(dumped))) == dumped else str(dumped)
        return dumped

    def _record(self, source: object, dumped: dict[Any, Any], places: _Places) -> object:
        record: dict[str, Any] = {}
        for key, child in dumped.items():
            name, path = places.get(key) or (key, (key,))
            table = record
            for part in path[:-1]:
                table = table.setdefault(part, {})
            table[path[-1]] = self.value(getattr(source, name, None), child)
        return record


def _beside(sources: Any, dumped: Any) -> Iterable[object]:
    """A serializer of the user's may have made something else of a collection."""
    return sources if len(sources) == len(dumped) else repeat(None)


def _key(key: object) -> str:
    if type(key) is str:
        return key
    (text,) = to_jsonable_python({key: 0})
    return str(text)
