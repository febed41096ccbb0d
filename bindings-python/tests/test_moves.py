"""Placing, moving, sorting and copying. The shared cases have the layout; this is Python's side."""

import pytest

import tomlrs

JOBS = (
    '[[job]]\nname="b"   ## late\nenv.X = 1\n\n# retries = 3\n\nport=0x10\n',
    '[[job]]\nname="a"\n',
)
DEFAULTS = "[cache]\n# In megabytes.\nsize = 0x40  # at least 16\nways = [ 'a' ]\n"


def test_before_and_after():
    doc = tomlrs.parse_document("[t]\na = 1\nd = 4\n")
    doc.set_in("t.c", 3, before="d")
    doc["t"].set_in("b", 2, after="a")
    doc["t"].move_in("d", "d", before="a")
    assert str(doc) == "[t]\nd = 4\na = 1\nb = 2\nc = 3\n"
    with pytest.raises(TypeError, match="not both"):
        doc.set_in("t.e", 5, before="a", after="b")
    with pytest.raises(tomlrs.TOMLLookupError):
        doc.set_in("t.e", 5, before="absent")


def test_new_keys_may_be_fitted_in():
    text = "a = 1\nb = 2\nd = 4\ne = 5\n"
    doc = tomlrs.parse_document(text, new_keys="fitted")
    doc["c"] = 3
    assert list(doc) == list(tomlrs.loads(str(doc))) == ["a", "b", "c", "d", "e"]
    with pytest.raises(tomlrs.TOMLError) as raised:
        tomlrs.parse_document(text, new_keys="first")
    assert raised.value.kind == "invalid-option"


def test_the_dotted_style():
    data = {"package": {"edition": tomlrs.styled({"workspace": True}, dotted=True)}}
    assert tomlrs.dumps(data) == "[package]\nedition.workspace = true\n"


def test_a_view_follows_a_move():
    doc = tomlrs.parse_document("[a.x]\nlist = [1]\n\n[b]\nn = 1\n")
    a, x, inner = doc["a"], doc["a"]["x"], doc["a"]["x"]["list"]
    doc.move_in("a.x", "b.x")
    doc.set_in("a.x.list", [0])
    # The view `x` was read from `a`, and must not leave the document with it.
    doc["a"] = 1
    inner.append(2)
    x["m"] = 3
    assert (doc["b"]["x"], a) == ({"list": [1, 2], "m": 3}, {"x": {"list": [0]}})


def test_views_follow_the_elements_that_an_update_moves():
    doc = tomlrs.parse_document("[[job]]\nn = 1\n[[job]]\nn = 2\n[[job]]\nn = 3\n")
    views = list(doc["job"])
    doc.update_to({"job": [{"n": 3}, {"n": 2}, {"n": 1}]})
    assert [view["n"] for view in views] == [1, 2, 3]


@pytest.mark.parametrize(
    "sort",
    [
        lambda doc: doc["job"].sort(key=lambda job: job["name"]),
        lambda doc: doc["job"].reverse(),
        lambda doc: doc.sort_in("job", key=len),
        lambda doc: doc.move_in("job[1]", "job[0]"),
    ],
)
def test_elements_move_as_they_are_written(sort):
    doc = tomlrs.parse_document("\n".join(JOBS))
    late = doc["job"][0]
    sort(doc)
    assert str(doc) == "\n".join(reversed(JOBS))
    assert doc["job"][1] is late and late["port"] == 16


def test_sort_in_takes_a_key_and_reverse_as_sorted_does():
    doc = tomlrs.parse_document("bb = [2, 0x1, 1] # two\na = 1\nccc = 3\n")
    doc.sort_in(())
    assert list(doc) == ["a", "bb", "ccc"]
    doc.sort_in((), key=lambda key: len(key) % 2, reverse=True)
    doc.sort_in("bb")
    assert str(doc) == "a = 1\nccc = 3\nbb = [0x1, 1, 2] # two\n"
    doc.sort_in("bb", reverse=True)
    assert str(doc) == "a = 1\nccc = 3\nbb = [2, 0x1, 1] # two\n"


@pytest.mark.parametrize("options", [{}, {"reverse": True}, {"key": str}])
def test_a_scalar_cannot_be_sorted(options):
    with pytest.raises(tomlrs.TOMLError) as raised:
        tomlrs.parse_document("a = 'cba'").sort_in("a", **options)
    assert raised.value.path == ("a",)


def test_a_key_function_that_fails_or_edits_spoils_nothing():
    doc = tomlrs.parse_document("a = [3, 2, 1]\n")
    with pytest.raises(ZeroDivisionError):
        doc["a"].sort(key=lambda n: 1 / (n - 1))
    assert doc["a"] == [3, 2, 1]
    with pytest.raises(ValueError):
        doc["a"].sort(key=lambda n: doc["a"].append(n) or n)
    assert doc["a"] == [3, 2, 1, 3, 2, 1]


@pytest.mark.parametrize(
    "copy",
    [
        lambda mine, defaults: mine.update(defaults),
        lambda mine, defaults: mine.set_in("cache", defaults["cache"]),
        lambda mine, defaults: mine.set_in("cache", defaults.copy_of("cache")),
        lambda mine, defaults: mine.update_to({**mine, **defaults}),
    ],
)
def test_a_table_of_another_document_brings_its_comments_and_spelling(copy):
    mine, defaults = tomlrs.parse_document('name = "kettle"\n'), tomlrs.parse_document(DEFAULTS)
    copy(mine, defaults)
    assert str(mine) == 'name = "kettle"\n\n' + DEFAULTS
    mine["cache"]["size"] = 1
    assert str(defaults) == DEFAULTS


def test_a_swap_never_mixes_the_comments_of_two_entries():
    one, two = "# one\n[[j]]\nn = 1 # a\n", "[[j]]\n# two\nn = 0x2\n"
    jobs = (doc := tomlrs.parse_document(f"{one}\n{two}"))["j"]
    jobs[0], jobs[1] = jobs[1], jobs[0]
    assert str(doc) == f"{two}\n{one}"

    doc = tomlrs.parse_document("[a]\nn = 1 # of a\n\n[b]\n# of b\nn = 2\n")
    doc["a"], doc["b"] = doc["b"], doc["a"]
    assert str(doc) == "[a]\nn = 2 # of a\n\n[b]\n# of b\nn = 1\n"


def test_encoding_takes_only_the_data_of_a_table():
    cache = tomlrs.parse_document(DEFAULTS)["cache"]
    assert tomlrs.dumps({"cache": cache}) == tomlrs.dumps({"cache": cache.unwrap()})


def test_a_replaced_table_keeps_its_nulls_and_comments():
    doc = tomlrs.parse_document("[a]\nx = null # open\n", allow_null=True)
    old = doc["a"]
    doc["a"] = 1
    doc["b"] = old
    assert str(doc).endswith("[b]\nx = null # open\n")
