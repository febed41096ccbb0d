"""Arbitrary data and arbitrary edits, against an independent parser and plain dicts and lists."""

import copy
from collections import OrderedDict
from dataclasses import dataclass
from datetime import date, timedelta, timezone
from typing import Annotated

import pytest
import tomli
from pydantic import Field

import tomlrs
import tomlrs.kit
from seeded import given, st
from support import exact

ZONES = st.none() | st.integers(-1439, 1439).map(
    lambda minutes: timezone(timedelta(minutes=minutes))
)
SCALARS = st.one_of(
    st.booleans(),
    st.integers(-(2**63), 2**63 - 1),
    st.floats(),
    st.text(),
    st.text("'\"\\\r\n\t #a"),
    st.dates(),
    st.times(),
    st.datetimes(timezones=ZONES),
)
KEYS = st.sampled_from("abc") | st.text(max_size=4)
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=10,
)
TABLES = st.dictionaries(KEYS, VALUES, max_size=4)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "indent": st.integers(0, 4),
        "indent_tables": st.booleans(),
        "line_width": st.integers(0, 40),
        "multiline_strings": st.booleans(),
        "newline": st.sampled_from(["\n", "\r\n"]),
        "sort_keys": st.booleans(),
    },
)


@given(TABLES, OPTIONS)
def test_data_round_trip(data, options):
    text = tomlrs.dumps(data, **options)
    assert exact(tomlrs.loads(text, version="1.0")) == exact(tomli.loads(text)) == exact(data)
    assert exact(tomli.loads(tomlrs.kit.dumps(data))) == exact(data)


@given(TABLES, OPTIONS)
def test_plain_data_are_written_like_data_that_need_converting(data, options):
    assert tomlrs.dumps(data, **options) == tomlrs.dumps(OrderedDict(data), **options)


@given(TABLES, TABLES, OPTIONS)
def test_update_reaches_any_data(old, new, options):
    text = tomlrs.dumps(old, **options)
    assert tomlrs.update(text, old) == text
    assert exact(tomli.loads(tomlrs.update(text, new))) == exact(new)


@given(TABLES, TABLES)
def test_a_value_that_equals_its_base_changes_nothing(data, value):
    text = tomlrs.dumps(data)
    assert tomlrs.update(text, value, base=value) == text


@given(TABLES, TABLES, KEYS, VALUES)
def test_what_another_writer_did_since_the_base_survives(base, value, key, theirs):
    # The program leaves this key as it was, there or not.
    value = {name: entry for name, entry in value.items() if name != key}
    value.update({key: base[key]} if key in base else {})
    saved = tomlrs.update(tomlrs.dumps({**base, key: theirs}), value, base=base)
    assert exact(tomli.loads(saved)) == exact({**value, key: theirs})


@dataclass
class Row:
    name: str
    size: Annotated[int, Field(alias="row-size")] = 1
    note: str | None = None


@dataclass
class Settings:
    ratio: float = 0.5
    since: date | None = None
    ports: frozenset[int] = frozenset()
    rows: tuple[Row, ...] = ()
    by_number: dict[int, Row] | None = None


WORDS, NUMBERS = st.text("ab'", max_size=2), st.integers(0, 3)
ROWS = st.builds(Row, WORDS, NUMBERS, st.none() | WORDS)
SETTINGS = st.builds(
    Settings,
    st.floats(allow_nan=False),
    st.none() | st.dates(),
    st.frozensets(NUMBERS),
    st.lists(ROWS, max_size=3).map(tuple),
    st.none() | st.dictionaries(NUMBERS, ROWS),
)


@given(st.lists(SETTINGS, min_size=2, max_size=3), st.booleans())
def test_a_typed_save_reads_back_as_the_value(values, add_missing_keys):
    text = "unknown = 1 # stays\n"
    for value in values:
        text = tomlrs.update(text, value, type=Settings, add_missing_keys=add_missing_keys)
        assert tomlrs.decode(text, type=Settings) == value
        assert tomlrs.update(text, value, type=Settings) == text
        assert "unknown = 1 # stays\n" in text


START = """\
# about
a = [1, 2] # short
b.c = { a = [{ b = 1 }] }
b.d = 'x'

[[c]]
a = [
  "x", # why
]

[t.u]
a = true

# again
[[c]]
[c.b]
[t]
b = 0x10
"""
SMALL = st.recursive(
    st.sampled_from([1, "s", True, 0.5]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from("abc"), inner),
    max_leaves=4,
)
INDEXES = st.integers(-3, 3)
SLICES = st.builds(slice, st.none() | INDEXES, st.none() | INDEXES, st.sampled_from([1, 1, 2, -1]))


def dict_calls(values):
    keys = st.sampled_from("abcdt")
    return st.one_of(
        st.tuples(st.sampled_from(["__setitem__", "setdefault", "pop"]), keys, values),
        st.tuples(st.just("__delitem__"), keys),
        st.tuples(st.just("update"), st.dictionaries(keys, values, max_size=2)),
        st.just(("clear",)),
    )


def list_calls(values):
    lists = st.lists(values, max_size=2)
    return st.one_of(
        st.tuples(st.just("append"), values),
        st.tuples(st.sampled_from(["insert", "__setitem__"]), INDEXES, values),
        st.tuples(st.sampled_from(["pop", "__delitem__"]), INDEXES),
        st.tuples(st.sampled_from(["__getitem__", "__delitem__"]), SLICES),
        st.tuples(st.just("__setitem__"), SLICES, lists),
        st.tuples(st.just("extend"), lists),
        st.sampled_from([("reverse",), ("clear",)]),
    )


def containers(value, path=()):
    if isinstance(value, (dict, list)):
        yield path
        for key in sorted(value) if isinstance(value, dict) else range(len(value)):
            yield from containers(value[key], (*path, key))


def outcome(container, method, arguments):
    try:
        return getattr(container, method)(*copy.deepcopy(arguments))
    except (KeyError, IndexError):
        return LookupError
    except ValueError as error:
        assert "extended slice" in str(error)
        return ValueError


@pytest.mark.parametrize("parse", [tomlrs.parse_document, tomlrs.kit.parse])
@given(st.data())
def test_documents_behave_as_dicts_and_lists(parse, data):
    document, model = parse(START), tomli.loads(START)
    for _ in range(8):
        view, plain = document, model
        for key in data.draw(st.sampled_from(list(containers(model)))):
            view, plain = view[key], plain[key]
        only_tables = isinstance(view, tomlrs.kit.items.AoT)
        values = st.dictionaries(st.sampled_from("abc"), SMALL) if only_tables else SMALL
        method, *arguments = data.draw(
            (dict_calls if isinstance(plain, dict) else list_calls)(values)
        )
        assert outcome(view, method, arguments) == outcome(plain, method, arguments)
        assert exact(tomli.loads(tomlrs.dumps(document))) == exact(model)
        assert document == model
