"""The cases in `tests/` at the top of the repository, which every host runs."""

import pickle

import pytest

import tomlrs
from support import ROOT, cases, each_case, exact, run_python, source


def with_styles(value):
    if isinstance(value, list):
        return [with_styles(element) for element in value]
    if not isinstance(value, dict):
        return value
    if "$style" in value:
        return tomlrs.styled(with_styles(value["$value"]), **value["$style"])
    return {key: with_styles(entry) for key, entry in value.items()}


@each_case("decode.json")
def test_decode(case):
    assert exact(tomlrs.decode(source(case), **case["options"])) == exact(case["expected"])


@each_case("errors.json")
def test_error(case):
    options = case.get("options", {})
    for read in [tomlrs.decode] if "at" in options else [tomlrs.decode, tomlrs.parse_document]:
        with pytest.raises(tomlrs.TOMLDecodeError) as raised:
            read(source(case), **options)
        error, first = raised.value, raised.value.first_definition
        assert (error.kind, error.line, error.column) == (
            case["kind"],
            case["line"],
            case["column"],
        )
        assert (error.message, error.hint, str(error)) == (
            case["message"],
            case.get("hint"),
            case["text"],
        )
        assert list(error.path) == case["path"]
        assert (first and [first.line, first.column]) == case.get("first_definition")
        if case.get("marked") is not None:
            assert error.doc[error.span.start : error.span.end] == case["marked"]
    assert vars(tomlrs.check(source(case), **options)[0]) == vars(error)


@each_case("check.json")
def test_check(case):
    errors = tomlrs.check(source(case), **case.get("options", {}))
    assert [[error.kind, error.line, error.column] for error in errors] == case["errors"]


@each_case("encode.json")
def test_encode(case):
    value, options = with_styles(case["value"]), case.get("options", {})
    if "error" in case:
        with pytest.raises(tomlrs.TOMLError) as raised:
            tomlrs.encode(value, **options)
        assert (raised.value.kind, list(raised.value.path)) == (case["error"], case["path"])
    else:
        assert tomlrs.encode(value, **options) == case["expected"]


def given(case, *names):
    return {name: with_styles(case[name]) for name in names if name in case}


def update_options(case):
    return {**case.get("options", {}), **given(case, "base", "at")}


def apply(document, case):
    op, path, value = case["op"], case.get("path"), with_styles(case.get("value"))
    place = given(case, "before", "after")
    if op == "update":
        document.update_to(value, **given(case, "base", "at"))
    elif op == "remove":
        document.remove_in(path, **given(case, "keep_comments", "prune"))
    elif op == "move":
        document.move_in(path, case["to"], **place)
    elif op == "sort":
        document.sort_in(path, **given(case, "within_groups"))
    elif op == "set_raw":
        document.set_in(path, tomlrs.raw(value), **place)
    elif op in ("comment_out", "uncomment"):
        getattr(document, op)(path)
    elif op in ("lines_above", "has"):
        assert getattr(document, "has_in" if op == "has" else op)(path) == case["result"]
    elif op == "copy":
        source = tomlrs.parse_document(case["source"])
        document.set_in(path, source.copy_of(case["from"]), **place)
    else:
        getattr(document, op if op.startswith("set_") else f"{op}_in")(path, value, **place)


@each_case("edits/*.toml")
def test_edit(case):
    document = tomlrs.parse_document(case["input"], **case.get("options", {}))
    if "error" in case:
        with pytest.raises(tomlrs.TOMLError) as raised:
            apply(document, case)
        assert (raised.value.kind, str(document)) == (case["error"], case["input"])
        return
    apply(document, case)
    assert str(document) == case.get("expected", case["input"])
    if case["op"] == "update":
        updated = tomlrs.update(case["input"], with_styles(case["value"]), **update_options(case))
        assert updated == case["expected"]


def test_updates_give_the_same_text_under_twenty_hash_seeds(tmp_path, monkeypatch):
    """The core seeds its own hashes anew in each process."""
    updates = [
        (case["input"], with_styles(case["value"]), update_options(case), case["expected"])
        for case in cases(*sorted((ROOT / "tests/edits").glob("*.toml")))
        if case["op"] == "update" and "error" not in case
    ]
    (tmp_path / "updates").write_bytes(pickle.dumps(updates))
    program = f"""
        import pathlib, pickle, tomlrs
        updates = pickle.loads(pathlib.Path({str(tmp_path / "updates")!r}).read_bytes())
        for text, value, options, expected in updates:
            assert tomlrs.update(text, value, **options) == expected, text
        print(len(updates))
    """
    for seed in range(20):
        monkeypatch.setenv("PYTHONHASHSEED", str(seed))
        assert int(run_python(program)) == len(updates) > 0
