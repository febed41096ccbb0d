import re

import pytest
import tomlkit
import tomlkit.exceptions
import tomlkit.items

import tomlrs
import tomlrs.kit as kit
from kit_programs import BETTER_SPACED, PROGRAMS, PYPROJECT


def result(tk, program):
    doc = tk.parse(PYPROJECT)
    returned = program(tk, doc)
    return (doc.as_string(), doc.unwrap()) if returned is None else returned


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_same_result_as_tomlkit(program):
    assert result(kit, program) == result(tomlkit, program)


@pytest.mark.parametrize("program", BETTER_SPACED)
def test_the_same_result_as_tomlkit_but_for_spacing(program):
    (ours, our_data), (theirs, their_data) = result(kit, program), result(tomlkit, program)
    assert ("".join(ours.split()), our_data) == ("".join(theirs.split()), their_data)
    assert not re.search(r'[^\n]\n\[(?!tool\.poetry\])|\n\n\n|","', ours)


def test_a_file_keeps_its_line_ends(tmp_path):
    path = tmp_path / "a.toml"
    path.write_bytes(b"a = 1\r\n")
    file = kit.TOMLFile(path)
    doc = file.read()
    doc["t"] = {"b": kit.array("[1]").multiline(True)}
    file.write(doc)
    assert path.read_bytes() == b"a = 1\r\n\r\n[t]\r\nb = [\r\n    1,\r\n]\r\n"
    with path.open("rb") as binary:
        assert kit.load(binary) == doc


@pytest.mark.parametrize("bad", [None, 2**64, "\ud800", object(), kit.nl(), {1: 2}])
def test_a_refused_value_changes_nothing(bad):
    doc = kit.parse(PYPROJECT)
    with pytest.raises(kit.exceptions.ConvertError):
        doc["tool"] = {"good": 1, "table": {"bad": bad}}
    assert (doc.as_string(), doc) == (PYPROJECT, tomlrs.loads(PYPROJECT))


def test_an_item_that_has_a_place_is_copied():
    doc, table = kit.document(), kit.table()
    kit.dumps({"only printed": table})
    doc["a"] = doc["b"] = table
    table["self"] = table
    table["x"] = 1
    assert tomlrs.loads(doc.as_string()) == doc == {"a": {"self": {}, "x": 1}, "b": {}}


def test_a_removed_item_no_longer_changes_the_document():
    doc = kit.parse("[[job]]\nn = 1 # one\n[[job]]\nn = 2\n")
    first = doc["job"].pop(0)
    first["n"] = 5
    assert doc.as_string() == "[[job]]\nn = 2\n"
    doc["job"].append(first)
    first["m"] = 6
    assert doc.as_string().endswith("[[job]]\nn = 5 # one\nm = 6\n")


def test_dotted_keys_that_were_emptied_stay_a_table():
    doc = kit.parse("a.b = 1\n")
    del doc["a"]["b"]
    doc["a"]["c"] = 2
    assert doc.as_string() == "a.c = 2\n"
    doc["a"]["c"] = kit.table().add(kit.comment("why")).add("d", 3)
    assert doc.as_string() == "[a.c]\n# why\nd = 3\n"


def test_text_stays_text():
    doc = kit.document()
    doc.add(kit.comment("one\nevil = 1\r[x]"))
    doc["a"] = 1
    for attempt in (
        lambda: doc["a"].comment("x\nevil = 1"),
        lambda: kit.array().add_line(1, comment="x\n, 2"),
        lambda: kit.array().add_line(1, indent="2, "),
        lambda: kit.string('"\nevil = "', escape=False),
        lambda: kit.ws("evil = 1"),
    ):
        with pytest.raises(ValueError):
            attempt()
    assert tomlrs.loads(doc.as_string()) == {"a": 1}


def test_indent():
    doc = kit.parse("a = 1\n")
    doc["a"].indent(2)
    doc["t"] = kit.table().add("b", kit.item(2).indent(4))
    doc["t"].trivia.indent = doc["a"].trivia.indent
    assert doc.as_string() == "  a = 1\n\n  [t]\n    b = 2\n"
