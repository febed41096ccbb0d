"""`update(text, value, type=...)`: the core proposes texts, and pydantic reads each of them."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, Any

from . import _convert, _typed
from ._errors import TOMLEncodeError, TOMLLookupError
from ._tomlrs import decode, encode, update

if TYPE_CHECKING:
    from collections.abc import Callable

    from ._tomlrs import Handle, _Path

    _ParseFloat = Callable[[str], Any] | None


def save(
    place: tuple[Handle, _Path | None],
    reader: tuple[Any, _ParseFloat],
    value: object,
    base: object,
) -> None:
    """Save `value` at a handle and a path, so that a type and a `parse_float` read it back."""
    handle, at = place
    typed = TypedSave(handle, *reader)
    if base is not None:
        value = typed.merged_with_document(handle, at, value, base)
    typed.set_value(value)
    if not handle.update_typed(typed, at):
        raise typed.refusal()


class TypedSave:
    """One typed save. See `Typed` in the native module for the parts that it uses."""

    def __init__(self, handle: Handle, schema: Any, parse_float: _ParseFloat) -> None:
        self.parse_float = parse_float
        self._schema = _typed.schema_of(schema)
        self._default = handle.default
        self._describes = handle.adds_missing_keys
        self._fault: tuple[list[str | int], str] = ([], "it has no place in the text")

    def set_value(self, value: object) -> None:
        self.full = self._dump(value, describes=self._describes)
        self.without_defaults = self._dump(value, exclude_defaults=True)

    def read(self, data: object) -> tuple[bool, object]:
        try:
            return True, self._dump(self._schema.adapter.validate_python(data))
        except _typed.ValidationError as invalid:
            path, _, message = _typed.fault(invalid.errors(include_url=False)[0], data)
            self._fault = path, message
            return False, path

    def convert(self, value: Any) -> object:
        if _convert.is_secret(value):
            return value.get_secret_value()
        simpler = list(value) if isinstance(value, deque) else _convert.field_value(value)
        return self._default(value) if simpler is NotImplemented and self._default else simpler

    def merged_with_document(
        self, handle: Handle, at: _Path | None, value: object, base: object
    ) -> object:
        """A three-way merge: `value`, with the changes that the document has had since `base`."""
        try:
            fits, present = self.read(handle.get(at or (), self.parse_float))
        except TOMLLookupError:
            fits = False
        if not fits:
            return value
        # Under a key, since the value need not be a table.
        options: Any = {"default": self.convert, "skip_nulls": True}
        ours, old = {"it": self._dump(value)}, {"it": self._dump(base)}
        merged = update(encode({"it": present}, **options), ours, base=old, **options)
        data = decode(merged, at="it", parse_float=self.parse_float)
        if not self.read(data)[0]:
            raise self.refusal()
        return self._schema.adapter.validate_python(data)

    def refusal(self) -> TOMLEncodeError:
        path, reason = self._fault
        message = f"the type would not read this value back: {reason}"
        place = "".join(f"[{each}]" if isinstance(each, int) else f".{each}" for each in path)
        text = f"{message} (at {place.removeprefix('.')})" if path else message
        fields: dict[str, object] = {
            "kind": "invalid-value",
            "message": message,
            "path": tuple(path),
        }
        return TOMLEncodeError._from_core(text, fields)

    def _dump(self, value: object, **options: bool) -> object:
        return self._schema.dump(value, exact_floats=self.parse_float is not None, **options)
