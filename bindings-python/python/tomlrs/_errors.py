"""The exceptions. The native module fills them in from the core's errors."""

from __future__ import annotations

from ._tomlrs import Span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Self


class TOMLError(ValueError):
    """The base of our errors. `str(error)` is the full text, with the line and a caret."""

    __module__ = "tomlrs"

    kind: str = "invalid-value"
    """A stable name for the sort of fault, such as "duplicate-key"."""
    message: str = ""
    hint: str | None = None
    path: tuple[str | int, ...] = ()
    _paths: tuple[tuple[str | int, ...], ...] = ()
    span: Span | None = None
    """Where the fault is in `doc`."""
    first_definition: Span | None = None
    doc: str = ""
    filename: str | None = None
    """The file that was being read or saved."""

    @property
    def paths(self) -> tuple[tuple[str | int, ...], ...]:
        """All the paths of a conflict, of which `path` is the first. Other errors have one."""
        return self._paths or (self.path,)

    @property
    def line(self) -> int | None:
        return self.span.line if self.span else None

    @property
    def column(self) -> int | None:
        return self.span.column if self.span else None

    @classmethod
    def _from_core(cls, text: str, fields: dict[str, object]) -> Self:
        error = cls(text)
        vars(error).update(fields)
        return error

    def _name_file(self, filename: str) -> None:
        shown = filename if filename.isprintable() else ascii(filename)
        self.filename, self.args = filename, (f"{shown}: {self}",)


class TOMLDecodeError(TOMLError):
    """The text is not valid TOML, or its data do not fit the type that was asked for."""

    __module__ = "tomlrs"

    kind = "syntax"
    errors: tuple[TOMLDecodeError, ...] = ()
    """Up to 100 faults that validation found, in the order of the file; else empty."""

    def __init__(self, msg: str = "", doc: str = "", pos: int | None = None) -> None:
        self.message, self.doc = msg, doc
        if pos is not None:
            line_start = doc.rfind("\n", 0, pos) + 1
            self.span = Span(pos, pos, doc.count("\n", 0, pos) + 1, pos - line_start + 1)
            msg = f"{msg} (at line {self.lineno}, column {self.colno})"
        super().__init__(msg)

    def _name_file(self, filename: str) -> None:
        super()._name_file(filename)
        for error in self.errors:
            error._name_file(filename)

    @property
    def msg(self) -> str:
        return self.message

    @property
    def pos(self) -> int:
        return self.span.start if self.span else 0

    @property
    def lineno(self) -> int:
        return self.line or 1

    @property
    def colno(self) -> int:
        return self.column or 1


class TOMLEncodeError(TOMLError, TypeError):
    """TOML cannot hold the value at `path`. It is a TypeError too, as other encoders raise."""

    __module__ = "tomlrs"

    kind = "unsupported-value"


class TOMLLookupError(TOMLError, KeyError, IndexError):
    """A document has nothing at `path`."""

    __module__ = "tomlrs"

    kind = "not-found"

    def __str__(self) -> str:
        # KeyError would show the repr of the text.
        return BaseException.__str__(self)
