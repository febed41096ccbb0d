"""Decode, encode and edit TOML without losing a comment."""

from ._errors import TOMLDecodeError, TOMLEncodeError, TOMLError, TOMLLookupError
from ._files import dump, load, update_file
from ._tomlrs import VERSION as _VERSION
from ._tomlrs import (
    Node,
    Span,
    Styled,
    SyntaxNode,
    SyntaxTree,
    TextEdit,
    check,
    decode,
    decode_value,
    encode,
    parse_syntax,
    raw,
    styled,
    update,
)

# It is not in `__all__`, since `import *` would hide the built-in function.
from ._tomlrs import format as format

__version__: str = _VERSION
__all__ = [
    "Array",
    "Document",
    "Node",
    "Span",
    "Styled",
    "SyntaxNode",
    "SyntaxTree",
    "TOMLDecodeError",
    "TOMLEncodeError",
    "TOMLError",
    "TOMLLookupError",
    "Table",
    "TextEdit",
    "check",
    "decode",
    "decode_value",
    "dump",
    "dumps",
    "encode",
    "load",
    "loads",
    "parse_document",
    "parse_syntax",
    "raw",
    "styled",
    "update",
    "update_file",
]

loads = decode
dumps = encode

# Importing `typing` for this constant would cost more than the whole package does.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._document import Array, Document, Table, parse_document
else:

    def __getattr__(name: str) -> object:
        """Load the editing classes on first use, since they need `collections`."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _document

        globals()[name] = found = getattr(_document, name)
        return found

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


del TYPE_CHECKING
