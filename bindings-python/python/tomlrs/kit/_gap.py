"""The core's gaps between entries, seen as lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import Literal

from ._engine import Engine, Path

Side = Literal["before", "after", "end"]


class Gap:
    """All that stands between two lines with an entry or a header.

    In `a = 1 # one⏎⏎# two⏎  b = 2` the `tail` is ` # one⏎`, the `lines` are `⏎` and `# two⏎`, and
    the `indent` is two spaces. Changes count once they are written.
    """

    def __init__(self, engine: Engine, path: Path, side: Side) -> None:
        self._engine, self._path, self._side = engine, path, side
        (
            self._text,
            self.newline,
            self.opens_file,
            self.ends_file,
            self.follows_header,
            self.shared_depth,
            self.lines_of_next,
        ) = engine.layout.gap(path, side)
        if self._text == "\n" and not self.opens_file:
            self.lines: list[str] = []
            self.tail, self.indent = "\n", ""
            return
        self.lines = split_lines(self._text)
        has_indent = self.lines and not self.ends_file and not self._text.endswith("\n")
        self.indent = self.lines.pop() if has_indent else ""
        self.tail = self.lines.pop(0) if self.lines and not self.opens_file else ""

    @property
    def free(self) -> int:
        """How many lines come ahead of the comment of the next entry."""
        return len(self.lines) - self.lines_of_next

    def write(self) -> None:
        text = self._joined(self.lines, self.indent, ends_file=self.ends_file)
        if text != self._text:
            self._engine.layout.set_gap(self._path, self._side, text)
            self._text = text

    def split(
        self,
        path: Path,
        above: list[str],
        indent: str,
        after: Sequence[str],
        below: list[str],
        side: Side,
    ) -> None:
        """Write the two gaps that this one became when the entry at `path` went into it.

        `after` is the rest of the entry's line, and any lines that come with it.
        """
        layout = self._engine.layout
        layout.set_gap(path, "before", self._joined(above, indent, ends_file=False))
        self.opens_file, self.tail = False, after[0]
        text = self._joined([*after[1:], *below], self.indent, ends_file=self.ends_file)
        layout.set_gap(path, side, text)

    def _joined(self, lines: list[str], indent: str, *, ends_file: bool) -> str:
        lines = lines if self.opens_file else [self.tail, *lines]
        ended = [line if line.endswith("\n") else line + self.newline for line in lines]
        if ends_file and lines:
            ended[-1] = lines[-1]
        return "".join(ended) + indent


def split_lines(text: str) -> list[str]:
    """Each line keeps its end. Unlike `str.splitlines`, this knows only TOML's line ends."""
    if text == "\n":
        return [text]
    *lines, rest = text.split("\n")
    return [line + "\n" for line in lines] + [rest] * bool(rest)


def is_comment(line: str) -> bool:
    return "#" in line


def count_comments(lines: Iterable[str]) -> int:
    """The number of comments that `lines` start with."""
    return len(list(takewhile(is_comment, lines)))


def count_blanks(lines: Iterable[str]) -> int:
    """The number of blank lines that `lines` start with."""
    return len(list(takewhile(lambda line: not is_comment(line), lines)))


def overlap(lines: list[str], more: list[str]) -> list[str]:
    """`lines` and then `more`, where blank lines at the joint count for both."""
    return lines + more[min(count_blanks(reversed(lines)), count_blanks(more)) :]
