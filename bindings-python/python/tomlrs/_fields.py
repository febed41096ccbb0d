"""The fields of a type, from pydantic's core schema, and the keys that they are read from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

# The parts of a core schema that hold the user's objects, and no further schema.
_OPAQUE = {"cls", "config", "default", "expected", "members", "metadata", "serialization"}
RECORDS = ("model", "dataclass", "typed-dict")

KeyPath = tuple[str | int, ...]


class Field(NamedTuple):
    name: str
    # The key that pydantic dumps the field under.
    dumped_as: str
    aliases: list[KeyPath]
    # Whether it is read by its name, whatever its aliases.
    takes_name: bool

    @property
    def read_from(self) -> list[KeyPath]:
        return (
            [*self.aliases, (self.name,)] if self.takes_name or not self.aliases else self.aliases
        )

    @property
    def written_to(self) -> tuple[str, ...]:
        """A path through an array cannot be written."""
        paths = [path for path in self.aliases if all(isinstance(key, str) for key in path)]
        best = (self.dumped_as,) if (self.dumped_as,) in paths else next(iter(paths), (self.name,))
        return tuple(map(str, best))


def nodes_of(part: object) -> Iterator[dict[str, Any]]:
    children: Iterable[object] = part if isinstance(part, (list, tuple)) else ()
    if isinstance(part, dict):
        children = part.values()
        if isinstance(part.get("type"), str):
            yield part
            children = [child for key, child in part.items() if key not in _OPAQUE]
    for child in children:
        yield from nodes_of(child)


def fields_of(record: Mapping[str, Any]) -> Iterator[Field]:
    """`record` is a node of one of the types in `RECORDS`."""
    inner = record.get("schema", record)
    # The validators of the whole class are wrapped around its fields.
    while inner["type"].startswith("function") and "schema" in inner:
        inner = inner["schema"]
    listed = inner.get("fields", {}) if not record.get("root_model") else {}
    fields = {each["name"]: each for each in listed} if isinstance(listed, list) else listed
    config = record.get("config", {})
    reads_aliases = config.get("validate_by_alias", True)
    takes_names = bool(config.get("validate_by_name") or config.get("populate_by_name"))
    for name, field in fields.items():
        paths = _paths(field.get("validation_alias") if reads_aliases else None)
        yield Field(name, field.get("serialization_alias") or name, paths, takes_names)


def _paths(alias: Any) -> list[KeyPath]:
    """An alias is a key, a path or a list of paths."""
    if not alias or isinstance(alias, str):
        return [(alias,)] if alias else []
    return list(map(tuple, alias if isinstance(alias[0], list) else [alias]))
