"""A file that is read into a document and written from one."""

from __future__ import annotations

import os

from .. import _files
from .toml_document import TOMLDocument

__all__ = ["TOMLFile"]


class TOMLFile:
    """The TOML file at `path`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = path

    def read(self) -> TOMLDocument:
        """Parse the file. The document keeps its line ends."""
        return TOMLDocument._build(_files.read(self._path))

    def write(self, data: TOMLDocument) -> None:
        """Replace the file in one step, keeping its permissions and following a symbolic link."""
        _files.write(self._path, data.as_string())
