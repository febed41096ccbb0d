"""Plainer forms of the objects that the native encoder does not know by itself."""

from __future__ import annotations

import sys
from collections.abc import Mapping

from ._document import Array, Table
from ._tomlrs import exact_float

TYPE_CHECKING = False
if TYPE_CHECKING:
    from decimal import Decimal
    from typing import Any


def simplify(value: Any) -> object:
    """Return an object with the same meaning that is closer to plain data, or NotImplemented."""
    if isinstance(value, (Table, Array)):
        return value.unwrap()
    if _is_instance(value, "enum", "Enum"):
        return value.value
    if isinstance(value, Mapping):
        return dict(value.items())
    if isinstance(value, (list, tuple)):
        return list(value)
    if _is_instance(value, "decimal", "Decimal"):
        return _exact_float(value)
    if hasattr(type(value), "__dataclass_fields__"):
        from dataclasses import fields

        return {field.name: getattr(value, field.name) for field in fields(value)}
    if _is_instance(value, "pydantic.main", "BaseModel"):
        return value.model_dump(by_alias=True)
    return NotImplemented


def _is_instance(value: object, module: str, name: str) -> bool:
    """A class whose module was never imported has no instances, so this imports nothing."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _exact_float(number: Decimal) -> object:
    if not number.is_finite():
        return float("nan") if number.is_nan() else float(number)
    digits = str(number).lower()
    return exact_float(float(number), digits + ".0" if digits.lstrip("-").isdigit() else digits)
