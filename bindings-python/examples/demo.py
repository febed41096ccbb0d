"""Prints a TOML file decoded and encoded again, or with one value changed.

Usage: demo.py FILE [PATH VALUE]
"""

import sys

import tomlrs


def main(file: str, *edit: str) -> str:
    if not edit:
        return tomlrs.dumps(tomlrs.load(file))
    path, value = edit
    document = tomlrs.Document.load(file)
    document.set_in(path, value)
    return str(document)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 4):
        sys.exit(__doc__)
    try:
        sys.stdout.buffer.write(main(*sys.argv[1:]).encode())
    except (tomlrs.TOMLError, OSError) as error:
        sys.exit(str(error))
