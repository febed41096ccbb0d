"""What a release pickled must load in every later one. Never write those files anew."""

import base64
import json
import pickle
from datetime import date
from functools import partial
from pathlib import Path

import pytest

import tomlrs
import tomlrs.kit


def load(release, name):
    pickles = json.loads(Path(__file__).with_name(f"pickles-{release}.json").read_bytes())
    return pickle.loads(base64.b64decode(pickles[name]))


@pytest.fixture(params=["0.1.0", "0.2.0"])
def stored(request):
    return partial(load, request.param)


def test_a_document_keeps_its_text_and_options(stored):
    doc = stored("document")
    assert str(doc) == "# top\na = 0xFF # why\n\n[t]\nb = [1, null]\n"
    doc["t"]["c"] = 1j
    assert doc["t"] == {"b": [1, None], "c": "1j"}


def test_views_spans_and_styles(stored):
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
def test_errors(stored, name, cls, kind, path, line, start):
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
def test_items_of_the_kit(stored, name, cls, data, text):
    item = stored(f"kit {name}")
    assert isinstance(item, getattr(tomlrs.kit.items, cls))
    # Since 0.2.0, a table ends in the blank line that followed it.
    assert (item.unwrap(), item.as_string().replace("\n\n", "\n")) == (data, text)


def test_a_document_and_an_error_of_the_kit(stored):
    text = '# top\na = 0xFF # why\nd = 2024-01-02\n\n[t]\nb = [1, "x"] # c\n'
    text += "\n[[r]]\ni = { k = 1.50 }\n"
    doc, error = stored("kit document"), stored("kit error")
    doc["d"] = 1
    assert doc.as_string() == text.replace("2024-01-02", "1")
    assert (type(error), error.line) == (tomlrs.kit.exceptions.UnexpectedCharError, 1)


def test_an_error_keeps_its_file_and_its_faults():
    error = load("0.2.0", "error of a file")
    assert [(each.filename, each.path, each.line) for each in error.errors] == [
        ("oven.toml", ("a",), 1),
        ("oven.toml", ("b",), 2),
    ]
    assert str(error).startswith("oven.toml: Input should be")


def test_drafts_of_the_kit_keep_their_layout():
    old, doc = load("0.2.0", "kit layout"), tomlrs.kit.document()
    doc.add(old["comment"]).add(old["blank"]).add(old["key"], old["flag"])
    doc.update(x=old["dotted"], t=old["table"])
    table = (
        "\n# above\n[t] # header\n# on s\ns = '''raw''' # after\n\nspread = [\n    1, # one\n]\n"
    )
    assert doc.as_string() == '# one\n# two\n\na."b c" = true\n\n[x]\ny = 1\n' + table
    assert old["document"].as_string() == "x.y = 1\n" + table
    assert (list(old["document"]), old["trivia"].comment) == (["x", "t", "empty"], "# after")
