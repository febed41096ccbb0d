"""What release 0.1.0 pickled must load in every later one. Never write that file anew."""

import base64
import json
import pickle
from datetime import date
from pathlib import Path

import pytest

import tomlrs
import tomlrs.kit

STORED = json.loads(Path(__file__).with_name("pickles-0.1.0.json").read_bytes())


def stored(name):
    return pickle.loads(base64.b64decode(STORED[name]))


def test_a_document_keeps_its_text_and_options():
    doc = stored("document")
    assert str(doc) == "# top\na = 0xFF # why\n\n[t]\nb = [1, null]\n"
    doc["t"]["c"] = 1j
    assert doc["t"] == {"b": [1, None], "c": "1j"}


def test_views_spans_and_styles():
    assert (stored("table"), stored("array")) == ({"b": [1, None]}, [1, None])
    assert stored("span") == tomlrs.Span(10, 14, 2, 5)
    assert tomlrs.dumps({"a": stored("styled")}) == "# Why.\na = [\n    0xFF,\n]\n"


@pytest.mark.parametrize(
    ("name", "cls", "kind", "path", "line", "start"),
    [
        ("decode error", tomlrs.TOMLDecodeError, "duplicate-key", ("a",), 2, "the key `a`"),
        ("type error", tomlrs.TOMLDecodeError, "wrong-type", ("a",), 1, "Input should be"),
        ("encode error", tomlrs.TOMLEncodeError, "unsupported-value", ("a", 0), None, "TOML has"),
        ("lookup error", tomlrs.TOMLLookupError, "not-found", ("t", "absent"), None, "`t` has"),
        ("edit error", tomlrs.TOMLError, "duplicate-key", ("t",), None, "the table has"),
    ],
)
def test_errors(name, cls, kind, path, line, start):
    error = stored(name)
    assert (type(error), error.kind, error.path, error.line) == (cls, kind, path, line)
    assert str(error).startswith(start) and error.filename is None


@pytest.mark.parametrize(
    ("name", "cls", "data", "text"),
    [
        ("integer", "Integer", 255, "0xFF"),
        ("float", "Float", 1.5, "1.50"),
        ("string", "String", "x", '"x"'),
        ("date", "Date", date(2024, 1, 2), "2024-01-02"),
        ("array", "Array", [1, "x"], '[1, "x"]'),
        ("inline table", "InlineTable", {"k": 1.5}, "{ k = 1.50 }"),
        ("table", "Table", {"b": [1, "x"]}, 'b = [1, "x"] # c\n'),
        ("rows", "AoT", [{"i": {"k": 1.5}}], "i = { k = 1.50 }\n"),
    ],
)
def test_items_of_the_kit(name, cls, data, text):
    item = stored(f"kit {name}")
    assert isinstance(item, getattr(tomlrs.kit.items, cls))
    assert (item.unwrap(), item.as_string()) == (data, text)


def test_a_document_and_an_error_of_the_kit():
    text = '# top\na = 0xFF # why\nd = 2024-01-02\n\n[t]\nb = [1, "x"] # c\n'
    text += "\n[[r]]\ni = { k = 1.50 }\n"
    doc, error = stored("kit document"), stored("kit error")
    doc["d"] = 1
    assert doc.as_string() == text.replace("2024-01-02", "1")
    assert (type(error), error.line) == (tomlrs.kit.exceptions.UnexpectedCharError, 1)
