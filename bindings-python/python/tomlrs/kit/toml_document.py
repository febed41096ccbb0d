"""The class of documents."""

from ._documents import Container

__all__ = ["TOMLDocument"]


class TOMLDocument(Container):
    """A dict of items that prints as TOML, with the comments and layout that it was read with."""
