"""Reading and writing of files, as tomllib and tomli-w name it."""

from __future__ import annotations

import io
import os

from ._tomlrs import decode, encode, write_atomically

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar, overload

    from _typeshed import StrPath, SupportsRead, SupportsWrite
    from typing_extensions import Unpack

    from ._tomlrs import _DecodeOptions, _EncodeOptions, _Path

    _T = TypeVar("_T")
    _Source = StrPath | SupportsRead[bytes] | SupportsRead[str]


def read(source: _Source) -> str | bytes:
    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb", buffering=0) as file:
            return file.read()
    if not hasattr(source, "read"):
        raise TypeError(f"expected a file or a path, not {type(source).__name__}")
    return source.read()


def write(target: StrPath | SupportsWrite[bytes] | SupportsWrite[str], text: str) -> None:
    if isinstance(target, (str, os.PathLike)):
        write_atomically(target, text)
        return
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
    def load(source: _Source, /, *, at: _Path, **options: Unpack[_DecodeOptions]) -> Any: ...
    @overload
    def load(source: _Source, /, **options: Unpack[_DecodeOptions]) -> dict[str, Any]: ...


def load(source: _Source, /, **options: Any) -> Any:
    """Decode a binary file, a text file or the file at a path, with the options of `decode`."""
    return decode(read(source), **options)


def dump(
    value: object,
    target: StrPath | SupportsWrite[bytes] | SupportsWrite[str],
    /,
    **options: Unpack[_EncodeOptions],
) -> None:
    """Encode `value` in full, then write it to a binary file, a text file or a path.

    The file at a path is replaced in one step. The options are those of `encode`.
    """
    write(target, encode(value, **options))
