import enum
import io
import os
import pickle
import tempfile
from collections import OrderedDict, defaultdict, namedtuple
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal
from pathlib import PurePosixPath
from types import MappingProxyType

import pydantic
import pytest
import tomli

import tomlrs


class Colour(enum.Enum):
    RED = "red"


class Level(enum.IntEnum):
    HIGH = 3


class Name(str, enum.Enum):
    KETTLE = "kettle"


class Loud(str):
    def __str__(self):
        return "not the text"


class Metres(float):
    pass


class Row(list):
    pass


class Summer(tzinfo):
    def utcoffset(self, moment):
        return timedelta(hours=2)


@dataclass
class Point:
    x: int
    colour: Colour


class Model(pydantic.BaseModel):
    line_width: int = pydantic.Field(alias="line-width")


def reordered():
    entries = OrderedDict(a=1, b=2)
    entries.move_to_end("a")
    return entries


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ((1, (2,)), "[1, [2]]"),
        (namedtuple("Pair", "a b")(1, 2), "[1, 2]"),
        (Row([True]), "[true]"),
        (Loud("text"), '"text"'),
        (Metres(2), "2.0"),
        ([Colour.RED, Level.HIGH, Name.KETTLE], '["red", 3, "kettle"]'),
        ([Decimal("0.10"), Decimal(7), Decimal("-1E+3")], "[0.10, 7.0, -1e+3]"),
        ([Decimal("NaN"), Decimal("-Infinity")], "[nan, -inf]"),
        ([0, Point(1, Colour.RED)], '[0, { x = 1, colour = "red" }]'),
        ([0, Model(**{"line-width": 9})], "[0, { line-width = 9 }]"),
        ([0, MappingProxyType({"a": 1}), defaultdict(int, b=2)], "[0, { a = 1 }, { b = 2 }]"),
        ([0, reordered(), {Name.KETTLE: 1}], "[0, { b = 2, a = 1 }, { kettle = 1 }]"),
        ([2**63 - 1, -(2**63)], "[9223372036854775807, -9223372036854775808]"),
        ([date(1, 2, 3), time(4, 5, 6, 700)], "[0001-02-03, 04:05:06.000700]"),
        (datetime(2024, 1, 2, tzinfo=timezone.utc), "2024-01-02T00:00:00Z"),
        (
            datetime(2024, 1, 2, tzinfo=timezone(-timedelta(minutes=90))),
            "2024-01-02T00:00:00-01:30",
        ),
        (datetime(2024, 1, 2, tzinfo=Summer()), "2024-01-02T00:00:00+02:00"),
    ],
)
def test_types(value, text):
    assert tomlrs.dumps({"v": value}) == f"v = {text}\n"


def test_a_dataclass_may_be_the_whole_file():
    assert tomlrs.dumps(Point(1, Colour.RED)) == 'x = 1\ncolour = "red"\n'


@pytest.mark.parametrize(
    ("value", "kind"),
    [
        (None, "unsupported-value"),
        (object(), "unsupported-value"),
        (b"bytes", "unsupported-value"),
        ({1, 2}, "unsupported-value"),
        (Point, "unsupported-value"),
        (time(1, tzinfo=timezone.utc), "unsupported-value"),
        (2**63, "out-of-range"),
        (datetime(2024, 1, 2, tzinfo=timezone(timedelta(seconds=30))), "out-of-range"),
        ("\ud800", "encoding"),
    ],
)
def test_refusals_give_the_path(value, kind):
    with pytest.raises(tomlrs.TOMLEncodeError) as raised:
        tomlrs.dumps({"a": [0, {"b": value}]})
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.kind, error.path) == (kind, ("a", 1, "b"))
    assert isinstance(error, TypeError) and isinstance(error, ValueError)


def test_a_key_must_be_text():
    for key in (1, None, "\ud800"):
        with pytest.raises(tomlrs.TOMLEncodeError, match="key") as raised:
            tomlrs.dumps({"a": {key: 1}})
        assert raised.value.path == ("a",)


def test_keys_with_the_same_text_are_refused():
    class Unequal(str):
        __eq__, __hash__ = object.__eq__, object.__hash__

    with pytest.raises(tomlrs.TOMLEncodeError) as raised:
        tomlrs.dumps({Unequal("a"): 1, Unequal("a"): 2})
    assert raised.value.kind == "duplicate-key"


def test_default_is_called_once_for_each_unknown_value():
    seen = []
    data = {"a": [1, PurePosixPath("/x")], "b": {2}}
    text = tomlrs.dumps(data, default=lambda v: seen.append(v) or (str(v) if v != {2} else [2]))
    assert (text, seen) == ('a = [1, "/x"]\nb = [2]\n', [PurePosixPath("/x"), {2}])


def test_default_may_encode_raise_or_never_finish():
    data = {"a": object()}
    assert tomlrs.dumps(data, default=lambda _: tomlrs.dumps({"b": 1})) == 'a = "b = 1\\n"\n'
    with pytest.raises(ZeroDivisionError):
        tomlrs.dumps(data, default=lambda _: 1 / 0)
    for endless in (lambda value: value, lambda value: [object()]):
        with pytest.raises(tomlrs.TOMLEncodeError) as raised:
            tomlrs.dumps(data, default=endless)
        assert raised.value.kind in ("cycle", "too-deep")


def test_a_hook_may_change_the_data_being_encoded():
    def vandal(_):
        inner.clear()
        data.clear()
        data.update({f"k{n}": n for n in range(100)}, a=0)
        return "hooked"

    inner = ["x" * 50, object(), "y" * 50]
    data = {"a": inner, "b": {"c": "z" * 50}}
    expected = {"a": ["x" * 50, "hooked", "y" * 50], "b": {"c": "z" * 50}}
    assert tomli.loads(tomlrs.dumps(data, default=vandal)) == expected


def test_the_options_of_tomli_w():
    data = {"text": "a\nb", "list": ["x" * 50, "y" * 50]}
    text = tomlrs.dumps(data, multiline_strings=True, indent=2)
    assert text == f'text = """\na\nb"""\nlist = [\n  "{"x" * 50}",\n  "{"y" * 50}",\n]\n'
    with pytest.raises(ValueError, match="indent"):
        tomlrs.dumps(data, indent=-1)


def test_a_style_survives_pickling():
    value = pickle.loads(pickle.dumps(tomlrs.styled(255, base=16)))
    assert (repr(value), tomlrs.dumps({"v": value})) == ("styled(255, base=16)", "v = 0xFF\n")


def test_dump_takes_binary_files_text_files_and_paths(tmp_path):
    binary, text, data = io.BytesIO(), io.StringIO(), {"name": "café"}
    for target in (binary, text, tmp_path / "a.toml"):
        tomlrs.dump(data, target)
    assert binary.getvalue() == text.getvalue().encode() == (tmp_path / "a.toml").read_bytes()
    for mode, encoding in (("w+b", None), ("w+", "utf-8")):
        with tempfile.NamedTemporaryFile(mode, encoding=encoding) as file:
            tomlrs.dump(data, file)
            file.seek(0)
            assert tomlrs.load(file) == data


def test_dump_writes_nothing_when_encoding_fails(tmp_path):
    binary, file = io.BytesIO(), tmp_path / "a.toml"
    file.write_text("old = 1\n")
    for target in (binary, file):
        with pytest.raises(tomlrs.TOMLEncodeError):
            tomlrs.dump({"good": 1, "table": {"bad": None}}, target)
    assert (binary.getvalue(), file.read_text(), os.listdir(tmp_path)) == (
        b"",
        "old = 1\n",
        ["a.toml"],
    )


@pytest.mark.parametrize("options", [{"write_nulls": True}, {"skip_nulls": True}])
@pytest.mark.parametrize("bad", [object(), 2**63, "\ud800", {1: 2}, {"\ud800": 1}])
def test_a_bad_value_is_not_taken_for_a_null(options, bad):
    with pytest.raises(tomlrs.TOMLEncodeError):
        tomlrs.dumps({"a": None, "t": {"bad": bad}, "z": 1}, **options)
