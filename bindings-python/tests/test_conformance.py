"""toml-test, and the real files of a corpus if one is given."""

import os
from datetime import date, datetime, time
from pathlib import Path

import pytest
import tomli

import tomlrs
import tomlrs.kit
from support import ROOT, cases, exact, source

CASES = list(enumerate(cases(Path(os.environ["TOMLRS_CASES"]) / "toml-test.json")))
VALID = [
    pytest.param(n, case, id=f"{case['version']}/{case['name']}")
    for n, case in CASES
    if case["valid"]
]
INVALID = [
    pytest.param(case, id=f"{case['version']}/{case['name']}")
    for _, case in CASES
    if not case["valid"]
]
FILES = [
    ROOT / "Cargo.lock",
    ROOT / "xtask/data/sample.toml",
    ROOT / "bindings-python/pyproject.toml",
]
if "TOMLRS_CORPUS" in os.environ:
    FILES += sorted(Path(os.environ["TOMLRS_CORPUS"]).glob("*.toml"))


def iso(text):
    """The form that `fromisoformat` of Python 3.10 reads: no Z, and six digits of a second."""
    text = text.upper().replace("Z", "+00:00")
    start, dot, rest = text.partition(".")
    zone = rest.lstrip("0123456789")
    return start + dot + rest.removesuffix(zone)[:6].ljust(6 * len(dot), "0") + zone


READERS = {
    "string": str,
    "integer": int,
    "float": float,
    "bool": {"true": True, "false": False}.get,
    "datetime": lambda text: datetime.fromisoformat(iso(text)),
    "datetime-local": lambda text: datetime.fromisoformat(iso(text)),
    "date-local": date.fromisoformat,
    "time-local": lambda text: time.fromisoformat(iso(text)),
}


def untagged(tagged):
    if isinstance(tagged, list):
        return [untagged(element) for element in tagged]
    if isinstance(tagged.get("type"), str):
        return READERS[tagged["type"]](tagged["value"])
    return {key: untagged(entry) for key, entry in tagged.items()}


def layouts(text):
    lf = text.replace("\r\n", "\n")
    mixed = lf.replace("\n", "\r\n", lf.count("\n") // 2)
    marked = "\ufeff" + lf.removeprefix("\ufeff")
    return [text, lf.replace("\n", "\r\n"), mixed, marked, lf.rstrip("\n")]


def check_lossless(text, version):
    for variant in layouts(text):
        assert str(tomlrs.parse_document(variant, version=version)) == variant
        assert tomlrs.update(variant, tomlrs.decode(variant)) == variant
        assert tomlrs.kit.parse(variant).as_string() == variant


@pytest.mark.parametrize(("index", "case"), VALID)
def test_valid(index, case):
    data, version, expected = source(case), case["version"], exact(untagged(case["expected"]))
    decoded = tomlrs.decode(data, version=version)
    assert exact(decoded) == expected
    assert tomlrs.check(data, version=version) == []
    assert exact(tomlrs.decode(data.decode(), version=version)) == expected
    (Path(os.environ["TOMLRS_ENCODED"]) / f"{index}.toml").write_bytes(
        tomlrs.encode(decoded).encode()
    )

    document = tomlrs.parse_document(data, version=version)
    assert exact(document.unwrap()) == expected
    assert document.dump() == case["dump"]
    check_lossless(data.decode(), version)

    # Copying every item into a new document takes each through all of the kit.
    copied = tomlrs.kit.document()
    copied.update(tomlrs.kit.parse(data))
    assert exact(tomlrs.decode(copied.as_string())) == expected


@pytest.mark.parametrize("case", INVALID)
def test_invalid(case):
    for read in (tomlrs.decode, tomlrs.parse_document):
        with pytest.raises(tomlrs.TOMLDecodeError) as raised:
            read(source(case), version=case["version"])
        error = raised.value
        found = {"kind": error.kind, "line": error.line, "column": error.column, "text": str(error)}
        assert found == case["error"]
    first = tomlrs.check(source(case), version=case["version"])[0]
    assert (type(first), str(first), vars(first)) == (type(error), str(error), vars(error))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_real_file(file):
    text = file.read_bytes().decode()
    expected = exact(tomli.loads(text))
    assert exact(tomlrs.load(file)) == expected
    assert exact(tomli.loads(tomlrs.dumps(tomlrs.loads(text)))) == expected
    check_lossless(text, "1.1")
