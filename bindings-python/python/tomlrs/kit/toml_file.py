"""A file that is read into a document and written from one."""

from __future__ import annotations

import os

from .. import _files
from .toml_document import TOMLDocument

__all__ = ["TOMLFile"]


class TOMLFile:
    """The TOML file at `path`."""

    # The line end that `write` uses: that of the file as it was read, or "mixed". pdm reads it.
    _linesep: str = os.linesep
    _was_read = False

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = path

    def read(self) -> TOMLDocument:
        """Parse the file. The document keeps its line ends."""
        document = TOMLDocument._build(_files.read(self._path))
        text = document.as_string()
        if lines := text.count("\n"):
            self._linesep = {0: "\n", lines: "\r\n"}.get(text.count("\r\n"), "mixed")
            self._was_read = True
        return document

    def write(self, data: TOMLDocument) -> None:
        """Write the text and change nothing else about the file. A failure leaves it whole."""
        text = data.as_string()
        # Line ends that came from a file count for more than those of the system.
        keeps_its_own = not self._was_read and "\r\n" in text
        if self._linesep != "mixed" and not keeps_its_own:
            text = text.replace("\r\n", "\n").replace("\n", self._linesep)
        _files.write(self._path, text)
