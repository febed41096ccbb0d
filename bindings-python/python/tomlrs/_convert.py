"""Plainer forms of the objects that the native encoder does not know by itself."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping

from ._document import Array, Table
from ._tomlrs import exact_float, unordered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from decimal import Decimal
    from typing import Any


def simplify(value: Any) -> object:
    """Return an object with the same meaning that is closer to plain data, or NotImplemented."""
    if isinstance(value, (Table, Array)):
        return value._handle
    if _is_instance(value, "enum", "Enum"):
        return value.value
    if isinstance(value, Mapping):
        return dict(value.items())
    if isinstance(value, (list, tuple)):
        return list(value)
    if _is_instance(value, "decimal", "Decimal"):
        return _exact_float(value)
    return NotImplemented


def record_fields(value: Any) -> object:
    """The fields of a dataclass or a pydantic model, or NotImplemented."""
    if _is_instance(value, "pydantic.main", "BaseModel"):
        return value.model_dump(by_alias=True)
    if not hasattr(type(value), "__dataclass_fields__"):
        return NotImplemented
    from dataclasses import fields

    declared = getattr(value, "__pydantic_fields__", {})
    aliases = {name: field.serialization_alias for name, field in declared.items()}
    return {
        aliases.get(each.name) or each.name: getattr(value, each.name) for each in fields(value)
    }


def field_value(value: Any) -> object:
    """What a field of a type that TOML lacks was read from, or NotImplemented."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, (set, frozenset)):
        return unordered(_in_order(value))
    if _is_instance(value, "ipaddress", "_IPAddressBase"):
        return str(value)
    if "pydantic" not in sys.modules or is_secret(value):
        return NotImplemented
    from pydantic_core import PydanticSerializationError, to_jsonable_python

    try:
        return to_jsonable_python(value, by_alias=True)
    except (PydanticSerializationError, ValueError):
        return NotImplemented


def _in_order(elements: Iterable[Any]) -> list[Any]:
    """A set in an order that is the same in every run."""
    try:
        return sorted(elements)
    except TypeError:
        return sorted(elements, key=repr)


def is_secret(value: object) -> bool:
    """Pydantic would write asterisks for these."""
    return hasattr(type(value), "get_secret_value")


def _is_instance(value: object, module: str, name: str) -> bool:
    """A class whose module was never imported has no instances, so this imports nothing."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _exact_float(number: Decimal) -> object:
    if not number.is_finite():
        return float("nan") if number.is_nan() else float(number)
    digits = str(number).lower()
    return exact_float(float(number), digits + ".0" if digits.lstrip("-").isdigit() else digits)
