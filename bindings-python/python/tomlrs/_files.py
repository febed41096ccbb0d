"""Reading and writing of files, as tomllib and tomli-w name it."""

from __future__ import annotations

import os

from ._errors import TOMLDecodeError, TOMLError
from ._tomlrs import decode, encode, read_file, write_file
from ._tomlrs import update_file as update_locked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar, overload

    from _typeshed import StrPath, SupportsRead, SupportsWrite
    from typing_extensions import TypeForm, Unpack

    from ._tomlrs import _DecodeOptions, _EncodeOptions, _Path, _UpdateOptions

    _T = TypeVar("_T")
    _Source = StrPath | SupportsRead[bytes] | SupportsRead[str]


def read(source: _Source) -> str | bytes:
    if isinstance(source, (str, os.PathLike)):
        try:
            with open(source, "rb", buffering=0) as file:
                return file.read()
        except PermissionError:
            if os.name != "nt":
                raise
        # Another program may have the file open for a moment.
        return read_file(source)
    if not hasattr(source, "read"):
        raise TypeError(f"expected a file or a path, not {type(source).__name__}")
    return source.read()


def parse(source: _Source, parser: Callable[..., _T], options: Any) -> _T:
    """Read `source` and parse it. A fault in its text names the file."""
    text = read(source)
    try:
        return parser(text, **options)
    except TOMLDecodeError as error:
        name = source if isinstance(source, (str, os.PathLike)) else getattr(source, "name", None)
        # A hook may have loaded another file.
        if isinstance(name, (str, bytes, os.PathLike)) and error.filename is None:
            error._name_file(os.fsdecode(name))
        raise


def write(
    target: StrPath | SupportsWrite[bytes] | SupportsWrite[str], text: str, mode: int | None = None
) -> None:
    if isinstance(target, (str, os.PathLike)):
        write_file(target, text, mode)
        return
    if mode is not None:
        raise TypeError("mode needs a path, not an open file")
    import io

    # Wrappers such as tempfile's are of no class of `io`, but have an encoding if they take text.
    takes_text = isinstance(target, io.TextIOBase) or getattr(target, "encoding", None)
    file: Any = target
    file.write(text if takes_text else text.encode())


if TYPE_CHECKING:

    @overload
    def load(
        source: _Source,
        /,
        *,
        type: type[_T],
        at: _Path | None = ...,
        **options: Unpack[_DecodeOptions],
    ) -> _T: ...
    @overload
    def load(
        source: _Source,
        /,
        *,
        type: TypeForm[_T],
        at: _Path | None = ...,
        **options: Unpack[_DecodeOptions],
    ) -> _T: ...
    @overload
    def load(source: _Source, /, *, at: _Path, **options: Unpack[_DecodeOptions]) -> Any: ...
    @overload
    def load(source: _Source, /, **options: Unpack[_DecodeOptions]) -> dict[str, Any]: ...


def load(source: _Source, /, **options: Any) -> Any:
    """Decode a binary file, a text file or the file at a path, with the options of `decode`."""
    return parse(source, decode, options)


def dump(
    value: object,
    target: StrPath | SupportsWrite[bytes] | SupportsWrite[str],
    /,
    *,
    mode: int | None = None,
    **options: Unpack[_EncodeOptions],
) -> None:
    """Encode `value` in full, then write it to a binary file, a text file or a path.

    A failure leaves the file at a path as it was. `mode` gives a new file its permissions. The
    other options are those of `encode`.
    """
    write(target, encode(value, **options), mode)


def update_file(
    path: StrPath, value: object, /, *, mode: int | None = None, **options: Unpack[_UpdateOptions]
) -> bool:
    """Read a file, `update` its text and write it, all under its lock. Tell whether it was written.

    A missing file is made, with the permissions `mode`. The other options are those of `update`.
    """
    try:
        return update_locked(path, value, mode, options)
    except TOMLError as error:
        is_about_text = isinstance(error, TOMLDecodeError) or error.kind == "conflict"
        if is_about_text and error.filename is None:
            error._name_file(os.fsdecode(path))
        raise
