"""A type's JSON Schema, from which the core reads descriptions and the keys that the type knows.

Pydantic's own has one key for each field, and fails for types that JSON lacks.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from ._fields import KeyPath, fields_of


def json_schema(core_schema: Any, *, with_every_alias: bool) -> object:
    """Each field is under every key that it is read from, or only the one it is written to."""
    generator = _Generator(by_alias=False)
    generator.with_every_alias = with_every_alias
    # Bounds and examples may hold what the core has no value for.
    text = json.dumps(generator.generate(core_schema), default=str, skipkeys=True)
    return json.loads(text, parse_int=lambda digits: (int if len(digits) < 19 else float)(digits))


class _Generator(GenerateJsonSchema):
    with_every_alias = False

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> JsonSchemaValue:
        return {}

    def emit_warning(self, kind: Any, detail: str) -> None:
        pass

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        return self._by_keys(super().model_schema(schema), schema)

    def dataclass_schema(self, schema: Any) -> JsonSchemaValue:
        return self._by_keys(super().dataclass_schema(schema), schema)

    def typed_dict_schema(self, schema: Any) -> JsonSchemaValue:
        return self._by_keys(super().typed_dict_schema(schema), schema)

    def _by_keys(self, table: JsonSchemaValue, record: Mapping[str, Any]) -> JsonSchemaValue:
        by_name, fields = table.get("properties"), list(fields_of(record))
        if by_name is None or not fields:
            return table
        required = table.get("required", ())
        table["required"] = [each.written_to[0] for each in fields if each.name in required]
        entries: dict[KeyPath, JsonSchemaValue] = {}
        for field in fields:
            for path in field.read_from if self.with_every_alias else [field.written_to]:
                keys = tuple(takewhile(lambda key: isinstance(key, str), path))
                entries[keys] = by_name.get(field.name, {}) if keys == path else {}
        table["properties"] = _properties(entries)
        return table


def _properties(entries: dict[KeyPath, JsonSchemaValue]) -> JsonSchemaValue:
    """An alias path leads through tables that are no field's."""
    below: dict[Any, dict[KeyPath, JsonSchemaValue]] = {}
    for path, schema in entries.items():
        below.setdefault(path[0], {})[path[1:]] = schema
    return {
        key: rest[()] if () in rest else {"type": "object", "properties": _properties(rest)}
        for key, rest in below.items()
    }
