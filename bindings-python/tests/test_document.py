import copy
import pickle
from collections.abc import MutableMapping, MutableSequence
from datetime import date
from decimal import Decimal

import pytest

import tomlrs

TEXT = """\
# thé project
name = 'kettle' # short
deps = [
    "b", # second
    # first of all
    'a',
]

[tool.x]
y = 0xFF
since = 2024-01-02

[[job]]
n = 1

# nightly
[[job]]
n = 2 # two
"""


@pytest.fixture
def doc():
    return tomlrs.parse_document(TEXT)


def test_views_are_collections_and_scalars_are_plain(doc):
    assert isinstance(doc, MutableMapping) and isinstance(doc["tool"], MutableMapping)
    assert isinstance(doc["deps"], MutableSequence) and isinstance(doc["job"], MutableSequence)
    assert [type(value) for value in (doc["name"], *doc["tool"]["x"].values())] == [str, int, date]
    assert (list(doc), len(doc), "job" in doc, 1 in doc) == (
        ["name", "deps", "tool", "job"],
        4,
        True,
        False,
    )
    assert doc == tomlrs.loads(TEXT) == doc.unwrap() == doc.data()
    assert type(doc["job"].unwrap()[0]) is dict
    assert doc["deps"] == ["b", "a"] != doc["job"]
    assert repr(doc["job"][-1]) == "Table({'n': 2})"


def test_indexing_edits_in_place(doc):
    doc["tool"]["x"]["y"] = 16
    doc["deps"].append("c")
    doc["job"][1]["n"] += 1
    expected = (
        TEXT.replace("0xFF", "0x10").replace("'a',\n", "'a',\n    'c',\n").replace("2 #", "3 #")
    )
    assert str(doc).replace('"c"', "'c'") == expected
    assert tomlrs.dumps(doc) == str(doc)


def test_a_key_is_never_read_as_a_path():
    doc = tomlrs.Document()
    doc["a.b"] = 1
    doc.set_in("a.b", 2)
    assert doc == {"a.b": 1, "a": {"b": 2}}
    assert (doc.get_in('"a.b"'), doc.get_in(["a", "b"]), doc["a"].get_in("b")) == (1, 2, 2)


def test_missing_entries_raise_what_python_does(doc):
    with pytest.raises(KeyError):
        doc["absent"]
    with pytest.raises(KeyError):
        del doc["absent"]
    with pytest.raises(IndexError):
        doc["deps"][2]
    with pytest.raises(KeyError, match="absent") as raised:
        doc.get_in("tool.absent")
    assert (raised.value.kind, raised.value.path) == ("not-found", ("tool", "absent"))
    assert (doc.get("absent", 5), doc.pop("absent", 6)) == (5, 6)


@pytest.mark.parametrize("value", [None, object(), {"good": 1, "bad": [None]}, 2**64, "\ud800"])
def test_a_refused_value_changes_nothing(doc, value):
    tool = doc["tool"]
    for edit in (lambda: doc.__setitem__("tool", value), lambda: doc["deps"].append(value)):
        with pytest.raises(tomlrs.TOMLEncodeError):
            edit()
    assert str(doc) == TEXT
    tool["live"] = True
    assert doc["tool"]["live"]


def test_update_merges_and_update_to_replaces(doc):
    doc["tool"]["x"].update({"y": 255}, z=1)
    assert doc["tool"]["x"] == {"y": 255, "since": date(2024, 1, 2), "z": 1}
    doc["tool"]["x"].update_to({"y": 255})
    assert str(doc) == TEXT.replace("since = 2024-01-02\n", "")


def test_setdefault_gives_a_live_table():
    doc = tomlrs.Document()
    doc.setdefault("tool", {}).setdefault("names", []).append("a")
    assert str(doc) == '[tool]\nnames = ["a"]\n'


def test_a_view_follows_its_entry(doc):
    second, x = doc["job"][1], doc["tool"]["x"]
    del doc["job"][0]
    doc.rename_in("tool", "tools")
    second["n"] = x["y"] = 7
    assert (doc["job"], doc["tools"]["x"]["y"]) == ([{"n": 7}], 7)


def test_a_view_of_a_removed_entry_is_an_error(doc):
    first, x = doc["job"][0], doc["tool"]["x"]
    doc["job"].pop(0)
    doc.remove_in("tool")
    doc["tool"] = {"x": {"y": 1}}
    for use in (lambda: first["n"], lambda: len(x), lambda: x.set_in("y", 2)):
        with pytest.raises(tomlrs.TOMLError) as raised:
            use()
        assert raised.value.kind == "removed"


def test_entries_can_be_swapped(doc):
    jobs = doc["job"]
    jobs[0], jobs[1] = jobs[1], jobs[0]
    doc["tool"], doc["deps"] = doc["deps"], doc["tool"]
    assert (jobs, doc["tool"], list(doc["deps"])) == ([{"n": 2}, {"n": 1}], ["b", "a"], ["x"])


def test_sorting_takes_comments_and_spelling_along(doc):
    doc["deps"].sort()
    assert "deps = [\n    # first of all\n    'a',\n    \"b\", # second\n]\n" in str(doc)
    nightly = doc["job"][1]
    doc["job"].reverse()
    assert str(doc).endswith("\n\n# nightly\n[[job]]\nn = 2 # two\n\n[[job]]\nn = 1\n")
    nightly["n"] = 3
    assert doc["job"] == [{"n": 3}, {"n": 1}]


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_copies_are_independent(doc, clone):
    other, jobs = clone(doc), clone(doc["job"])
    assert (type(other), str(other), other == doc) == (tomlrs.Document, TEXT, True)
    other["job"][0]["n"] = jobs[0]["n"] = 9
    assert (str(doc), other != doc, type(jobs)) == (TEXT, True, list)


def test_a_copy_keeps_the_options():
    doc = tomlrs.Document("a = null\n", allow_null=True, default=str).copy()
    doc["b"] = 1j
    assert doc == {"a": None, "b": "1j"}


def test_nodes_count_characters(doc):
    node = doc.node("name")
    assert (node.kind, node.raw, node.style) == ("string", "'kettle'", "literal")
    assert (node.comment_above, node.trailing_comment) == ("thé project", "short")
    assert TEXT[node.key_span.start : node.key_span.end] == "name"
    assert node.value_span == tomlrs.Span(TEXT.index("'k"), TEXT.index(" # short"), 2, 8)


def test_the_walk_covers_the_current_text(doc):
    doc["name"] = "🍵"
    text, nodes = str(doc), doc.walk()
    assert all(text[node.span.start : node.span.end] == node.text for node in nodes)
    assert [node.text for node in nodes if node.kind == "comment"][:2] == [
        "# thé project",
        "# short",
    ]
    assert [node.path for node in nodes if node.kind == "integer"][-1] == ("job", 1, "n")


def test_comments_and_styles():
    doc = tomlrs.Document()
    doc["mode"] = tomlrs.styled(0o644, base=8, comment="Who may read it.")
    doc.set_trailing_comment("mode", "x\nevil = 1")
    assert str(doc).startswith("# Who may read it.\nmode = 0o644 # x")
    assert (doc.comment_above("mode"), list(tomlrs.loads(str(doc)))) == (
        "Who may read it.",
        ["mode"],
    )


@pytest.mark.parametrize("parse_float", [float, Decimal])
def test_writing_back_what_was_read_changes_nothing(parse_float):
    text = "t = 07:30:00.123456789\nz = 2024-01-01T00:00:00+00:00\nf = [nan, 1_0.50, 1E3, -0.0]\n"
    assert tomlrs.update(text, tomlrs.loads(text, parse_float=parse_float)) == text


def test_update_tells_the_types_of_numbers_apart():
    assert (
        tomlrs.update("a = 1\nb = 1.0\nc = 1\n", {"a": 1.0, "b": 1, "c": True})
        == "a = 1.0\nb = 1\nc = true\n"
    )


def test_a_hook_may_use_the_document():
    doc = tomlrs.Document("a = 1\n", default=lambda _: doc.pop("a"))
    doc["b"] = object()
    assert str(doc) == "b = 1\n"


def test_spans_count_characters_in_any_order_and_after_edits():
    doc = tomlrs.Document("".join(f"k{n} = '{'é🙂' * n}'\n" for n in range(60)))
    for _ in range(2):
        text = str(doc)
        for key in reversed(doc):
            node = doc.node(key)
            assert text[node.value_span.start : node.value_span.end] == node.raw
        doc["k0"] = "ü" * 200


def test_a_key_function_sorts_within_groups_too():
    text = "[t]\n# Sold\nb = 1\nC = 2\n\n# Kept\na = 3\nD = 4\n"
    doc = tomlrs.Document(text)
    doc["t"].sort_in([], key=str.lower, reverse=True)
    assert str(doc) == "[t]\n# Sold\nC = 2\nb = 1\n\n# Kept\nD = 4\na = 3\n"
    doc.sort_in("t", key=str.lower, within_groups=False)
    assert list(doc["t"]) == ["a", "b", "C", "D"]


def test_the_newer_edits_start_at_a_view():
    text = "[t]\na = [1, 3]\nb = 2 # two\n"
    doc = tomlrs.Document(text)
    table = doc["t"]
    table["a"].add_in([], 2)
    table.set_lines_above("b", "\n")
    table.comment_out("b")
    assert str(doc) == "[t]\na = [1, 2, 3]\n\n# b = 2 # two\n" and not table.has_in("b")
    table.uncomment("b")
    table.add_in("x.y.z", "new")
    assert (table.lines_above("b"), table.has_in("x.y.z[0]")) == ("\n", True)
    table.remove_in("x.y.z[0]", prune=True)
    assert str(doc) == "[t]\na = [1, 2, 3]\n\nb = 2 # two\n"


def test_raw_is_one_value_with_its_spelling():
    doc = tomlrs.Document("mode = 420 # as for chmod\n")
    doc["mode"] = tomlrs.raw("0o644")
    assert (str(doc), doc["mode"]) == ("mode = 0o644 # as for chmod\n", 420)
    assert tomlrs.dumps({"a": [tomlrs.raw("1_000")]}) == "a = [1_000]\n"
    for text in ("", "word", "1\nadmin = true", "1 # more"):
        with pytest.raises(tomlrs.TOMLDecodeError):
            tomlrs.raw(text)
