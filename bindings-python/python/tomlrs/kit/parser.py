"""tomlkit's class for parsing. The core reads a text in one step, so there is no cursor to move."""

from __future__ import annotations

from .toml_document import TOMLDocument

__all__ = ["Parser"]


class Parser:
    """The parser of one text."""

    # How deeply arrays may nest in a value.
    MAX_NESTING_DEPTH = 127

    def __init__(self, string: str | bytes) -> None:
        self._string = string

    def parse(self) -> TOMLDocument:
        """Raises ParseError."""
        return TOMLDocument._build(self._string)
