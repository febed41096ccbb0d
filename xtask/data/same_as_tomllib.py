"""Checks that Python's tomllib reads the same data from FILE and from its re-encoding."""

import sys
from pathlib import Path


def comparable(value: object) -> object:
    """Scalars become their repr, which tells 1 from 1.0 and makes nan equal to itself."""
    if isinstance(value, dict):
        return {key: comparable(item) for key, item in value.items()}
    if isinstance(value, list):
        return [comparable(item) for item in value]
    return repr(value)


def verdict(original: Path, encoded: Path) -> str:
    try:
        import tomllib
    except ImportError:
        return "not compared with tomllib, which needs Python 3.11"
    try:
        expected = tomllib.loads(original.read_bytes().decode("utf-8-sig"))
    except ValueError:
        return "not compared with tomllib, which cannot read this file"
    if comparable(tomllib.loads(encoded.read_bytes().decode())) != comparable(expected):
        sys.exit("the data differ from what tomllib reads")
    return "equal to what Python's tomllib reads"


if __name__ == "__main__":
    print(verdict(Path(sys.argv[1]), Path(sys.argv[2])))
