"""The syntax tree, the formatter and the edits of a text, in Python's terms."""

import ast
import gc
import pickle
from collections import deque
from datetime import date
from pathlib import Path

import pytest

import tomlrs
from support import each_case, exact

WIDE = "\ufeff" + "".join(f"'é{n}' . b = ['{'🙂' * n}', x] # ü\r\n" for n in range(40))


def place(span):
    return f"{span.line}:{span.column}-{span.end_line}:{span.end_column}"


@each_case("syntax.toml")
def test_shared_tree(case):
    tree = tomlrs.parse_syntax(case["input"], **case.get("options", {}))
    nodes = tree.walk()

    def index(node):
        return -1 if node is None else nodes.index(node)

    found = {
        "nodes": lambda _: [[it.depth, it.kind, place(it.span), list(it.path)] for it in nodes],
        "errors": lambda _: len(tree.errors),
        "data": lambda _: tree.data(),
        "tokens": lambda _: [[token.kind, token.text] for token in tree.tokens()],
        "values": lambda rows: [[at, nodes[at].value] for at, _ in rows],
        "owners": lambda rows: [[at, index(nodes[at].owner)] for at, _ in rows],
        "find": lambda rows: [[path, index(tree.find(path))] for path, _ in rows],
        "at": lambda rows: [[offset, index(tree.node_at(offset))] for offset, _ in rows],
    }
    for field in case.keys() - {"name", "input", "options"}:
        assert exact(found[field](case[field])) == exact(case[field]), field
    for node in nodes:
        assert node.children == [child for child in nodes if child.parent == node]
        assert node.comments == [comment for comment in nodes if comment.owner == node]


@each_case("format.toml")
def test_shared_format(case):
    options = case.get("options", {})
    if "error" in case:
        with pytest.raises(tomlrs.TOMLError) as raised:
            tomlrs.format(case["input"], **options)
        assert raised.value.kind == case["error"]
    else:
        assert tomlrs.format(case["input"], **options) == case["expected"]


@pytest.mark.parametrize("source", [WIDE, WIDE.encode()], ids=["str", "bytes"])
def test_offsets_count_as_strings_do(source):
    tree = tomlrs.parse_syntax(source)
    assert "".join(token.text for token in tree.tokens()) == WIDE
    for node in reversed(tree.walk() + tree.tokens()):
        assert WIDE[node.span.start : node.span.end] == node.text
    for node in tree.walk():
        if not node.children:
            assert {tree.node_at(at) for at in range(node.span.start, node.span.end)} == {node}
    assert tree.node_at(len(WIDE)) == tree.root
    assert tree.node_at(len(WIDE) + 1) is tree.node_at(-1) is None
    assert list(map(vars, tree.errors)) == list(map(vars, tomlrs.check(source)))


def test_find_takes_what_validators_give():
    tree = tomlrs.parse_syntax("[[a]]\n'b/c' = 2024-01-02\n")
    for path in ("a[0].'b/c'", "/a/0/b~1c", deque(["a", 0, "b/c"])):
        assert tree.find(path).value == date(2024, 1, 2)
    assert tree.find("") == tree.find([]) == tree.root
    assert tree.find("a.b") is tree.find("/x") is None


def test_a_node_outlives_its_tree_and_the_edits_of_its_document():
    doc = tomlrs.Document(f"a = {2**64}\n", big_integers=True)
    node = doc.syntax().find("a")
    doc["a"] = 2
    gc.collect()
    assert (node.value, node.parent.children[0].children[0].value) == (2**64, "a")
    assert doc.syntax().find("a").value == 2 and doc.syntax().dump() == doc.dump()


def test_text_edits_index_the_string_that_was_read():
    text = "\ufeffa = '🙂'\nb = 1\nc = 'é'\nd = 2\n"
    doc = tomlrs.Document(text.encode())
    assert doc.text_edits() == []
    doc["b"] = "ü"
    del doc["d"]
    edits = [(text[edit.start : edit.end], edit.text) for edit in doc.text_edits()]
    assert edits == [("b = 1\n", "b = 'ü'\n"), ("d = 2\n", "")]


def test_only_the_encoding_and_the_limits_are_refused():
    for text, kind in (
        (b"\xff", "encoding"),
        ("\ud800", "encoding"),
        ("a=" + "[" * 999, "too-deep"),
    ):
        with pytest.raises(tomlrs.TOMLDecodeError) as raised:
            tomlrs.parse_syntax(text)
        assert raised.value.kind == kind


def test_a_span_keeps_its_end_in_a_pickle():
    span = pickle.loads(pickle.dumps(tomlrs.Document("a = [\n  1]").node("a").value_span))
    assert place(span) == "1:5-2:5" and span == tomlrs.Span(4, 10, 1, 5)
    assert place(tomlrs.Span(4, 10, 1, 5)) == "1:5-1:11"


def test_a_star_import_leaves_the_built_in_format():
    names = {}
    exec("from tomlrs import *", names)
    assert "parse_syntax" in names and "format" not in names


EVERY_KIND = """\
strings = ["a", 'a', \"""a\""", '''a'''] # four
numbers = [1, 0x1, 0o1, 0b1, 1.0, true, null,
  2024-01-02T03:04:05Z, 2024-01-02T03:04:05, 2024-01-02, 03:04:05]
dotted.inline = {}
[[implicit.rows]]
"""


def literals(name):
    stub = ast.parse(Path(tomlrs.__file__).with_name("_tomlrs.pyi").read_text())
    (alias,) = [it for it in stub.body if isinstance(it, ast.AnnAssign) and it.target.id == name]
    members = alias.value.slice.elts
    return set().union(*(literals(it.id) if type(it) is ast.Name else {it.value} for it in members))


def test_the_stub_names_every_kind_and_style():
    doc = tomlrs.Document(EVERY_KIND, allow_null=True)
    tree = tomlrs.parse_syntax(EVERY_KIND + "?", allow_null=True)
    entries = [doc.node(node.path) for node in doc.syntax().walk()]
    assert {node.kind for node in tree.walk() + tree.tokens()} == literals("_SyntaxKind")
    assert {entry.kind for entry in entries} == literals("_ValueKind")
    assert {entry.style for entry in entries} == literals("_Form")
