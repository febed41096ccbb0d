"""A type as pydantic knows it, and its values in the shape that it reads them from.

Pydantic dumps a value for other programs, which need not be what it reads: a field may have another
alias for each way, and a key or a Decimal may be of a type that a file cannot give back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import repeat
from typing import Any, NamedTuple

from pydantic import TypeAdapter
from pydantic_core import to_jsonable_python

from ._tomlrs import styled

# The parts of pydantic's core schema that hold the user's objects, and no further schema.
_OPAQUE = {"cls", "config", "default", "expected", "members", "metadata", "serialization"}


class _Field(NamedTuple):
    name: str
    # The keys that lead to the field in the data: its name, its alias, or an alias path.
    path: tuple[str, ...]
    description: str | None


class Schema:
    def __init__(self, of: Any) -> None:
        self.adapter: TypeAdapter[object] = TypeAdapter(of)
        self._shape: _Shape | None = None

    def dump(
        self,
        value: object,
        *,
        exact_floats: bool,
        exclude_defaults: bool = False,
        describes: bool = False,
    ) -> object:
        """The fields of `value`. With `describes`, each has its description as a comment."""
        dumped = self.adapter.dump_python(
            value, by_alias=True, round_trip=True, warnings=False, exclude_defaults=exclude_defaults
        )
        self._shape = shape = self._shape or _Shape(self.adapter.core_schema)
        if not (describes or shape.differs_from_dump):
            return dumped
        return _Reshaping(shape.classes, exact_floats, describes).value(value, dumped)


class _Shape:
    """What a core schema says about the keys of a file."""

    def __init__(self, schema: object) -> None:
        # The fields of each model and dataclass, by the key that they are dumped under.
        self.classes: dict[type, dict[str, _Field]] = {}
        self.differs_from_dump = False
        for node in _nodes(schema):
            if node["type"] in ("model", "dataclass"):
                fields = self.classes[node["cls"]] = dict(_fields(node))
                self.differs_from_dump |= any(each.path != (key,) for key, each in fields.items())
            key_type = node.get("keys_schema", {}).get("type", "str")
            self.differs_from_dump |= node["type"] == "decimal" or key_type not in ("str", "any")


def _nodes(part: object) -> Iterator[dict[str, Any]]:
    children: Iterable[object] = part if isinstance(part, (list, tuple)) else ()
    if isinstance(part, dict):
        children = part.values()
        if isinstance(part.get("type"), str):
            yield part
            children = [child for key, child in part.items() if key not in _OPAQUE]
    for child in children:
        yield from _nodes(child)


def _fields(node: dict[str, Any]) -> Iterator[tuple[str, _Field]]:
    inner = node["schema"]
    # The validators of the whole class are wrapped around its fields.
    while inner["type"].startswith("function") and "schema" in inner:
        inner = inner["schema"]
    listed = inner.get("fields", {}) if not node.get("root_model") else {}
    fields = {each["name"]: each for each in listed} if isinstance(listed, list) else listed
    declared = getattr(node["cls"], "model_fields", {})
    reads_aliases = node.get("config", {}).get("validate_by_alias", True)
    for name, field in fields.items():
        key = field.get("serialization_alias") or name
        paths = _paths(field.get("validation_alias") if reads_aliases else None) or [(name,)]
        noted = field.get("metadata", {}).get("pydantic_js_updates", {}).get("description")
        # Older versions of pydantic have it only on the class.
        description = noted or getattr(declared.get(name), "description", None)
        yield key, _Field(name, (key,) if (key,) in paths else paths[0], description)


def _paths(alias: Any) -> list[tuple[str, ...]]:
    """An alias is a key, a path or a list of paths. One through an array cannot be written."""
    if not alias or isinstance(alias, str):
        return [(alias,)] if alias else []
    paths = alias if isinstance(alias[0], list) else [alias]
    return [tuple(path) for path in paths if all(isinstance(key, str) for key in path)]


class _Reshaping(NamedTuple):
    """A walk over a value and its dump, side by side: only the value knows its classes."""

    classes: dict[type, dict[str, _Field]]
    exact_floats: bool
    describes: bool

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

    def _record(self, source: object, dumped: dict[Any, Any], fields: dict[str, _Field]) -> object:
        record: dict[str, Any] = {}
        for key, child in dumped.items():
            field = fields.get(key) or _Field(key, (key,), None)
            value = self.value(getattr(source, field.name, None), child)
            if self.describes and field.description:
                value = styled(value, comment=field.description)
            table = record
            for part in field.path[:-1]:
                table = table.setdefault(part, {})
            table[field.path[-1]] = value
        return record


def _beside(sources: Any, dumped: Any) -> Iterable[object]:
    """A serializer of the user's may have made something else of a collection."""
    return sources if len(sources) == len(dumped) else repeat(None)


def _key(key: object) -> str:
    if type(key) is str:
        return key
    (text,) = to_jsonable_python({key: 0})
    return str(text)
