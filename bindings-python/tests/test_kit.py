import os
import pickle
import re
from importlib import import_module
from pathlib import Path
from typing import TypeVar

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


def test_drafts_that_nest_too_deeply_are_refused():
    doc, outer = kit.document(), kit.table()
    inner = outer
    for _ in range(130):
        inner = inner.setdefault("t", kit.table())
    with pytest.raises(kit.exceptions.ConvertError):
        doc["t"] = outer
    assert doc.as_string() == ""


def test_a_draft_with_a_bad_key_changes_nothing():
    doc = kit.document()
    with pytest.raises(kit.exceptions.ConvertError):
        doc["t"] = kit.table().add("a", 1).add("u", kit.table()).add("\ud800", 1)
    assert (doc.as_string(), doc) == ("", {})


def test_an_item_that_moves_by_way_of_a_draft_stays_live():
    doc = kit.parse("a = [1]\n")
    array = doc["a"]
    doc["t"] = kit.table().add("a", array)
    del doc["a"]
    array.append(2)
    assert doc.as_string() == "[t]\na = [1, 2]\n"


def test_a_list_that_was_added_is_not_shared():
    doc, table, ports = kit.document(), kit.table(), [80]
    doc["a"] = table["b"] = ports
    doc["c"] = {"d": ports}
    ports.append(0)
    table["b"].append(443)
    doc["t"] = table
    doc["c"]["d"].append(8080)
    assert doc.as_string() == "a = [80]\n\n[c]\nd = [80, 8080]\n\n[t]\nb = [80, 443]\n"


@pytest.mark.parametrize("start", ["", "a = 1", "a = 1\n", "# end\n", "[z]\n", "a = 1\r\n"])
def test_a_table_is_written_alike_whether_it_is_filled_before_or_after_it_is_added(start):
    def fill(table):
        table.add(kit.comment("first")).add("s", "é").add("f", 0.5).add("tiny", 1e-7)
        table.add("names", ["a", "b"]).add("last", kit.item(1).comment("why"))
        return table.add("sub", kit.table().add("on", True).add(kit.nl()).add("n", 2))

    before, after = kit.parse(start), kit.parse(start)
    before["t"] = fill(kit.table())
    fill(after.setdefault("t", kit.table()))
    assert before.as_string() == after.as_string()
    assert tomlrs.loads(before.as_string()) == before == after


def test_what_was_appended_to_a_draft_in_brackets_stays_live():
    doc, array, table = kit.document(), kit.array(), kit.inline_table()
    table.update({"a": 1, "b c": ["x"]})
    array.extend([table, "y"])
    table["b c"].append("z")
    array.append(2)
    doc["array"] = array
    table["a"] = 3
    assert doc.as_string() == 'array = [{a = 3, "b c" = ["x", "z"]}, "y", 2]\n'
    del doc["array"]
    array.append(4)
    assert array.as_string() == '[{a = 3, "b c" = ["x", "z"]}, "y", 2, 4]'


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


def test_pickles_of_the_first_release():
    old = pickle.loads((Path(__file__).parent / "data/kit-0.1.pickle").read_bytes())
    doc = kit.document()
    doc.add(old["comment"]).add(old["blank"]).add("n", old["integer"]).add(
        old["key"], old["spread"]
    )
    doc.update(t=old["table"], d=old["dotted"], c=old["container"])
    doc["t"]["u"].extend(old["tables"])
    old["spread"].append(2)
    assert doc.as_string() == (
        '# one\n# two\n\nn = 0x10 # hex\na."b c" = [\n    1,\n    2,\n]\n\n'
        "# above\n[t] # header\n# on s\ns = '''raw'''\n\n"
        "when = [2024-01-02, 03:04:05, 2024-01-02T03:04:05Z]\ni = { b = true, f = 1.50 }\n\n"
        "[[t.u]]\nn = 1\n\n[[t.u]]\nn = 1\n\n[d]\ne = 'x'\n\n[c]\nx = 1\n"
    )
    assert old["document"]["t"].trivia.comment == "# header"
    assert (old["trivia"].comment, old["single"].as_string()) == ("# hex", '"a b"')
    assert (old["error"].col, old["missing"].args, old["file"]._linesep) == (4, ("a",), os.linesep)


@pytest.mark.parametrize(
    "module", ["api", "container", "exceptions", "items", "toml_document", "toml_file"]
)
def test_every_public_name_of_tomlkit(module):
    theirs, ours = import_module(f"tomlkit.{module}"), import_module(f"tomlrs.kit.{module}")
    for name, thing in vars(theirs).items():
        is_own = getattr(thing, "__module__", None) == theirs.__name__ and name[0] != "_"
        if not is_own or isinstance(thing, TypeVar):
            continue
        missing = {member for member in dir(thing) if member[0] != "_"}
        missing.difference_update(dir(getattr(ours, name)))
        assert not missing or name == "OutOfOrderTableProxy", name
    assert set(tomlkit.__all__) <= set(kit.__all__)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_file_is_written_with_the_line_ends_that_it_had(tmp_path, ending):
    path = tmp_path / "a.toml"
    path.write_bytes(f"a = 1{ending}".encode())
    file = kit.TOMLFile(path)
    file.read()
    file.write(kit.parse("b = 1\r\nc = 2\n"))
    assert (file._linesep, path.read_bytes()) == (ending, f"b = 1{ending}c = 2{ending}".encode())


def test_a_removed_table_takes_its_own_comments_only():
    text = "[a]\n\n# on b\n[b]\n# inside\n\nx = 1\n# y = 2\n\n# == more ==\n\n# on c\n[c]\n"
    doc = kit.parse(text)
    doc["d"] = doc.pop("b")
    assert doc.as_string() == (
        "[a]\n\n# == more ==\n\n# on c\n[c]\n\n# on b\n[d]\n# inside\n\nx = 1\n# y = 2\n"
    )


def test_a_table_that_is_replaced_keeps_its_place_and_its_comments():
    doc = kit.parse("[a]\n\n# on b\n['b'] # here\nx = 1\n\n[c]\n")
    doc["b"] = {"y": 2}
    assert doc.as_string() == "[a]\n\n# on b\n['b'] # here\ny = 2\n\n[c]\n"


def test_tables_keep_the_order_in_which_they_were_added():
    doc = kit.document()
    doc.update(tool=kit.table(True), job=kit.aot(), last={"x": 1})
    doc["job"].append({"n": 1})
    doc["tool"]["a"] = {}
    assert doc.as_string() == "[tool.a]\n\n[[job]]\nn = 1\n\n[last]\nx = 1\n"


def test_a_merge_that_is_refused_changes_nothing():
    text = "[tool.a]\nx = 1\n"
    doc = kit.parse(text)
    with pytest.raises(kit.exceptions.KeyAlreadyPresent):
        doc.append("tool", kit.parse("[b]\n[a]\ny = 2\n"))
    assert doc.as_string() == text


def test_sorted_elements_keep_their_comments_and_stay_live():
    doc = kit.parse("a = [\n  {n = 2}, # two\n  {n = 1}, # one\n]\n")
    two = doc["a"][0]
    doc["a"][:] = sorted(doc["a"], key=lambda table: table["n"])
    two["n"] = 3
    assert doc.as_string() == "a = [\n  {n = 1}, # one\n  {n = 3}, # two\n]\n"


def test_the_body_can_be_sorted():
    doc = kit.parse("[t]\nb = 1 # one\na = 2\n\n# on u\n[u]\n")
    doc["t"].value.body.sort(key=lambda entry: (entry[0] is None, str(entry[0])))
    assert doc.as_string() == "[t]\na = 2\nb = 1 # one\n\n# on u\n[u]\n"


def test_trivia_and_spellings_stay_text():
    doc = kit.parse("a = 1\n")
    trivia = doc["a"].trivia
    for attempt in (
        lambda: setattr(trivia, "trail", "\nevil = 1\n"),
        lambda: setattr(trivia, "indent", "evil."),
        lambda: setattr(trivia, "comment_ws", "0"),
        lambda: kit.items.Integer(1, trivia, "1\nevil = 1"),
        lambda: kit.items.Integer(1, trivia, "1 # ]"),
        lambda: doc.add(kit.ws(",\n")),
    ):
        with pytest.raises(ValueError):
            attempt()
    trivia.comment = "x\x00\nevil = 1"
    doc.add(kit.items.SingleKey("b.c", kit.items.KeyType.Bare, sep="= 1\nevil ="), 2)
    assert doc.as_string() == 'a = 1 # x\\u0000\n# evil = 1\n"b.c" = 2\n'


def test_a_document_can_be_rebuilt_from_its_body():
    text = "## top\n\na=1 #x\n'b c'  = 2\np.q = 3\n\n# t\n[t] # h\n  k = 1\n\n# u\n[[u]]\n[u.v]\n"
    new = kit.document()
    for key, item in kit.parse(text).body:
        new.append(key, item)
    assert new.as_string() == text


def test_elements_that_are_held_follow_insertions_and_removals():
    doc = kit.parse("a = [[1], [2], [3]]\n\n[[r]]\nn = 1\n\n[[r]]\nn = 2\n")
    last, row = doc["a"][2], doc["r"][1]
    doc["a"].insert(0, [0])
    last.append(4)
    del doc["a"][:2]
    doc["a"].reverse()
    last.append(5)
    doc["r"].pop(0)
    row["m"] = 3
    assert doc.as_string() == "a = [[3, 4, 5], [2]]\n\n[[r]]\nn = 2\nm = 3\n"


def test_popitem_takes_the_first_key_whatever_happened_in_between():
    doc = kit.parse("a = 1\nb = 2\nc = 3\n")
    assert doc.popitem() == ("a", 1)
    del doc["b"]
    doc["b"] = 4
    assert [doc.popitem(), doc.popitem()] == [("c", 3), ("b", 4)]
    with pytest.raises(KeyError):
        doc.popitem()
